import { z } from "zod";
import { GivenInstant, Id, Instant, Name, numberAmong } from "./basics.ts";

export const INCIDENT_TYPES = ["fire", "technical", "hazmat"] as const;
const WORK_TYPES = ["watch", "exercise", "other"] as const;
export const ReportType = z.enum([...INCIDENT_TYPES, ...WORK_TYPES]);
export type ReportType = z.infer<typeof ReportType>;

/** Täuschungsalarm, blinder Alarm, böswilliger Alarm, and one whose cause is unknown. */
export const FalseAlarm = z.enum(["deceived", "blind", "malicious", "unknown"]);
export type FalseAlarm = z.infer<typeof FalseAlarm>;

const FireSize = z.enum(["out", "small", "medium", "large"]);

export const ReportState = z.enum(["draft", "signed", "released", "checked"]);
export type ReportState = z.infer<typeof ReportState>;

/** A year such as 0202 is a slip, and would put the report where no list or statistic finds it. */
const ReportTime = GivenInstant.refine(
  (at) => at >= "2000" && at < "2200",
  "Das Jahr muss zwischen 2000 und 2199 liegen.",
);

const People = z.int().min(0).max(999);
const Items = z
  .array(z.object({ name: Name, amount: z.number().positive().max(1_000_000), measuredIn: z.string().trim().max(20) }))
  .max(50);
export type Items = z.infer<typeof Items>;

/** A vehicle's part ends when it is ready again, so its Rüstzeit lies within. */
export const VehicleFields = z.object({
  enRouteAt: ReportTime.nullable(),
  onSceneAt: ReportTime.nullable(),
  endedAt: ReportTime.nullable(),
  refitMinutes: z.int().min(0).max(10_000).nullable(),
  crew: z.int().min(0).max(60).nullable(),
  kilometres: z.number().min(0).max(10_000).nullable(),
});
export type VehicleFields = z.infer<typeof VehicleFields>;

export const ReportFields = z.object({
  type: ReportType,
  falseAlarm: FalseAlarm.nullable(),
  fireSize: FireSize.nullable(),
  title: Name,
  place: z.string().trim().max(700),
  startedAt: ReportTime,
  endedAt: ReportTime.nullable(),
  leader: z.string().trim().max(200),
  summary: z.string().max(8000),
  /** People who came to the station, or worked without a vehicle. */
  standby: People,
  rescued: People,
  injured: People,
  dead: People,
  /** Of the brigade's own members. Each brigade counts these. */
  ownInjured: People,
  equipment: Items,
  materials: Items,
  /** Who is to pay. */
  debtor: z.string().max(500),
});
export type ReportFields = z.infer<typeof ReportFields>;

/** Only what a person has typed. It lies over what the centre knows, which can therefore change at any time. */
export const Entries = z.strictObject({
  ...ReportFields.partial().shape,
  vehicles: z.record(z.string().max(110), VehicleFields.partial().strict()).optional(),
});
export type Entries = z.infer<typeof Entries>;

export const ReportVehicle = VehicleFields.extend({
  /** The unit's id, with a number if it went out more than once. */
  key: z.string(),
  name: Name,
  type: Name,
  alarmedAt: Instant,
});
export type ReportVehicle = z.infer<typeof ReportVehicle>;

/** What the centre knows. For work without an incident, what it was created with. */
export const Prefill = ReportFields.pick({
  type: true,
  title: true,
  place: true,
  startedAt: true,
  endedAt: true,
}).extend({
  incident: Id.nullable(),
  number: z.string().nullable(),
  station: Id,
  stationName: Name,
  municipality: Name,
  timeZone: z.string(),
  /** One report of each incident counts it and its casualties: the local brigade's. None does in a neighbour's area. */
  isLead: z.boolean(),
  leadName: z.string().nullable(),
  calledAt: Instant.nullable(),
  /** Of the whole incident. */
  firstAlarmAt: Instant.nullable(),
  firstArrivalAt: Instant.nullable(),
  helpDueAt: Instant.nullable(),
  vehicles: z.array(ReportVehicle),
  situation: z.array(z.object({ at: Instant, text: z.string() })),
  /** When the situation reports were erased. */
  erasedAt: Instant.optional(),
  /** Generated for the demo. */
  isSample: z.boolean().optional(),
  /** Its incident was merged into another, whose report counts instead. It is kept for what was typed. */
  isMerged: z.boolean().optional(),
});
export type Prefill = z.infer<typeof Prefill>;

