import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import { nameKey } from "../../../schema/names.ts";
import {
  type ArrangeWork,
  type FinishWork,
  isListed,
  type KeepPost,
  MAX_POSTS,
  type ReportDanger,
} from "../../../schema/storm.ts";
import { type Context, inSequence, requestedIncident } from "../context.ts";
import { closeIncident } from "../incidents/close-incident.ts";
import { correctCall } from "../incidents/correct-call.ts";
import { Refusal } from "../refusal.ts";
import { raiseErrand } from "../tasks/errands.ts";
import { jobsIn, refuseUnlent, requestedJobs, requestedStorm, type StormJob } from "./district.ts";
import { giveBack, recordWork, suggestedBundle } from "./hand-over.ts";

function refuseUnknownPost(context: Context, district: Id, post: Id): void {
  if (!requestedStorm(context, district).posts.some(({ id }) => id === post)) {
    throw new Refusal("not-found", "Diese Abschnittsführungsstelle gibt es nicht.");
  }
}

function arrange(context: Context, job: StormJob, { urgency, post, unit, ...command }: ArrangeWork): CentreEvent[] {
  const { storm } = job;
  const bundle = command.bundle === null ? suggestedBundle(context.index, job.location) : command.bundle;
  const changesUnit = unit !== undefined && (unit !== storm.unit || (unit !== null && !isListed(storm)));
  const change: EventOf<"WorkArranged">["change"] = {
    ...(urgency !== undefined && urgency !== storm.urgency && { urgency }),
    ...(bundle !== undefined && bundle !== storm.bundle && { bundle }),
    ...(post !== undefined && post !== storm.post && { post }),
    ...(changesUnit && { unit }),
  };
  if (Object.keys(change).length === 0) return [];
  return [...(changesUnit ? recordWork(context, job) : []), { type: "WorkArranged", incident: job.id, change }];
}

export function arrangeWork(context: Context, district: Id, command: ArrangeWork): CentreEvent[] {
  if (command.unit) refuseUnlent(context, district, command.unit);
  if (command.post) refuseUnknownPost(context, district, command.post);
  return requestedJobs(context, district, command.incidents).flatMap((job) => arrange(context, job, command));
}

export function orderWork(context: Context, district: Id, ids: Id[]): CentreEvent[] {
  const jobs = requestedJobs(context, district, ids);
  const ranks = jobs.map(({ storm }) => storm.rank).sort((a, b) => a - b);
  return jobs.flatMap(({ id, storm }, place): CentreEvent[] =>
    storm.rank === ranks[place] ? [] : [{ type: "WorkArranged", incident: id, change: { rank: ranks[place] } }],
  );
}

/** The KEZ alone sets its Abschnittsführungsstellen to work (Dienstanweisung ILS Donau-Iller, 5.11.2). */
export function keepPost(context: Context, district: Id, { id, name }: KeepPost, newId: Id): CentreEvent[] {
  const { posts } = requestedStorm(context, district);
  if (id) refuseUnknownPost(context, district, id);
  if (posts.some((post) => post.id !== id && nameKey(post.name) === nameKey(name))) {
    throw new Refusal("not-now", `Die Abschnittsführungsstelle „${name}“ gibt es schon.`);
  }
  const kept = id ? posts.map((post) => (post.id === id ? { id, name } : post)) : [...posts, { id: newId, name }];
  if (kept.length > MAX_POSTS) {
    throw new Refusal("not-now", `Mehr als ${MAX_POSTS} Abschnittsführungsstellen sind nicht möglich.`);
  }
  return [{ type: "PostsChanged", district, posts: kept }];
}

export function dropPost(context: Context, district: Id, post: Id): CentreEvent[] {
  refuseUnknownPost(context, district, post);
  return [
    ...jobsIn(context.state, district)
      .filter(({ storm }) => storm.post === post)
      .map(({ id }): CentreEvent => ({ type: "WorkArranged", incident: id, change: { post: null } })),
    { type: "PostsChanged", district, posts: requestedStorm(context, district).posts.filter(({ id }) => id !== post) },
  ];
}

export function noteWork(context: Context, district: Id, incident: Id, text: string): CentreEvent[] {
  return requestedJobs(context, district, [incident]).map(({ id }) => ({ type: "WorkNoted", incident: id, text }));
}

export function finishWork(context: Context, district: Id, { incidents, text }: FinishWork): CentreEvent[] {
  return requestedJobs(context, district, incidents).flatMap(({ id, storm }): CentreEvent[] => [
    ...(text ? [{ type: "WorkNoted", incident: id, text } as const] : []),
    ...(storm.state === "open" ? [{ type: "WorkFinished", incident: id } as const] : []),
  ]);
}

export function closeWork(context: Context, district: Id, command: FinishWork): CentreEvent[] {
  return [
    ...finishWork(context, district, command),
    ...[...new Set(command.incidents)].flatMap((id) => closeIncident(context, id, { reason: "Von der KEZ erledigt" })),
  ];
}

/** A KEZ cannot alarm (AAO Landkreis Cham, section 3), so it asks. */
export function requestUnits(context: Context, district: Id, text: string): CentreEvent[] {
  const { state, index, now } = context;
  const { id, errands } = requestedIncident(state, requestedStorm(context, district).incident);
  const raised = raiseErrand(
    state,
    { kind: "incident", id },
    {
      kind: "storm-request",
      cause: `${Date.parse(now)}-${errands.length}`,
      text: `KEZ ${index.areas.nameOf(district)} fordert an: ${text}`,
    },
  );
  if (raised.length > 0) return raised;
  throw new Refusal("not-now", "Bei der Leitstelle sind zu viele Anforderungen offen. Bitte dort anrufen.");
}

/** People in danger are always the centre's matter (FMS-Richtlinie ILS Nordoberpfalz, 4.5). */
export function reportDanger(context: Context, district: Id, { incident, text }: ReportDanger): CentreEvent[] {
  return requestedJobs(context, district, [incident]).flatMap((job) =>
    inSequence(context, [
      (): CentreEvent[] => correctCall(context, job.id, { priority: 1, revision: job.revision, requestedBy: "KEZ" }),
      (next): CentreEvent[] => giveBack(next, job, "danger", `Menschen in Gefahr${text ? `: ${text}` : ""}`),
    ]),
  );
}
