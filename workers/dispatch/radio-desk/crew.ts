import type { ReportCrew } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import { nameKey } from "../../../schema/names.ts";
import type { Unit } from "../../../schema/plan.ts";
import { confirmAlarm } from "../alarm/confirmation.ts";
import { type Context, engagementOf } from "../context.ts";
import type { PlanIndex } from "../plan-index.ts";
import { Refusal } from "../refusal.ts";

export function crewText({ leaders, others, paWearers }: ReportCrew): string {
  return `${leaders}/${others}${paWearers === null ? "" : `, ${paWearers} PA`}`;
}

/** "PA" in a crew report means whatever the plan's chains call so. */
function carriesApparatus(index: PlanIndex, unit: Unit): boolean {
  return Object.keys(unit.load)
    .map((id) => index.equipment.get(id))
    .some(({ name, synonyms }) => [name, ...synonyms].some((each) => nameKey(each) === "pa"));
}

/** 1/3, 1/5 or 1/1 by vehicle, and at a fire one Trupp of wearers if it carries the apparatus (AAO Landkreis Cham, section 4a). */
function shortageOf(index: PlanIndex, incident: Incident, unit: Unit, crew: ReportCrew): string | null {
  const { minimumCrew, minimumPaWearersAtFire } = index.plan.profile;
  const { crew: crewClass } = index.typeOf(unit);
  const heads = crewClass === null ? 1 : minimumCrew[crewClass];
  const needsWearers = incident.traits.includes("fire") && carriesApparatus(index, unit);
  const lacks = [
    crew.leaders + crew.others < heads && `1/${heads - 1}`,
    needsWearers && (crew.paWearers ?? Infinity) < minimumPaWearersAtFire && `${minimumPaWearersAtFire} PA`,
  ].filter(Boolean);
  return lacks.length === 0 ? null : `${crewText(crew)} statt mindestens ${lacks.join(", ")}`;
}

export function reportCrew({ state, index }: Context, id: string, crew: ReportCrew): CentreEvent[] {
  const unit = index.requestedUnit(id);
  const engagement = engagementOf(state, unit.id);
  if (!engagement) throw new Refusal("not-now", `${unit.name} ist in keinem Einsatz.`);
  if ((crew.paWearers ?? 0) > crew.leaders + crew.others) {
    throw new Refusal("invalid-request", `${crewText(crew)}: mehr Atemschutzträger als Einsatzkräfte.`);
  }
  const { incident } = engagement;
  return [
    {
      type: "CrewReported",
      incident: incident.id,
      unit: unit.id,
      crew: { ...crew, shortage: shortageOf(index, incident, unit, crew) },
    },
    ...confirmAlarm(incident, unit.station),
  ];
}
