import { expect, it } from "vitest";
import { catalogueFor } from "../../workers/dispatch/neighbours/catalogue.ts";
import { hostGuests } from "../../workers/dispatch/neighbours/guests.ts";
import { PlanIndex } from "../../workers/dispatch/plan-index.ts";
import { propose } from "../../workers/dispatch/proposal/propose.ts";
import { ALL_AT_HOME } from "../../workers/dispatch/proposal/situation.ts";
import { checkPlan } from "../../workers/plan/checking/check-plan.ts";
import { samplePlan } from "./sample.ts";

const plans = { cham: await samplePlan("cham"), nachbar: await samplePlan("nachbar") };
const { cham, nachbar } = plans;

function borrowed(asker, owner, keyword, zone) {
  const named = plans[owner].neighbours.find(({ centre }) => centre === asker);
  const catalogue = catalogueFor(new PlanIndex(plans[owner]), named);
  const { index } = hostGuests(
    new PlanIndex(plans[asker]),
    () => catalogue,
    () => undefined,
  );
  const { units } = propose(index, index.keyword(keyword), index.zones.get(zone), ALL_AT_HOME);
  return units.map(({ id }) => id).filter((id) => id.includes("--"));
}

it("is consistent, and meets each of its chains in each zone by itself", () => {
  expect(checkPlan(nachbar)).toEqual([]);
  const index = new PlanIndex(nachbar);
  const proposals = nachbar.zones.flatMap((zone) =>
    nachbar.keywords.map((each) => propose(index, each, zone, ALL_AT_HOME)),
  );
  expect([proposals.length, proposals.flatMap(({ shortfalls }) => shortfalls)]).toEqual([48, []]);
});

it("has no radio id, loop or channel of Cham's, and no type or equipment that Cham lacks", () => {
  const addresses = ({ units, loops, areas }) =>
    [...units.flatMap(({ fmsId, issi }) => [fmsId, issi]), ...loops.map(({ code }) => code), areas[0].channel].filter(
      Boolean,
    );
  const names = ({ unitTypes, equipment }) => [...unitTypes, ...equipment].map(({ name }) => name);
  expect(new Set(addresses(nachbar)).intersection(new Set(addresses(cham)))).toEqual(new Set());
  expect(names(cham)).toEqual(expect.arrayContaining(names(nachbar)));
});

it("lends and borrows at the border, but not in the town of Cham", () => {
  expect(borrowed("cham", "nachbar", "B 3", "mainsbauern")).toContain("erlengrund--erlenstadt-30-1");
  expect(borrowed("nachbar", "cham", "B 1", "grenzmuehl")).toEqual([expect.stringMatching(/^cham--/)]);
  expect(borrowed("cham", "nachbar", "B 3", "chameregg")).toEqual([]);
});

it("has a KEZ, as each sample does", async () => {
  const districts = [cham, nachbar, await samplePlan("stadt")].map(({ areas }) => areas[0].kez);
  expect(districts).toEqual(["kez-cham", "kez-erlengrund", "kez-wendelfurt"]);
});
