import { z } from "zod";
import { Name, StatusDigit } from "./basics.ts";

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
});
export type Deadlines = z.infer<typeof Deadlines>;

/** A centre's way of working. A digit missing from `statuses` is undefined there. */
export const Profile = z.object({
  name: Name,
  statuses: z.array(z.object({ status: StatusDigit, meaning: StatusMeaning, label: Name })).max(10),
  deadlines: Deadlines,
  announcement: z.array(z.enum(["phrase", "keyword", "place", "units", "notes"])).max(5),
});
export type Profile = z.infer<typeof Profile>;
