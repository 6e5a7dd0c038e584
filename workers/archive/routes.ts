import { drizzle } from "drizzle-orm/d1";
import { ArchiveQuery, ArchiveReply } from "../../schema/archive.ts";
import { DISPATCHERS, READERS } from "../centre/access/gate.ts";
import { type Endpoint, endpoint } from "../centre/http/endpoint.ts";
import { fileResponse } from "../centre/http/reply.ts";
import type { Env } from "../centre/platform/env.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { pdfOf } from "../printing/printout.ts";
import { recordPrintoutOf } from "./printout.ts";
import { PAGE_SIZE, searchArchive } from "./search.ts";

export const archiveEndpoints: Endpoint<Env>[] = [
  endpoint(
    {
      method: "get",
      path: "/archive",
      summary: `Closed incidents by number, place, keyword, unit, brigade and day, ${PAGE_SIZE} at a time, newest first`,
      roles: DISPATCHERS,
      query: ArchiveQuery,
      reply: ArchiveReply,
    },
    (env, { centre, query }) => searchArchive(drizzle(env.DB), centre, query),
  ),
  endpoint(
    {
      method: "get",
      path: "/incidents/{id}/record.pdf",
      summary: "The incident's record: call, forces, timeline and the journal's head",
      roles: READERS,
      downloads: ["application/pdf"],
    },
    async (env, { centre, id }) => {
      const dossier = unwrap(await retried(() => centreStub(env, centre).dossier(id)));
      const pdf = await pdfOf(recordPrintoutOf(dossier));
      return fileResponse(pdf, `Einsatzprotokoll-${dossier.incident.number}.pdf`, "application/pdf");
    },
  ),
];
