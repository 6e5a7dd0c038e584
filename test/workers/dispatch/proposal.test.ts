import { describe, expect, it } from "vitest";
import { PlanIndex } from "../../../workers/dispatch/plan-index.ts";
import { propose } from "../../../workers/dispatch/proposal/propose.ts";
import { equipment, officer, smallPlan, vehicle } from "./small-plan.ts";

function proposal(plan, needs, { away = [], present = [], swap = {}, zone = "a" } = {}) {
  const index = new PlanIndex(smallPlan({ ...plan, keywords: { Test: needs } }));
  const units = present.map((id) => index.units.get(id));
  const situation = {
    hindrance: ({ id }) => (away.includes(id) || present.includes(id) ? "Status 6" : null),
    present: units,
    alarmedStations: units.map((unit) => unit.station),
  };
  const result = propose(index, index.keyword("Test"), index.zones.get(zone), situation, swap);
  return { ...result, ids: result.units.map(({ id }) => id) };
}

describe("the order of stations", () => {
  const stations = { A: ["tsf"], B: ["lf"], C: ["lf"], D: ["lf"] };

  it("goes by distance, as far as the search went", () => {
    expect(proposal({ stations }, [equipment("water", 2000)]).order).toEqual(["a", "b", "c"]);
  });

  it("puts the Bereichsfolge before distance", () => {
    expect(proposal({ stations, sequence: ["d"] }, [equipment("water", 2000)]).ids).toEqual(["a-tsf", "d-lf", "b-lf"]);
  });
});

describe("never late, never too many", () => {
  it("takes what a near station has, though a far one could bring it all", () => {
    expect(proposal({ stations: { A: ["lf"], B: ["tlf"] } }, [equipment("water", 2500)]).ids).toEqual([
      "a-lf",
      "b-tlf",
    ]);
  });

  it("finds the two vehicles that a greedy choice would miss", () => {
    const loads = [{ water: 600, pa: 6 }, { water: 1000 }, { pa: 10 }];
    const stations = { A: loads.map((load) => ({ type: "lf", load })) };
    expect(proposal({ stations }, [equipment("water", 1000), equipment("pa", 10)]).ids).toEqual(["a-lf-2", "a-lf-3"]);
  });

  it("leaves the Drehleiter at home when a smaller vehicle will do", () => {
    const result = proposal({ stations: { A: ["dlk", "lf"] } }, [equipment("pa", 2)]);
    expect(result.ids).toEqual(["a-lf"]);
    expect(result.passedOver).toEqual([
      expect.objectContaining({ id: "a-dlk", reason: expect.stringContaining("kleinere") }),
    ]);
  });

  it("lets one vehicle fill one slot, and moves it when another needs its place", () => {
    const result = proposal({ stations: { A: ["lf"], B: ["tsf"] } }, [
      vehicle(1, "tsf", "lf"),
      vehicle(1, "lf", "tlf", "dlk"),
    ]);
    expect(result.units.map(({ reasons }) => reasons.at(-1))).toEqual(["Als lf od. tlf od. dlk", "Als tsf od. lf"]);
    expect(result.shortfalls).toEqual([]);
  });

  it("counts all that a slot's vehicle carries", () => {
    expect(proposal({ stations: { A: ["lf", "dlk"] } }, [vehicle(1, "dlk"), equipment("pa", 2)]).ids).toEqual([
      "a-dlk",
    ]);
  });

  it("proposes only the difference to the units on the incident", () => {
    const result = proposal({ stations: { A: ["lf"], B: ["lf"], C: ["lf"] } }, [equipment("pa", 8)], {
      present: ["c-lf", "a-lf"],
    });
    expect([result.ids, result.stations]).toEqual([[], []]);
    expect(result.needs.at(-1)).toMatchObject({ required: 8, covered: 8, present: 8 });
  });

  it("does not blame a unit's absence where it would not have helped", () => {
    const result = proposal({ stations: { A: ["tsf"], B: ["tsf"], C: ["dlk"] } }, [vehicle(1, "dlk")], {
      away: ["b-tsf"],
    });
    expect(result.passedOver).toEqual([expect.objectContaining({ id: "b-tsf", cause: "not-needed" })]);
  });

  it("answers for the largest station that a plan may have", () => {
    const loadOf = (n) => ({ water: 100 + ((n * 37) % 90), pa: 1 + ((n * 7) % 9), pump: 1 + ((n * 5) % 11) });
    const stations = { A: Array.from({ length: 40 }, (_, n) => ({ type: "lf", load: loadOf(n) })) };
    const result = proposal({ stations }, [equipment("water", 3000), equipment("pa", 110), equipment("pump", 130)]);
    expect(result.shortfalls).toEqual([]);
    expect(result.ids.length).toBeLessThan(26);
  });
});

