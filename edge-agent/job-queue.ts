import { type CentreMessageOf, isAlarmJob, type Job, type JobResult } from "../schema/agent-protocol.ts";
import { type Reach, reaches } from "../schema/airway.ts";
import type { Device } from "./devices/device.ts";
import { whyUnsent } from "./job-failures.ts";
import { causeOf, type Log } from "./log.ts";
import type { Spool } from "./spool.ts";

/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A call goes on for so long after the repeat of its five tones. */
const REST_OF_CALL_MS = 5700;

/** Times here are `performance.now()`, which no clock change moves. */
interface WaitingJob {
  job: Job;
  expiresAtMs: number;
  notBeforeMs: number;
}

interface Sender {
  device: Device;
  freeAtMs: number;
}

interface QueueEvents {
  claim(job: string): void;
  /** Returns whether a receiver should hear it. */
  beginning(job: Job): boolean;
  resultsSpooled(): void;
}

function waitingFromNow(jobs: Job[]): WaitingJob[] {
  const nowMs = performance.now();
  return jobs.map((job) => ({ job, expiresAtMs: nowMs + job.validForMs, notBeforeMs: 0 }));
}

function isOnAnalogueAir({ device }: Sender): boolean {
  return device.state.abilities.includes("five-tone");
}

/** Sends jobs in the centre's order, one at a time on each device and on each channel. Channels run in parallel. */
export class JobQueue {
  readonly #senders: Sender[];
  readonly #spool: Spool;
  readonly #events: QueueEvents;
  readonly #log: Log;
  readonly #writing = new Map<string, Promise<void>>();
  readonly #claimed = new Set<string>();
  #waiting = new Map<string, WaitingJob>();
  #foreignCalls: { receiver: Reach; untilMs: number }[] = [];
  #mustClaim = false;
  #timer: NodeJS.Timeout | undefined;
  #stopped = false;

  constructor(devices: Device[], spool: Spool, events: QueueEvents, log: Log) {
    this.#spool = spool;
    this.#events = events;
    this.#log = log;
    this.#senders = devices.map((device) => {
      // A call from just before a restart may still be on air.
      const sinceCallMs = Math.max(0, Date.now() - spool.calledAtMs(device.name));
      return { device, freeAtMs: performance.now() + device.callMs - sinceCallMs };
    });
  }

  get length(): number {
    return this.#waiting.size;
  }

  replace(jobs: Job[], mustClaim = false): void {
    this.#mustClaim = mustClaim;
    this.#wait(waitingFromNow(jobs));
  }

  /** The list of emergency mode. A job of the centre's that the mirror never learnt of goes on waiting. */
  takeOver(jobs: Job[], isMirrored: (job: string) => boolean): void {
    const unmirrored = [...this.#waiting.values()].filter(({ job }) => !isMirrored(job.id));
    this.#wait([...unmirrored, ...waitingFromNow(jobs)]);
  }

  /** Claims end with their socket. Without a link a lone agent goes on with its list, and one of two does not. */
  linkChanged(isUp: boolean): void {
    this.#claimed.clear();
    if (!isUp && this.#mustClaim) this.replace([]);
  }

  /** Somebody else's call is on air where this receiver listens, perhaps the other agent's. */
  yieldChannel(receiver: Reach): void {
    const nowMs = performance.now();
    const others = this.#foreignCalls.filter((call) => JSON.stringify(call.receiver) !== JSON.stringify(receiver));
    this.#foreignCalls = [
      ...others.filter(({ untilMs }) => untilMs > nowMs),
      { receiver, untilMs: nowMs + REST_OF_CALL_MS },
    ];
  }

  /** A grant that cannot be used at once lapses, since the centre may give the job to the other agent later. */
  hearVerdict({ job, granted, retryInMs }: CentreMessageOf<"grant">): void {
    const waiting = this.#waiting.get(job);
    this.#claimed.delete(job);
    if (waiting && retryInMs !== undefined) waiting.notBeforeMs = performance.now() + retryInMs;
    else if (!granted) this.#waiting.delete(job);
    this.advance(granted ? job : undefined);
  }

  /** Starts what can start, fails what never will, and sleeps until either may change. */
  advance(granted?: string): void {
    clearTimeout(this.#timer);
    if (this.#stopped) return;
    const nowMs = performance.now();
    const failures: JobResult[] = [];
    const reserved = new Set<Sender>();
    let wakeAtMs = Number.POSITIVE_INFINITY;
    for (const { job, expiresAtMs, notBeforeMs } of this.#waiting.values()) {
      if (this.#writing.has(job.id)) continue;
      const serving = this.#senders.filter(({ device }) => device.serves(job));
      if (serving.length === 0 || expiresAtMs <= nowMs) {
        const devices = serving.map(({ device }) => device);
        const begun = this.#spool.progressOf(job.id) === "begun";
        failures.push({ kind: "job-failed", job: job.id, detail: whyUnsent(job, devices, begun) });
        continue;
      }
      const usable = serving.filter((sender) => sender.device.connected && !reserved.has(sender));
      const startAtMs = (sender: Sender): number => Math.max(notBeforeMs, this.#clearAtMs(job, sender));
      const free = usable.find((sender) => startAtMs(sender) <= nowMs);
      if (free && (job.id === granted || !this.#mustClaim || !isAlarmJob(job))) {
        this.#writing.set(job.id, this.#send(job, free));
        continue;
      }
      if (free) this.#claim(job);
      wakeAtMs = Math.min(wakeAtMs, expiresAtMs, ...(free ? [] : usable.map(startAtMs)));
      if (isAlarmJob(job)) for (const sender of usable) reserved.add(sender);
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

  #wait(list: WaitingJob[]): void {
    const unfinished = list.filter(({ job }) => this.#spool.progressOf(job.id) !== "finished");
    this.#waiting = new Map(unfinished.map((waiting) => [waiting.job.id, waiting]));
    this.advance();
  }

  /** Encoders that could send the same job share its channel, where two signals at once destroy each other. */
  #clearAtMs(job: Job, sender: Sender): number {
    if (!isOnAnalogueAir(sender)) return sender.freeAtMs;
    const sharing = this.#senders.filter(
      (other) =>
        isOnAnalogueAir(other) &&
        (job.kind === "five-tone" ? other.device.serves(job) : reaches(other.device.state, job)),
    );
    const foreign = this.#foreignCalls.filter(({ receiver }) => reaches(receiver, job));
    return Math.max(...sharing.map(({ freeAtMs }) => freeAtMs), ...foreign.map(({ untilMs }) => untilMs));
  }

  #claim({ id }: Job): void {
    if (this.#claimed.has(id)) return;
    this.#claimed.add(id);
    this.#events.claim(id);
  }

  async #send(job: Job, sender: Sender): Promise<void> {
    const { device } = sender;
    const maybeTwice = this.#spool.progressOf(job.id) === "begun";
    sender.freeAtMs = Number.POSITIVE_INFINITY;
    this.#spool.beginJob(job.id, device.name);
    const sent: JobResult = { kind: "job-sent", job: job.id, maybeTwice };
    if (this.#events.beginning(job)) sent.readBack = true;
    const result = await device
      .send(job)
      .then((detail): JobResult => (detail === null ? sent : { kind: "job-failed", job: job.id, detail }), causeOf);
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
        ...(job?.kind === "pager-text" && { loop: job.ric }),
        ...(job?.kind === "letter" && { letter: job.letter }),
      };
      this.#waiting.delete(result.job);
      this.#log({ level: kind === "job-sent" ? "info" : "error", event: kind, ...result, ...what });
    }
    this.#events.resultsSpooled();
  }
}
