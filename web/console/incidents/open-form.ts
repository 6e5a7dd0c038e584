import { signal } from "@preact/signals";
import type { Line } from "../../../schema/journal.ts";

export type PlainForm =
  | "edit"
  | "close"
  | "reopen"
  | "turn-back"
  | "replace"
  | "contact"
  | "turn-out"
  | "false-alarm"
  | "further-call"
  | "merge"
  | "roll-call";

type Form =
  | { kind: PlainForm; incident: string }
  | { kind: "report"; incident: string; unit?: string }
  | { kind: "correction"; incident: string; line: Line }
  /** With no incident, the unit is for the call being taken. */
  | { kind: "move"; incident: string | null; unit: string }
  | { kind: "self-reported"; unit?: string };

/** It stays with its own incident, whatever the panel behind it comes to show. */
export const openForm = signal<Form | null>(null);

export function closeForm(): void {
  openForm.value = null;
}
