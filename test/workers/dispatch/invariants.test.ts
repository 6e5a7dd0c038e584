import * as fc from "fast-check";
import { expect, it } from "vitest";
import { CentreEvent } from "../../../schema/events.ts";
import { Incident } from "../../../schema/incident.ts";
import { applyPatch, patchBetween } from "../../../schema/incident-patch.ts";
import { PROFILES } from "../../../schema/profile-presets.ts";
import { isListed } from "../../../schema/storm.ts";
import { CentreState, shelvesOf } from "../../../workers/dispatch/state/centre-state.ts";
import { Draft } from "../../../workers/dispatch/state/draft.ts";
import { evolve } from "../../../workers/dispatch/state/evolve.ts";
import { neighbourEvolvers } from "../../../workers/dispatch/state/evolve-neighbours.ts";
import { boardOf } from "../../../workers/dispatch/storm/board.ts";
import { stormLedFrom } from "../../../workers/dispatch/storm/district.ts";
import { isSetAside } from "../../../workers/dispatch/storm/hand-over.ts";
import { liveRecords, ownersAmong, reconcile } from "../../../workers/dispatch/tasks/reconcile.ts";
import { survivors } from "./personal.ts";
import { perform, steps, WITH_TEXTS } from "./random-commands.ts";
import { changeAgent, scenario } from "./scenario.ts";
import { equipment, officer, smallPlan, vehicle } from "./small-plan.ts";
import { withKez } from "./storm-plan.ts";

/** A longer search is `RUNS=5000 npm test -- invariants`. */
const RUNS = Number(process.env.RUNS ?? 400);

