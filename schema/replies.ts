import { z } from "zod";
import { Id, Instant, StatusDigit } from "./basics.ts";
import { Incident } from "./incident.ts";
import { Line } from "./journal.ts";
import { Circuit, Load, Plan, Station, Unit } from "./plan.ts";
import { Task } from "./task.ts";

export const UnitReply = z
  .object({
    id: Id,
    name: z.string(),
    callSign: z.string().nullable(),
    station: Id,
    /** The type's name: "LF 16/12". */
    type: z.string(),
    status: StatusDigit,
    available: z.boolean(),
    incident: Id.nullable(),
    radio: Unit.shape.radio,
    fmsId: z.string().nullable(),
    issi: z.string().nullable(),
    equipment: Load,
  })
  .meta({ id: "Unit" });
export type UnitReply = z.infer<typeof UnitReply>;

export const UnitsReply = z.object({ units: z.array(UnitReply) });
export type UnitsReply = z.infer<typeof UnitsReply>;

export const StationsReply = z.object({
  stations: z.array(z.object({ id: Id, name: z.string(), zone: Id.nullable() })),
});

export const KeywordsReply = z.object({
  keywords: z.array(z.object({ id: Id, name: z.string(), phrases: z.array(z.string()) })),
});

export const PlanReply = z.object({ version: z.int(), plan: Plan });
export type PlanReply = z.infer<typeof PlanReply>;

export const IncidentCreated = z.object({ id: Id, number: z.string() });
export type IncidentCreated = z.infer<typeof IncidentCreated>;

/** Here `tasks` holds only what is due, and `deadlines` what still runs. */
export const IncidentReply = Incident.extend({ deadlines: z.array(Task) }).meta({ id: "Incident" });
export type IncidentReply = z.infer<typeof IncidentReply>;

export const IncidentsReply = z.object({ incidents: z.array(IncidentReply) });
export type IncidentsReply = z.infer<typeof IncidentsReply>;

export const TimelineReply = z.object({ lines: z.array(Line) });
export type TimelineReply = z.infer<typeof TimelineReply>;

export const TasksReply = z.object({ tasks: z.array(Task), deadlines: z.array(Task) });

/** The journal's last entry once the command was committed. */
export const Committed = z.object({ seq: z.int() });
export type Committed = z.infer<typeof Committed>;

export const NearbyReply = z.object({ incidents: z.array(z.object({ id: Id, number: z.string(), metres: z.int() })) });
export type NearbyReply = z.infer<typeof NearbyReply>;

/** To read to the Einsatzleiter: "Florian A-Dorf 40/1", "ausgerückt". */
export const ForcesReply = z.object({
  forces: z.array(z.object({ unit: Id, callSign: z.string(), state: z.string() })),
});
export type ForcesReply = z.infer<typeof ForcesReply>;

/** How a line would be understood: its message in German, and every unit that its call sign fits. */
export const RadioLineReading = z.object({ message: z.string(), units: z.array(Id) });
export type RadioLineReading = z.infer<typeof RadioLineReading>;

/** Zones whose own engines are all away, and which no other reaches within the Hilfsfrist. */
export const CoverageReply = z.object({
  gaps: z.array(
    z.object({
      zone: Id,
      /** For the nearest engine that is available, if there is any. */
      arrivalSeconds: z.int().nullable(),
      /** An engine that could be sent there without leaving its own zone bare. */
      suggestion: Id.nullable(),
    }),
  ),
});
export type CoverageReply = z.infer<typeof CoverageReply>;

/** "granted" is reserved and alarmed. Otherwise the answer is still to come, and a task watches for it. */
export const AidReply = z.object({ state: z.enum(["granted", "waiting", "asked"]) });
export type AidReply = z.infer<typeof AidReply>;

/** A neighbour's shared unit, in the own plan's terms. `id` is what proposals and alarms call it here. */
export const GuestUnit = Unit.extend({ ownId: Id, typeName: z.string(), status: StatusDigit, available: z.boolean() });
export type GuestUnit = z.infer<typeof GuestUnit>;

export const NeighboursReply = z.object({
  neighbours: z.array(
    Circuit.extend({
      /** Aid needs "leitfeuer". Handovers and notes need either. */
      link: z.enum(["leitfeuer", "ucri"]).nullable(),
      /** When it last sent its shared units, and whether that is too long ago to propose them. */
      heardAt: Instant.nullable(),
      silent: z.boolean(),
      stations: z.array(Station),
      units: z.array(GuestUnit),
    }),
  ),
});
export type NeighboursReply = z.infer<typeof NeighboursReply>;