export const ReportStep = z.enum(["sign", "release", "return", "check", "reopen"]);
export type ReportStep = z.infer<typeof ReportStep>;

export const Signature = z.object({ step: ReportStep, at: Instant, by: z.string(), note: z.string().nullable() });
export type Signature = z.infer<typeof Signature>;

export const Report = Prefill.extend({
  ...ReportFields.shape,
  id: Id,
  state: ReportState,
  revision: z.int(),
  entries: Entries,
  history: z.array(Signature),
  personnelMinutes: z.int(),
  /** What keeps it from being signed, in German. */
  gaps: z.array(z.string()),
}).meta({ id: "Report" });
export type Report = z.infer<typeof Report>;

export const ReportLine = Report.pick({
  id: true,
  station: true,
  stationName: true,
  incident: true,
  number: true,
  type: true,
  title: true,
  place: true,
  startedAt: true,
  state: true,
  isSample: true,
  isMerged: true,
}).extend({ isOverdue: z.boolean() });
export type ReportLine = z.infer<typeof ReportLine>;

export const Year = z.coerce.number().int().min(2000).max(2200);

/** `before` is the `next` of the page before. "open" is a draft or a signed report. */
export const ReportsQuery = z.object({
  incident: Id.optional(),
  area: Id.optional(),
  station: Id.optional(),
  state: z.enum([...ReportState.options, "open", "overdue"]).optional(),
  before: z
    .string()
    .regex(/^[\d-]{10}T[\d:.]{12}Z_[a-z0-9-]{1,100}$/)
    .optional(),
});
export type ReportsQuery = z.infer<typeof ReportsQuery>;

export const ReportsReply = z.object({ reports: z.array(ReportLine), next: z.string().nullable() });
export type ReportsReply = z.infer<typeof ReportsReply>;

/** The client may choose the id, so that repeating the request adds nothing. */
export const NewReport = ReportFields.pick({ title: true, place: true, startedAt: true }).extend({
  id: z.uuid().lowercase().optional(),
  type: z.enum(WORK_TYPES),
  endedAt: ReportTime,
  units: z.array(Id).max(40).default([]),
});
export type NewReport = z.infer<typeof NewReport>;

/** `seen` holds the same fields of `entries` as the editor last read them. If one has changed since, nothing is saved. */
export const EditReport = z.strictObject({ set: Entries, seen: Entries.default({}) });
export type EditReport = z.infer<typeof EditReport>;

/** `revision` is the one that was read. To return and to reopen need a `note`. */
export const TakeStep = z.object({ step: ReportStep, revision: z.int(), note: z.string().trim().max(1000).optional() });
export type TakeStep = z.infer<typeof TakeStep>;

const Cents = z.int().min(0).max(10_000_000);

/** A municipality's rates, from its statute. Times are rounded up to `minutesPerStep`. */
export const Rates = z.object({
  statute: z.string().trim().max(300),
  minutesPerStep: numberAmong([1, 15, 30, 60]),
  personnelCentsPerHour: Cents,
  watchCentsPerHour: Cents,
  vehicles: z.array(z.object({ type: Name, centsPerHour: Cents, centsPerKilometre: Cents })).max(100),
  items: z.array(z.object({ name: Name, cents: Cents })).max(200),
});
export type Rates = z.infer<typeof Rates>;

export const RatesReply = z.object({ municipality: Name, rates: Rates.nullable() });
export type RatesReply = z.infer<typeof RatesReply>;

export const Costs = z.object({
  statute: z.string(),
  lines: z.array(
    z.object({ text: z.string(), amount: z.number(), measuredIn: z.string(), rateCents: z.int(), cents: z.int() }),
  ),
  totalCents: z.int(),
  /** What the rates say nothing of, and the total therefore lacks. */
  unpriced: z.array(z.string()),
});
export type Costs = z.infer<typeof Costs>;
