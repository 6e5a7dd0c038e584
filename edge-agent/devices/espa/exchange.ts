import { setImmediate as inputRead, setTimeout as sleep } from "node:timers/promises";
import type { Line } from "../driver.ts";
import { ACK, ENQ, EOT, NAK, REFUSAL } from "./characters.ts";
import { type Answer, espaReader, type Incoming } from "./incoming.ts";
import type { EspaSettings } from "./settings.ts";

const SHORTEST_QUIET_MS = 100;
const CHECK_EVERY_MS = 20;
const PEER_SENDS_WITHIN_MS = 1000;

/** The line to the transmitter: one question at a time, and replies to the transmitter's own. */
export class Exchange {
  readonly #line: Line;
  readonly #settings: EspaSettings;
  readonly #ended: AbortSignal;
  readonly #read = espaReader();
  #answered: ((answer: Answer) => void) | undefined;
  #lastAnswer: Answer = { kind: "nak", reason: "" };
  #answeredAtMs = 0;
  #answerTookMs = 0;
  #stirredAtMs = 0;
  #enquired = "";
  #peerSendsUntilMs = 0;

  /** While a call is under way, a reply to the transmitter's poll would break it off. */
  calling = false;

  constructor(line: Line, settings: EspaSettings, ended: AbortSignal) {
    this.#line = line;
    this.#settings = settings;
    this.#ended = ended;
  }

  hear(bytes: Buffer): void {
    const replies = this.#read(bytes).map((incoming) => this.#take(incoming));
    const reply = replies.join("");
    // A lost port is reported by the port.
    if (reply) this.write(reply).catch(() => undefined);
  }

  async write(text: string): Promise<void> {
    this.#ended.throwIfAborted();
    await this.#line.write(Buffer.from(text, "latin1"));
  }

  /** Waits until the transmitter has finished a message of its own, but not for an endless series of them. */
  async giveWay(): Promise<void> {
    const untilMs = this.#peerSendsUntilMs;
    while (performance.now() < Math.min(untilMs, this.#peerSendsUntilMs)) await this.#pause(CHECK_EVERY_MS);
  }

  /**
   * Answers name no question, and a transmitter may acknowledge both ENQs, or polls from long ago. So the line must
   * fall quiet, for longer than the last answer took; otherwise a spare ACK would pass for that of the block.
   */
  async select(): Promise<Answer | "silence" | "noise"> {
    const { ownAddress, transmitterAddress, selectSeconds } = this.#settings;
    const limitMs = selectSeconds * 1000;
    this.#answeredAtMs = performance.now();
    if (!(await this.ask(`${ownAddress}${ENQ}${transmitterAddress}${ENQ}`, limitMs))) return "silence";
    const giveUpAtMs = performance.now() + limitMs + SHORTEST_QUIET_MS;
    for (;;) {
      await this.#pause(CHECK_EVERY_MS);
      const quietMs = Math.max(SHORTEST_QUIET_MS, Math.min(1.5 * this.#answerTookMs, limitMs));
      if (performance.now() - this.#stirredAtMs >= quietMs) return this.#lastAnswer;
      if (this.#stirredAtMs > giveUpAtMs) return "noise";
    }
  }

  /** Null if no answer came in time. */
  async ask(text: string, limitMs: number): Promise<Answer | null> {
    const { promise, resolve, reject } = Promise.withResolvers<Answer | null>();
    const abort = (): void => reject(this.#ended.reason);
    this.#answered = resolve;
    this.#ended.addEventListener("abort", abort);
    const limit = setTimeout(() => resolve(null), limitMs);
    this.write(text).catch(reject);
    return promise.finally(() => {
      clearTimeout(limit);
      this.#ended.removeEventListener("abort", abort);
    });
  }

  /** Timers run before input is read. After a stall, bytes that are waiting would otherwise pass for quiet. */
  async #pause(ms: number): Promise<void> {
    await sleep(ms, undefined, { signal: this.#ended });
    await inputRead();
  }

  /** Gives the reply, if one is due. */
  #take(incoming: Incoming): string {
    const nowMs = performance.now();
    if (incoming.kind === "noise") this.#stirredAtMs = nowMs;
    else if (incoming.kind === "ack" || incoming.kind === "nak") {
      this.#answerTookMs = nowMs - this.#answeredAtMs;
      this.#answeredAtMs = this.#stirredAtMs = nowMs;
      this.#lastAnswer = incoming;
      this.#answered?.(incoming);
    } else if (incoming.kind === "end") {
      this.#enquired = "";
      this.#peerSendsUntilMs = 0;
    } else if (!this.calling) {
      return incoming.kind === "enquiry" ? this.#replyToEnquiry(incoming.address) : replyToBlock(incoming.sound);
    }
    return "";
  }

  /** After its own address, ours is a selection: it has something to say. Alone it is a poll, and we have nothing. */
  #replyToEnquiry(address: string): string {
    const { ownAddress, transmitterAddress } = this.#settings;
    const selected = this.#enquired === transmitterAddress;
    this.#enquired = address;
    if (address !== ownAddress) return "";
    if (!selected) return EOT;
    this.#peerSendsUntilMs = performance.now() + PEER_SENDS_WITHIN_MS;
    return ACK;
  }
}

function replyToBlock(sound: boolean): string {
  return sound ? ACK : `${REFUSAL.garbled}${NAK}`;
}
