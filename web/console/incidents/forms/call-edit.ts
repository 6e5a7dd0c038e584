import type { Priority } from "../../../../schema/basics.ts";
import type { CorrectCall } from "../../../../schema/commands.ts";
import type { Incident } from "../../../../schema/incident.ts";

/** A call as the editor compares it. */
export interface CallFields {
  keyword?: string;
  phrase: string;
  priority: Priority;
  location?: CorrectCall["location"];
  caller: string;
  callerNumber: string;
  notes: string;
}

export type CallField = keyof CallFields;

const FIELDS: CallField[] = ["keyword", "phrase", "priority", "location", "caller", "callerNumber", "notes"];

export function differingFields(a: CallFields, b: CallFields): CallField[] {
  const differing = FIELDS.filter((field) => JSON.stringify(a[field]) !== JSON.stringify(b[field]));
  // The service resets phrase and priority with a new keyword, so both go along as the form shows them.
  return differing.includes("keyword") ? [...new Set<CallField>([...differing, "phrase", "priority"])] : differing;
}

/** The changes that would overwrite what somebody else has entered since `revision`. */
export function contestedFields(
  changed: CallField[],
  revision: number,
  { revised }: Pick<Incident, "revised">,
  typed: CallFields,
  live: CallFields,
): CallField[] {
  return changed.filter(
    (field) => (revised[field] ?? 0) > revision && JSON.stringify(typed[field]) !== JSON.stringify(live[field]),
  );
}

/** The colleague's text, then what was typed beyond the text that both began from. */
export function bothNotes(began: string, theirs: string, mine: string): string {
  const added = mine.startsWith(began) ? mine.slice(began.length).replace(/^[\s,;.]+/, "") : mine;
  return [theirs, added].filter(Boolean).join("\n");
}
