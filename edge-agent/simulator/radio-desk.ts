import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { authorization, type CentreAccess, refusalDetail, routeUrl } from "../centre-access.ts";
import { causeOf, type Log } from "../log.ts";
import { readTasks } from "./board.ts";
import type { Message } from "./crew-scripts.ts";

const ANSWER_WITHIN_MS = 10_000;
const ATTEMPTS = 30;
const RETRY_AFTER_MS = 1000;
const STEPS_IN_AFTER_MS = 25_000;

function entryFor(unit: string, message: Message): { route: string; body: object } {
  if (message.kind === "crew") return { route: `units/${unit}/crew`, body: message.crew };
  if (message.kind === "confirmation") return { route: "radio-line", body: { text: "bestätigt", unit } };
  return { route: `units/${unit}/status`, body: { status: message.status } };
}

/** A colleague who enters what crews say by radio or telephone, in the order in which they said it. */
export class RadioDesk {
  readonly #access: CentreAccess;
  readonly #log: Log;
  readonly #stopping = new AbortController();
  readonly #speed: number;
  /** By unit. */
  readonly #requests = new Map<string, NodeJS.Timeout>();
  #entering: Promise<void> = Promise.resolve();

  constructor(access: CentreAccess, speed: number, log: Log) {
    this.#speed = speed;
    this.#access = access;
    this.#log = log;
  }

  hear(unit: string, message: Message): void {
    const { route, body } = entryFor(unit, message);
    this.#entering = this.#entering
      .then(() => this.#enter(route, body))
      .then(
        () => this.#log({ level: "info", event: "voice-entered", unit, route }),
        (error) => {
          if (this.#stopping.signal.aborted) return;
          this.#log({ level: "error", event: "voice-lost", unit, route, detail: causeOf(error) });
        },
      );
  }

  /** The unit has sent what may be a request to speak. The dispatchers get the first chance to answer it. */
  noteRequest(unit: string): void {
    clearTimeout(this.#requests.get(unit));
    const answer = (): Promise<void> =>
      this.#answer(unit).catch((error) => {
        if (this.#stopping.signal.aborted) return;
        this.#log({ level: "warn", event: "request-unanswered", unit, detail: causeOf(error) });
      });
    this.#requests.set(unit, setTimeout(answer, STEPS_IN_AFTER_MS / this.#speed));
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    for (const timer of this.#requests.values()) clearTimeout(timer);
    await this.#entering;
  }

  async #answer(unit: string): Promise<void> {
    const request = (await readTasks(this.#access, this.#stopping.signal)).find(
      (task) => task.unit === unit && (task.kind === "speech-request" || task.kind === "urgent-speech-request"),
    );
    if (!request || request.claimedBy !== null) return;
    await this.#enter(`tasks/${encodeURIComponent(request.id)}`, { action: "done" });
    this.#log({ level: "info", event: "request-answered", unit });
  }

  /** A refusal is final. A service that is away is tried again. */
  async #enter(route: string, body: object): Promise<void> {
    const { signal } = this.#stopping;
    const headers = {
      ...authorization(this.#access),
      "content-type": "application/json",
      "idempotency-key": randomUUID(),
    };
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      const response = await fetch(routeUrl(this.#access, route), {
        method: "POST",
        headers,
        body: JSON.stringify(body),
        redirect: "error",
        signal: AbortSignal.any([signal, AbortSignal.timeout(ANSWER_WITHIN_MS)]),
      }).catch(() => null);
      const reply = (await response?.text().catch(() => "")) ?? "";
      if (response?.ok) return;
      if (response && response.status < 500) throw new Error(refusalDetail(this.#access, response.status, reply));
      await sleep(RETRY_AFTER_MS, undefined, { signal });
    }
    throw new Error("Der Dienst ist nicht erreichbar.");
  }
}
