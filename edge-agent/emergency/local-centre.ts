import type { Job, SpooledSignal } from "../../schema/agent-protocol.ts";
import { alarmQueue } from "../../schema/alarm-queue.ts";
import type { Id, Instant } from "../../schema/basics.ts";
import type { CentreEvent } from "../../schema/events.ts";
import type { Incident } from "../../schema/incident.ts";
import type { DeviceState } from "../../schema/state.ts";
import { stepFor } from "../../workers/dispatch/agents/spooled-signals.ts";
import { incidentOfJob } from "../../workers/dispatch/alarm/jobs.ts";
import { toSound } from "../../workers/dispatch/alarm/sounding.ts";
import type { Context } from "../../workers/dispatch/context.ts";
import type { PlanIndex } from "../../workers/dispatch/plan-index.ts";
import { CentreState } from "../../workers/dispatch/state/centre-state.ts";
import { PASSING_IN_EMERGENCY } from "../../workers/dispatch/tasks/deadlines.ts";
import { type Step, transact } from "../../workers/dispatch/transaction.ts";
import type { Spool } from "../spool.ts";
import type { Stored } from "./mirror-store.ts";

const SIGNALS_PER_READ = 500;
const LINES_KEPT = 5000;
const STRANDED =
  "Der Ruf wartete noch, als die Verbindung abriss. Falls der zweite Agent ihn nicht sendet: erneut alarmieren.";

export interface LocalLine {
  at: Instant;
  incident: Id | null;
  text: string;
}

/** The centre as the agent must take it to be: the mirror, and on top of it whatever the spool holds beyond that. */
export class LocalCentre {
  readonly knownUntil: Instant;
  /** What has happened since then, oldest first. */
  readonly lines: LocalLine[] = [];
  readonly #spool: Spool;
  readonly #index: PlanIndex;
  readonly #clockOffsetMs: number;
  readonly #isPaired: boolean;
  readonly #changed = new Map<Id, Incident>();
  readonly #state = new CentreState((id) => this.#changed.get(id));
  readonly #ownJobs = new Set<Id>();
  #seq: number;
  #latest: Instant;
  #devices = "";

  constructor({ index, records, knownUntil, clockOffsetMs, acknowledged }: Stored, spool: Spool) {
    this.knownUntil = knownUntil;
    this.#spool = spool;
    this.#index = index;
    this.#clockOffsetMs = clockOffsetMs;
    this.#isPaired = records.centre?.standby !== undefined;
    this.#seq = acknowledged;
    this.#latest = knownUntil;
    this.#state.accept(records);
  }

  /** Catches up with the spool, the devices and the clock. */
  contextWith(devices: DeviceState[]): Context {
    if (JSON.stringify(devices) !== this.#devices) {
      this.#run(this.#latest, [
        (): CentreEvent[] => [{ type: "AgentChanged", id: this.#spool.id, connected: true, devices }],
      ]);
      this.#devices = JSON.stringify(devices);
    }
    for (let signals = this.#unread(); signals.length > 0; signals = this.#unread()) {
      for (const signal of signals) this.#enter(signal);
    }
    const now = this.#byCentreClock(Date.now());
    this.#run(now, PASSING_IN_EMERGENCY);
    return { state: this.#state, index: this.#index, now };
  }

  /** Of two agents, neither may send the centre's jobs without its leave. Only the page knows them as failed. */
  giveUpCentreJobs({ state, now }: Context): void {
    const stranded = alarmQueue(state.liveIncidents()).filter(
      ({ job }) => this.#isPaired && !this.#ownJobs.has(job.id),
    );
    this.#run(now, [
      (): CentreEvent[] =>
        stranded.map(({ incident, job }) => ({
          type: "JobFailed",
          incident: incident.id,
          job: job.id,
          detail: STRANDED,
        })),
    ]);
  }

  jobsToSend(context: Context): Job[] {
    return alarmQueue(context.state.liveIncidents()).map((waiting) => toSound(context, waiting));
  }

  knowsJob(id: Id): boolean {
    return this.#state.incident(incidentOfJob(id))?.jobs.some((job) => job.id === id) ?? false;
  }

  #unread(): SpooledSignal[] {
    return this.#spool.read(this.#seq, SIGNALS_PER_READ);
  }

  #enter({ seq, signal, heardAt }: SpooledSignal): void {
    // First, so that a signal on which the rules fail is met only once.
    this.#seq = seq;
    const at = this.#byCentreClock(Date.parse(heardAt));
    if (signal.kind === "emergency-action" && "jobs" in signal.action) {
      for (const { id } of signal.action.jobs) this.#ownJobs.add(id);
    }
    this.#run(at, [stepFor({ seq, signal, heardAt: at }, this.#spool.id)]);
  }

  /** It never runs backwards, or a computer that restarts without a clock would take each new status for an old one. */
  #byCentreClock(ownMs: number): Instant {
    this.#latest = new Date(Math.max(ownMs + this.#clockOffsetMs, Date.parse(this.#latest))).toISOString();
    return this.#latest;
  }

  #run(at: Instant, steps: Step[]): void {
    const { facts, changes } = transact(this.#state, this.#index, at, steps);
    for (const incident of changes.incidents) this.#changed.set(incident.id, incident);
    this.#state.accept(changes);
    for (const { event, incident, text } of facts) {
      if (text !== null && event.type !== "AgentChanged") this.lines.push({ at, incident, text });
    }
    this.lines.splice(0, this.lines.length - LINES_KEPT);
  }
}
