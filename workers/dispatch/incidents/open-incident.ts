import type { Id } from "../../../schema/basics.ts";
import type { OpenIncident } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Context } from "../context.ts";
import { addSeconds, localTime } from "../time.ts";
import { resolveLocation } from "./location.ts";

/** Counts on from the last number, and starts again with the centre's own new year. A clock that steps back does not. */
function nextNumber({ state, index, now }: Context): string {
  const [lastYear = 0, lastCount = 0] = state.centre.lastIncidentNumber?.split("-").map(Number) ?? [];
  const year = Math.max(lastYear, Number(localTime(now, index.plan.timeZone).year));
  return `${year}-${String(year > lastYear ? 1 : lastCount + 1).padStart(5, "0")}`;
}

export function openIncident(context: Context, id: Id, command: OpenIncident): CentreEvent[] {
  const { state, index, now } = context;
  const keyword = index.keyword(command.keyword);
  return [
    {
      type: "IncidentOpened",
      incident: id,
      number: nextNumber(context),
      planVersion: state.centre.planVersion,
      call: {
        keyword: keyword.id,
        keywordName: keyword.name,
        phrase: command.phrase || null,
        priority: command.priority ?? keyword.priority,
        location: resolveLocation(index, command.location),
        caller: command.caller || null,
        callerNumber: command.callerNumber || null,
        notes: command.notes || null,
        calledAt: addSeconds(now, -(command.callAgeSeconds ?? 0)),
      },
    },
  ];
}