const plainPlans = Object.values(PROFILES).map((profile) =>
  smallPlan({
    profile: { ...profile, positionFreshSeconds: 120, announcement: ["keyword", "place", "units", "notes"] },
    stations: {
      A: ["lf", "dlk", "tsa"],
      B: ["tsa"],
      C: ["lf", "mzf"],
      D: [{ type: "tsf", radio: "voice", fmsId: null }, "tlf"],
      KBM: [{ type: "kbm", area: "west" }],
      KBR: [{ type: "kbr", area: "district" }],
      KEZ: ["kbi"],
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

const plans = plainPlans.map((plan) => withKez(plan, "kez-kbi"));

function unitsOnTwoIncidents(centre) {
  const bound = [...centre.incidents.values()].flatMap(({ id, assignments }) =>
    assignments.filter(({ releasedAt }) => !releasedAt).map(({ unit }) => `${unit} ${id}`),
  );
  const known = centre.state.units().flatMap(({ id, incident }) => (incident ? [`${id} ${incident}`] : []));
  return bound.sort().join() === known.sort().join() ? [] : [`assigned ${bound}, but units say ${known}`];
}

/** Each unsent loop, and each brigade's unit that has not left, is watched by a task or was given up by a dispatcher. */
function alarmsWithoutDeadline({ index, state }, { id, tasks, settledTasks, jobs, assignments, stations }) {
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
    // A lent unit waits for the KEZ's word.
    if (hasAnswered && (index.units.get(unit).radio === "none" || stormLedFrom(state, id))) return false;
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

/** What has no deadline of its own is with a working KEZ or counted by a task, is not urgent, and has no foreign unit. */
function lostInTheStorm({ state, context }) {
  const { units, incidents, storm } = boardOf(context, "district");
  const setAside = state.liveIncidents().filter(isSetAside);
  const isCounted = state.centre.tasks.some(({ id }) => id.includes("left-over"));
  return [
    ...setAside.filter(({ priority, alarmedAt }) => priority < 3 || alarmedAt).map(({ id }) => `${id} is set aside`),
    ...setAside
      .filter((each) => (each.storm.state === "left-over" ? !isCounted : !storm))
      .map(({ id }) => `${id} is forgotten`),
    ...incidents
      .filter(({ work }) => isListed(work) && !units.some(({ id }) => id === work.unit))
      .map(({ id }) => `${id} waits for a unit that is not lent`),
    ...units.filter(({ id }) => state.unit(id).available).map(({ id }) => `${id} is lent and available`),
    ...(storm && state.incident(storm.incident).state !== "open" ? ["the KEZ's incident is closed"] : []),
  ];
}

function misshelved({ state, incidents }, shelves) {
  for (const shelf of [...incidents.values()].flatMap(shelvesOf)) shelves.add(shelf);
  const live = state.liveIncidents().map((incident) => ({ incident, on: shelvesOf(incident) }));
  return [...shelves].filter((shelf) => {
    const [found, wanted] = [state.shelved(shelf), live.filter(({ on }) => on.includes(shelf))];
    return found.length !== wanted.length || wanted.some(({ incident }) => !found.includes(incident));
  });
}

const overTheWire = (value) => JSON.parse(JSON.stringify(value));

/** As a console follows an incident, patch by patch. */
function store(stored, incident) {
  const { first = incident, last = incident, shown = incident } = stored.get(incident.id) ?? {};
  if (stored.has(incident.id) && last === incident) return;
  stored.set(incident.id, {
    first,
    last: incident,
    shown: applyPatch(shown, overTheWire(patchBetween(last, incident))),
  });
}

function violations(centre) {
  const open = centre.state.liveIncidents().filter(({ state }) => state === "open");
  const stale = ownersAmong(liveRecords(centre.state)).flatMap((owner) => reconcile(centre.context, owner));
  return [
    ...unitsOnTwoIncidents(centre),
    ...wronglyAvailable(centre),
    ...lostInTheStorm(centre),
    ...open.flatMap((incident) => alarmsWithoutDeadline(centre, incident)),
    ...stale.map((event) => `tasks are stale: ${JSON.stringify(event)}`),
  ];
}

it("keeps its invariants under random commands, in every profile, and replays to the same state, erased or not", async () => {
  const seen = new Set();
  const property = fc.property(fc.constantFrom(...plans.keys()), steps, (profile, script) => {
    const centre = scenario(plans[profile]).run((context) => changeAgent(context, WITH_TEXTS));
    centre.channelsAt = (station) => (station === "a" ? [{ id: "sms", station, kind: "sms" }] : []);
    const stored = new Map();
    const shelves = new Set();
    for (const step of script) {
      perform(centre, step);
      for (const incident of centre.incidents.values()) store(stored, incident);
      const found = [...violations(centre), ...misshelved(centre, shelves)];
      if (found.length > 0) throw new Error([...found, ...centre.journal.flatMap(({ text }) => text ?? [])].join("\n"));
    }
    for (const { first, last, shown } of stored.values()) {
      expect(shown).toEqual(last);
      // As the object keeps it: its first form, and one patch.
      expect(applyPatch(first, overTheWire(patchBetween(first, last)))).toEqual(last);
    }
    const replayed = new Draft(new CentreState(() => undefined));
    expect(survivors(centre)).toEqual([]);
    const gone = new Set(centre.journal.flatMap(({ event }) => event.entries ?? []));
    const stays = centre.journal.map((entry) => (gone.has(entry.seq) ? { ...entry, ...entry.erased } : entry));
    for (const { event, at, occurredAt = at, text } of stays) {
      evolve(replayed, CentreEvent.parse(overTheWire(event)), occurredAt);
      seen.add(event.type);
      if (/undefined|null|NaN|\[object/.test(text ?? "")) throw new Error(text);
    }
    expect(replayed.centre).toEqual(centre.state.centre);
    for (const unit of centre.state.units()) expect(replayed.unit(unit.id)).toEqual(unit);
    for (const [id, incident] of centre.incidents) expect(replayed.incident(id)).toEqual(Incident.parse(incident));
  });
  await fc.assert(property, { seed: 112, numRuns: RUNS });
  const unseen = CentreEvent.options.map((event) => event.shape.type.value).filter((type) => !seen.has(type));
  // What takes two centres is played in border-simulation.test.ts.
  expect(unseen).toEqual(["SettingsChanged", "ExceptionalChanged", ...Object.keys(neighbourEvolvers)]);
}, 600_000);
