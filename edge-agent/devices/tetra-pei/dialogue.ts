import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "../../../schema/agent-protocol.ts";
import type { Dialogue, Line } from "../driver.ts";
import { type Answer, answerReader, describeError } from "./answers.ts";
import { LETTER_VALUES } from "./status-values.ts";

const SEND_STATUSES = "AT+CTSDS=13,0";
const ALREADY_REGISTERED = 38;

/** Never ATZ, which can reboot a Sepura. */
const START_UP: { command: string; tolerates?: (code: number | null) => boolean }[] = [
  { command: "ATE0" },
  // Some radios may want the value quoted, and statuses need no character set.
  { command: "AT+CSCS=8859-1", tolerates: () => true },
  { command: "AT+CTSP=2,2,20", tolerates: (code) => code === ALREADY_REGISTERED },
  { command: SEND_STATUSES },
];

/** Answers name no command. In this pause a late one drains away, which would otherwise pass for a letter's OK. */
const SETTLE_MS = 250;
const MUTE = "Das Funkgerät antwortet nicht.";

interface Timing {
  answerSeconds: number;
  keepAliveSeconds: number;
}

/** Sets the radio up, checks that it still answers, and sends letters: one command at a time. */
export class PeiDialogue implements Dialogue {
  readonly #line: Line;
  readonly #timing: Timing;
  readonly #readAnswers = answerReader();
  readonly #ended = new AbortController();
  #turn: Promise<unknown> = Promise.resolve();
  #pending: PromiseWithResolvers<Answer | null> | undefined;
  #ready = false;

  constructor(line: Line, timing: Timing) {
    this.#line = line;
    this.#timing = timing;
    // It rejects only when the port is lost, which the port reports.
    this.#keepAlive().catch(() => undefined);
  }

  hear(bytes: Buffer): void {
    for (const answer of this.#readAnswers(bytes)) this.#pending?.resolve(answer);
  }

  send(job: Job): Promise<string | null> {
    return this.#inTurn(async () => {
      if (job.kind !== "letter") return "Das Funkgerät sendet nur Anweisungen.";
      // Each time, since a radio that was switched off and on has forgotten it.
      const selected = this.#ready ? await this.#ask(`${SEND_STATUSES}\r`) : null;
      if (!selected) return `${MUTE} Die Anweisung wurde nicht gesendet.`;
      const answer =
        selected.kind === "ok"
          ? await this.#ask(`AT+CMGS=${job.issi},16\r\n${LETTER_VALUES[job.letter]}\x1a`)
          : selected;
      if (!answer) return `${MUTE} Ob die Anweisung gesendet wurde, ist unklar.`;
      return answer.kind === "ok" ? null : `Das Funkgerät lehnt die Anweisung ab: ${describeError(answer.code)}.`;
    });
  }

  end(): void {
    this.#ended.abort();
    this.#pending?.reject(new Error("Die Verbindung zum Funkgerät ist abgerissen."));
  }

  async #keepAlive(): Promise<void> {
    const { signal } = this.#ended;
    while (!signal.aborted) {
      await this.#inTurn<unknown>(() => (this.#ready ? this.#ask("AT\r") : this.#startUp()));
      await sleep(this.#timing.keepAliveSeconds * 1000, undefined, { signal });
    }
  }

  async #startUp(): Promise<void> {
    for (const { command, tolerates } of START_UP) {
      const answer = await this.#ask(`${command}\r`);
      if (!answer) return;
      if (answer.kind === "error" && !tolerates?.(answer.code)) {
        this.#report(`Das Funkgerät lehnt ${command} ab: ${describeError(answer.code)}.`);
        return;
      }
    }
    await sleep(SETTLE_MS, undefined, { signal: this.#ended.signal });
    this.#report(null);
  }

  /** Null if no answer came in time. The radio then counts as gone until it has been set up again. */
  async #ask(command: string): Promise<Answer | null> {
    this.#ended.signal.throwIfAborted();
    const pending = Promise.withResolvers<Answer | null>();
    this.#pending = pending;
    const limit = setTimeout(() => pending.resolve(null), this.#timing.answerSeconds * 1000);
    this.#line.write(Buffer.from(command)).catch(pending.reject);
    const answer = await pending.promise.finally(() => clearTimeout(limit));
    if (!answer) this.#report(MUTE);
    return answer;
  }

  #report(fault: string | null): void {
    this.#ready = fault === null;
    this.#line.report(fault);
  }

  #inTurn<Result>(exchange: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(exchange);
    this.#turn = result.catch(() => undefined);
    return result;
  }
}
