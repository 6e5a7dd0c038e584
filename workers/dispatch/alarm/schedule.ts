import { airwayName } from "../../../schema/airway.ts";
import { alarmQueue, rankOf, SECONDS_PER_CALL, type WaitingJob } from "../../../schema/alarm-queue.ts";
import type { Instant } from "../../../schema/basics.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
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

function waitingSlots(context: Context): (WaitingJob & Slot)[] {
  return alarmQueue(context.state.shelved("sounding")).map((each) => ({
    ...each,
    ...slotOf(context, each.incident, each.job),
  }));
}

type Postponed = EventOf<"JobsPostponed">["postponed"];

/** What is overdue already stays so. */
function postpone({ job, incident }: WaitingJob, wanted: Instant, now: Instant): Postponed {
  const dueAt = earliest([wanted, addSeconds(job.queuedAt, LONGEST_POSTPONEMENT_SECONDS)]) ?? wanted;
  return job.dueAt > now && dueAt > job.dueAt ? [{ incident: incident.id, job: job.id, dueAt }] : [];
}

/** When each new job should have left, and the later deadlines of those that it overtakes. */
export function schedule<Job extends Planned>(
  context: Context,
  incident: Incident,
  planned: Job[],
): { jobs: (Job & { dueAt: Instant })[]; overtaken: Postponed } {
  const { now } = context;
  const waiting = waitingSlots(context);
  const added = planned.map((job) => ({ job, ...slotOf(context, incident, job) }));
  const jobs = added.map(({ job, lane, rank }, own) => {
    const ahead =
      secondsOf(waiting, lane, (slot) => slot.rank <= rank) +
      secondsOf(added, lane, (slot, place) => slot.rank < rank || (slot.rank === rank && place < own));
    return { ...job, dueAt: addSeconds(now, GRACE_SECONDS + ahead) };
  });
  const overtaken = waiting.flatMap((each) =>
    postpone(
      each,
      addSeconds(
        each.job.dueAt,
        secondsOf(added, each.lane, ({ rank }) => rank < each.rank),
      ),
      now,
    ),
  );
  return { jobs, overtaken };
}

/** The standby starts only once the lost agent's last call has left the air. */
export function allowForTakeover(context: Context): CentreEvent[] {
  const waiting = waitingSlots(context);
  const postponed = waiting.flatMap((each, own) => {
    const ahead = SECONDS_PER_CALL + secondsOf(waiting, each.lane, (_, place) => place < own);
    return postpone(each, addSeconds(context.now, GRACE_SECONDS + ahead), context.now);
  });
  return postponed.length > 0 ? [{ type: "JobsPostponed", postponed }] : [];
}
