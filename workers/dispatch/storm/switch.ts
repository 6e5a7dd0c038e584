import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Call } from "../../../schema/incident.ts";
import type { Area, Unit } from "../../../schema/plan.ts";
import { sendOut } from "../alarm/send-out.ts";
import { type Context, inSequence, requestedIncident } from "../context.ts";
import { closeIncident } from "../incidents/close-incident.ts";
import { resolveLocation } from "../incidents/location.ts";
import { callWithoutKeyword, incidentOpened } from "../incidents/open-incident.ts";
import { Refusal } from "../refusal.ts";
import { dropErrands } from "../tasks/errands.ts";
import { jobsIn, requestedDistrict, stormIn } from "./district.ts";
import { giveBack, obstacleToSending, sentToKez } from "./hand-over.ts";

function callOfKez(context: Context, district: Area, kez: Unit): Call {
  const { index } = context;
  const location = { ...resolveLocation(index, index.stations.get(kez.station).position), label: district.name };
  return { ...callWithoutKeyword(context, "KEZ", location), phrase: "Unwetterlage", priority: 3 };
}

/** Only the centre alarms a KEZ (Dienstanweisung ILS Donau-Iller, 5.11.1). `id` is for the KEZ's own incident. */
export function beginStorm(context: Context, districtId: string, id: Id): CentreEvent[] {
  const { state, index } = context;
  const district = requestedDistrict(index, districtId);
  if (stormIn(state, district.id)) return [];
  if (!district.kez) throw new Refusal("not-now", `Für ${district.name} steht keine KEZ im Alarmplan.`);
  const kez = index.units.get(district.kez);
  const waiting = state
    .liveIncidents()
    .filter((incident) => incident.state === "open" && incident.storm?.state !== "danger")
    .filter((incident) => obstacleToSending(context, incident, district.id) === null);
  return [
    ...inSequence(context, [
      (): CentreEvent[] => [
        incidentOpened(context, id, "call", callOfKez(context, district, kez)),
        { type: "StormBegan", district: district.id, incident: id },
      ],
      (next): CentreEvent[] => sendOut(next, requestedIncident(next.state, id), { purpose: "chain", units: [kez] }),
    ]),
    ...waiting.map((incident) => sentToKez(context, incident, district.id)),
  ];
}

/** What the KEZ has finished is closed. All else is the centre's again, and so are the lent units. */
export function endStorm(context: Context, districtId: string): CentreEvent[] {
  const { state, index } = context;
  const storm = stormIn(state, districtId);
  if (!storm) {
    requestedDistrict(index, districtId);
    return [];
  }
  const { district, incident } = storm;
  return inSequence(context, [
    (): CentreEvent[] => [
      ...jobsIn(state, district).flatMap((job) =>
        job.storm.state === "finished"
          ? closeIncident(context, job.id, { reason: "Von der KEZ erledigt" })
          : giveBack(context, job, "left-over"),
      ),
      ...dropErrands(requestedIncident(state, incident), ({ kind }) => kind === "storm-request"),
      { type: "StormEnded", district, incident },
    ],
    (next): CentreEvent[] => closeIncident(next, incident, { reason: "Unwetterlage beendet" }),
  ]);
}

/** `attended` names the districts whose KEZ has its screen open. */
export function noteAttendance({ state }: Context, attended: ReadonlySet<Id>): CentreEvent[] {
  return (state.centre.storms ?? [])
    .filter(({ district, unattendedSince }) => attended.has(district) !== (unattendedSince === null))
    .map(({ district }) => ({ type: "KezAttended", district, attended: attended.has(district) }));
}
