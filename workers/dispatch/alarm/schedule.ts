import { airwayName } from "../../../schema/airway.ts";
import { alarmQueue, rankOf, SECONDS_PER_CALL } from "../../../schema/alarm-queue.ts";
import type { Instant } from "../../../schema/basics.ts";
import type { EventOf } from "../../../schema/events.ts";
import type { AlarmJob, Incident } from "../../../schema/incident.ts";
import type { Ability } from "../../../schema/state.ts";
import { devicesFor } from "../agents/devices.ts";
import type { Context } from "../context.ts";
import { addSeconds, earliest } from "../time.ts";

const SECONDS_PER_PAGER_TEXT = 2;
const GRACE_SECONDS = 10;
/** However many go ahead of a job, it becomes a task in the end. */
const LONGEST_POSTPONEMENT_SECONDS = 180;

type Planned = Pick<AlarmJob, "programme" | "station" | "local">;

export function abilityFor({ programme }: Pick<AlarmJob, "programme">): Ability {
  return programme === "text" ? "pager-text" : "five-tone";
}

/** Jobs wait for each other if they share a device, or for lack of one a channel. */
function laneOf({ state, index }: Context, job: Planned): string {
  const [ability, airway] = [abilityFor(job), index.airwayOf(job.station)];
  return `${ability} ${devicesFor(state, ability, airway)[0]?.name ?? airwayName(airway)}`;
}

interface Slot {
  lane: string;
  rank: number;
  seconds: number;
}

function slotOf(context: Context, { priority }: Incident, job: Planned): Slot {
  const seconds = job.programme === "text" ? SECONDS_PER_PAGER_TEXT : SECONDS_PER_CALL;
  return { lane: laneOf(context, job), rank: rankOf(priority, job), seconds };
}

function secondsOf(slots: Slot[], lane: string, isAhead: (slot: Slot, place: number) => boolean): number {
  return slots.reduce((sum, slot, place) => sum + (slot.lane === lane && isAhead(slot, place) ? slot.seconds : 0), 0);
}

/** When each new job should have left, and the later deadlines of those that it overtakes. */
export function schedule<Job extends Planned>(
  context: Context,
  incident: Incident,
  planned: Job[],
): { jobs: (Job & { dueAt: Instant })[]; overtaken: NonNullable<EventOf<"JobsQueued">["overtaken"]> } {
  const { state, now } = context;
  const waiting = alarmQueue(state.liveIncidents()).map((each) => ({
    ...each,
    ...slotOf(context, each.incident, each.job),
  }));
  const added = planned.map((job) => ({ job, ...slotOf(context, incident, job) }));
  const jobs = added.map(({ job, lane, rank }, own) => {
    const ahead =
      secondsOf(waiting, lane, (slot) => slot.rank <= rank) +
      secondsOf(added, lane, (slot, place) => slot.rank < rank || (slot.rank === rank && place < own));
    return { ...job, dueAt: addSeconds(now, GRACE_SECONDS + ahead) };
  });
  const overtaken = waiting.flatMap(({ job, incident: { id }, lane, rank }) => {
    const delay = secondsOf(added, lane, (slot) => slot.rank < rank);
    const dueAt = earliest([addSeconds(job.dueAt, delay), addSeconds(job.queuedAt, LONGEST_POSTPONEMENT_SECONDS)]);
    return job.dueAt > now && dueAt !== null && dueAt > job.dueAt ? [{ incident: id, job: job.id, dueAt }] : [];
  });
  return { jobs, overtaken };
}
