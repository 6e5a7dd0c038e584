import { randomUUID } from "node:crypto";
import * as fc from "fast-check";
import { expect, it } from "vitest";
import { moveUnit } from "../../../workers/dispatch/alarm/move-unit.ts";
import { turnBack } from "../../../workers/dispatch/alarm/turn-back.ts";
import { reopenIncident } from "../../../workers/dispatch/incidents/close-incident.ts";
import { correctCall } from "../../../workers/dispatch/incidents/correct-call.ts";
import { isOpenAsk, placesAtWork } from "../../../workers/dispatch/neighbours/aid-progress.ts";
import { enterAidStatus } from "../../../workers/dispatch/neighbours/ask.ts";
import { handOver } from "../../../workers/dispatch/neighbours/handover.ts";
import { tellNeighbour } from "../../../workers/dispatch/neighbours/notes.ts";
import { releaseAid } from "../../../workers/dispatch/neighbours/release.ts";
import { Refusal } from "../../../workers/dispatch/refusal.ts";
import { isAtWork } from "../../../workers/dispatch/state/assignments.ts";
import { neighbourEvolvers } from "../../../workers/dispatch/state/evolve-neighbours.ts";
import { border } from "./border.ts";
import { NAME, survivors } from "./personal.ts";

/** A longer search is `RUNS=5000 npm test -- border-simulation`. */
const RUNS = Number(process.env.RUNS ?? 300);

/** `air` holds copies of messages: any may arrive late, again, or never. */
function movesOf(world, air, side, pick) {
  const { other } = side;
  const anyOpen = () => (side.current = pick(side.state.liveIncidents())?.id ?? "none");
  const unitOf = ({ index }) => pick(index.plan.units).id;
  const send = () => {
    const [matter, message] = pick([...side.post]) ?? [];
    if (message) air.push({ from: side, matter, message });
  };
  const arrive = () => {
    const { from, matter, message } = pick(air) ?? {};
    if (!from) return;
    from.other.receive(message);
    // The acknowledgement may be lost too.
    if (pick([true, false]) && from.post.get(matter) === message) from.post.delete(matter);
  };
  const deliver = () => {
    send();
    arrive();
  };
  return [
    () =>
      side
        .open(pick(["B 3", "Korb"]), pick(side.index.plan.zones.slice(side.name === "west" ? 1 : 0)).id, {
          caller: NAME,
          notes: NAME,
        })
        .alarm(),
    () => anyOpen() && side.ask({ units: [unitOf(other)] }),
    () => anyOpen() && side.ask({ units: [unitOf(other), unitOf(other)] }),
    () => anyOpen() && side.alarm({ named: [unitOf(side)], requestedBy: "EL" }),
    () => side.sound(),
    () => side.radio(unitOf(side), pick([1, 2, 3, 3, 4, 9, 6])),
    () => side.run((c) => releaseAid(c, anyOpen(), { centre: other.name, units: pick([undefined, [unitOf(other)]]) })),
    () => side.run((c) => turnBack(c, anyOpen(), { requestedBy: "EL" })),
    () => side.run((c) => moveUnit(c, anyOpen(), { unit: unitOf(side), reason: NAME })),
    () => side.run((c) => handOver(c, anyOpen(), other.name, randomUUID())),
    () => side.run((c) => tellNeighbour(c, anyOpen(), { centre: other.name, text: NAME })),
    () => side.run((c) => enterAidStatus(c, anyOpen(), { centre: other.name, unit: unitOf(other), status: 4 })),
    () =>
      side.run((c) => correctCall(c, anyOpen(), { revision: 99, location: { zone: pick(side.index.plan.zones).id } })),
    () => anyOpen() && side.close(NAME),
    () => side.run((c) => reopenIncident(c, pick([...side.incidents.keys()]) ?? "none", NAME)),
    () => {
      const task = pick(side.dueTasks().filter(({ kind, actions }) => /aid|handover/.test(kind) && actions.length > 0));
      if (task) side.act(task.kind, pick(side.dueTasks().find(({ kind }) => kind === task.kind).actions).id);
    },
    () => world.wait({ seconds: pick([1, 11, 70]) }),
    () => side.look(),
    () => side.restart(),
    () => air.splice(0, pick([1, 3])),
    send,
    arrive,
    deliver,
    deliver,
    deliver,
    deliver,
  ];
}

