import { SituationReport } from "../../schema/commands.ts";
import { idFromName } from "../../schema/names.ts";
import { PROFILES } from "../../schema/profile-presets.ts";
import { withNeeds } from "../../workers/centre/routes/requested-needs.ts";
import { reportJob } from "../../workers/dispatch/alarm/jobs.ts";
import { turnBack } from "../../workers/dispatch/alarm/turn-back.ts";
import { sendCover } from "../../workers/dispatch/cover/send-cover.ts";
import { correctCall } from "../../workers/dispatch/incidents/correct-call.ts";
import { forcesOf } from "../../workers/dispatch/incidents/forces.ts";
import { reportFalseAlarm, reportSituation } from "../../workers/dispatch/incidents/situation-report.ts";
import { reportOwnIncident } from "../../workers/dispatch/incidents/turn-outs.ts";
import { proposeForCall } from "../../workers/dispatch/proposal/live-proposal.ts";
import { lettersToSend, reportLetter } from "../../workers/dispatch/radio-desk/letters.ts";
import { enterRadioLine } from "../../workers/dispatch/radio-desk/radio-line.ts";
import { actOnTask } from "../../workers/dispatch/tasks/act-on-task.ts";
import { secondsBetween } from "../../workers/dispatch/time.ts";
import { jobsToSound, Scenario } from "../workers/dispatch/scenario.ts";
import { equipment, smallPlan, vehicle } from "../workers/dispatch/small-plan.ts";

const FLEET = {
  "A-Dorf": { "40/1": "lf", "44/1": "tsf", "11/1": "mzf" },
  "B-Stadt": { "40/1": "lf", "30/1": "dlk", "21/1": "tlf", "11/1": "mzf", "14/1": "mzf" },
  "C-Dorf": { "40/1": "lf", "44/1": "tsf" },
  "D-Stadt": { "40/1": "lf", "30/1": "dlk" },
  "E-Stadt": { "30/1": "dlk", "21/1": "tlf" },
};

const OFFICERS = [
  ["KBM Ost", "kbm", "east"],
  ["KBM West", "kbm", "west"],
  ["KBI West", "kbi", "west"],
  ["KBR", "kbr", "district"],
];

/** Five brigades from west to east. `radio` is what A-Dorf has: "fms", "voice" or "none". */
function district(profile, { radio = "fms", loops = [] }) {
  const unit = (name, type) => ({ id: idFromName(name), name, callSign: `Florian ${name}`, type });
  const brigades = Object.entries(FLEET).map(([station, fleet]) => [
    station,
    Object.entries(fleet).map(([number, type]) => ({
      ...unit(`${station} ${number}`, type),
      ...(station === "A-Dorf" && radio !== "fms" && { radio, fmsId: null }),
    })),
  ]);
  return smallPlan({
    profile: PROFILES[profile],
    stations: {
      ...Object.fromEntries(brigades),
      Inspektion: OFFICERS.map(([name, type, area]) => ({ ...unit(name, type), area })),
    },
    keywords: {
      "B 2": [vehicle(2, "lf")],
      "B 3": [vehicle(2, "lf"), vehicle(1, "dlk")],
      "B 4": [vehicle(1, "lf"), vehicle(1, "tsf")],
      BMA: [vehicle(1, "lf")],
      "THL 1": [equipment("pa", 4)],
      Rettungskorb: [vehicle(1, "dlk")],
      Wespen: { needs: [vehicle(1, "lf")], priority: 3 },
    },
    groups: [{ id: "wasser", name: "Wasser", members: ["b-stadt-21-1", "e-stadt-21-1"] }],
    rules: [
      { keywords: ["b-1", "b-2", "b-3", "b-4", "bma"], traits: ["fire"] },
      { keywords: ["bma"], traits: ["fire-alarm-system"] },
      { keywords: ["rettungskorb"], traits: ["commander-suffices"] },
    ],
    loops,
  });
}

/** A scenario in the regulations' own terms. Units go by their call signs, such as "A-Dorf 40/1". */
class RadioScenario extends Scenario {
  /** The vehicle presses these keys. */
  sends(name, ...statuses) {
    return this.radio(idFromName(name), ...statuses);
  }

  /** The dispatcher takes the unit's request to speak. */
  answers(name) {
    const request = this.tasks().find((task) => /^(emergency|\S*speech-request) /.test(task) && task.endsWith(name));
    if (!request) throw new Error(`${name} has not asked to speak`);
    return this.act(request);
  }

  /** The dispatcher types what was said by radio or telephone. */
  hears(text) {
    return this.run((context) => enterRadioLine(context, { text }));
  }

