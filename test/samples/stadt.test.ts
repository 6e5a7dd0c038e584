import { describe, expect, it } from "vitest";
import { checkPlan } from "../../workers/plan/checking/check-plan.ts";
import { stadtPlan } from "./stadt.ts";

const plan = await stadtPlan();
const stage = (name) => plan.keywords.find((keyword) => keyword.name === name);
const vehiclesOf = (needs) =>
  needs.flatMap((need) => (need.kind === "vehicle" ? `${need.count} ${need.label}` : [])).join(", ");
const groupsOf = (needs) => needs.flatMap((need) => need.group ?? []);
const unitsOf = (types) => plan.units.filter(({ type }) => types.includes(type));

it("is consistent, and status 0 is no Notruf there", () => {
  expect(checkPlan(plan)).toEqual([]);
  expect(plan.profile.statuses[0]).toMatchObject({ status: 0, meaning: "urgent-speech-request" });
});

it("has the six stages with their chains", () => {
  expect(plan.keywords.map(({ name, needs }) => `${name}: ${vehiclesOf(needs)}`)).toEqual([
    "B 0: 1 HLF",
    "B 1: 1 ELW C, 2 HLF, 1 DLK, 1 RTW",
    "B 2: 1 ELW B, 1 ELW C, 3 HLF, 1 DLK, 1 RTW, 1 LF (FF)",
    "B 3: 1 Kdow A, 1 ELW B, 2 ELW C, 4 HLF, 2 DLK, 1 GW-AS, 2 RTW, 1 NEF",
    "B 4: 1 GEKW, 1 Kdow A, 1 ELW B, 2 ELW C, 5 HLF, 2 DLK, 2 RTW, 1 NEF, 1 GW-AS, 1 TLF 4000, 1 RW, 1 ABC-ErkKW (FF), 1 SW 2000 (FF), 2 Warnfahrzeug (FF), 3 LF (FF)",
    "B 5: 1 GEKW, 1 Kdow A, 1 ELW B, 3 ELW C, 6 HLF, 3 DLK, 2 RTW, 1 NEF, 2 GW-AS, 1 TLF 4000, 1 RW, 1 ABC-ErkKW (FF), 2 SW 2000 (FF), 4 Warnfahrzeug (FF)",
  ]);
  expect(groupsOf(stage("B 5").needs)).toEqual(plan.groups.map(({ id }) => id));
});

it("gives each of its 15 zones to a Wache, and none to the volunteers", () => {
  expect(plan.zones).toHaveLength(15);
  expect(new Set(plan.zones.map(({ localStation }) => localStation))).toEqual(new Set(["frw-1", "frw-2", "frw-3"]));
});

it("holds enough for every chain with all that its rules could add", () => {
  for (const { id, needs } of plan.keywords) {
    const rules = plan.rules.filter(({ keywords }) => keywords.length === 0 || keywords.includes(id));
    const additions = rules.filter(({ replaces }) => !replaces).flatMap(({ adds }) => adds);
    for (const chain of [needs, ...rules.filter(({ replaces }) => replaces).map(({ adds }) => adds)]) {
      const counted = [...chain, ...additions].filter((need) => "count" in need);
      for (const [label, alike] of Map.groupBy(counted, (need) => need.label)) {
        const wanted = alike.reduce((sum, { count }) => sum + count, 0);
        expect(unitsOf(alike[0].types).length, `${id}: ${label}`).toBeGreaterThanOrEqual(wanted);
      }
    }
  }
});

it("has the three classes of measures, and three after 30 minutes", () => {
  const classes = Map.groupBy(stage("B 3").measures, ({ when, withinSeconds }) => `${when} ${withinSeconds}`);
  expect([...classes].map(([key, measures]) => [key, measures.length])).toEqual([
    ["alarm null", 1],
    ["alarm 1800", 3],
    ["confirmed null", 3],
    ["optional null", 7],
  ]);
});

it("sends a tanker instead of the Drehleiter to B 1 on the Autobahn", () => {
  expect(
    plan.rules.find(({ keywords, phrases }) => keywords.includes("b-1") && phrases.includes("Autobahn")),
  ).toMatchObject({
    change: "ohne DLK, + TLF 4000",
    removes: [{ types: ["dlk"], count: null }],
    adds: [{ label: "TLF 4000", count: 1 }],
  });
});

describe("volunteers", () => {
  it("never fill a slot of the Berufsfeuerwehr", () => {
    const needs = plan.keywords.flatMap((keyword) => keyword.needs).filter(({ kind }) => kind === "vehicle");
    for (const { label, types } of needs) {
      const kinds = new Set(unitsOf(types).map(({ station }) => station.split("-")[0]));
      expect([...kinds], label).toEqual([label.endsWith("(FF)") ? "le" : "frw"]);
    }
  });

  it.each([
    ["b-0", [11, 24, 25, 26, 34]],
    ["b-1", [11, 24, 25, 26, 32, 34]],
    ["b-2", [11, 13, 14, 15, 24, 25, 26, 31, 32, 34]],
  ])("go to %s in their own area at all hours: %j", (keyword, numbers) => {
    const rules = plan.rules.filter(
      (rule) => rule.keywords.includes(keyword) && rule.zones.length > 0 && rule.duties.length === 0,
    );
    expect(rules.flatMap(({ adds }) => groupsOf(adds))).toEqual(numbers.map((number) => `le-${number}`));
  });

  it("go to B 1 all over town while on Einsatzdienst", () => {
    const rule = plan.rules.find(({ zones, duties }) => zones.length === 0 && duties.length > 0);
    expect([rule.keywords, groupsOf(rule.adds)]).toEqual([["b-1"], ["le-14"]]);
    expect(plan.duties.filter(({ id }) => rule.duties.includes(id))).toMatchObject([
      { weekdays: [5], hours: { from: "19:00", until: "07:00" } },
      { weekdays: [7], hours: { from: "07:00", until: "19:00" } },
    ]);
  });

  it("have a five-tone loop and a RIC that reach exactly their own station", () => {
    for (const { members, loops } of plan.groups) {
      const reached = plan.loops.filter(({ code }) => loops.includes(code)).map(({ station }) => station);
      const homes = plan.units.filter(({ id }) => members.includes(id)).map(({ station }) => station);
      expect(reached).toEqual(homes.flatMap((station) => [station, station]));
    }
  });
});

it("has a channel of its own, and lets a position count for two minutes", () => {
  expect(plan.areas.filter(({ channel }) => channel)).toMatchObject([{ parent: null, channel: "466" }]);
  expect(plan.neighbours.map(({ channel }) => channel)).not.toContain("466");
  expect(plan.profile.positionFreshSeconds).toBe(120);
});

it("reduces B 0 to B 3 in the Ausnahmezustand, and lets no other rule change them then", () => {
  const changing = plan.rules.filter(({ change, exceptional }) => change !== "" && exceptional !== false);
  const upToB3 = changing.filter(({ keywords }) => keywords.join() !== "b-4");
  expect(
    upToB3.map(({ keywords, exceptional, replaces, adds }) => [...keywords, exceptional, replaces, vehiclesOf(adds)]),
  ).toEqual([
    ["b-0", true, true, "1 HLF"],
    ["b-1", true, true, "1 ELW C, 1 HLF, 1 DLK, 1 RTW"],
    ["b-2", true, true, "1 ELW C, 2 HLF, 1 DLK, 1 RTW"],
    ["b-3", true, true, "1 ELW B, 1 ELW C, 3 HLF, 2 DLK, 2 RTW, 1 NEF, 1 GW-AS, 1 LF (FF)"],
  ]);
});
