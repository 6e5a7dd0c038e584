import { count, min } from "drizzle-orm";
import type { Instant } from "../../../schema/basics.ts";
import { type Backlog, type CentreHealth, OVERDUE_AFTER_SECONDS } from "../../../schema/health.ts";
import { neighbourPost, outbox } from "../../../schema/tables/centre.ts";
import { agentsOf } from "../../dispatch/agents/devices.ts";
import { endOfPeriod } from "../../dispatch/erasure/period.ts";
import { deadlinesOf, timedRecords } from "../../dispatch/tasks/deadlines.ts";
import { earliest } from "../../dispatch/time.ts";
import type { Ledger } from "../ledger.ts";
import { postRetrySeconds } from "../neighbours/courier.ts";
import { outboxRetrySeconds } from "../outgoing/outbox.ts";
import type { Timer } from "../timer.ts";

export type Readings = Omit<CentreHealth, "ok" | "findings">;

/** The messages of one queue that have failed equally often. */
type Group = { name: string; attempts: number; count: number; dueAt: Instant | null };

const OUTBOXES: (typeof outbox.$inferSelect.kind)[] = ["parcel", "archive-incident", "report", "report-erasure"];

function secondsSince(instant: Instant): number {
  return (Date.now() - Date.parse(instant)) / 1000;
}

/** A message is due once it has sat out the waits after all of its attempts, so these tell its age. */
function backlogs(names: string[], groups: Group[], retrySeconds: (attempts: number) => number): Backlog[] {
  const ageOf = ({ attempts, dueAt }: Group): number => {
    let seconds = dueAt ? secondsSince(dueAt) : 0;
    for (let attempt = 0; attempt < attempts; attempt++) seconds += retrySeconds(attempt);
    return Math.max(0, Math.floor(seconds));
  };
  return [...new Set([...names, ...groups.map(({ name }) => name)])].map((name) => {
    const own = groups.filter((group) => group.name === name);
    return {
      name,
      count: own.reduce((sum, group) => sum + group.count, 0),
      oldestSeconds: own.length > 0 ? Math.max(...own.map(ageOf)) : null,
    };
  });
}

function timersOf({ state }: Ledger, { armedAt, lastDelay }: Timer): Readings["timers"] {
  const isOverdue = (at: Instant | null): boolean => at !== null && secondsSince(at) >= OVERDUE_AFTER_SECONDS;
  const overdue = deadlinesOf(timedRecords(state)).filter(isOverdue);
  const oldest = earliest(overdue) ?? (isOverdue(armedAt) ? armedAt : null);
  return { overdue: overdue.length, oldestSeconds: oldest ? Math.floor(secondsSince(oldest)) : null, lastDelay };
}

function erasureOf(ledger: Ledger): Readings["erasure"] {
  const oldest = ledger.journal.backlog.oldestIncident();
  const seconds = oldest ? secondsSince(endOfPeriod(ledger.context(), oldest.since)) : 0;
  return { overdueSeconds: seconds > 0 ? Math.floor(seconds) : null };
}

/** All from the object's own storage. It sets nothing off, so that it shows what happens while nobody looks. */
export function readingsOf(ledger: Ledger, timer: Timer): Readings {
  const { database, state } = ledger;
  const waiting = database
    .select({ name: outbox.kind, attempts: outbox.attempts, count: count(), dueAt: min(outbox.dueAt) })
    .from(outbox)
    .groupBy(outbox.kind, outbox.attempts);
  const { neighbour, attempts, dueAt } = neighbourPost;
  const post = database
    .select({ name: neighbour, attempts, count: count(), dueAt: min(dueAt) })
    .from(neighbourPost)
    .groupBy(neighbour, attempts);
  const neighbours = ledger.hasPlan ? ledger.context().index.plan.neighbours.map(({ id }) => id) : [];
  return {
    planVersion: state.centre.planVersion,
    agents: agentsOf(state)
      .filter(({ id }) => id !== undefined)
      .map(({ name, connected, since, devices }) => ({
        name,
        connected,
        since,
        devices: devices.map(({ name, abilities, connected }) => ({ name, abilities, connected })),
      })),
    outboxes: backlogs(OUTBOXES, waiting.all(), outboxRetrySeconds),
    neighbours: backlogs(neighbours, post.all(), postRetrySeconds),
    timers: timersOf(ledger, timer),
    storage: { bytes: database.$client.sql.databaseSize },
    erasure: erasureOf(ledger),
  };
}
