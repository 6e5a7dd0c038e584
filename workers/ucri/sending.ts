import { logFailure } from "../centre/platform/log.ts";
import { BrokerFault } from "./broker.ts";
import { backoffMs, type Link } from "./link.ts";
import type { Item } from "./outbox.ts";
import { sign } from "./signature.ts";

/** The shortest that UCRI allows. */
const MIN_TIMEOUT_SECONDS = 10;
/** For the broker's own report of a time-out to arrive. */
const GRACE_SECONDS = 30;

/** Carries the outbox to the broker, in order for each partner, and tells the centre what will not arrive. */
export class Sending {
  readonly #link: Link;
  readonly #busy = new Set<string>();
  readonly #faults = new Map<string, string>();

  constructor(link: Link) {
    this.#link = link;
  }

  /** May be called at any time. No partner waits for another. */
  proceed(): void {
    const { outbox, stopped } = this.#link;
    if (stopped.aborted) return;
    for (const item of outbox.all()) {
      this.#failIfLate(item);
      if (item.state === "waiting" && !this.#busy.has(item.to)) void this.#sendTo(item.to);
    }
    this.bounceFailed().catch((error) => logFailure("ucri-bounce-failed", error, this.#link.centre.id));
  }

  /** The centre makes nothing of hearing it twice. */
  async bounceFailed(): Promise<void> {
    const { outbox, problems, centre } = this.#link;
    for (const item of outbox.all().filter(({ state }) => state === "failed")) {
      const { messageId, to, message, isFromCentre, cause = "" } = item;
      if (!outbox.current(item)) continue;
      problems.add(messageId, { direction: "out", partner: to, cause, excerpt: null });
      if (isFromCentre) await centre.bounce(to, message, cause);
      outbox.drop(item);
    }
  }

  get #timeoutSeconds(): number {
    return Math.max(this.#link.settings.deliverWithinSeconds, MIN_TIMEOUT_SECONDS);
  }

  #giveUpAtMs({ queuedAtMs }: Item): number {
    return queuedAtMs + this.#link.settings.deliverWithinSeconds * 1000;
  }

  #failIfLate(item: Item): void {
    const { outbox } = this.#link;
    if (item.state === "waiting" && Date.now() >= this.#giveUpAtMs(item)) {
      outbox.fail(
        item,
        this.#faults.get(item.to) ?? "Der UCRI-Vermittler hat die Nachricht nicht rechtzeitig angenommen.",
      );
    }
    if (item.sentAtMs !== undefined && Date.now() >= item.sentAtMs + (this.#timeoutSeconds + GRACE_SECONDS) * 1000) {
      outbox.fail(item, "Der UCRI-Vermittler hat die Zustellung nicht bestätigt. Sie kann trotzdem erfolgt sein.");
    }
  }

  async #sendTo(partner: string): Promise<void> {
    const { outbox, stopped } = this.#link;
    const first = (): Item | undefined => outbox.all().find(({ to, state }) => to === partner && state === "waiting");
    this.#busy.add(partner);
    let failures = 0;
    for (let item = first(); item && !stopped.aborted; item = first()) {
      try {
        this.#failIfLate(item);
        await this.#send(item);
        failures = 0;
      } catch (error) {
        if (error instanceof BrokerFault) this.#faults.set(partner, error.message);
        else if (!stopped.aborted) logFailure("ucri-send-failed", error, this.#link.centre.id);
        await scheduler.wait(Math.max(0, Math.min(backoffMs(failures++), this.#giveUpAtMs(item) - Date.now())));
      }
    }
    this.#busy.delete(partner);
    this.proceed();
  }

  async #send(item: Item): Promise<void> {
    const { settings, key, broker, outbox } = this.#link;
    const { to, message, messageId, payload, queuedAtMs } = item;
    const isWaiting = (): boolean => outbox.current(item)?.state === "waiting";
    if (!isWaiting()) return;
    if (message.type === "note" && !outbox.isShared(to, message.about)) {
      return outbox.fail(item, "Die Gegenstelle hat diesen Einsatz nicht über UCRI erhalten.");
    }
    const signed = { source: settings.oid, destinations: [to], payload };
    const signature = await sign(signed, key, settings.signatureFor[to] ?? settings.signature);
    await broker.signIn();
    // An offer may have been withdrawn meanwhile.
    if (!isWaiting()) return;
    outbox.markLeaving(item);
    const sentDate = new Date(queuedAtMs).toISOString();
    const timeout = this.#timeoutSeconds;
    const refusal = await broker.send({ ...signed, signature, messageId, sentDate, timeout, ack: "ALL" });
    this.#faults.delete(to);
    if (refusal === undefined) outbox.markSent(item);
    else outbox.fail(item, `Der UCRI-Vermittler hat die Nachricht abgelehnt: ${refusal}`);
  }
}
