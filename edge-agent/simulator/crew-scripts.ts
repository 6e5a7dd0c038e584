import { crc32 } from "node:zlib";
import type { Position } from "../../schema/basics.ts";
import type { ReportCrew } from "../../schema/commands.ts";
import type { Order, Role } from "./roles.ts";

const STATUS = { returning: 1, atStation: 2, enRoute: 3, onScene: 4, speak: 5 } as const;

/** Where it is; that it has heard the alarm; that it wants to speak; how many are aboard. */
export type Message =
  { kind: "whereabouts" | "confirmation" | "request"; status: number } | { kind: "crew"; crew: ReportCrew };

/** The time counts from the step before, and is spent driving if the step `reaches` a place. */
export type Step = Message & { afterSeconds: number; endsWork?: boolean; reaches?: "scene" | "station" };

/** What a crew keys into its radio or says, in order. */
export type Script = readonly Step[];

function report(status: number, afterSeconds: number): Step {
  return { kind: "whereabouts", status, afterSeconds };
}

const CONFIRM_SECONDS = 4;
const TURN_OUT_SECONDS = 10;
const BETWEEN_VEHICLES_SECONDS = 1.5;
const LATE_BY_SECONDS = 60;
const REACT_SECONDS = 3;
const SPEAK_SECONDS = 2;
const ARRIVE: Step = { ...report(STATUS.onScene, 20), reaches: "scene" };
const LEAVE: Step = { ...report(STATUS.returning, 60), endsWork: true };
const BE_HOME: Step = { ...report(STATUS.atStation, 20), reaches: "station" };
const BE_FREE = report(STATUS.returning, 1);
const REACH_AREA: Step = { kind: "request", status: STATUS.speak, afterSeconds: 20, reaches: "scene" };

export const TURN_BACK: Script = [report(STATUS.returning, REACT_SECONDS), BE_HOME];

/** Each unit has its own pace, within a tenth of the script's, and the same in every run. */
export function paceOf(unit: string): number {
  return 0.9 + (crc32(unit) % 1000) / 5000;
}

export function isOut(status: number): boolean {
  return status === STATUS.enRoute || status === STATUS.onScene || status === STATUS.returning;
}

/** Where a crew is taken to be when the simulator first meets it. */
export function startOf({ home, status, order }: Role): Position {
  const hasArrived = status === STATUS.onScene || status === STATUS.returning;
  return hasArrived && order?.turnedOut ? order.scene : home;
}

/** A short crew says so before it leaves, after one 5: the confirmation, if that was one. */
function beforeLeaving({ officer, crewReport }: Role, order: Order, confirms: boolean): Step[] {
  const steps: Step[] = [];
  const confirming = confirms && !officer && !order.cover;
  if (confirming) steps.push({ kind: "confirmation", status: order.confirmationKey, afterSeconds: CONFIRM_SECONDS });
  if (!crewReport?.short) return steps;
  if (!confirming || order.confirmationKey !== STATUS.speak) {
    steps.push({ kind: "request", status: STATUS.speak, afterSeconds: REACT_SECONDS });
  }
  return [...steps, { kind: "crew", crew: crewReport.crew, afterSeconds: SPEAK_SECONDS }];
}

function leave(role: Role, order: Order, afterSeconds: number, crew: ReportCrew | undefined): Step[] {
  const rest = carryOn(role, order, STATUS.enRoute);
  const spoken: Step[] = crew ? [{ kind: "crew", crew, afterSeconds: SPEAK_SECONDS }] : [];
  // On a Gebietsabsicherung nothing comes between the 3 and the 1.
  const sooner = order.cover ? 1 : 0;
  return [report(STATUS.enRoute, afterSeconds), ...rest.toSpliced(sooner, 0, ...spoken)];
}

/** From the station. `place` counts the vehicles that leave it ahead of this one. */
export function turnOut(role: Role, order: Order, { confirms, place }: { confirms: boolean; place: number }): Script {
  const first = beforeLeaving(role, order, confirms);
  const spentSeconds = first.reduce((sum, step) => sum + step.afterSeconds, 0);
  const leavesAfterSeconds = TURN_OUT_SECONDS + place * BETWEEN_VEHICLES_SECONDS - spentSeconds;
  const crew = role.crewReport?.short ? undefined : role.crewReport?.crew;
  const lateBySeconds = order.answers === "late" ? LATE_BY_SECONDS : 0;
  return [...first, ...leave(role, order, leavesAfterSeconds, crew)].map((step, index) =>
    index === 0 ? { ...step, afterSeconds: step.afterSeconds + lateBySeconds } : step,
  );
}

/** For a crew that is in its vehicle when it gets the order. */
export function takeOver(role: Role, order: Order): Script {
  return leave(role, order, REACT_SECONDS, role.crewReport?.crew);
}

/** The rest of the job. Empty for a crew that is not out, or that stands in the area that it covers. */
export function carryOn({ officer }: Role, { cover }: Order, status: number): Script {
  if (cover) return status === STATUS.enRoute ? [BE_FREE, ...(officer ? [] : [REACH_AREA])] : [];
  if (status === STATUS.enRoute) return [ARRIVE, LEAVE, BE_HOME];
  if (status === STATUS.onScene) return [LEAVE, BE_HOME];
  return goHome(status);
}

/** For a crew that is no longer needed. Empty for one that is not out. */
export function goHome(status: number): Script {
  if (status === STATUS.returning) return [BE_HOME];
  return isOut(status) ? TURN_BACK : [];
}
