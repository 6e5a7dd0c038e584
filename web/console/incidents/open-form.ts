import { signal } from "@preact/signals";
import type { AidUnit } from "../../../schema/aid.ts";
import type { Line } from "../../../schema/journal.ts";
import type { Task } from "../../../schema/task.ts";

export type PlainForm =
  | "close"
  | "reopen"
  | "turn-back"
  | "replace"
  | "contact"
  | "turn-out"
  | "false-alarm"
  | "further-call"
  | "merge"
  | "roll-call"
  | "ask-aid"
  | "hand-over"
  | "tell-neighbour";

type Form =
  | { kind: PlainForm; incident: string }
  | { kind: "edit"; incident: string; requestedBy?: string }
  | { kind: "report"; incident: string; unit?: string }
  | { kind: "correction"; incident: string; line: Line }
  | { kind: "aid-status" | "release-aid"; incident: string; neighbour: string; unit: AidUnit }
  | { kind: "decline"; incident: string; task: Task; note?: string }
  /** To the incident in hand, or to the call being taken. */
  | { kind: "move"; unit: string; isForCall: boolean }
  | { kind: "self-reported"; unit?: string };

/** One at a time. It is drawn apart from the panel, so that no change of the panel takes it away. */
export const openForm = signal<Form | null>(null);

export function closeForm(): void {
  openForm.value = null;
}
