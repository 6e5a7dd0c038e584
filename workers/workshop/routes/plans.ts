import { Plan } from "../../../schema/plan.ts";
import { PlanReply } from "../../../schema/replies.ts";
import {
  BookReply,
  ChangesQuery,
  ChangesReply,
  DraftQuery,
  FormatQuery,
  PlanVersion,
  PlanVersionsReply,
  PublishedFiles,
  PublishQuery,
  RollBack,
} from "../../../schema/workshop.ts";
import { ADMINS, PLAN_READERS, PLANNERS } from "../../centre/access/gate.ts";
import { type Endpoint, endpoint } from "../../centre/http/endpoint.ts";
import { emptyResponse } from "../../centre/http/reply.ts";
import type { Env } from "../../centre/platform/env.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { checkPlan } from "../../plan/checking/check-plan.ts";
import { changesBetween } from "../../plan/drafting/changes.ts";
import { MAX_TOTAL_MEGABYTES } from "../../plan/files/open-files.ts";
import { versionInForce } from "../publisher.ts";
import { unknownVersion, Versions } from "../versions.ts";
import { BOOK_DOWNLOADS, bookResponse, refusedFiles } from "./files.ts";
import { visit, workshopOf } from "./visit.ts";

const MAX_PLAN_BYTES = 16 * 1024 * 1024;
const MAX_ERRORS_NAMED = 20;
const VERSIONS_LISTED = 500;

const reading = { method: "get", roles: PLAN_READERS } as const;

/** The version that a path names, which must have come into force. */
async function named(
  env: Env,
  { centre, id }: { centre: string; id: string },
): Promise<{ versions: Versions; version: number }> {
  if (!/^[1-9]\d{0,8}$/.test(id) || Number(id) > (await versionInForce(env, centre))) throw unknownVersion();
  return { versions: new Versions(env.DB, centre), version: Number(id) };
}

export const planVersionEndpoints: Endpoint<Env>[] = [
  endpoint(
    {
      method: "post",
      path: "/plans",
      summary: "Publishes a plan as the next version",
      roles: ADMINS,
      body: Plan,
      maxBodyBytes: MAX_PLAN_BYTES,
      reply: PlanVersion,
      status: 201,
    },
    (env, call) => {
      const errors = checkPlan(call.body);
      if (errors.length > 0) throw new Refusal("invalid-plan", errors.slice(0, MAX_ERRORS_NAMED).join(" "));
      return visit(env, call, (workshop, visitor) => workshop.publishPlan(visitor, call.body));
    },
  ),
  endpoint(
    {
      method: "post",
      path: "/plans/files",
      summary: "Publishes files as the whole plan, now or at a set time",
      roles: ADMINS,
      query: PublishQuery,
      uploadMegabytes: MAX_TOTAL_MEGABYTES,
      reply: PublishedFiles,
      status: 201,
    },
    async (env, call) => {
      const { publication, report } = await visit(env, call, (workshop, visitor) =>
        workshop.publishFiles(visitor, call.files, call.query),
      );
      return publication ? { ...publication, problems: report.problems } : refusedFiles(report);
    },
  ),
  endpoint(
    {
      ...reading,
      path: "/plans",
      summary: "The published versions, newest first, and those that wait",
      reply: PlanVersionsReply,
    },
    async (env, { centre }) => {
      const scheduled = await workshopOf(env, centre).scheduled(centre);
      const newest = await versionInForce(env, centre);
      return { versions: await new Versions(env.DB, centre).list(newest, VERSIONS_LISTED), scheduled };
    },
  ),
  endpoint(
    { ...reading, path: "/plans/{id}", summary: "One published version", reply: PlanReply },
    async (env, call) => {
      const { versions, version } = await named(env, call);
      return { version, plan: await versions.plan(version) };
    },
  ),
  endpoint(
    { ...reading, path: "/plans/{id}/book", summary: "A version's tables", reply: BookReply },
    async (env, call) => {
      const { versions, version } = await named(env, call);
      return { version, book: await versions.book(version) };
    },
  ),
  endpoint(
    {
      ...reading,
      path: "/plans/{id}/changes",
      summary: "The rows that a version changed",
      query: ChangesQuery,
      reply: ChangesReply,
    },
    async (env, call) => {
      const { versions, version } = await named(env, call);
      const { against: id } = call.query;
      const earlier = await versions.book(id ? (await named(env, { ...call, id })).version : version - 1);
      return { changes: changesBetween(earlier, await versions.book(version, earlier)) };
    },
  ),
  endpoint(
    {
      ...reading,
      path: "/plans/{id}/export",
      summary: "A version as files",
      query: FormatQuery,
      downloads: BOOK_DOWNLOADS,
    },
    async (env, call) => {
      const { versions, version } = await named(env, call);
      return bookResponse(
        await versions.book(version),
        call.query.format,
        `Alarmplan-${call.centre}-Fassung-${version}`,
      );
    },
  ),
  endpoint(
    {
      method: "post",
      path: "/plans/{id}/restore",
      summary: "Publishes an earlier version anew; for a district, only its own rows",
      roles: PLANNERS,
      query: DraftQuery,
      body: RollBack,
      reply: PlanVersion,
      status: 201,
    },
    async (env, call) => {
      const { version } = await named(env, call);
      return visit(env, call, (workshop, visitor) => workshop.restore(visitor, version, call.body.note));
    },
  ),
  endpoint(
    {
      method: "delete",
      path: "/scheduled-plans/{id}",
      summary: "Withdraws a publication that waits, back into its draft",
      roles: PLANNERS,
      status: 204,
    },
    async (env, call) => {
      await visit(env, call, (workshop, visitor) => workshop.withdraw(visitor, call.id));
      return emptyResponse();
    },
  ),
];
