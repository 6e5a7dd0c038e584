import { setTimeout as sleep } from "node:timers/promises";
import type { Job, JobOf } from "../../../schema/agent-protocol.ts";
import type { Dialogue, Line } from "../driver.ts";
import { type Answer, answerReader, describeError } from "./answers.ts";
import { readDeliveryReport, type TextReport } from "./delivery-reports.ts";
import { messageReader } from "./messages.ts";
import type { SentTexts } from "./sent-texts.ts";
import { type Refusals, SELECT_STATUSES, selectTexts, setUp } from "./set-up.ts";
import type { PeiSettings } from "./settings.ts";
import { LETTER_VALUES } from "./status-values.ts";
import { fitText, textTransfer } from "./texts.ts";

/** Answers name no command. In this pause a late one drains away, which would otherwise pass for a job's OK. */
const SETTLE_MS = 250;
const MUTE = "Das Funkgerät antwortet nicht.";

const WORDS = {
  letter: { subject: "Die Anweisung", object: "die Anweisung", doubt: "Ob die Anweisung gesendet wurde, ist unklar." },
  text: { subject: "Der Text", object: "den Text", doubt: "Ob der Text gesendet wurde, ist unklar." },
};
type Words = typeof WORDS.letter;

function failureOf(answer: Answer | null, { object, doubt }: Words): string | null {
  if (!answer) return `${MUTE} ${doubt}`;
  return answer.kind === "ok" ? null : `Das Funkgerät lehnt ${object} ab: ${describeError(answer.code)}.`;
}

/** Sets the radio up, checks that it still answers, and sends letters and texts: one command at a time. */
export class PeiDialogue implements Dialogue {
  readonly #line: Line;
  readonly #settings: PeiSettings;
  readonly #sentTexts: SentTexts;
  readonly #warn: (reason: string) => void;
  readonly #readAnswers = answerReader();
  readonly #readMessages = messageReader();
  readonly #ended = new AbortController();
  /** Reports that have overtaken the result of their own job, by job. */
  readonly #early = new Map<string, TextReport[]>();
  #turn: Promise<unknown> = Promise.resolve();
  #pending: PromiseWithResolvers<Answer | null> | undefined;
  #fault: string | null = MUTE;
  #refusals: Refusals = {};
  #radioMaxBits = Number.POSITIVE_INFINITY;
  #setUpAtMs = 0;
  /** Whether the last command was echoed, and whether that is so even after ATE0. */
  #echo = { last: false, always: false };

  constructor(line: Line, settings: PeiSettings, sentTexts: SentTexts, warn: (reason: string) => void) {
    this.#line = line;
    this.#settings = settings;
    this.#sentTexts = sentTexts;
    this.#warn = warn;
    // It rejects only when the port is lost, which the port reports.
    this.#keepAlive().catch(() => undefined);
  }

  hear(bytes: Buffer): void {
    for (const said of this.#readAnswers(bytes)) {
      if (said.kind === "echo") this.#echo.last = true;
      else if (said.kind === "size-limit") this.#radioMaxBits = said.bits;
      else if (said.kind === "sending") this.#passOn(this.#sentTexts.matchSending(said.reference, said.failed));
      else this.#pending?.resolve(said);
    }
    for (const message of this.#readMessages(bytes)) {
      const report = typeof message === "string" ? null : readDeliveryReport(message);
      if (report) this.#passOn(this.#sentTexts.match(report));
    }
  }

