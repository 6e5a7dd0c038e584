import { z } from "zod";
import { Airway } from "./airway.ts";
import {
  DisplayText,
  FmsId,
  Id,
  Instant,
  Issi,
  Letter,
  LoopCode,
  Position,
  Priority,
  Ric,
  StatusDigit,
  ToneProgramme,
} from "./basics.ts";
import { EmergencyAction } from "./emergency.ts";
import { AgentState, DeviceState, type Records } from "./state.ts";

/** The wire protocol on `GET /agent`: one JSON object per text frame. Either end ignores fields that it does not know. */
export const AGENT_PROTOCOL = 1;
export const MAX_SIGNALS_PER_MESSAGE = 500;
export const MAX_AGENT_MESSAGE_BYTES = 256 * 1024;

const Detail = z.string().max(300);

/** What vehicles send. An ISSI has no leading zeros. */
export const RadioSignal = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("fms-status"), fmsId: FmsId, status: StatusDigit }),
  z.object({ kind: z.literal("tetra-status"), issi: Issi, status: StatusDigit }),
  /** A digital radio's Notruf button, which is none of the keys 0 to 9. */
  z.object({ kind: z.literal("emergency-button"), issi: Issi }),
  /** `ageSeconds` is the most that the fix was old when it was heard. */
  z.object({ kind: z.literal("position"), issi: Issi, position: Position, ageSeconds: z.int().min(0).max(86_400) }),
]);
export type RadioSignal = z.infer<typeof RadioSignal>;

/** What became of a job. */
export const JobSignal = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("job-sent"),
    job: Id,
    /** The agent cannot tell whether an earlier attempt went out. */
    maybeTwice: z.boolean(),
    /** A receiver should hear this call. */
    readBack: z.boolean().optional(),
  }),
  z.object({ kind: z.literal("job-failed"), job: Id, detail: Detail }),
  /** A receiver has heard the call on air. This may come before `job-sent`. */
  z.object({ kind: z.literal("job-heard"), job: Id }),
  /** The delivery report for a display text. */
  z.object({
    kind: z.literal("text-report"),
    job: Id,
    outcome: z.enum(["received", "read", "failed"]),
    detail: Detail.optional(),
  }),
]);
export type JobSignal = z.infer<typeof JobSignal>;
export type JobResult = Extract<JobSignal, { kind: "job-sent" | "job-failed" }>;

export const Signal = z.discriminatedUnion("kind", [
  ...RadioSignal.options,
  ...JobSignal.options,
  z.object({ kind: z.literal("emergency-action"), action: EmergencyAction }),
]);
export type Signal = z.infer<typeof Signal>;

export const SpooledSignal = z.object({
  seq: z.int().positive(),
  heardAt: Instant,
  signal: Signal,
  /** The agent was in emergency mode. */
  emergency: z.boolean().optional(),
});
export type SpooledSignal = z.infer<typeof SpooledSignal>;

const Devices = z.array(DeviceState).max(50);

export const AgentMessage = z.discriminatedUnion("type", [
  /** Comes first. `spool` names the agent and the numbering of `seq`: a new spool starts again at 1. */
  z.object({
    type: z.literal("hello"),
    protocol: z.int(),
    spool: Id,
    devices: Devices,
    name: AgentState.shape.name,
    /** An agent with an emergency page gets the mirror. */
    emergencyUrl: AgentState.shape.emergencyUrl,
    /** The last signal in its spool that is an emergency action. Until that is entered, the centre's jobs may be wrong. */
    emergencyUntil: z.int().optional(),
    /** Of the plan in its mirror. */
    planDigest: z.string().max(100).optional(),
  }),
  z.object({ type: z.literal("devices"), devices: Devices }),
  /** In order of `seq`, repeated until acknowledged. `sentAt` lets the centre correct the agent's clock. */
  z.object({
    type: z.literal("signals"),
    sentAt: Instant,
    signals: z.array(SpooledSignal).min(1).max(MAX_SIGNALS_PER_MESSAGE),
  }),
  /** Asks for leave to send an alarm job. The answer is `grant`. */
  z.object({ type: z.literal("claim"), job: Id }),
  /** Asks for an `ack`, which shows that the centre itself works. */
  z.object({ type: z.literal("probe") }),
]);
export type AgentMessage = z.infer<typeof AgentMessage>;
export type AgentMessageOf<Type extends AgentMessage["type"]> = Extract<AgentMessage, { type: Type }>;

const AnyJob = Airway.extend({
  id: Id,
  /** The agent does not start the job later than this after receiving it, and reports it as failed. */
  validForMs: z.int(),
});

export const Job = z.discriminatedUnion("kind", [
  AnyJob.extend({ kind: z.literal("five-tone"), loop: LoopCode, programme: ToneProgramme, priority: Priority }),
  /** The most important words come first, since a transmitter may cut the text short. */
  AnyJob.extend({ kind: z.literal("pager-text"), ric: Ric, text: z.string().max(1000), priority: Priority }),
  AnyJob.extend({ kind: z.literal("letter"), letter: Letter, fmsId: FmsId.nullable(), issi: Issi.nullable() }),
  AnyJob.extend({ kind: z.literal("display-text"), issi: Issi, text: DisplayText, flash: z.boolean() }),
]);
export type Job = z.infer<typeof Job>;
export type JobOf<Kind extends Job["kind"]> = Extract<Job, { kind: Kind }>;

export const ABILITY_FOR: Record<Job["kind"], DeviceState["abilities"][number]> = {
  "five-tone": "five-tone",
  "pager-text": "pager-text",
  letter: "letters",
  "display-text": "display-text",
};

export function isAlarmJob(job: Job): job is JobOf<"five-tone" | "pager-text"> {
  return job.kind === "five-tone" || job.kind === "pager-text";
}

const Identified = z.array(z.object({ id: Id }));
const RecordsOutline = z.object({ units: Identified, incidents: Identified });

/** The live state for emergency mode, as it is with all signals up to the message's `acknowledged`. */
export const Mirror = z.object({
  /** The centre's clock. */
  now: Instant,
  /** Gzipped JSON in base64, if the agent lacks it. */
  plan: z.object({ digest: z.string(), packed: z.string() }).optional(),
  /** Checked in outline only: what a later service adds must not cost an older agent its link. */
  records: z.custom<Records>((value) => RecordsOutline.safeParse(value).success),
});
export type Mirror = z.infer<typeof Mirror>;

export const CentreMessage = z.discriminatedUnion("type", [
  /** Answers `hello`. All signals up to `acknowledged` are in the journal. Its mirror holds every live record. */
  z.object({ type: z.literal("welcome"), protocol: z.int(), acknowledged: z.int(), mirror: Mirror.optional() }),
  /** Its mirror holds the records that have changed. */
  z.object({ type: z.literal("ack"), acknowledged: z.int(), mirror: Mirror.optional() }),
  /**
   * Every job that waits for this agent, in the order to send them. It follows `welcome` and every change. The agent
   * never repeats a job that it has finished, and drops a waiting one that the list no longer holds.
   */
  z.object({
    type: z.literal("jobs"),
    jobs: z.array(Job),
    /** The centre has a second agent, so each alarm job must be claimed before it is sent. */
    paired: z.boolean().optional(),
  }),
  /** A refusal with `retryInMs` means that the other agent's call is still on air. */
  z.object({ type: z.literal("grant"), job: Id, granted: z.boolean(), retryInMs: z.int().optional() }),
]);
export type CentreMessage = z.infer<typeof CentreMessage>;
export type CentreMessageOf<Type extends CentreMessage["type"]> = Extract<CentreMessage, { type: Type }>;
