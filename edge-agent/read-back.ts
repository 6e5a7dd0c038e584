import type { Job, JobSignal } from "../schema/agent-protocol.ts";
import { type Reach, reaches } from "../schema/airway.ts";

/** An encoder may hold a call back while the channel is busy. */
const EXPECTED_FOR_MS = 60_000;

/** Tells the agent's own five-tone calls among those that receivers hear. Only a loop's latest call can be on air. */
export class ReadBack {
  #expected: { job: Job; loop: string; untilMs: number; isHeard: boolean }[] = [];

  expect(job: Job, nowMs: number): void {
    if (job.kind !== "five-tone") return;
    this.#expected = this.#expected.filter(({ untilMs }) => untilMs > nowMs);
    this.#expected.push({ job, loop: job.loop, untilMs: nowMs + EXPECTED_FOR_MS, isHeard: false });
  }

  /** Null for somebody else's call. A call holds its tones twice, and the second hearing adds nothing. */
  hear(loop: string, receiver: Reach, nowMs: number): JobSignal[] | null {
    const call = this.#expected.findLast((each) => each.loop === loop && reaches(receiver, each.job));
    if (!call || call.untilMs <= nowMs) return null;
    const signals: JobSignal[] = call.isHeard ? [] : [{ kind: "job-heard", job: call.job.id }];
    call.isHeard = true;
    return signals;
  }
}