  async send(job: Job): Promise<string | null> {
    if (job.kind === "letter") return this.#inTurn(() => this.#sendLetter(job));
    if (job.kind !== "display-text") return "Das Funkgerät sendet nur Anweisungen und Texte.";
    if (!this.#early.has(job.id)) this.#early.set(job.id, []);
    return this.#inTurn(() => this.#sendText(job)).finally(() => setImmediate(() => this.#release(job.id)));
  }

  end(): void {
    this.#ended.abort();
    this.#pending?.reject(new Error("Die Verbindung zum Funkgerät ist abgerissen."));
    for (const job of this.#early.keys()) this.#release(job);
  }

  async #sendLetter({ issi, letter }: JobOf<"letter">): Promise<string | null> {
    const hindrance = await this.#select(SELECT_STATUSES, WORDS.letter);
    return hindrance ?? failureOf(await this.#transmit(issi, LETTER_VALUES[letter]), WORDS.letter);
  }

  async #sendText({ id, issi, text, flash }: JobOf<"display-text">): Promise<string | null> {
    const hindrance = await this.#select(selectTexts(this.#settings), WORDS.text);
    if (hindrance) return hindrance;
    const refusal = this.#refusals[flash ? "flash" : "text"];
    if (refusal) return `Der Text wurde nicht gesendet, weil kein Zustellbericht käme. ${refusal}`;
    const fitted = fitText(text, Math.min(this.#radioMaxBits, this.#settings.maxTextBits));
    if (typeof fitted === "string") return fitted;
    const reference = this.#sentTexts.add(id, issi, fitted.note);
    if (reference === null) return "Der Text wurde nicht gesendet: In der letzten Stunde waren es zu viele.";
    const answer = await this.#transmit(issi, textTransfer({ words: fitted.words, flash, reference }, this.#settings));
    if (answer?.kind === "error") this.#sentTexts.withdraw(issi, reference);
    return failureOf(answer, WORDS.text);
  }

  /** Before every job, since the radio sends whatever follows by the service last selected. Gives why it failed. */
  async #select(command: string, words: Words): Promise<string | null> {
    let answer = this.#fault === null ? await this.#ask(command) : null;
    if (answer && this.#hasRestarted()) {
      await this.#setUp();
      answer = this.#fault === null ? await this.#ask(command) : null;
    }
    return answer ? failureOf(answer, words) : `${this.#fault} ${words.subject} wurde nicht gesendet.`;
  }

  #transmit(issi: string | null, hex: string): Promise<Answer | null> {
    return this.#ask(`AT+CMGS=${issi},${hex.length * 4}`, `\n${hex}\x1a`);
  }

  #passOn(reports: TextReport[]): void {
    for (const report of reports) {
      const early = this.#early.get(report.job);
      if (early) early.push(report);
      else this.#line.heard([report]);
    }
  }

  #release(job: string): void {
    const reports = this.#early.get(job) ?? [];
    this.#early.delete(job);
    this.#passOn(reports);
  }

  async #keepAlive(): Promise<void> {
    const { signal } = this.#ended;
    while (!signal.aborted) {
      await this.#inTurn(() => this.#check());
      await sleep(this.#settings.keepAliveSeconds * 1000, undefined, { signal });
    }
  }

  /** A radio may restart between two commands and show no sign of it, so it is also set up again now and then. */
  async #check(): Promise<void> {
    const isDue = performance.now() - this.#setUpAtMs >= this.#settings.setUpEverySeconds * 1000;
    if (this.#fault !== null || ((await this.#ask("AT")) && this.#hasRestarted())) await this.#setUp();
    else if (this.#fault === null && isDue) await this.#setUp(this.#refusals);
  }

  /** It has forgotten ATE0, and so the routing too. */
  #hasRestarted(): boolean {
    return this.#echo.last && !this.#echo.always;
  }

  async #setUp(earlier?: Refusals): Promise<void> {
    const refusals = await setUp(this.#settings, (command) => this.#ask(command), earlier);
    if (!refusals) return;
    this.#refusals = refusals;
    this.#setUpAtMs = performance.now();
    this.#echo.always = this.#echo.last;
    if (refusals.position) this.#warn(`Es kommen keine Positionen an. ${refusals.position}`);
    if (this.#fault !== null && !refusals.everything) await sleep(SETTLE_MS, undefined, { signal: this.#ended.signal });
    this.#report(refusals.everything ?? null);
  }

  /** Null if no answer came in time. The radio then counts as gone until it has been set up again. */
  async #ask(command: string, data = ""): Promise<Answer | null> {
    this.#ended.signal.throwIfAborted();
    const pending = Promise.withResolvers<Answer | null>();
    this.#pending = pending;
    this.#echo.last = false;
    const limit = setTimeout(() => pending.resolve(null), this.#settings.answerSeconds * 1000);
    this.#line.write(Buffer.from(`${command}\r${data}`)).catch(pending.reject);
    const answer = await pending.promise.finally(() => clearTimeout(limit));
    if (!answer) this.#report(MUTE);
    return answer;
  }

  #report(fault: string | null): void {
    this.#fault = fault;
    this.#line.report(fault);
  }

  #inTurn<Result>(exchange: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(exchange);
    this.#turn = result.catch(() => undefined);
    return result;
  }
}
