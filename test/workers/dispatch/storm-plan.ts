import { smallPlan, vehicle } from "./small-plan.ts";

export function withKez(plan, kez) {
  return { ...plan, areas: plan.areas.map((area) => (area.id === "district" ? { ...area, kez } : area)) };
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
