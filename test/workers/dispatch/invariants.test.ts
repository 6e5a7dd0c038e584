import * as fc from "fast-check";
import { expect, it } from "vitest";
import { CentreEvent } from "../../../schema/events.ts";
import { Incident } from "../../../schema/incident.ts";
import { applyPatch, combinePatches, patchBetween } from "../../../schema/incident-patch.ts";
import { CentreState } from "../../../workers/dispatch/state/centre-state.ts";
import { Draft } from "../../../workers/dispatch/state/draft.ts";
import { evolve } from "../../../workers/dispatch/state/evolve.ts";
import { liveRecords, ownersAmong, reconcile } from "../../../workers/dispatch/tasks/reconcile.ts";
import { PROFILES } from "../../../workers/plan/profiles.ts";
import { perform, steps, WITH_TEXTS } from "./random-commands.ts";
import { changeAgent, scenario } from "./scenario.ts";
import { equipment, officer, smallPlan, vehicle } from "./small-plan.ts";

/** A longer search is `RUNS=5000 npm test -- invariants`. */
const RUNS = Number(process.env.RUNS ?? 400);

const plans = Object.values(PROFILES).map((profile) =>
  smallPlan({
    profile: { ...profile, positionFreshSeconds: 120 },
    stations: {
      A: ["lf", "dlk", "tsa"],
      B: ["tsa"],
      C: ["lf", "mzf"],
      D: [{ type: "tsf", radio: "voice", fmsId: null }, "tlf"],
      KBM: [{ type: "kbm", area: "west" }],
      KBR: [{ type: "kbr", area: "district" }],
    },
    groups: [{ id: "zug", members: ["c-mzf", "d-tlf"] }],
    keywords: {
      "B 3": {
        needs: [equipment("pump", 3), vehicle(1, "dlk"), officer(1, "kbm")],
        measures: ["alarm", "confirmed", "optional"].map((when) => ({ text: when, when, withinSeconds: 600 })),
      },
      BMA: [{ kind: "group", group: "zug" }],
      Korb: { needs: [vehicle(1, "dlk")], priority: 3 },
    },
    rules: [
      { keywords: ["b-1", "b-3"], traits: ["fire"] },
      { keywords: ["bma"], traits: ["fire-alarm-system"] },
      { keywords: ["korb"], traits: ["commander-suffices"] },
    ],
  }),
);

function unitsOnTwoIncidents(centre) {
  const bound = [...centre.incidents.values()].flatMap(({ id, assignments }) =>
    assignments.filter(({ releasedAt }) => !releasedAt).map(({ unit }) => `${unit} ${id}`),
  );
  const known = centre.state.units().flatMap(({ id, incident }) => (incident ? [`${id} ${incident}`] : []));
  return bound.sort().join() === known.sort().join() ? [] : [`assigned ${bound}, but units say ${known}`];
}

/** Each unsent loop, and each brigade's unit that has not left, is watched by a task or was given up by a dispatcher. */
function alarmsWithoutDeadline({ index }, { tasks, settledTasks, jobs, assignments, stations }) {
  const watched = (station, ...kinds) =>
    tasks.some((task) => kinds.includes(task.kind) && [station, null].includes(task.station));
  const loops = jobs
    .filter(({ state }) => state === "queued" || state === "failed")
    .filter(
      ({ station }) => !watched(station, "alarm-failed") && !settledTasks.some((id) => id.includes("alarm-failed")),
    );
  const units = assignments.filter(({ unit, station, releasedAt, enRouteAt, onSceneAt, replaced }) => {
    if (releasedAt || enRouteAt || onSceneAt || replaced || index.stations.get(station).kind === "office") return false;
    const hasAnswered = stations.some((alarm) => alarm.station === station && alarm.confirmedAt);
    if (hasAnswered && index.units.get(unit).radio === "none") return false;
    return !watched(
      station,
      "unconfirmed-alarm",
      "notify-commander",
      "unit-not-out",
      "replacement",
      "short-crew",
      "turn-back",
    );
  });
  return [...loops.map(({ loop }) => `loop ${loop} is unwatched`), ...units.map(({ unit }) => `${unit} is unwatched`)];
}

function wronglyAvailable({ state }) {
  const isExpected = ({ id, incident }) =>
    state
      .incident(incident)
      ?.assignments.some(
        (each) => each.unit === id && !each.releasedAt && !each.enRouteAt && !each.onSceneAt && !each.returningAt,
      );
  return state
    .units()
    .flatMap((unit) => (unit.available && (unit.status > 2 || isExpected(unit)) ? [`${unit.id} is available`] : []));
}

/** As the object keeps an incident: its first form, and one patch that grows. */
function store(stored, incident) {
  const { first = incident, last = incident, patch = { changes: [] } } = stored.get(incident.id) ?? {};
  stored.set(incident.id, { first, last: incident, patch: combinePatches(patch, patchBetween(last, incident)) });
}

function violations(centre) {
  const open = centre.state.liveIncidents().filter(({ state }) => state === "open");
  const stale = ownersAmong(liveRecords(centre.state)).flatMap((owner) => reconcile(centre.context, owner));
  return [
    ...unitsOnTwoIncidents(centre),
    ...wronglyAvailable(centre),
    ...open.flatMap((incident) => alarmsWithoutDeadline(centre, incident)),
    ...stale.map((event) => `tasks are stale: ${JSON.stringify(event)}`),
  ];
}

it("keeps its invariants under random commands, in every profile, and replays to the same state", async () => {
  const seen = new Set();
  const property = fc.property(fc.constantFrom(...plans.keys()), steps, (profile, script) => {
    const centre = scenario(plans[profile]).run((context) => changeAgent(context, WITH_TEXTS));
    const stored = new Map();
    for (const step of script) {
      perform(centre, step);
      for (const incident of centre.incidents.values()) store(stored, incident);
      const found = violations(centre);
      if (found.length > 0) throw new Error([...found, ...centre.journal.flatMap(({ text }) => text ?? [])].join("\n"));
    }
    for (const { first, patch, last } of stored.values()) expect(applyPatch(first, patch)).toEqual(last);
    const replayed = new Draft(new CentreState(() => undefined));
    for (const { event, at, occurredAt = at, text } of centre.journal) {
      evolve(replayed, CentreEvent.parse(JSON.parse(JSON.stringify(event))), occurredAt);
      seen.add(event.type);
      if (/undefined|null|NaN|\[object/.test(text ?? "")) throw new Error(text);
    }
    expect(replayed.centre).toEqual(centre.state.centre);
    for (const unit of centre.state.units()) expect(replayed.unit(unit.id)).toEqual(unit);
    for (const [id, incident] of centre.incidents) expect(replayed.incident(id)).toEqual(Incident.parse(incident));
  });
  await fc.assert(property, { seed: 112, numRuns: RUNS });
  const unseen = CentreEvent.options.map((event) => event.shape.type.value).filter((type) => !seen.has(type));
  expect(unseen).toEqual(["SettingsChanged", "ExceptionalChanged"]);
}, 600_000);
