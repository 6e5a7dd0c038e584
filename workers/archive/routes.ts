import { and, desc, eq, lt, sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/d1";
import { z } from "zod";
import { IncidentsReply } from "../../schema/replies.ts";
import { archivedIncidents } from "../../schema/tables/d1.ts";
import { DISPATCHERS } from "../centre/access/gate.ts";
import type { Env } from "../centre/centre.ts";
import { type Endpoint, endpoint } from "../centre/http/endpoint.ts";
import { incidentReply } from "../centre/incident-reply.ts";

const PAGE_SIZE = 50;

export const archiveEndpoints: Endpoint<Env>[] = [
  endpoint(
    {
      method: "get",
      path: "/archive",
      summary: `Closed incidents, ${PAGE_SIZE} at a time, newest first; \`before\` is an incident number`,
      roles: DISPATCHERS,
      query: z.object({ before: z.string().max(20).optional() }),
      reply: IncidentsReply,
    },
    async (env, { centre, query }) => {
      const { number, record } = archivedIncidents;
      const rows = await drizzle(env.DB)
        .select({ record })
        .from(archivedIncidents)
        .where(
          and(
            eq(archivedIncidents.centre, centre),
            sql`${record} ->> 'state' = 'closed'`,
            query.before ? lt(number, query.before) : undefined,
          ),
        )
        .orderBy(desc(number))
        .limit(PAGE_SIZE);
      return { incidents: rows.map((row) => incidentReply(JSON.parse(row.record))) };
    },
  ),
];
