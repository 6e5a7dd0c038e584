import type { Job, JobSignal } from "../schema/agent-protocol.ts";
import { type Reach, reaches } from "../schema/airway.ts";

/** An encoder may hold a call back while the channel is busy. */
const EXPECTED_FOR_MS = 60_000;

/** Tells the agent's own five-tone calls among those that receivers hear. Only a loop's latest call can be on air. */
export class ReadBack {
  #expected: { job: Job; loop: string; untilMs: number }[] = [];

  expect(job: Job, nowMs: number): void {
    if (job.kind !== "five-tone") return;
    this.#expected = this.#expected.filter(({ untilMs }) => untilMs > nowMs);
    this.#expected.push({ job, loop: job.loop, untilMs: nowMs + EXPECTED_FOR_MS });
  }

  /** A call holds its tones twice, so the second hearing finds nothing. */
  hear(loop: string, receiver: Reach, nowMs: number): JobSignal[] {
    const calls = this.#expected.filter((each) => each.loop === loop && reaches(receiver, each.job));
    this.#expected = this.#expected.filter((each) => !calls.includes(each));
    const latest = calls.at(-1);
    return latest && latest.untilMs > nowMs ? [{ kind: "job-heard", job: latest.job.id }] : [];
  }
}
