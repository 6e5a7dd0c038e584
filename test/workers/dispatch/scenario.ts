import { alarmQueue } from "../../../schema/alarm-queue.ts";
import { activatePlan } from "../../../workers/dispatch/activate-plan.ts";
import { loseAgent, reportAgent } from "../../../workers/dispatch/agents/roster.ts";
import { alarm } from "../../../workers/dispatch/alarm/alarm.ts";
import { reportJob } from "../../../workers/dispatch/alarm/jobs.ts";
import { toSound } from "../../../workers/dispatch/alarm/sounding.ts";
import { closeIncident } from "../../../workers/dispatch/incidents/close-incident.ts";
import { openIncident } from "../../../workers/dispatch/incidents/open-incident.ts";
import { PlanIndex } from "../../../workers/dispatch/plan-index.ts";
import { CentreState } from "../../../workers/dispatch/state/centre-state.ts";
import { enterStatus, reportRadioStatus } from "../../../workers/dispatch/status/report-status.ts";
import { actOnTask } from "../../../workers/dispatch/tasks/act-on-task.ts";
import {
  mostUrgentFirst,
  nextDeadline,
  PASSING_OF_TIME,
  tasksAmong,
} from "../../../workers/dispatch/tasks/deadlines.ts";
import { liveRecords } from "../../../workers/dispatch/tasks/reconcile.ts";
import { addSeconds } from "../../../workers/dispatch/time.ts";
import { transact } from "../../../workers/dispatch/transaction.ts";

export const DEVICES = [{ name: "Alarmgeber", abilities: ["five-tone", "statuses", "letters"], connected: true }];

/** The centre's one agent reports these devices, or with null is lost. */
export function changeAgent(context, devices) {
  return devices ? reportAgent(context, { id: "agent", devices }) : loseAgent(context, "agent");
}

export function jobsToSound(context) {
  return alarmQueue(context.state.liveIncidents()).map((waiting) => toSound(context, waiting));
}

/** A centre on the pure rules, with a clock that the test moves. Commands address the incident opened last. */
export class Scenario {
  incidents = new Map();
  state = new CentreState((id) => this.incidents.get(id));
  journal = [];
  current = "";
  channelsAt = (_station) => [];

  constructor(plan, now = "2026-06-01T10:00:00.000Z") {
    this.index = new PlanIndex(plan);
    this.now = now;
    this.run(
      ({ state }) => activatePlan(state, this.index, 1, ""),
      (context) => changeAgent(context, DEVICES),
    );
  }

  run(...decisions) {
    return this.keep(transact(this.state, this.index, this.now, decisions, { channelsAt: this.channelsAt }));
  }

  keep({ facts, changes }) {
    this.journal.push(...facts.map((fact, n) => ({ ...fact, seq: this.journal.length + n + 1, at: this.now })));
    for (const incident of changes.incidents) this.incidents.set(incident.id, incident);
    this.state.accept(changes);
    return this;
  }

  get context() {
    return { state: this.state, index: this.index, now: this.now };
  }

  get incident() {
    return this.state.incident(this.current);
  }

  open(keyword, zone, more = {}) {
    const id = `incident-${this.incidents.size + 1}`;
    this.run((context) => openIncident(context, id, { keyword, location: { zone }, ...more }));
    this.current = id;
    return this;
  }

  alarm(command = {}) {
    return this.run((context) => alarm(context, this.current, command));
  }

  /** The encoder takes every waiting call. */
  sound() {
    const signals = jobsToSound(this.context).map(({ id }) => ({
      kind: "job-sent",
      job: id,
      maybeTwice: false,
    }));
    return this.run(...signals.map((signal) => (context) => reportJob(context, signal)));
  }

  dispatch(keyword, zone, more = {}) {
    return this.open(keyword, zone, more).alarm().sound();
  }

  /** Keys pressed in the vehicle. */
  radio(unit, ...statuses) {
    const { fmsId } = this.index.units.get(unit);
    for (const status of statuses) this.run((context) => reportRadioStatus(context, "fmsId", fmsId, status, this.now));
    return this;
  }

  voice(unit, status) {
    return this.run((context) => enterStatus(context, unit, status));
  }

  close(reason?) {
    return this.run((context) => closeIncident(context, this.current, { reason }));
  }

  /** Wakes only when the stored deadlines say so, as the object does. */
  wait({ minutes = 0, seconds = 0 }) {
    const end = addSeconds(this.now, minutes * 60 + seconds);
    const next = () => nextDeadline(liveRecords(this.state));
    for (let at = next(); at !== null && at <= end; at = next()) {
      if (at > this.now) this.now = at;
      this.run(...PASSING_OF_TIME);
      if (next() === at) throw new Error(`The deadline ${at} did not pass`);
    }
    this.now = end;
    return this;
  }

  dueTasks() {
    return mostUrgentFirst(tasksAmong(liveRecords(this.state)).filter((task) => task.due));
  }

  /** "unconfirmed-alarm a", most urgent first. */
  tasks() {
    return this.dueTasks().map((task) => [task.kind, task.unit ?? task.station].filter(Boolean).join(" "));
  }

  /** Takes an action, or else the next step, of the first task that is due and starts like `name`. */
  act(name, action?, more = {}) {
    const task = this.dueTasks()[this.tasks().findIndex((each) => each.startsWith(name))];
    if (!task) throw new Error(`No task "${name}" among ${this.tasks()}`);
    return this.run((context) =>
      actOnTask(context, task.id, { action: action ?? task.actions[0].id, ...more }, "Platz 1"),
    );
  }

  unit(id) {
    return this.state.unit(id);
  }

  loops() {
    return this.incident.jobs.map((job) => job.loop);
  }

  timeline() {
    return this.journal.filter((fact) => fact.incident === this.current && fact.text).map((fact) => fact.text);
  }
}

export function scenario(plan, now?) {
  return new Scenario(plan, now);
}

export function refusalOf(work) {
  try {
    work();
  } catch (error) {
    if (error.code) return error;
    throw error;
  }
  throw new Error("Nothing was refused");
}
