import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent, TaskOwner } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Context } from "../context.ts";
import { recordOf } from "../state/centre-state.ts";
import { dropErrands, raiseErrand } from "../tasks/errands.ts";
import { localTime } from "../time.ts";

/** What emergency mode and the centre disagree on is left to a dispatcher. */
export function raiseConflict({ state, index, now }: Context, incident: Id | undefined, what: string): CentreEvent[] {
  const owner: TaskOwner =
    incident && state.incident(incident) ? { kind: "incident", id: incident } : { kind: "centre" };
  const { hour, minute } = localTime(now, index.plan.timeZone);
  return raiseErrand(state, owner, {
    kind: "emergency-conflict",
    cause: `${Date.parse(now)}-${recordOf(state, owner)?.errands.length}`,
    text: `Notbetrieb, ${hour}:${minute} Uhr: ${what}`,
  });
}

/** A dispatcher who closes or merges an incident has decided its conflicts. */
export function dropConflicts(incident: Incident): CentreEvent[] {
  return dropErrands(incident, ({ kind }) => kind === "emergency-conflict");
}
