import { z } from "zod";
import { FmsId, Id, Instant, Issi, Letter, LoopCode, Priority, Programme, StatusDigit } from "./basics.ts";
import { DeviceState } from "./state.ts";

/** The wire protocol on `GET /agent`: one JSON object per text frame. */
export const AGENT_PROTOCOL = 1;
export const MAX_SIGNALS_PER_MESSAGE = 500;
export const MAX_AGENT_MESSAGE_BYTES = 256 * 1024;

export const Signal = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("fms-status"), fmsId: FmsId, status: StatusDigit }),
  /** The ISSI has no leading zeros. */
  z.object({ kind: z.literal("tetra-status"), issi: Issi, status: StatusDigit }),
  /** A digital radio's Notruf button, which is none of the keys 0 to 9. */
  z.object({ kind: z.literal("emergency-button"), issi: Issi }),
  z.object({
    kind: z.literal("job-sent"),
    job: Id,
    /** The agent cannot tell whether an earlier attempt went out. */
    maybeTwice: z.boolean(),
  }),
  z.object({ kind: z.literal("job-failed"), job: Id, detail: z.string().max(300) }),
]);
export type Signal = z.infer<typeof Signal>;

export const SpooledSignal = z.object({ seq: z.int().positive(), heardAt: Instant, signal: Signal });
export type SpooledSignal = z.infer<typeof SpooledSignal>;

const Devices = z.array(DeviceState).max(50);

export const AgentMessage = z.discriminatedUnion("type", [
  /** Comes first. `spool` names the numbering of `seq`: a new spool starts again at 1. */
  z.object({ type: z.literal("hello"), protocol: z.int(), spool: Id, devices: Devices }),
  z.object({ type: z.literal("devices"), devices: Devices }),
  /** In order of `seq`, repeated until acknowledged. `sentAt` lets the centre correct the agent's clock. */
  z.object({
    type: z.literal("signals"),
    sentAt: Instant,
    signals: z.array(SpooledSignal).min(1).max(MAX_SIGNALS_PER_MESSAGE),
  }),
]);
export type AgentMessage = z.infer<typeof AgentMessage>;

const AnyJob = z.object({
  id: Id,
  /** The agent does not start the job later than this after receiving it, and reports it as failed. */
  validForMs: z.int(),
});

export const Job = z.discriminatedUnion("kind", [
  AnyJob.extend({ kind: z.literal("five-tone"), loop: LoopCode, programme: Programme, priority: Priority }),
  AnyJob.extend({ kind: z.literal("letter"), letter: Letter, fmsId: FmsId.nullable(), issi: Issi.nullable() }),
]);
export type Job = z.infer<typeof Job>;

export const CentreMessage = z.discriminatedUnion("type", [
  /** Answers `hello`. All signals up to `acknowledged` are in the journal. */
  z.object({ type: z.literal("welcome"), protocol: z.int(), acknowledged: z.int() }),
  z.object({ type: z.literal("ack"), acknowledged: z.int() }),
  /**
   * Every job that still waits, in the order to sound them. It follows `welcome` and every change. The agent never
   * repeats a job that it has finished, and drops a waiting one that the list no longer holds.
   */
  z.object({ type: z.literal("jobs"), jobs: z.array(Job) }),
]);
export type CentreMessage = z.infer<typeof CentreMessage>;
