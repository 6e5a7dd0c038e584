import { z } from "zod";
import { Entry } from "../../../schema/journal.ts";
import { DISPATCHERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import { API_HEADERS } from "../http/reply.ts";
import type { Ledger } from "../ledger.ts";

const ENTRIES_PER_CHUNK = 500;
const NDJSON = "application/x-ndjson";

/** Streams up to the entry that was last when the export began, so that a long journal never sits in memory. */
function exportJournal({ journal, head }: Ledger, after: number): ReadableStream<Uint8Array> {
  let sent = after;
  return new ReadableStream({
    pull(controller): void {
      if (sent >= head.seq) {
        controller.close();
        return;
      }
      const last = Math.min(sent + ENTRIES_PER_CHUNK, head.seq);
      const lines = journal.rows(sent, last).map(({ entry }) => `${entry}\n`);
      controller.enqueue(new TextEncoder().encode(lines.join("")));
      sent = last;
    },
  });
}

export const journalEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/journal",
      summary: "The journal, one entry per line",
      roles: DISPATCHERS,
      query: z.object({ after: z.coerce.number().int().min(0).default(0) }),
      reply: Entry,
      mediaType: NDJSON,
    },
    ({ ledger }, { query }) =>
      new Response(exportJournal(ledger, query.after), { headers: { ...API_HEADERS, "Content-Type": NDJSON } }),
  ),
];
