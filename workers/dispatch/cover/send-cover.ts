import type { Id } from "../../../schema/basics.ts";
import type { SendCover } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { refuseTaken } from "../alarm/alarm.ts";
import { sendOut } from "../alarm/send-out.ts";
import { type Context, inSequence, requestedIncident } from "../context.ts";
import { resolveLocation } from "../incidents/location.ts";
import { callWithoutKeyword, incidentOpened } from "../incidents/open-incident.ts";

/** A Gebietsabsicherung is an incident of its own, with one unit and no keyword (FMS-Richtlinie ILS Nordoberpfalz, 4.9). */
export function sendCover(context: Context, id: Id, command: SendCover): CentreEvent[] {
  const { index } = context;
  const unit = index.requestedUnit(command.unit);
  const call = callWithoutKeyword(context, "Absicherung", resolveLocation(index, { zone: command.zone }));
  refuseTaken(context, [unit]);
  return inSequence(context, [
    (): CentreEvent[] => [incidentOpened(context, id, "cover", { ...call, phrase: "Gebietsabsicherung", priority: 3 })],
    (next): CentreEvent[] => sendOut(next, requestedIncident(next.state, id), { purpose: "cover", units: [unit] }),
  ]);
}
