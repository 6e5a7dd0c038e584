import { smallPlan, vehicle } from "./small-plan.ts";

export function withKez(plan, kez) {
  const type = { ...plan.unitTypes.at(-1), id: "kez", name: "KEZ", kind: "service" };
  return {
    ...plan,
    areas: plan.areas.map((area) => (area.id === "district" ? { ...area, kez } : area)),
    unitTypes: [...plan.unitTypes, type],
    units: plan.units.map((unit) => (unit.id === kez ? { ...unit, type: type.id, area: "district" } : unit)),
  };
}

const plan = withKez(
  smallPlan({
    stations: { A: ["lf"], B: ["lf"], KEZ: ["kbr"], Fern: ["lf"] },
    keywords: { Baum: { needs: [vehicle(1, "lf")], priority: 3 } },
  }),
  "kez-kbr",
);

/** A and B lie in "district", which has a KEZ. Fern lies in "town", which has none. */
export const stormPlan = {
  ...plan,
  areas: [
    ...plan.areas.map((area) => (area.id === "east" ? { ...area, parent: "town" } : area)),
    { id: "town", name: "Stadt", parent: null },
  ],
};
