import { z } from "zod";
import { Loop, Unit } from "../../schema/plan.ts";
import { UnitReply } from "../../schema/replies.ts";
import { authorization, type CentreAccess, refusalDetail, routeUrl } from "../centre-access.ts";

const ANSWER_WITHIN_MS = 10_000;

/** Of each reply, only what a crew needs. */
const RadioPlan = z.object({
  loops: z.array(Loop.pick({ code: true, station: true })),
  units: z.array(Unit.pick({ id: true, radio: true })),
});
export type RadioPlan = z.infer<typeof RadioPlan>;

const BoardUnit = UnitReply.pick({
  id: true,
  station: true,
  status: true,
  available: true,
  incident: true,
  fmsId: true,
});
export type FmsUnit = z.infer<typeof BoardUnit> & { fmsId: string };

async function get(access: CentreAccess, route: string, stop: AbortSignal): Promise<unknown> {
  const response = await fetch(routeUrl(access, route), {
    headers: authorization(access),
    redirect: "error",
    signal: AbortSignal.any([stop, AbortSignal.timeout(ANSWER_WITHIN_MS)]),
  });
  if (!response.ok) throw new Error(refusalDetail(access, response.status, await response.text()));
  return response.json();
}

export async function readPlan(access: CentreAccess, stop: AbortSignal): Promise<RadioPlan> {
  return z.object({ plan: RadioPlan }).parse(await get(access, "plan", stop)).plan;
}

export async function readFmsUnits(access: CentreAccess, plan: RadioPlan, stop: AbortSignal): Promise<FmsUnit[]> {
  const { units } = z.object({ units: z.array(BoardUnit) }).parse(await get(access, "units", stop));
  const withFms = new Set(plan.units.filter(({ radio }) => radio === "fms").map(({ id }) => id));
  return units.filter((unit): unit is FmsUnit => unit.fmsId !== null && withFms.has(unit.id));
}
