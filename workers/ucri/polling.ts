import type { UcriStatus } from "../../schema/ucri.ts";
import { logFailure } from "../centre/platform/log.ts";
import { BrokerFault } from "./broker.ts";
import { takeIn } from "./intake.ts";
import { backoffMs, type Link } from "./link.ts";

/** About half a minute, after which a message no longer holds up those behind it. */
const MAX_TRIES = 8;
/** About half a minute. */
const FAILURES_BEFORE_WARNING = 7;
const AWAY = "UCRI ist gestört: Übergaben anderer Leitstellen kommen nicht an. Bitte die Verwaltung verständigen";
/** For a broker that answers an empty poll at once. */
const MIN_EMPTY_POLL_MS = 1000;

/** Fetches messages until the link is stopped, and commits each at the broker only when it has been dealt with. */
export class Polling {
  readonly #link: Link;
  readonly #afterMessage: () => void;
  #contact: UcriStatus["broker"] = { reached: null, lastReachedAt: null, fault: null };
  #head = { sequenceId: Number.NaN, tries: 0 };

  constructor(link: Link, afterMessage: () => void) {
    this.#link = link;
    this.#afterMessage = afterMessage;
  }

  get contact(): UcriStatus["broker"] {
    return this.#contact;
  }

  async run(): Promise<void> {
    const { stopped } = this.#link;
    let failures = 0;
    while (!stopped.aborted) {
      try {
        await this.#poll();
        failures = 0;
      } catch (error) {
        if (stopped.aborted) return;
        if (error instanceof BrokerFault) this.#contact = { ...this.#contact, reached: false, fault: error.message };
        else logFailure("ucri-receive-failed", error, this.#link.centre.id);
        if (failures === FAILURES_BEFORE_WARNING && this.#contact.reached === false)
          await this.#link.centre.warn("ucri-away", AWAY);
        await scheduler.wait(backoffMs(failures++));
      }
    }
  }

  async #poll(): Promise<void> {
    const { broker } = this.#link;
    const startedMs = Date.now();
    // After a fault the first poll does not wait, so that the status is soon right again.
    const mayWait = this.#contact.reached === true;
    const messages = await broker.receive(mayWait);
    this.#contact = { reached: true, lastReachedAt: new Date().toISOString(), fault: null };
    for (const item of messages.toSorted((a, b) => a.sequenceId - b.sequenceId)) {
      const { sequenceId } = item;
      this.#head = { sequenceId, tries: sequenceId === this.#head.sequenceId ? this.#head.tries + 1 : 1 };
      await takeIn(this.#link, item, this.#head.tries >= MAX_TRIES);
      this.#afterMessage();
      await broker.commit(sequenceId);
      this.#head.tries = 0;
    }
    if (mayWait && messages.length === 0) await scheduler.wait(Math.max(0, startedMs + MIN_EMPTY_POLL_MS - Date.now()));
  }
}
