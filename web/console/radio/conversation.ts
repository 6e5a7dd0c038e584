import { signal } from "@preact/signals";
import type { Task } from "../../../schema/task.ts";
import type { Outcome } from "../../centre/api.ts";
import { unitName } from "../../centre/plan.ts";
import { unitStates } from "../../centre/records.ts";
import { storedSignal } from "../../components/stored-signal.ts";
import { actOnTask } from "../tasks/open-tasks.ts";

/** `prefill` is the call sign that the console put there. */
export const line = storedSignal("radio-line", { text: "", prefill: "" });

export interface Exchange {
  unit: string;
  text: string;
  /** The unit's letter beforehand, which says nothing about this exchange. */
  earlierLetter: string | undefined;
  /** The request to speak that it answered. */
  request?: Task;
}

/** What this desk last did by radio. */
export const lastExchange = signal<Exchange | null>(null);

export function exchangeWith(unit: string, text: string): Exchange {
  return { unit, text, earlierLetter: unitStates.get(unit)?.letter?.id };
}

/** A call sign alone is never read: "KBI Cham 3" would be a status. */
export function hasMessage(): boolean {
  const { text, prefill } = line.value;
  return text.trim() !== "" && text.trim() !== prefill;
}

/** What the dispatcher has typed and not yet entered is never overwritten. */
export function startLineFor(unit: string): void {
  if (!hasMessage()) line.value = { text: `${unitName(unit)} `, prefill: unitName(unit) };
  document.getElementById("radio-line")?.focus();
}

export async function answerRequest(request: Task, note?: string): Promise<Outcome<unknown>> {
  const { unit, text } = request;
  const exchange = unit === null ? null : { ...exchangeWith(unit, `Angenommen: ${text}`), request };
  const outcome = await actOnTask(request, { action: "done", note });
  if (outcome.ok && exchange) {
    lastExchange.value = exchange;
    // The dispatcher may have gone on to type elsewhere while the reply was under way.
    if (document.activeElement?.matches("body, #radio, #radio *, #tasks, #tasks *")) startLineFor(exchange.unit);
  }
  return outcome;
}

/** Presses the button, so that the key is refused like a click when the queue has only just changed. */
export function answerFirst(): void {
  const button = document.querySelector<HTMLElement>("#radio .request [data-start]");
  button?.focus();
  button?.click();
}
