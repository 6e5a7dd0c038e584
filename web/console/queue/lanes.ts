import { computed } from "@preact/signals";
import { airwayName } from "../../../schema/airway.ts";
import { alarmQueue, type WaitingJob } from "../../../schema/alarm-queue.ts";
import { airwayOf } from "../../centre/airways.ts";
import { agents, incidents } from "../../centre/records.ts";
import { abilityState } from "../header/radio-state.ts";

export interface LanePlace extends WaitingJob {
  /** Counted from 1 among the jobs that can go out. Null while no device works for this one. */
  place: number | null;
}

/** Jobs that wait for each other: the calls on one radio channel, or all pager texts. */
export interface Lane {
  name: string;
  takesAirTime: boolean;
  waiting: LanePlace[];
}

function isText({ job }: WaitingJob): boolean {
  return job.programme === "text";
}

function canGoOut(waiting: WaitingJob): boolean {
  const state = abilityState(agents.value, isText(waiting) ? "pager-text" : "five-tone", airwayOf(waiting.job.station));
  return state === "ready" || state === "partly";
}

function numbered(jobs: WaitingJob[]): LanePlace[] {
  let ahead = 0;
  return jobs.map((waiting) => ({ ...waiting, place: canGoOut(waiting) ? ++ahead : null }));
}

const sounding = incidents.view((each) => (each.jobs.some(({ state }) => state === "queued") ? each : undefined));

/** By name, so that they keep their order as they drain. Pager texts come last. */
export const lanes = computed((): Lane[] => {
  const byLane = Map.groupBy(alarmQueue(sounding.value), (waiting) =>
    isText(waiting) ? "Digitalmelder" : airwayName(airwayOf(waiting.job.station)),
  );
  return [...byLane]
    .map(([name, jobs]) => ({ name, takesAirTime: !jobs.some(isText), waiting: numbered(jobs) }))
    .sort((a, b) => Number(b.takesAirTime) - Number(a.takesAirTime) || a.name.localeCompare(b.name, "de"));
});

/** By job, where each waiting call stands on its channel. */
export const placesOnAir = computed(() => {
  const calls = lanes.value.flatMap(({ takesAirTime, waiting }) => (takesAirTime ? waiting : []));
  return new Map(calls.map(({ job, place }) => [job.id, place]));
});
