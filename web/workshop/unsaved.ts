import type { Cells } from "../../schema/book.ts";
import { storedSignal } from "../components/stored-signal.ts";
import { chosenDistrict } from "./place.ts";

/** What was typed, apart from what was read then. `seen` is null for a row that the draft lacks. */
export type Unsaved = { typed: Cells; seen: Cells | null };

/** By the link that leads back to the form. Leaving a form loses nothing; only „Abbrechen“ does. */
export const unsaved = storedSignal<Record<string, Unsaved>>(`workshop/${chosenDistrict ?? ""}`, {});

export function keepUnsaved(link: string, entry: Unsaved | null): void {
  const { [link]: _, ...others } = unsaved.value;
  const isTouched = entry && Object.entries(entry.typed).some(([name, text]) => text !== (entry.seen?.[name] ?? ""));
  unsaved.value = isTouched ? { ...others, [link]: entry } : others;
}
