import { z } from "zod";
import { AlarmJob, Assignment, Incident, Location, ReportStub, StationAlarm } from "../../schema/incident.ts";
import { UnitReply } from "../../schema/replies.ts";
import { Task } from "../../schema/task.ts";
import { authorization, type CentreAccess, refusalDetail, routeUrl } from "../centre-access.ts";
import { RadioPlan } from "./radio-plan.ts";

const ANSWER_WITHIN_MS = 10_000;

const OpenIncident = Incident.pick({ id: true, kind: true, priority: true }).extend({
  location: Location.pick({ position: true }),
  assignments: z.array(
    Assignment.pick({
      unit: true,
      station: true,
      alarmedAt: true,
      replaced: true,
      enRouteAt: true,
      onSceneAt: true,
      returningAt: true,
      turnedBackAt: true,
      releasedAt: true,
    }),
  ),
  jobs: z.array(AlarmJob.pick({ loop: true, programme: true, station: true, state: true })),
  stations: z.array(StationAlarm.pick({ station: true, confirmedAt: true, silent: true })),
  reports: z.array(ReportStub.pick({ kind: true, at: true })),
});
export type OpenIncident = z.infer<typeof OpenIncident>;

/** Of each reply, only what a crew needs. */
const Board = z.object({
  units: z.array(UnitReply.pick({ id: true, status: true })),
  incidents: z.array(OpenIncident),
});
export type Board = z.infer<typeof Board>;

const DueTask = Task.pick({ id: true, kind: true, unit: true, claimedBy: true });

async function get(access: CentreAccess, route: string, stop: AbortSignal): Promise<object> {
  const response = await fetch(routeUrl(access, route), {
    headers: authorization(access),
    redirect: "error",
    signal: AbortSignal.any([stop, AbortSignal.timeout(ANSWER_WITHIN_MS)]),
  });
  if (!response.ok) throw new Error(refusalDetail(access, response.status, await response.text()));
  return z.looseObject({}).parse(await response.json());
}

export async function readPlan(access: CentreAccess, stop: AbortSignal): Promise<RadioPlan> {
  return z.object({ plan: RadioPlan }).parse(await get(access, "plan", stop)).plan;
}

export async function readBoard(access: CentreAccess, stop: AbortSignal): Promise<Board> {
  return Board.parse({ ...(await get(access, "units", stop)), ...(await get(access, "incidents", stop)) });
}

export async function readTasks(access: CentreAccess, stop: AbortSignal): Promise<z.infer<typeof DueTask>[]> {
  return z.object({ tasks: z.array(DueTask) }).parse(await get(access, "tasks", stop)).tasks;
}
