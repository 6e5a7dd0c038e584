import { signal } from "@preact/signals";
import { type ArrangeWork, type CommandPost, MAX_SELECTED } from "../../schema/storm.ts";
import type { Outcome } from "../centre/api.ts";
import type { Tone } from "../components/notice.tsx";
import { counted } from "../components/wording.ts";
import { send } from "./board.ts";
import { chosen, untick } from "./choice.ts";

export type Step = "unit" | "post" | "bundle" | "finish" | "close";

/** A dialog keeps the incidents that it was opened for. */
export const asking = signal<
  | { step: Step; incidents: string[] }
  | { step: "request" }
  | { step: "keep-post" | "drop-post"; post?: CommandPost }
  | { step: "status"; unit: string }
  | null
>(null);

/** What came of the last action that had no dialog to say it. */
export const verdict = signal<{ tone: Tone; text: string } | null>(null);

export function ask(what: typeof asking.value): void {
  asking.value = what;
}

export function stopAsking(): void {
  asking.value = null;
}

export function askAboutChosen(step: Step): void {
  if (chosen.value.length > 0) ask({ step, incidents: chosen.value });
}

export function countOf(incidents: string[]): string {
  return counted(incidents.length, "Einsatz", "Einsätze");
}

export async function sendFor(
  incidents: string[],
  step: string,
  body: object,
  done: string,
): Promise<Outcome<unknown>> {
  if (incidents.length > MAX_SELECTED)
    return { ok: false, problem: null, text: `Bitte höchstens ${MAX_SELECTED} Einsätze auf einmal wählen.` };
  const outcome = await send(step, { incidents, ...body });
  if (!outcome.ok) return outcome;
  untick(incidents);
  verdict.value = { tone: "good", text: `${countOf(incidents)}: ${done}` };
  return outcome;
}

export async function showFailure(sent: Promise<Outcome<unknown>>): Promise<void> {
  const outcome = await sent;
  if (!outcome.ok) verdict.value = { tone: "danger", text: outcome.text };
}

export function arrangeChosen(change: Omit<ArrangeWork, "incidents">, done: string): void {
  if (chosen.value.length > 0) void showFailure(sendFor(chosen.value, "arrange", change, done));
}
