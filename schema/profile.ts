import { z } from "zod";
import { Letter, Name, StatusDigit } from "./basics.ts";
import { ERASE_AFTER_DAYS } from "./erasure.ts";

/** Where a unit is. Only these meanings change the status that the board shows. */
export const Condition = z.enum([
  "ready-by-radio",
  "ready-at-station",
  "en-route",
  "on-scene",
  "not-ready",
  "signed-on-elsewhere",
]);
export type Condition = z.infer<typeof Condition>;

/** Ways to ask for the dispatcher's ear, least urgent first. */
export const SpeechLevel = z.enum(["speech-request", "urgent-speech-request", "emergency"]);
export type SpeechLevel = z.infer<typeof SpeechLevel>;

export const StatusMeaning = z.enum([...Condition.options, ...SpeechLevel.options]);
export type StatusMeaning = z.infer<typeof StatusMeaning>;

const Seconds = z.int().min(1).max(86_400);

export const Deadlines = z.object({
  /** From opening an incident to alarming for it. */
  alarmWithinSeconds: Seconds,
  /** From a brigade's alarm to its confirmation. */
  confirmWithinSeconds: Seconds,
  /** From a vehicle's alarm to its status 3. */
  turnOutWithinSeconds: Seconds,
  /** From status 3 to the crew report. Null where only a short crew is reported. */
  crewReportWithinSeconds: Seconds.nullable(),
  /** From the first arrival to the first situation report. Null where none is demanded. */
  firstReportWithinSeconds: Seconds.nullable(),
  /** The Hilfsfrist: from the call to the first arrival. */
  helpWithinSeconds: Seconds,
});
export type Deadlines = z.infer<typeof Deadlines>;

const EraseAfterDays = z.int().min(ERASE_AFTER_DAYS.min).max(ERASE_AFTER_DAYS.max);

/** What an admin can set over the profile. */
export const Settings = Deadlines.extend({
  /** From an incident's closing until its callers' data is erased. */
  eraseAfterDays: EraseAfterDays,
});
export type Settings = z.infer<typeof Settings>;

export const CrewClass = z.enum(["special", "staffel", "gruppe"]);
export type CrewClass = z.infer<typeof CrewClass>;

/** What Leitfeuer sends a letter for by itself. */
export const LetterPurpose = z.enum(["speak", "abort", "new-job", "report"]);
export type LetterPurpose = z.infer<typeof LetterPurpose>;

/** A centre's way of working. A digit missing from `statuses` is undefined there. */
export const Profile = z.object({
  name: Name,
  statuses: z.array(z.object({ status: StatusDigit, meaning: StatusMeaning, label: Name })).max(10),
  letters: z.array(z.object({ letter: Letter, label: Name, purpose: LetterPurpose.nullable() })).max(14),
  deadlines: Deadlines,
  /** The key that confirms an alarm by itself. Any other request to speak does so once it is answered. */
  confirmation: z.object({ timeCritical: StatusDigit, otherwise: StatusDigit, oncePerBrigade: z.boolean() }),
  /** Heads, the leader included: 1/3 is 4. */
  minimumCrew: z.record(CrewClass, z.int().min(1).max(9)),
  minimumPaWearersAtFire: z.int().min(0).max(9),
  /** What is expected of the first to arrive, in words for the task. */
  firstReport: Name,
  contactRequired: z.boolean(),
  /** Closing without a final report needs a reason. */
  finalReportRequired: z.boolean(),
  /** A trip begins with status 3, then 5 and 6, so a 3 without an alarm is no cause for concern at first. */
  tripBeginsWithStatus3: z.boolean(),
  /** For so long a position stands in for the station of a unit in status 1. Without this, it never does. */
  positionFreshSeconds: Seconds.optional(),
  eraseAfterDays: EraseAfterDays.optional(),
  announcement: z.array(z.enum(["phrase", "keyword", "place", "units", "notes"])).max(5),
});
export type Profile = z.infer<typeof Profile>;