  /** Transmits the waiting letters, and returns them as "J A-Dorf 40/1". */
  lettersOut() {
    const jobs = lettersToSend(this.context);
    this.run(...jobs.map((job) => (context) => reportLetter(context, { kind: "job-sent", job: job.id })));
    return jobs.map((job) => `${job.letter} ${this.index.unitWithRadio("fmsId", job.fmsId).name}`);
  }

  /** The key, the dispatcher's answer and the J on the display. */
  callsIn(name, status = 5) {
    this.sends(name, status).answers(name).lettersOut();
    return this;
  }

  reports(name, report) {
    const command = SituationReport.parse({ unit: idFromName(name), ...report });
    return this.run((context) => reportSituation(context, this.current, command));
  }

  /** A Nachforderung as the dispatcher types it. */
  requests(request, requestedBy) {
    return this.alarm(withNeeds(this.index.plan, { request, requestedBy })).sound();
  }

  corrects(change) {
    return this.run((context) => correctCall(context, this.current, { revision: this.incident.revision, ...change }));
  }

  turnsBack(requestedBy) {
    return this.run((context) => turnBack(context, this.current, { requestedBy }));
  }

  hearsOfFalseAlarm(reportedBy) {
    return this.run((context) => reportFalseAlarm(context, this.current, reportedBy));
  }

  hearsOfOwnIncident(name, zone, notes) {
    return this.#opens((context, id) =>
      reportOwnIncident(context, id, { units: [idFromName(name)], location: { zone }, notes }),
    );
  }

  sendsCover(name, zone) {
    return this.#opens((context, id) => sendCover(context, id, { unit: idFromName(name), zone })).sound();
  }

  #opens(decide) {
    const id = `incident-${this.incidents.size + 1}`;
    this.run((context) => decide(context, id));
    this.current = id;
    return this;
  }

  /** A fire in Ostallgäu, beyond A-Dorf, or in another neighbour's area. */
  dispatchesAbroad(neighbour = "Ostallgäu") {
    return this.dispatch("B 1", "A-Dorf", { location: { zone: "A-Dorf", neighbour } });
  }

  encoderFails(detail) {
    const signals = jobsToSound(this.context).map(({ id }) => ({ kind: "job-failed", job: id, detail }));
    return this.run(...signals.map((signal) => (context) => reportJob(context, signal)));
  }

  /** Takes the next step of a deadline that still runs. */
  actsEarly(kind) {
    const task = this.incident.tasks.find((each) => each.kind === kind);
    return this.run((context) => actOnTask(context, task.id, { action: task.actions[0].id }, "Platz 1"));
  }

  /** "unconfirmed-alarm A-Dorf", most urgent first. */
  tasks() {
    const { units, stations } = this.index;
    return this.dueTasks().map(({ kind, unit, station }) =>
      [kind, unit ? units.nameOf(unit) : station && stations.nameOf(station)].filter(Boolean).join(" "),
    );
  }

  task(kind) {
    return this.dueTasks().find((task) => task.kind === kind);
  }

  steps(kind) {
    return this.task(kind).actions.map(({ label }) => label);
  }

  board(name) {
    return this.unit(idFromName(name));
  }

  /** Every unit in the incident's record, in the order of alarming. */
  booked() {
    return this.incident.assignments.map(({ unit }) => this.index.units.nameOf(unit));
  }

  confirmed() {
    return this.incident.stations.flatMap((each) => (each.confirmedAt ? this.index.stations.nameOf(each.station) : []));
  }

  /** The unit's recorded times, in minutes from the opening. */
  minutes(name) {
    const assignment = this.incident.assignments.findLast(({ unit }) => unit === idFromName(name));
    const times = Object.entries(assignment).filter(([field, at]) => field.endsWith("At") && at !== null);
    return Object.fromEntries(times.map(([field, at]) => [field, secondsBetween(this.incident.openedAt, at) / 60]));
  }

  proposed(keyword, zone) {
    const { units } = proposeForCall(this.context, { keyword, location: { zone } });
    return units.map(({ id }) => this.index.units.nameOf(id));
  }

  forces() {
    return forcesOf(this.index, this.incident).forces.map(({ callSign, state }) => `${callSign}: ${state}`);
  }
}

export function centreOf(profile, { now, ...options } = {}) {
  return new RadioScenario(district(profile, options), now);
}

export { refusalOf } from "../workers/dispatch/scenario.ts";

/** The local brigade's Löschgruppenfahrzeug, which a B 1 in A-Dorf alarms. */
export const LF = "A-Dorf 40/1";

/** The pager loop serves one vehicle, and the siren joins it from two. */
export const LOOP = { aPager: "20000", aSiren: "21000", bPager: "20001", bSiren: "21001", cPager: "20002" };
