import { setTimeout as sleep } from "node:timers/promises";
import type { Job, JobOf } from "../../../schema/agent-protocol.ts";
import type { Dialogue, Line } from "../driver.ts";
import { callBlock } from "./block.ts";
import { EOT, REFUSAL } from "./characters.ts";
import { Exchange } from "./exchange.ts";
import type { Answer } from "./incoming.ts";
import type { EspaSettings } from "./settings.ts";

const AGAIN_AFTER_MS = 250;
const MUTE = "Der Alarmgeber antwortet nicht.";
const NOISY = "Die Leitung zum Alarmgeber ist gestört.";
const UNCONFIRMED = "Der Alarmgeber hat den Meldertext nicht quittiert.";
const UNSENT = "Der Meldertext wurde nicht ausgesendet.";

/** The control station's side of ESPA 4.4.4: checks that the transmitter still answers, and hands it calls. */
export class EspaDialogue implements Dialogue {
  readonly #line: Line;
  readonly #settings: EspaSettings;
  readonly #ended = new AbortController();
  readonly #exchange: Exchange;
  #turn: Promise<unknown> = Promise.resolve();
  #ready = false;
  #unconfirmed = { job: "", times: 0 };

  constructor(line: Line, settings: EspaSettings) {
    this.#line = line;
    this.#settings = settings;
    this.#exchange = new Exchange(line, settings, this.#ended.signal);
    // It rejects only when the port is lost, which the port reports.
    this.#keepAlive().catch(() => undefined);
  }

  hear(bytes: Buffer): void {
    this.#exchange.hear(bytes);
  }

  async send(job: Job): Promise<string | null> {
    if (job.kind !== "pager-text") return "Dieser Alarmgeber sendet nur Meldertexte.";
    const busyUntilMs = performance.now() + Math.min(this.#settings.busySeconds * 1000, job.validForMs);
    let garbled = 0;
    for (;;) {
      const answer = await this.#inTurn(() => this.#offer(job));
      if (!answer) return this.#doubt(job);
      if (answer.kind === "ack") return null;
      if (answer.reason === REFUSAL.invalid) return `Der Alarmgeber lehnt den Ruf als ungültig ab. ${UNSENT}`;
      if (answer.reason === REFUSAL.busy) {
        if (performance.now() >= busyUntilMs) return `Der Alarmgeber bleibt besetzt. ${UNSENT}`;
      } else if (garbled++ >= this.#settings.retries) return `Der Alarmgeber meldet Übertragungsfehler. ${UNSENT}`;
      await sleep(AGAIN_AFTER_MS, undefined, { signal: this.#ended.signal });
    }
  }

  end(): void {
    this.#ended.abort(new Error("Die Verbindung zum Alarmgeber ist abgerissen."));
  }

  /** Null if the block went unanswered. Rejects if the transmitter is gone before that. */
  async #offer(job: JobOf<"pager-text">): Promise<Answer | null> {
    if (!this.#ready) throw new Error(MUTE);
    this.#exchange.calling = true;
    const selected = await this.#select();
    if (!selected) throw new Error(MUTE);
    if (selected.kind === "nak") return { kind: "nak", reason: REFUSAL.busy };
    const answer = await this.#exchange.ask(callBlock(job, this.#settings), this.#settings.answerSeconds * 1000);
    if (!answer) this.#report(UNCONFIRMED);
    return answer;
  }

  /** The pagers may have sounded, so only the queue may repeat the call: it marks the repeat. */
  #doubt({ id }: Job): string {
    const times = this.#unconfirmed.job === id ? this.#unconfirmed.times + 1 : 1;
    this.#unconfirmed = { job: id, times };
    if (times <= this.#settings.retries) throw new Error(UNCONFIRMED);
    return `${UNCONFIRMED} Ob die Melder ausgelöst haben, ist unklar.`;
  }

  async #keepAlive(): Promise<void> {
    const { signal } = this.#ended;
    while (!signal.aborted) {
      // Even a refusal shows that it is there.
      const answer = await this.#inTurn(() => this.#select());
      if (answer) this.#report(null);
      await sleep(answer ? this.#settings.pollSeconds * 1000 : AGAIN_AFTER_MS, undefined, { signal });
    }
  }

  /** Null if the transmitter is gone. One lost byte does not make it so. */
  async #select(): Promise<Answer | null> {
    let answer = await this.#exchange.select();
    if (answer === "silence" && this.#ready) {
      await this.#exchange.write(EOT);
      answer = await this.#exchange.select();
    }
    if (typeof answer !== "string") return answer;
    this.#report(answer === "silence" ? MUTE : NOISY);
    return null;
  }

  #report(fault: string | null): void {
    if (this.#ended.signal.aborted) return;
    this.#ready = fault === null;
    this.#line.report(fault);
  }

  /** Every turn ends with EOT. What the transmitter has acknowledged stands even if that cannot be written. */
  #inTurn<Result>(talk: () => Promise<Result>): Promise<Result> {
    const result = this.#turn
      .then(() => this.#exchange.giveWay())
      .then(talk)
      .finally(() => {
        this.#exchange.calling = false;
        return this.#exchange.write(EOT).catch(() => undefined);
      });
    this.#turn = result.catch(() => undefined);
    return result;
  }
}
