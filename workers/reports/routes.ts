import { drizzle } from "drizzle-orm/d1";
import type { Id } from "../../schema/basics.ts";
import { instantOf } from "../../schema/local-time.ts";
import {
  EditReport,
  NewReport,
  Report,
  ReportState,
  ReportsQuery,
  ReportsReply,
  TakeStep,
} from "../../schema/reports.ts";
import { YearQuery } from "../../schema/statistics.ts";
import { BRIGADE } from "../centre/access/gate.ts";
import { type Endpoint, endpoint } from "../centre/http/endpoint.ts";
import { emptyResponse, fileResponse } from "../centre/http/reply.ts";
import type { Env } from "../centre/platform/env.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { pdfOf } from "../printing/printout.ts";
import { withEdit, withStep } from "./changes.ts";
import { reportsAsCsv } from "./csv.ts";
import { prefillOfWork } from "./own-work.ts";
import type { Selection } from "./paging.ts";
import { printoutOf } from "./printout.ts";
import { type Asking, isInReach, REPORT_READERS, rosterFor, stationsOf } from "./reach.ts";
import { lineOf, OPEN_STATES, overdueBefore, reportOf } from "./report.ts";
import { newDraft, ReportStore } from "./store.ts";

const PAGE_SIZE = 50;

const reading = { method: "get", roles: REPORT_READERS } as const;

function storeOf(env: Env, { centre }: Asking): ReportStore {
  return new ReportStore(drizzle(env.DB), centre);
}

export async function requestedReport(
  env: Env,
  call: Asking & { id: Id },
): Promise<NonNullable<Awaited<ReturnType<ReportStore["find"]>>>> {
  const row = await storeOf(env, call).find(call.id);
  if (!row || !(await isInReach(env, call, row.station)))
    throw new Refusal("not-found", "Diesen Bericht gibt es nicht.");
  return row;
}

function selectionOf({ state, before }: ReportsQuery, stations: Id[] | null): Selection {
  const [startedAt = "", id = ""] = before?.split("_") ?? [state === "overdue" ? overdueBefore(Date.now()) : "9"];
  const states = state === "open" || state === "overdue" ? OPEN_STATES : state ? [state] : ReportState.options;
  return { stations, states, before: [startedAt, id], limit: PAGE_SIZE + 1 };
}

async function listReports(env: Env, call: Asking & { query: ReportsQuery }): Promise<ReportsReply> {
  const { incident } = call.query;
  const selection = selectionOf(call.query, stationsOf(await rosterFor(env, call)));
  if (incident) {
    await retried(() => centreStub(env, call.centre).feedReports(incident));
    const rows = await storeOf(env, call).ofIncident(incident);
    return {
      reports: rows
        .filter(
          ({ station, state, startedAt }) =>
            selection.stations?.includes(station) !== false &&
            selection.states.includes(state) &&
            startedAt < selection.before[0],
        )
        .map(lineOf),
      next: null,
    };
  }
  const rows = await storeOf(env, call).page(selection);
  const last = rows.length > PAGE_SIZE && rows[PAGE_SIZE - 1];
  return { reports: rows.slice(0, PAGE_SIZE).map(lineOf), next: last ? `${last.startedAt}_${last.id}` : null };
}

export const reportEndpoints: Endpoint<Env>[] = [
  endpoint(
    {
      ...reading,
      path: "/reports",
      summary: `Reports, newest first, ${PAGE_SIZE} at a time`,
      query: ReportsQuery,
      reply: ReportsReply,
    },
    listReports,
  ),
  endpoint(
    {
      ...reading,
      path: "/reports.csv",
      summary: "A year's reports, one to a line",
      query: YearQuery,
      downloads: ["text/csv"],
    },
    async (env, call) => {
      const roster = await rosterFor(env, call);
      const [from = "", until = ""] = [call.query.year, call.query.year + 1].map(
        (year) => instantOf(`${year}-01-01T00:00`, roster.timeZone) ?? "",
      );
      const lines = reportsAsCsv(storeOf(env, call), {
        stations: stationsOf(roster),
        states: ReportState.options,
        from,
        before: [until, ""],
      });
      return fileResponse(streamOf(lines), `Berichte-${call.query.year}.csv`, "text/csv; charset=utf-8");
    },
  ),
  endpoint(
    {
      method: "post",
      path: "/reports",
      summary: "Begins a report of work without an incident",
      roles: BRIGADE,
      body: NewReport,
      reply: Report,
      status: 201,
    },
    async (env, call) => {
      const id = call.body.id ?? crypto.randomUUID();
      await storeOf(env, call).add(newDraft(id, prefillOfWork(await rosterFor(env, call), call.body)));
      return reportOf(await requestedReport(env, { ...call, id }));
    },
  ),
  endpoint({ ...reading, path: "/reports/{id}", summary: "One report", reply: Report }, async (env, call) =>
    reportOf(await requestedReport(env, call)),
  ),
  endpoint(
    { ...reading, path: "/reports/{id}/report.pdf", summary: "One report as PDF", downloads: ["application/pdf"] },
    async (env, call) => {
      const report = reportOf(await requestedReport(env, call));
      return fileResponse(
        await pdfOf(printoutOf(report)),
        `Bericht-${report.number ?? report.startedAt.slice(0, 10)}-${report.station}.pdf`,
        "application/pdf",
      );
    },
  ),
  endpoint(
    {
      method: "patch",
      path: "/reports/{id}",
      summary: "Saves fields of a draft",
      roles: BRIGADE,
      body: EditReport,
      reply: Report,
    },
    async (env, call) =>
      reportOf(
        await storeOf(env, call).change(await requestedReport(env, call), (filed) => withEdit(filed, call.body)),
      ),
  ),
  endpoint(
    {
      method: "delete",
      path: "/reports/{id}",
      summary: "Deletes a report that was never signed, if it has no incident or that was merged",
      roles: BRIGADE,
      status: 204,
    },
    async (env, call) => {
      const row = await requestedReport(env, call);
      if ((row.incident !== null && !row.latest.isMerged) || row.history.length > 0)
        throw new Refusal(
          "not-now",
          "Löschen lässt sich nur ein selbst angelegter oder zusammengeführter Bericht, der nie unterschrieben war.",
        );
      if (!(await storeOf(env, call).remove(row)))
        throw new Refusal("edit-conflict", "Der Bericht hat sich eben geändert. Nichts wurde gelöscht.");
      return emptyResponse();
    },
  ),
  endpoint(
    {
      method: "post",
      path: "/reports/{id}/steps",
      summary: "Signs, releases, returns, checks or reopens",
      roles: [...BRIGADE, "inspector"],
      body: TakeStep,
      reply: Report,
    },
    async (env, call) => {
      const row = await requestedReport(env, call);
      return reportOf(
        await storeOf(env, call).change(row, (filed) =>
          withStep(filed, call.body, call.caller, new Date().toISOString()),
        ),
      );
    },
  ),
];

/** Asks for the next part only when the last is taken, so that a year is never in memory whole. */
function streamOf(parts: AsyncIterator<Uint8Array>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const next = await parts.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
}
