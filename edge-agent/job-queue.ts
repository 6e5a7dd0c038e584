import type { Job, JobResult } from "../schema/agent-protocol.ts";
import type { Device } from "./devices/device.ts";
import { whyUnsent } from "./job-failures.ts";
import { causeOf, type Log } from "./log.ts";
import type { Spool } from "./spool.ts";

/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Times here are `performance.now()`, which no clock change moves. */
interface WaitingJob {
  job: Job;
  expiresAtMs: number;
}

interface Sender {
  device: Device;
  freeAtMs: number;
}

/** Sends the centre's jobs in its order, one at a time on each device. No device waits for another. */
export class JobQueue {
  readonly #senders: Sender[];
  readonly #spool: Spool;
  readonly #resultsSpooled: () => void;
  readonly #log: Log;
  readonly #writing = new Map<string, Promise<void>>();
  #waiting = new Map<string, WaitingJob>();
  #timer: NodeJS.Timeout | undefined;
  #stopped = false;

  constructor(devices: Device[], spool: Spool, resultsSpooled: () => void, log: Log) {
    this.#spool = spool;
    this.#resultsSpooled = resultsSpooled;
    this.#log = log;
    this.#senders = devices.map((device) => {
      // A call from just before a restart may still be on air.
      const sinceCallMs = Math.max(0, Date.now() - spool.calledAtMs(device.name));
      return { device, freeAtMs: performance.now() + device.callMs - sinceCallMs };
    });
  }

  replace(jobs: Job[]): void {
    const nowMs = performance.now();
    const unfinished = jobs.filter((job) => this.#spool.progressOf(job.id) !== "finished");
    this.#waiting = new Map(unfinished.map((job) => [job.id, { job, expiresAtMs: nowMs + job.validForMs }]));
    this.advance();
  }

  /** Starts what can start, fails what never will, and sleeps until either may change. */
  advance(): void {
    clearTimeout(this.#timer);
    if (this.#stopped) return;
    const nowMs = performance.now();
    const failures: JobResult[] = [];
    let wakeAtMs = Number.POSITIVE_INFINITY;
    for (const { job, expiresAtMs } of this.#waiting.values()) {
      if (this.#writing.has(job.id)) continue;
      const serving = this.#senders.filter(({ device }) => device.serves(job));
      const connected = serving.filter(({ device }) => device.connected);
      const free = connected.find(({ freeAtMs }) => freeAtMs <= nowMs);
      if (serving.length === 0 || expiresAtMs <= nowMs) {
        const devices = serving.map(({ device }) => device);
        const begun = this.#spool.progressOf(job.id) === "begun";
        failures.push({ kind: "job-failed", job: job.id, detail: whyUnsent(job, devices, begun) });
      } else if (free) {
        this.#writing.set(job.id, this.#send(job, free));
      } else {
        wakeAtMs = Math.min(wakeAtMs, expiresAtMs, ...connected.map(({ freeAtMs }) => freeAtMs));
      }
    }
    if (failures.length > 0) this.#finish(failures);
    if (!Number.isFinite(wakeAtMs)) return;
    this.#timer = setTimeout(() => this.advance(), Math.min(wakeAtMs - nowMs, LONGEST_TIMER_MS));
  }

  /** Lets a call that is being written finish, so that an orderly stop leaves no doubt about it. */
  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    await Promise.all(this.#writing.values());
  }

  async #send(job: Job, sender: Sender): Promise<void> {
    const { device } = sender;
    const maybeTwice = this.#spool.progressOf(job.id) === "begun";
    sender.freeAtMs = Number.POSITIVE_INFINITY;
    this.#spool.beginJob(job.id, device.name);
    const result = await device
      .send(job)
      .then(
        (detail): JobResult =>
          detail === null ? { kind: "job-sent", job: job.id, maybeTwice } : { kind: "job-failed", job: job.id, detail },
        causeOf,
      );
    // A write that failed may have started a call all the same.
    sender.freeAtMs = performance.now() + device.callMs;
    this.#writing.delete(job.id);
    if (typeof result !== "string") this.#finish([result]);
    else this.#log({ level: "warn", event: "job-interrupted", job: job.id, device: device.name, detail: result });
    this.advance();
  }

  #finish(results: JobResult[]): void {
    this.#spool.finishJobs(results);
    for (const { kind, ...result } of results) {
      const job = this.#waiting.get(result.job)?.job;
      const what = {
        ...(job?.kind === "five-tone" && { loop: job.loop }),
        ...(job?.kind === "letter" && { letter: job.letter }),
      };
      this.#waiting.delete(result.job);
      this.#log({ level: kind === "job-sent" ? "info" : "error", event: kind, ...result, ...what });
    }
    this.#resultsSpooled();
  }
}
