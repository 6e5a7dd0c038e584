import type { DeliveryReport, TextReport, Verdict } from "./delivery-reports.ts";

const REFERENCES = 256;
const MAX_TEXTS = 10_000;
const KEEP_AT_LEAST_MS = 3_600_000;
const SENDING_WITHIN_MS = 60_000;
/** A report counts only if it says more than those before it. Proof of arrival outweighs a failure. */
const WEIGHTS: Record<Verdict["outcome"], number> = { failed: 1, received: 2, read: 3 };

interface SentText {
  job: string;
  reference: number;
  /** Goes with a report of success: that the text was cut short. */
  note: string | undefined;
  sentAtMs: number;
  hasLeftRadio: boolean;
  weight: number;
}

function keyOf(issi: string, reference: number): string {
  return `${Number(issi)}/${reference}`;
}

/**
 * Which job a report means. A reference has only eight bits, so one is used again for an ISSI as late as can be: after
 * 255 other texts to it or 10,000 to anyone, and never within an hour.
 */
export class SentTexts {
  /** The oldest comes first. */
  readonly #texts = new Map<string, SentText>();
  /** Starts from the clock, so that a restarted agent does not begin with the references that it has just used. */
  #next = Math.floor(Date.now() / 1000) % REFERENCES;

  /** The reference to send the text with; null if none is free. */
  add(job: string, issi: string, note?: string): number | null {
    const candidates = Array.from({ length: REFERENCES }, (_, step) => (this.#next + step) % REFERENCES);
    const isFree = (reference: number): boolean => !this.#texts.has(keyOf(issi, reference));
    if (!candidates.some(isFree)) this.#forgetOldest(`${Number(issi)}/`);
    if (this.#texts.size >= MAX_TEXTS) this.#forgetOldest("");
    const reference = candidates.find(isFree);
    if (reference === undefined || this.#texts.size >= MAX_TEXTS) return null;
    this.#next = (reference + 1) % REFERENCES;
    const text = { job, reference, note, sentAtMs: performance.now(), hasLeftRadio: false, weight: 0 };
    this.#texts.set(keyOf(issi, reference), text);
    return reference;
  }

  /** The radio has refused the text, so no report will come. */
  withdraw(issi: string, reference: number): void {
    this.#texts.delete(keyOf(issi, reference));
  }

  match({ issi, reference, verdict }: DeliveryReport): TextReport[] {
    const text = this.#texts.get(keyOf(issi, reference));
    if (!text) return [];
    text.hasLeftRadio = true;
    return verdict ? judge(text, verdict) : [];
  }

  /** The radio's own word names no ISSI, so it counts only where it can mean just one text. */
  matchSending(reference: number, failed: boolean): TextReport[] {
    const sinceMs = performance.now() - SENDING_WITHIN_MS;
    const [text, another] = this.#texts
      .values()
      .filter((each) => each.reference === reference && !each.hasLeftRadio && each.sentAtMs > sinceMs);
    if (!text || another) return [];
    text.hasLeftRadio = true;
    return failed
      ? judge(text, { outcome: "failed", detail: "Das Funkgerät konnte den Text nicht ins Netz senden." })
      : [];
  }

  #forgetOldest(keyStart: string): void {
    const [key, text] = this.#texts.entries().find(([each]) => each.startsWith(keyStart)) ?? [];
    if (key && text && performance.now() - text.sentAtMs >= KEEP_AT_LEAST_MS) this.#texts.delete(key);
  }
}

function judge(text: SentText, { outcome, detail = text.note }: Verdict): TextReport[] {
  if (WEIGHTS[outcome] <= text.weight) return [];
  text.weight = WEIGHTS[outcome];
  return [{ kind: "text-report", job: text.job, outcome, ...(detail && { detail }) }];
}
