import * as fc from "fast-check";
import { reportAgent } from "../../../workers/dispatch/agents/roster.ts";
import { alarm } from "../../../workers/dispatch/alarm/alarm.ts";
import { moveUnit } from "../../../workers/dispatch/alarm/move-unit.ts";
import { turnBack } from "../../../workers/dispatch/alarm/turn-back.ts";
import { sendCover } from "../../../workers/dispatch/cover/send-cover.ts";
import { alarmAction, closingAction, repeatAction } from "../../../workers/dispatch/emergency/actions.ts";
import { erasedWith } from "../../../workers/dispatch/erasure/erased-facts.ts";
import { needsLooseTexts } from "../../../workers/dispatch/erasure/period.ts";
import { closeIncident, reopenIncident } from "../../../workers/dispatch/incidents/close-incident.ts";
import { correctCall } from "../../../workers/dispatch/incidents/correct-call.ts";
import { correctEntry } from "../../../workers/dispatch/incidents/correct-entry.ts";
import { addCall, mergeIncident } from "../../../workers/dispatch/incidents/duplicates.ts";
import { nameContact, reportFalseAlarm } from "../../../workers/dispatch/incidents/situation-report.ts";
import { recordTurnOut, reportOwnIncident } from "../../../workers/dispatch/incidents/turn-outs.ts";
import { hearSignal, jobsForVehicles } from "../../../workers/dispatch/radio.ts";
import { enterRadioLine } from "../../../workers/dispatch/radio-desk/radio-line.ts";
import { sendText } from "../../../workers/dispatch/radio-desk/texts.ts";
import { Refusal } from "../../../workers/dispatch/refusal.ts";
import { isLive } from "../../../workers/dispatch/state/centre-state.ts";
import { enterStatus } from "../../../workers/dispatch/status/report-status.ts";
import { boardOf } from "../../../workers/dispatch/storm/board.ts";
import { sendToKez, takeBack } from "../../../workers/dispatch/storm/hand-over.ts";
import * as kez from "../../../workers/dispatch/storm/kez-desk.ts";
import { lendUnits, recallUnits } from "../../../workers/dispatch/storm/lent-units.ts";
import { beginStorm, endStorm, noteAttendance } from "../../../workers/dispatch/storm/switch.ts";
import { actOnTask, claimTask } from "../../../workers/dispatch/tasks/act-on-task.ts";
import { tasksAmong } from "../../../workers/dispatch/tasks/deadlines.ts";
import { liveRecords } from "../../../workers/dispatch/tasks/reconcile.ts";
import { addSeconds } from "../../../workers/dispatch/time.ts";
import { Outage } from "./outage.ts";
import { NAME } from "./personal.ts";
import { brigadeCommands } from "./random-paperwork.ts";
import { changeAgent, DEVICES, jobsToSound } from "./scenario.ts";
import { equipment, vehicle } from "./small-plan.ts";

export const WITH_TEXTS = [...DEVICES, { name: "TETRA", abilities: ["display-text"], connected: true }];

const LINES = [
  "1",
  "2",
  "3",
  "4",
  "6",
  "9",
  "ok",
  "J",
  "0/1",
  "1/8 4PA",
  "defekt Pumpe",
  `lage ${NAME}`,
  "ende aus",
  "kanal 463",
];

const CALLER = { caller: NAME, callerNumber: NAME, notes: NAME };

