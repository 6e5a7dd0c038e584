import { crc32 } from "node:zlib";

export const STATUS = { returning: 1, atStation: 2, enRoute: 3, onScene: 4, confirm: 5 } as const;

export interface Step {
  status: number;
  /** From the step before. */
  afterSeconds: number;
}

/** What a crew keys into its radio, in order. */
export type Script = readonly Step[];

const CONFIRM_SECONDS = 4;
const TURN_OUT_SECONDS = 10;
const BETWEEN_VEHICLES_SECONDS = 1.5;
const ARRIVE: Step = { status: STATUS.onScene, afterSeconds: 20 };
const LEAVE: Step = { status: STATUS.returning, afterSeconds: 60 };
const BE_HOME: Step = { status: STATUS.atStation, afterSeconds: 20 };
const TURN_BACK: Step = { status: STATUS.returning, afterSeconds: 3 };

/** Each unit has its own pace, within a tenth of the script's, and the same in every run. */
export function paceOf(unit: string): number {
  return 0.9 + (crc32(unit) % 1000) / 5000;
}

/** `place` counts the vehicles that leave the station ahead of this one. */
export function turnOut({ confirms, place }: { confirms: boolean; place: number }): Script {
  const leavesAfterSeconds = TURN_OUT_SECONDS + place * BETWEEN_VEHICLES_SECONDS;
  const start: Script = confirms
    ? [
        { status: STATUS.confirm, afterSeconds: CONFIRM_SECONDS },
        { status: STATUS.enRoute, afterSeconds: leavesAfterSeconds - CONFIRM_SECONDS },
      ]
    : [{ status: STATUS.enRoute, afterSeconds: leavesAfterSeconds }];
  return [...start, ARRIVE, LEAVE, BE_HOME];
}

/** The rest of the job. Empty for a crew that is not out. */
export function carryOn(status: number): Script {
  if (status === STATUS.enRoute) return [ARRIVE, LEAVE, BE_HOME];
  if (status === STATUS.onScene) return [LEAVE, BE_HOME];
  return status === STATUS.returning ? [BE_HOME] : [];
}

/** For a crew that is no longer needed. Empty for one that is not out. */
export function goHome(status: number): Script {
  return status === STATUS.enRoute || status === STATUS.onScene ? [TURN_BACK, BE_HOME] : carryOn(status);
}
