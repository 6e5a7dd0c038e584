import { z } from "zod";
import { Id, Instant, Name } from "./basics.ts";
import { FalseAlarm, ReportType, Year } from "./reports.ts";

export const YearQuery = z.object({ year: Year, area: Id.optional(), station: Id.optional() });
export type YearQuery = z.infer<typeof YearQuery>;

/** Null where nothing was measured. */
const Mean = z.object({ seconds: z.int().nullable(), cases: z.int() });

export const Statistics = z.object({
  name: z.string(),
  year: z.int(),
  /** January first. For one brigade its reports; for more, each incident once. */
  months: z.array(z.record(ReportType, z.int())),
  falseAlarms: z.record(FalseAlarm, z.int()),
  personnelMinutes: z.record(ReportType, z.int()),
  casualties: z.object({ rescued: z.int(), injured: z.int(), dead: z.int(), ownInjured: z.int() }),
  callToAlarm: Mean,
  turnOut: Mean,
  travel: Mean,
  helpDeadline: z.object({ kept: z.int(), cases: z.int() }),
  reports: z.object({ all: z.int(), released: z.int(), samples: z.int() }),
  stations: z.array(z.object({ id: Id, name: Name, incidents: z.int(), personnelMinutes: z.int() })),
});
export type Statistics = z.infer<typeof Statistics>;

const Count = z.int().min(0).max(9999);

/** The Stärkemeldung, as of 31 December. Women and PA wearers are among the members. */
export const Strength = z.object({ members: Count, women: Count, youth: Count, paWearers: Count, vehicles: Count });
export type Strength = z.infer<typeof Strength>;

export const StrengthReply = z.object({
  stations: z.array(
    z.object({ id: Id, name: Name, filed: Strength.extend({ at: Instant, by: z.string() }).nullable() }),
  ),
  total: Strength,
});
export type StrengthReply = z.infer<typeof StrengthReply>;
