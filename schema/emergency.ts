import { z } from "zod";
import { Id, Instant, StatusDigit } from "./basics.ts";
import { AddNote, CloseIncident, CorrectCall, MAX_UNITS_PER_ALARM } from "./commands.ts";
import { Alarmed } from "./events.ts";
import { AlarmJob, Call } from "./incident.ts";

const Jobs = z
  .array(AlarmJob.pick({ id: true, loop: true, programme: true, station: true }))
  .max(MAX_UNITS_PER_ALARM * 2);

/**
 * What a dispatcher did on the agent's emergency page. It holds what happened, not what was asked for: the centre
 * cannot decide afresh whose pagers have sounded.
 */
export const EmergencyAction = z.discriminatedUnion("type", [
  z.object({
    type: z.literal("opened"),
    incident: Id,
    number: z.string().max(20),
    call: Call.omit({ calledAt: true }),
    /** The agent knew of no incident that the centre opened after this. */
    knownUntil: Instant,
  }),
  z.object({
    type: z.literal("alarmed"),
    incident: Id,
    alarm: Alarmed.omit({ type: true, incident: true }),
    jobs: Jobs,
  }),
  z.object({ type: z.literal("repeated"), incident: Id, station: Id, jobs: Jobs }),
  z.object({ type: z.literal("confirmed"), incident: Id, station: Id }),
  CorrectCall.pick({ keyword: true, phrase: true, location: true, revision: true }).extend({
    type: z.literal("corrected"),
    incident: Id,
  }),
  /** A brigade whose call failed or went unheard was reached another way. */
  z.object({ type: z.literal("reached"), incident: Id, station: Id }),
  /** A Notruf from a radio that the plan does not know was dealt with. */
  z.object({ type: z.literal("stranger-answered"), task: z.string().max(100) }),
  AddNote.extend({ type: z.literal("noted"), incident: Id }),
  CloseIncident.extend({
    type: z.literal("closed"),
    incident: Id,
    /** All that the agent knew to be on it. */
    units: z.array(Id).max(1000),
  }),
  z.object({ type: z.literal("status-entered"), unit: Id, status: StatusDigit }),
  z.object({ type: z.literal("answered"), unit: Id }),
]);
export type EmergencyAction = z.infer<typeof EmergencyAction>;
export type EmergencyActionOf<Type extends EmergencyAction["type"]> = Extract<EmergencyAction, { type: Type }>;