function unlessRefused(command) {
  try {
    command();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

/** Both sides work on while they are apart. Afterwards the centre must know every call that the agent made. */
function playOutage(centre, pick) {
  const outage = new Outage(centre);
  const { plan } = centre.index;
  const incident = () => pick([...outage.incidents.keys()].slice(-2)) ?? "none";
  const enter = (action) => outage.enter(action).sound();
  const commands = [
    () => outage.dispatch(pick(plan.keywords).id, pick(plan.zones).id),
    () => enter(alarmAction(outage.context, incident(), { named: [pick(plan.units).id], requestedBy: "EL" })),
    () => enter(repeatAction(outage.context, incident(), pick(plan.stations).id)),
    () => enter(closingAction(outage.context, incident(), { reason: NAME })),
    () => enter({ type: "corrected", incident: incident(), keyword: pick(plan.keywords).id, revision: 0 }),
    () => outage.radio(pick(plan.units.filter(({ fmsId }) => fmsId)).id, pick([1, 2, 3, 4, 6])),
  ];
  for (let turn = 0; turn < 3; turn++) {
    outage.wait({ seconds: pick([1, 40]) });
    centre.wait({ seconds: pick([1, 40]) });
    unlessRefused(pick([commands[0], ...commands]));
    unlessRefused(commandsFor(centre, pick)[pick(["dispatch", "alarm", "close", "merge", "key", "move", "cover"])]);
  }
  const known = new Set(outage.reconnect().journal.flatMap(({ event }) => event.jobs?.map(({ id }) => id) ?? []));
  const lost = outage.spool.flatMap(({ signal }) => signal.action?.jobs ?? []).filter(({ id }) => !known.has(id));
  if (lost.length > 0) throw new Error(`Unknown to the centre: ${JSON.stringify(lost)} ${centre.tasks()}`);
}

/** Each command picks what it addresses from the state, with the numbers that `pick` is fed. */
function commandsFor(centre, pick) {
  const { plan } = centre.index;
  const incident = () => pick([...centre.incidents.keys()].slice(-3)) ?? "none";
  const newId = () => `incident-${centre.incidents.size + 1}`;
  const unit = () =>
    pick([
      ...plan.units,
      ...plan.units.filter(({ id }) => centre.unit(id).incident).flatMap((each) => [each, each, each]),
    ]);
  const zone = () => pick(plan.zones).id;
  const keyword = () => pick(plan.keywords).id;
  const task = () => pick(tasksAmong(liveRecords(centre.state))) ?? { id: "none", actions: [] };
  const run = (decide) => () => centre.run(decide);
  const hear = (context, signal, age = 0) => hearSignal(context, signal, addSeconds(context.now, -age));
  const personal = (id, until = centre.now) =>
    centre.journal.flatMap(({ seq, at, event, erased }) =>
      erased && erasedWith(event) === id && at <= until ? [seq] : [],
    );
  const jobs = (context) => [...jobsToSound(context), ...jobsForVehicles(context)];
  return {
    open: () =>
      centre.open(keyword(), zone(), {
        location: { zone: zone(), neighbour: pick([undefined, undefined, undefined, "463"]) },
        exercise: pick([undefined, undefined, true]),
        ...CALLER,
      }),
    dispatch: () => centre.dispatch(keyword(), zone(), CALLER),
    wait: () => centre.wait({ seconds: pick([1, 20, 130, 310, 700]) }),
    alarm: run((c) =>
      alarm(
        c,
        incident(),
        pick([{}, { byCommander: true }, { units: [unit().id], reason: NAME }, { replace: [unit().id] }]),
      ),
    ),
    request: run((c) =>
      alarm(c, incident(), {
        requestedBy: "EL",
        ...pick([{ needs: [vehicle(1, "lf")] }, { needs: [equipment("pa", 4)] }, { named: [unit().id] }]),
      }),
    ),
    key: run((c) =>
      hear(
        c,
        { kind: "fms-status", fmsId: unit().fmsId ?? "6D99FFFF", status: pick([0, 1, 2, 3, 3, 4, 4, 5, 6, 7, 9]) },
        pick([0, 0, 0, 90]),
      ),
    ),
    line: run((c) => enterRadioLine(c, { text: pick(LINES), unit: unit().id })),
    button: run((c) => hear(c, { kind: "emergency-button", issi: unit().issi ?? "99" })),
    sent: run((c) => hear(c, { kind: "job-sent", job: pick(jobs(c))?.id ?? "none", maybeTwice: false })),
    failed: run((c) => hear(c, { kind: "job-failed", job: pick(jobs(c))?.id ?? "none", detail: "x" })),
    heard: run((c) => hear(c, { kind: "job-heard", job: pick(jobs(c))?.id ?? "none" })),
    unheard: run((c) =>
      hear(c, { kind: "job-sent", job: pick(jobs(c))?.id ?? "none", maybeTwice: true, readBack: true }),
    ),
    text: run((c) => sendText(c, unit().id, { text: pick([NAME, "y"]), flash: false })),
    delivery: run((c) => {
      const outcome = pick(["received", "read", "failed", "failed"]);
      return hear(c, { kind: "text-report", job: c.state.unit(unit().id).text?.id ?? "none", outcome });
    }),
    position: run((c) =>
      hear(c, { kind: "position", issi: unit().issi ?? "99", position: pick(plan.zones).position, ageSeconds: 5 }),
    ),
    standby: run((c) => reportAgent(c, { id: "standby", devices: DEVICES })),
    outage: () => playOutage(centre, pick),
    agent: run((c) => changeAgent(c, pick([WITH_TEXTS, WITH_TEXTS, DEVICES, null]))),
    act: run((c) => {
      const { id, actions } = task();
      return actOnTask(c, id, { action: pick(actions)?.id ?? "done", note: pick([undefined, NAME]) }, "Platz 1");
    }),
    claim: run((c) =>
      claimTask(c, task().id, { claim: pick(["take", "take-over", "give-up"]) }, pick(["Platz 1", "Platz 2"])),
    ),
    correct: run((c) =>
      correctCall(c, incident(), {
        revision: 99,
        ...pick([
          { keyword: keyword(), phrase: "x", notes: "" },
          { location: { zone: zone() }, caller: `${NAME} jun.` },
          { priority: 3 },
        ]),
      }),
    ),
    wrong: run((c) => {
      const entry = pick(centre.journal.filter((each) => each.incident && each.text).slice(-8));
      return correctEntry(c, entry?.incident ?? "none", entry, NAME);
    }),
    turnBack: run((c) => turnBack(c, incident(), { requestedBy: "EL", units: pick([undefined, [unit().id]]) })),
    move: run((c) => moveUnit(c, incident(), { unit: unit().id, reason: NAME })),
    book: run((c) =>
      recordTurnOut(c, incident(), {
        unit: unit().id,
        as: pick(["local", "officer", "escort", "transport", "resumed", "unrequested"]),
      }),
    ),
    own: run((c) => reportOwnIncident(c, newId(), { units: [unit().id], location: { zone: zone() }, notes: NAME })),
    cover: run((c) => sendCover(c, newId(), { unit: unit().id, zone: zone() })),
    covered: () => {
      const { id } = unit();
      centre.run((c) => sendCover(c, newId(), { unit: id, zone: zone() }));
      for (const text of ["3", "abrufplatz an"]) centre.run((c) => enterRadioLine(c, { text, unit: id }));
    },
    call: run((c) => addCall(c, incident(), { keyword: keyword(), ...CALLER })),
    contact: run((c) => nameContact(c, incident(), unit().id)),
    falseAlarm: run((c) => reportFalseAlarm(c, incident(), NAME)),
    merge: run((c) => mergeIncident(c, incident(), incident())),
    close: run((c) => closeIncident(c, incident(), { reason: NAME })),
    reopen: run((c) => reopenIncident(c, incident(), NAME)),
    erase: run(({ state }) => {
      const id = pick([...centre.incidents.values()].filter((each) => !isLive(each)))?.id;
      return id ? [{ type: "IncidentErased", incident: state.incident(id).id, entries: personal(id) }] : [];
    }),
    eraseTexts: run(({ state, now }) => {
      const until = addSeconds(now, -pick([0, 100]));
      return needsLooseTexts(state) ? [] : [{ type: "TextsErased", until, entries: personal(null, until) }];
    }),
    ...stormCommands(centre, pick, { incident, unit, newId }),
    ...brigadeCommands(centre, pick, { incident, unit, zone }),
  };
}

function stormCommands(centre, pick, { incident, unit, newId }) {
  const run = (decide) => () => centre.run((context) => decide(context, "district"));
  const board = () => boardOf(centre.context, "district");
  const job = () => pick(board().incidents)?.id ?? "none";
  const lent = () => pick(board().units)?.id ?? "none";
  const tree = () => centre.open("Korb", pick(centre.index.plan.zones).id);
  const lend = run((c, d) => lendUnits(c, d, { units: [unit().id], alarm: pick([true, false]) }));
  const give = run((c, d) => kez.arrangeWork(c, d, { incidents: [job(), job()], unit: lent() }));
  const work = run((c) => enterStatus(c, lent(), pick([3, 3, 4, 4, 1, 2, 6])));
  return {
    storm: () => {
      for (const step of [tree, run((c, d) => beginStorm(c, d, newId())), tree, lend, give, work]) step();
    },
    calm: run(endStorm),
    lend,
    give,
    work,
    recall: run((c, d) => recallUnits(c, d, [lent()])),
    attend: run((c, d) => noteAttendance(c, new Set(pick([[d], []])))),
    pass: run((c, d) => pick([sendToKez, takeBack])(c, d, [incident()])),
    desk: run((c, d) =>
      pick([
        () => kez.orderWork(c, d, [job(), job()]),
        () => kez.keepPost(c, d, { name: "Nord" }, "nord"),
        () => kez.arrangeWork(c, d, { incidents: [job()], post: "nord", urgency: 1, unit: null }),
        () => kez.dropPost(c, d, "nord"),
        () => kez.finishWork(c, d, { incidents: [job()], text: NAME }),
        () => kez.closeWork(c, d, { incidents: [job()] }),
        () => kez.requestUnits(c, d, NAME),
      ])(),
    ),
    danger: run((c, d) => kez.reportDanger(c, d, { incident: job(), text: NAME })),
  };
}

const NAMES = Object.keys(commandsFor({ index: {} }, undefined));
const FREQUENT = [
  "work",
  "desk",
  "dispatch",
  "dispatch",
  "key",
  "key",
  "key",
  "key",
  "line",
  "line",
  "act",
  "act",
  "act",
  "act",
  "wait",
  "wait",
];

export const steps = fc.array(
  fc.record({
    name: fc.constantFrom(...NAMES, ...FREQUENT),
    picks: fc.array(fc.nat(999), { minLength: 17, maxLength: 17 }),
  }),
  { minLength: 1, maxLength: 80, size: "max" },
);

export function perform(centre, { name, picks }) {
  let used = 0;
  unlessRefused(commandsFor(centre, (choices) => choices[picks[used++ % picks.length] % choices.length])[name]);
}
