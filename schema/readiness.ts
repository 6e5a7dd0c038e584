import { z } from "zod";
import { GivenInstant, Id, Instant, Name } from "./basics.ts";
import { event } from "./event.ts";

export const MAX_ABSENCES = 400;
export const MAX_EXERCISES = 100;

/** Of whole units, or with `equipment` of so much of one item on one unit. */
export const Absence = z.object({
  id: Id,
  station: Id,
  units: z.array(Id).min(1).max(40),
  equipment: z.object({ id: Id, amount: z.int().min(1) }).nullable(),
  reason: Name,
  from: Instant,
  /** A planned absence ends then. For any other it is a guess, and a dispatcher is told to ask. */
  until: Instant.nullable(),
  isPlanned: z.boolean(),
  isActive: z.boolean(),
  /** Of a planned one's end; or, for any other, the leadership knows that it lasts. */
  isReminded: z.boolean(),
  by: z.string(),
});
export type Absence = z.infer<typeof Absence>;

export const SignOff = z.strictObject({
  reason: Name,
  until: GivenInstant.optional(),
  /** Without it the whole unit is meant, and without `amount` all that it carries of the item. */
  equipment: Id.optional(),
  amount: z.int().min(1).optional(),
});
export type SignOff = z.infer<typeof SignOff>;

/** How far the centre takes part (Dienstanweisung ILS Donau-Iller, 7.1 to 7.3). */
export const Involvement = z.enum(["none", "alarm", "escort"]);
export type Involvement = z.infer<typeof Involvement>;

/** An approved exercise, as far as a dispatcher must know it. */
export const Exercise = z.object({
  id: Id,
  station: Id,
  zone: Id,
  title: Name,
  place: Name,
  from: Instant,
  until: Instant,
  involvement: Involvement,
  contact: z.string(),
  /** Call signs of those who stay ready in status 1. */
  reserves: z.string(),
  /** The steps that a dispatcher has taken. */
  done: z.array(z.enum(["police", "alarm"])),
});
export type Exercise = z.infer<typeof Exercise>;

export const READINESS_EVENTS = [
  event("AbsenceEntered", { absence: Absence }),
  event("AbsenceBegan", { id: Id }),
  event("AbsenceReminded", { id: Id, until: Instant.nullable() }),
  event("AbsenceEnded", { id: Id }),
  event("ExerciseAnnounced", { exercise: Exercise }),
  event("ExerciseStepTaken", { id: Id, step: Exercise.shape.done.element }),
  event("ExerciseEnded", { id: Id }),
] as const;

/** With the names that a page shows. */
export const NamedAbsence = Absence.extend({ stationName: z.string(), subject: z.string() });
export type NamedAbsence = z.infer<typeof NamedAbsence>;

export const AbsencesReply = z.object({ absences: z.array(NamedAbsence) });
export type AbsencesReply = z.infer<typeof AbsencesReply>;
