import { and, eq } from "drizzle-orm";
import { drizzle } from "drizzle-orm/d1";
import { Year } from "../../schema/reports.ts";
import { Statistics, Strength, StrengthReply, YearQuery } from "../../schema/statistics.ts";
import { strengthReturns } from "../../schema/tables/d1.ts";
import { type Endpoint, endpoint } from "../centre/http/endpoint.ts";
import { validate } from "../centre/http/input.ts";
import { emptyResponse } from "../centre/http/reply.ts";
import type { Env } from "../centre/platform/env.ts";
import { retried } from "../centre/platform/retry.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { REPORT_READERS, rosterFor, stationsOf } from "../reports/reach.ts";
import { ReportStore } from "../reports/store.ts";
import { monthsOf, statisticsOf } from "./statistics.ts";

const reading = { method: "get", roles: [...REPORT_READERS, "planner"], query: YearQuery } as const;

export const statisticsEndpoints: Endpoint<Env>[] = [
  endpoint(
    {
      ...reading,
      path: "/statistics",
      summary: "A year's figures of a brigade, an area or the centre",
      reply: Statistics,
    },
    async (env, call) => {
      const { centre, query, caller } = call;
      const roster = await rosterFor(env, call);
      const sums = await new ReportStore(drizzle(env.DB), centre).sums(monthsOf(query.year), stationsOf(roster));
      return statisticsOf(roster, Boolean(query.station ?? caller.station), query.year, sums);
    },
  ),
  endpoint(
    { ...reading, path: "/strength", summary: "A year's Stärkemeldungen, and their total", reply: StrengthReply },
    async (env, call) => {
      const rows = await drizzle(env.DB)
        .select()
        .from(strengthReturns)
        .where(and(eq(strengthReturns.centre, call.centre), eq(strengthReturns.year, call.query.year)));
      const byStation = new Map(rows.map(({ station, strength, at, by }) => [station, { ...strength, at, by }]));
      const stations = (await rosterFor(env, call)).stations.map(({ id, name }) => ({
        id,
        name,
        filed: byStation.get(id) ?? null,
      }));
      const sums = Strength.keyof().options.map((key) => [
        key,
        stations.reduce((sum, { filed }) => sum + (filed?.[key] ?? 0), 0),
      ]);
      return { stations, total: Object.fromEntries(sums) };
    },
  ),
  endpoint(
    {
      method: "put",
      path: "/strength/{id}",
      summary: "Files the brigade's Stärkemeldung for the year that `id` names",
      roles: ["commander"],
      body: Strength,
      status: 204,
    },
    async (env, { centre, id, caller, body: strength }) => {
      if (Math.max(strength.women, strength.paWearers) > strength.members) {
        throw new Refusal(
          "invalid-request",
          "Frauen und Atemschutzgeräteträger zählen zu den Aktiven, können also nicht mehr sein.",
        );
      }
      const filed = { strength, at: new Date().toISOString(), by: caller.name };
      await retried(() =>
        drizzle(env.DB)
          .insert(strengthReturns)
          .values({ centre, year: validate(Year, id), station: caller.station ?? "", ...filed })
          .onConflictDoUpdate({
            target: [strengthReturns.centre, strengthReturns.year, strengthReturns.station],
            set: filed,
          }),
      );
      return emptyResponse();
    },
  ),
];