function boundTwice({ incidents }) {
  const bound = [...incidents.values()].flatMap(({ assignments }) =>
    assignments.filter(({ releasedAt }) => !releasedAt).map(({ unit }) => unit),
  );
  return bound.filter((unit, place) => bound.indexOf(unit) !== place);
}

/** Once all is said, a centre counts on exactly the units that their owner has on the way for it. */
function expectAgreement(side) {
  for (const { id, aid: [aid] = [], handovers = [], state } of side.incidents.values()) {
    for (const { sharedId, state: stage } of handovers) {
      expect(side.other.incidents.get(`offer-${sharedId}`).offer.state === "accepted").toBe(stage === "accepted");
    }
    if (!aid) continue;
    const loan = side.other.incidents.get(`aid-${side.name}-${id}`);
    const expected = loan.assignments.filter(isAtWork);
    const counted = placesAtWork(aid).map((place) => loan.assignments[place]);
    expect(expected).toEqual(expect.arrayContaining(counted));
    expect(aid.asks.filter(isOpenAsk).length).toBe(loan.loan.asks.filter(isOpenAsk).length);
    expect(aid.asks.map((ask) => ask.state)).not.toContain("asked");
    if (state === "open") expect(expected.filter((each) => !each.onSceneAt && !counted.includes(each))).toEqual([]);
  }
}

/** Dispatchers close their own incidents and follow their tasks; crews that are out come home. Nobody closes a loan. */
function endTheDay(world) {
  for (const side of [world.west, world.east]) {
    for (const { id, state, loan } of side.state.liveIncidents()) {
      side.current = id;
      if (state === "open" && !loan) side.close("Ende");
    }
  }
  world.talk();
  for (const side of [world.west, world.east]) {
    for (const { id, condition } of side.state.units()) if (condition !== "ready-at-station") side.voice(id, 2);
    while (side.tasks().includes("turn-back")) side.act("turn-back");
  }
}

const steps = fc.array(fc.array(fc.nat(999), { minLength: 7, maxLength: 7 }), {
  minLength: 20,
  maxLength: 120,
  size: "max",
});

it("alarms no unit for two incidents and leaves none reserved, whatever happens to the messages", async () => {
  const [verdicts, seen] = [new Set(), new Set()];
  const property = fc.property(steps, (script) => {
    const [world, air] = [border(), []];
    const sides = [world.west, world.east];
    for (const picks of script) {
      let used = 0;
      const pick = (choices) => choices[picks[used++ % picks.length] % choices.length];
      try {
        pick(movesOf(world, air, pick(sides), pick))();
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
      expect(sides.flatMap(boundTwice)).toEqual([]);
    }
    world.talk();
    for (const { from, message } of air) from.other.receive(message);
    world.talk();
    sides.forEach(expectAgreement);
    for (const { loan } of sides.flatMap(({ incidents }) => [...incidents.values()]))
      for (const { state } of loan?.asks ?? []) verdicts.add(state);

    const isOwnDoing = ({ journal }, { id }) =>
      !journal
        .findLast(({ event }) => event.type === "Alarmed" && event.units.some(({ unit }) => unit === id))
        .event.requestedBy?.startsWith("ILS");
    endTheDay(world);
    for (const { event } of sides.flatMap(({ journal }) => journal)) seen.add(event.type);
    for (const side of sides) {
      expect(side.state.units().filter((unit) => !unit.available && !isOwnDoing(side, unit))).toEqual([]);
      expect(survivors(side)).toEqual([]);
      expect(side.journal.filter(({ text }) => /undefined|null|NaN|\[object|--/.test(text ?? ""))).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 315, numRuns: RUNS });
  expect([...seen]).toEqual(expect.arrayContaining(Object.keys(neighbourEvolvers)));
  expect([...verdicts].sort()).toEqual(["granted", "refused", "waiting", "withdrawn"]);
}, 600_000);
