import type { Id } from "../../../schema/basics.ts";
import type { AddNote } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { type Context, requestedIncident } from "../context.ts";

/** A closed incident takes notes too: what is learnt afterwards belongs to its record. */
export function addNote({ state }: Context, id: Id, { text }: AddNote): CentreEvent[] {
  return [{ type: "NoteAdded", incident: requestedIncident(state, id).id, text }];
}
