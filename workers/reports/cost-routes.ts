import { and, eq } from "drizzle-orm";
import { drizzle } from "drizzle-orm/d1";
import { Costs, Rates, RatesReply, type Report } from "../../schema/reports.ts";
import { StationQuery } from "../../schema/stations.ts";
import { municipalRates } from "../../schema/tables/d1.ts";
import { ADMINS } from "../centre/access/gate.ts";
import { type Endpoint, endpoint } from "../centre/http/endpoint.ts";
import { fileResponse } from "../centre/http/reply.ts";
import type { Env } from "../centre/platform/env.ts";
import { retried } from "../centre/platform/retry.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { pdfOf } from "../printing/printout.ts";
import { costsOf } from "./costs.ts";
import { costPrintoutOf } from "./printout.ts";
import { type Asking, REPORT_READERS, rosterFor } from "./reach.ts";
import { reportOf } from "./report.ts";
import { requestedReport } from "./routes.ts";

const reading = { method: "get", roles: REPORT_READERS } as const;

async function ratesOf(env: Env, centre: string, municipality: string): Promise<Rates | null> {
  const isMeant = and(eq(municipalRates.centre, centre), eq(municipalRates.municipality, municipality));
  return (await drizzle(env.DB).select().from(municipalRates).where(isMeant).get())?.rates ?? null;
}

async function municipalityOf(env: Env, call: Asking): Promise<string> {
  const [station] = (call.query?.station ?? call.caller.station) ? (await rosterFor(env, call)).stations : [];
  if (!station) throw new Refusal("invalid-request", "Die Feuerwehr fehlt („station“).");
  return station.municipality;
}

async function costedReport(env: Env, call: Asking & { id: string }): Promise<[Report, Costs]> {
  const report = reportOf(await requestedReport(env, call));
  const rates = await ratesOf(env, call.centre, report.municipality);
  if (!rates)
    throw new Refusal("not-now", `Für die Gemeinde ${report.municipality} sind noch keine Kostensätze eingetragen.`);
  return [report, costsOf(report, rates)];
}

export const costEndpoints: Endpoint<Env>[] = [
  endpoint(
    {
      ...reading,
      path: "/rates",
      summary: "The rates of a brigade's municipality",
      query: StationQuery,
      reply: RatesReply,
    },
    async (env, call) => {
      const municipality = await municipalityOf(env, call);
      return { municipality, rates: await ratesOf(env, call.centre, municipality) };
    },
  ),
  endpoint(
    {
      method: "put",
      path: "/rates",
      summary: "Sets them, for all of its brigades",
      roles: [...ADMINS, "commander"],
      query: StationQuery,
      body: Rates,
      reply: RatesReply,
    },
    async (env, call) => {
      const set = { municipality: await municipalityOf(env, call), rates: call.body };
      await retried(() =>
        drizzle(env.DB)
          .insert(municipalRates)
          .values({ centre: call.centre, ...set })
          .onConflictDoUpdate({ target: [municipalRates.centre, municipalRates.municipality], set }),
      );
      return set;
    },
  ),
  endpoint(
    { ...reading, path: "/reports/{id}/costs", summary: "A report's costs at today's rates", reply: Costs },
    async (env, call) => (await costedReport(env, call))[1],
  ),
  endpoint(
    {
      ...reading,
      path: "/reports/{id}/costs.pdf",
      summary: "The cost statement as PDF",
      downloads: ["application/pdf"],
    },
    async (env, call) => {
      const [report, costs] = await costedReport(env, call);
      return fileResponse(
        await pdfOf(costPrintoutOf(report, costs)),
        `Kosten-${report.number ?? report.startedAt.slice(0, 10)}-${report.station}.pdf`,
        "application/pdf",
      );
    },
  ),
];
