import type { JobOf } from "../../../schema/agent-protocol.ts";
import type { WaitingJob } from "../../../schema/alarm-queue.ts";
import type { Context } from "../context.ts";
import { isAtWork } from "../state/assignments.ts";
import { secondsBetween } from "../time.ts";
import { expiryOf } from "./jobs.ts";

const MAX_PAGER_TEXT_LENGTH = 1000;

function pagerText({ index }: Context, { job, incident }: WaitingJob): string {
  const units = incident.assignments
    .filter((each) => each.station === job.station && isAtWork(each))
    .map(({ unit }) => index.units.nameOf(unit));
  return [
    [incident.keywordName, incident.phrase].filter(Boolean).join(" "),
    incident.location.label,
    incident.priority === 1 ? "" : "ohne Blau",
    units.join(", "),
  ]
    .filter(Boolean)
    .join(" / ")
    .slice(0, MAX_PAGER_TEXT_LENGTH);
}

/** A waiting job as the agent gets it. */
export function toSound(context: Context, waiting: WaitingJob): JobOf<"five-tone" | "pager-text"> {
  const { job, incident } = waiting;
  const common = {
    id: job.id,
    priority: incident.priority,
    validForMs: Math.round(secondsBetween(context.now, expiryOf(job)) * 1000),
    ...context.index.airwayOf(job.station),
  };
  return job.programme === "text"
    ? { ...common, kind: "pager-text", ric: job.loop, text: pagerText(context, waiting) }
    : { ...common, kind: "five-tone", loop: job.loop, programme: job.programme };
}
