import * as fc from "fast-check";
import { expect, it } from "vitest";
import { PlanIndex } from "../../../workers/dispatch/plan-index.ts";
import { propose } from "../../../workers/dispatch/proposal/propose.ts";
import { equipment, smallPlan, vehicle } from "./small-plan.ts";

const TYPES = ["tsf", "lf", "tlf", "mzf", "dlk", "tsa"];
const GOODS = ["water", "pa", "pump"];

const load = fc.dictionary(fc.constantFrom(...GOODS), fc.integer({ min: 1, max: 5 }), { maxKeys: 3 });
const unit = fc.record({
  type: fc.constantFrom(...TYPES),
  load,
  role: fc.constantFrom("free", "free", "free", "free", "free", "away", "present", "member"),
  /** Kilometres east of the zone, for a unit that counts from its position. */
  km: fc.oneof({ arbitrary: fc.constant(null), weight: 4 }, fc.constantFrom(0.5, 3.5, 5, 7, 9, 30)),
});
const cases = fc.record({
  stations: fc.array(fc.array(unit, { maxLength: 6 }), { minLength: 1, maxLength: 4 }),
  amounts: fc.dictionary(fc.constantFrom(...GOODS), fc.integer({ min: 1, max: 14 }), { maxKeys: 3 }),
  slots: fc.array(fc.subarray(TYPES, { minLength: 1, maxLength: 3 }), { maxLength: 4 }),
  sequence: fc.shuffledSubarray([1, 2, 3]),
});

const parked = (type, load = {}) => ({ type, load, role: "free", km: null });
const SLOT_LOST_TO_A_LATER_UNIT = {
  stations: [[parked("tsf"), parked("tsa")], [parked("tsf", { water: 1 })]],
  amounts: { water: 1 },
  slots: [
    ["tsf", "tsa"],
    ["tsf", "mzf"],
  ],
  sequence: [],
};

/** Tries every way to seat the units. */
function mostSlots([slot, ...later], units) {
  if (!slot) return 0;
  const seated = units
    .filter(({ type }) => slot.includes(type))
    .map(
      (taken) =>
        1 +
        mostSlots(
          later,
          units.filter((each) => each !== taken),
        ),
    );
  return Math.max(mostSlots(later, units), ...seated);
}

function subsetsOf(units) {
  return units.reduce((subsets, each) => subsets.flatMap((subset) => [subset, [...subset, each]]), [[]]);
}

it("matches a brute-force search at every station of small random plans", async () => {
  const property = fc.property(cases, ({ stations, amounts, slots, sequence: wished }) => {
    const names = stations.map((_, place) => `s${place}`);
    const sequence = wished.filter((place) => place < stations.length).map((place) => names[place]);
    const layout = { stations: Object.fromEntries(names.map((name, place) => [name, stations[place]])), sequence };
    const roles = new Map(smallPlan(layout).units.map(({ id }, place) => [id, stations.flat()[place].role]));
    const members = [...roles.keys()].filter((id) => roles.get(id) === "member");
    const needs = [
      ...Object.entries(amounts).map(([id, amount]) => equipment(id, amount)),
      ...slots.map((types) => vehicle(1, ...types)),
      ...(members.length > 0 ? [{ kind: "group", group: "g" }] : []),
    ];
    const index = new PlanIndex(
      smallPlan({ ...layout, keywords: { Test: needs }, groups: members.length > 0 ? [{ id: "g", members }] : [] }),
    );
    const having = (units, role) => units.filter(({ id }) => roles.get(id) === role);
    const present = having(index.plan.units, "present");
    const hindrance = ({ id }) => (["away", "present"].includes(roles.get(id)) ? "weg" : null);
    const kms = new Map(index.plan.units.map((each, place) => [each, stations.flat()[place].km]));
    const located = index.plan.units.filter((each) => kms.get(each) !== null && !present.includes(each));
    const positions = new Map(located.map((each) => [each, { lat: 49, lon: 12 + kms.get(each) * 0.0137 }]));
    const order = [...new Set(["s0", ...sequence, ...names])];
    // A kilometre takes a minute. Station n turns out in 4 minutes and lies 2n km away.
    const placeOf = (each) =>
      positions.has(each)
        ? (order.find((name) => 4 + 2 * names.indexOf(name) >= kms.get(each)) ?? order.at(-1))
        : each.station;
    const proposal = propose(index, index.keyword("Test"), index.zones.get("s0"), {
      hindrance,
      present,
      alarmedStations: [],
      positions,
    });

    const ownsVehicle = stations[0].some(({ type }) => type !== "tsa");
    const brings = (units) => [
      Number(
        units.some((each) => each.station === "s0" && placeOf(each) === "s0" && (each.type !== "tsa" || !ownsVehicle)),
      ),
      mostSlots(
        slots,
        units.filter(({ id }) => !members.includes(id)),
      ),
      ...Object.entries(amounts).map(([id, amount]) =>
        Math.min(
          amount,
          units.reduce((sum, each) => sum + (each.load[id] ?? 0), 0),
        ),
      ),
    ];
    const cost = (units) =>
      [units.length, ...units.map((each) => index.typeOf(each).size + 100).sort((a, b) => b - a)].join();

    expect(order.slice(0, proposal.order.length)).toEqual(proposal.order);
    const [going, possible] = [[...present], [...present]];
    for (const station of order) {
      const here = index.plan.units.filter((each) => placeOf(each) === station);
      const [free, bound] = [having(here, "free"), having(here, "member")];
      const taken = here.filter(({ id }) => proposal.units.some((each) => each.id === id));
      going.push(...bound);
      possible.push(...free, ...bound);
      const enough = subsetsOf(free).filter(
        (subset) => brings([...going, ...subset]).join() === brings(possible).join(),
      );
      expect(taken.filter((each) => !free.includes(each))).toEqual(bound);
      going.push(...having(taken, "free"));
      expect(brings(going)).toEqual(brings(possible));
      expect(cost(having(taken, "free"))).toBe(enough.map(cost).sort()[0]);
    }

    const [, slotsFilled, ...amountsBrought] = brings(possible);
    const covered = (kind) => proposal.needs.filter((need) => need.kind === kind).map((need) => need.covered);
    expect(covered("equipment")).toEqual(amountsBrought);
    expect(covered("vehicle").reduce((sum, each) => sum + each, 0)).toBe(slotsFilled);
    expect(proposal.shortfalls.map(({ need }) => need)).toEqual(
      proposal.needs.filter((need) => need.covered < need.required).map(({ id }) => id),
    );
    expect(proposal.stations[0]).toBe("s0");
    expect(proposal.units.filter(({ reasons }) => reasons.length === 0)).toEqual([]);
    for (const { id, reasons, arrivalSeconds } of proposal.units) {
      const each = index.units.get(id);
      const minutes = positions.has(each) ? kms.get(each) : 4 + 2 * names.indexOf(each.station);
      expect([arrivalSeconds / 60, reasons.at(-1).includes("Standort")]).toEqual([
        expect.closeTo(minutes, 1),
        positions.has(each),
      ]);
    }
  });
  await fc.assert(property, { seed: 20261221, numRuns: 1500, examples: [[SLOT_LOST_TO_A_LATER_UNIT]] });
});
