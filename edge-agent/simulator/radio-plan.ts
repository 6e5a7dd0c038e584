import { z } from "zod";
import type { ReportCrew } from "../../schema/commands.ts";
import { Loop, Station, Unit, UnitType } from "../../schema/plan.ts";
import { type CrewClass, Profile } from "../../schema/profile.ts";

/** Of the plan, only what crews need. */
export const RadioPlan = z.object({
  stations: z.array(Station.pick({ id: true, position: true })),
  loops: z.array(Loop.pick({ code: true, station: true })),
  units: z.array(Unit.pick({ id: true, station: true, type: true, radio: true, fmsId: true, issi: true })),
  unitTypes: z.array(UnitType.pick({ id: true, kind: true, crew: true })),
  profile: Profile.pick({ letters: true, confirmation: true }).extend({
    deadlines: Profile.shape.deadlines.pick({ crewReportWithinSeconds: true }),
  }),
});
export type RadioPlan = z.infer<typeof RadioPlan>;

/** Every seat taken. */
export const FULL_CREWS: Record<CrewClass, ReportCrew> = {
  special: { leaders: 1, others: 2, paWearers: 2 },
  staffel: { leaders: 1, others: 5, paWearers: 4 },
  gruppe: { leaders: 1, others: 8, paWearers: 4 },
};
