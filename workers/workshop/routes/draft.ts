import { ComparisonPage, ComparisonQuery, ReachQuery, ReachReply } from "../../../schema/effects.ts";
import {
  ChainReading,
  DraftQuery,
  DraftReply,
  EditDraft,
  EditedReply,
  FormatQuery,
  ImportQuery,
  ImportReport,
  Publication,
  PublishDraft,
  ReadChain,
  RevisionReply,
} from "../../../schema/workshop.ts";
import { PLANNERS } from "../../centre/access/gate.ts";
import { type Endpoint, endpoint } from "../../centre/http/endpoint.ts";
import { emptyResponse } from "../../centre/http/reply.ts";
import type { Env } from "../../centre/platform/env.ts";
import { MAX_TOTAL_MEGABYTES } from "../../plan/files/open-files.ts";
import { templateBook } from "../../plan/files/template.ts";
import { BOOK_DOWNLOADS, bookResponse, refusedFiles } from "./files.ts";
import { visit } from "./visit.ts";

const MAX_EDIT_BYTES = 2 * 1024 * 1024;

const onDraft = { roles: PLANNERS, query: DraftQuery };
const download = { method: "get", roles: PLANNERS, query: FormatQuery, downloads: BOOK_DOWNLOADS } as const;

export const draftEndpoints: Endpoint<Env>[] = [
  endpoint(
    {
      ...onDraft,
      method: "get",
      path: "/draft",
      summary: "The draft, with its changes and problems",
      reply: DraftReply,
    },
    (env, call) => visit(env, call, (workshop, visitor) => workshop.read(visitor)),
  ),
  endpoint(
    {
      ...onDraft,
      method: "get",
      path: "/draft/revision",
      summary: "Whether the draft has changed",
      reply: RevisionReply,
    },
    async (env, call) => ({ revision: await visit(env, call, (workshop, visitor) => workshop.revision(visitor)) }),
  ),
  endpoint(
    {
      ...onDraft,
      method: "patch",
      path: "/draft",
      summary: "Edits rows of the draft",
      body: EditDraft,
      maxBodyBytes: MAX_EDIT_BYTES,
      reply: EditedReply,
    },
    (env, call) => visit(env, call, (workshop, visitor) => workshop.edit(visitor, call.body.edits)),
  ),
  endpoint(
    { ...onDraft, method: "delete", path: "/draft", summary: "Discards the draft's changes", status: 204 },
    async (env, call) => {
      await visit(env, call, (workshop, visitor) => workshop.discard(visitor));
      return emptyResponse();
    },
  ),
  endpoint(
    {
      method: "post",
      path: "/draft/import",
      summary: "Takes files into the draft, all of them or none",
      roles: PLANNERS,
      query: ImportQuery,
      uploadMegabytes: MAX_TOTAL_MEGABYTES,
      reply: ImportReport,
    },
    async (env, call) => {
      const { isTaken, report } = await visit(env, call, (workshop, visitor) =>
        workshop.import(visitor, call.files, call.query),
      );
      return isTaken ? report : refusedFiles(report);
    },
  ),
  endpoint({ ...download, path: "/draft/export", summary: "The draft as files" }, async (env, call) => {
    const book = await visit(env, call, (workshop, visitor) => workshop.book(visitor));
    return bookResponse(book, call.query.format, `Alarmplan-${call.centre}-Entwurf`);
  }),
  endpoint({ ...download, path: "/plan-template", summary: "A small plan to begin from" }, (_, { query }) =>
    bookResponse(templateBook(), query.format, "Alarmplan-Vorlage"),
  ),
  endpoint(
    {
      ...onDraft,
      method: "post",
      path: "/draft/chain-reading",
      summary: "How the draft reads a chain; changes nothing",
      body: ReadChain,
      reply: ChainReading,
    },
    (env, call) => visit(env, call, (workshop, visitor) => workshop.explain(visitor, call.body)),
  ),
  endpoint(
    {
      method: "get",
      path: "/draft/comparison",
      summary: "The proposals that the draft changes, some zones at a time",
      roles: PLANNERS,
      query: ComparisonQuery,
      reply: ComparisonPage,
    },
    (env, call) => visit(env, call, (workshop, visitor) => workshop.compare(visitor, call.query)),
  ),
  endpoint(
    {
      method: "get",
      path: "/draft/reach",
      summary: "How long the first unit, or a need, takes to each zone",
      roles: PLANNERS,
      query: ReachQuery,
      reply: ReachReply,
    },
    (env, call) => visit(env, call, (workshop, visitor) => workshop.reach(visitor, call.query)),
  ),
  endpoint(
    {
      ...onDraft,
      method: "post",
      path: "/draft/publish",
      summary: "Publishes the draft, now or at a set time",
      body: PublishDraft,
      reply: Publication,
      status: 201,
    },
    (env, call) => visit(env, call, (workshop, visitor) => workshop.publishDraft(visitor, call.body)),
  ),
];