describe("the local brigade", () => {
  it("sends its smallest vehicle even if the chain needs nothing of it", () => {
    expect(proposal({ stations: { A: ["lf", "tsf", "tsa"], B: ["dlk"] } }, [vehicle(1, "dlk")]).ids).toEqual([
      "a-tsf",
      "b-dlk",
    ]);
  });

  it("sends its trailer if that is all it owns", () => {
    expect(proposal({ stations: { A: ["tsa"] } }, []).ids).toEqual(["a-tsa"]);
  });

  it("is alarmed with every vehicle signed off, and others cover the need", () => {
    const result = proposal({ stations: { A: ["lf"], B: ["lf"] } }, [equipment("pa", 4)], { away: ["a-lf"] });
    expect([result.stations, result.ids]).toEqual([["a", "b"], ["b-lf"]]);
    expect(result.remarks).toEqual(["A stellt kein Fahrzeug und wird trotzdem alarmiert."]);
    expect(result.passedOver).toEqual([{ id: "a-lf", station: "a", cause: "unavailable", reason: "Status 6" }]);
  });
});

describe("officers", () => {
  const stations = {
    A: ["tsf"],
    Near: [{ type: "kbm", area: "east" }],
    Next: [{ type: "kbm", area: "east" }],
    Own: [{ type: "kbm", area: "west" }],
    Far: [{ type: "kbr", area: "district" }],
  };

  it("are those of the incident's area, however far", () => {
    expect(proposal({ stations }, [officer(1, "kbm"), officer(1, "kbr")]).ids).toEqual(["a-tsf", "own-kbm", "far-kbr"]);
  });

  it("add the nearest other one for 2x KBM", () => {
    expect(proposal({ stations }, [officer(2, "kbm")]).ids).toEqual(["a-tsf", "near-kbm", "own-kbm"]);
  });

  it("are replaced by the nearest, and the reason is shown", () => {
    const result = proposal({ stations }, [officer(1, "kbm")], { away: ["own-kbm"] });
    expect(result.ids).toEqual(["a-tsf", "near-kbm"]);
    expect(result.passedOver).toContainEqual(expect.objectContaining({ id: "own-kbm", cause: "unavailable" }));
  });
});

describe("Dispogruppen", () => {
  const plan = {
    stations: { A: ["lf"], B: ["elw"], C: ["mzf", "tlf"] },
    groups: [
      { id: "one", members: ["c-mzf", "c-tlf"] },
      { id: "two", members: ["c-mzf"] },
    ],
  };
  const [one, two] = ["one", "two"].map((group) => ({ kind: "group", group }));

  it("go whole, and do not keep nearer water at home", () => {
    expect(proposal(plan, [one, equipment("water", 1000)]).ids).toEqual(["a-lf", "c-mzf", "c-tlf"]);
  });

  it("do not spend their members on the chain's own slots", () => {
    const result = proposal(plan, [one, vehicle(1, "tlf")]);
    expect(result.shortfalls.map(({ text }) => text)).toEqual(["Nicht verfügbar: 1 × tlf"]);
  });

  it("replace a missing member by type, once for all groups that share it", () => {
    const result = proposal(plan, [one, two], { away: ["c-mzf"] });
    expect([result.ids, result.shortfalls]).toEqual([["a-lf", "b-elw", "c-tlf"], []]);
    expect(result.units[1].covers).toEqual({ "group-one": 1, "group-two": 1 });
  });

  it("show a member without a replacement as a shortfall", () => {
    expect(proposal(plan, [one], { away: ["c-tlf"] }).shortfalls).toEqual([
      expect.objectContaining({ need: "group-one", missing: 1 }),
    ]);
  });
});

describe("swapping", () => {
  const stations = { A: ["tsf"], B: ["dlk"], C: ["dlk"], D: ["dlk"] };

  it("seeks elsewhere what a unit left out would have brought", () => {
    expect(proposal({ stations }, [vehicle(1, "dlk")], { swap: { without: ["b-dlk"] } }).ids).toEqual([
      "a-tsf",
      "c-dlk",
    ]);
  });

  it("lets an added unit take a nearer one's place", () => {
    expect(proposal({ stations }, [vehicle(1, "dlk")], { swap: { with: ["d-dlk"] } }).ids).toEqual(["a-tsf", "d-dlk"]);
  });

  it("never adds a unit that is unavailable, and says so", () => {
    const result = proposal({ stations }, [], { away: ["d-dlk"], swap: { with: ["d-dlk"] } });
    expect([result.ids, result.remarks]).toEqual([["a-tsf"], ["D DLK ist nicht verfügbar: Status 6."]]);
  });
});
