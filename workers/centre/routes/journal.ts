import { z } from "zod";
import { Entry, type ExportRange } from "../../../schema/journal.ts";
import { DISPATCHERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import { API_HEADERS } from "../http/reply.ts";

const ENTRIES_PER_CHUNK = 500;
const NDJSON = "application/x-ndjson";

/** Streams up to the entry that was last when the export began, so that a long journal never sits in memory. */
function exportJournal({ ledger, eraser }: ControlRoom, range: ExportRange): ReadableStream<Uint8Array> {
  const { steps } = eraser;
  let sent = range.from - 1;
  const named = (entry: string): string => `${entry.slice(0, -1)},"export":${JSON.stringify(range)}}`;
  return new ReadableStream({
    pull(controller): void {
      if (eraser.steps !== steps) throw new Error("Entries were erased while the export's reader was silent");
      const last = Math.min(sent + ENTRIES_PER_CHUNK, range.head.seq);
      const lines = ledger.journal
        .rows(sent, last)
        .map(({ entry }, place) => `${sent + place + 1 === range.from ? named(entry) : entry}\n`);
      if (lines.length > 0) controller.enqueue(new TextEncoder().encode(lines.join("")));
      sent = last;
      if (sent < range.head.seq) {
        eraser.holdFor(range);
        return;
      }
      eraser.release(range);
      controller.close();
    },
    cancel: (): void => eraser.release(range),
  });
}

export const journalEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/journal",
      summary: "The journal, one entry per line. The first line and the header Journal-Head name its end",
      roles: DISPATCHERS,
      query: z.object({ after: z.coerce.number().int().min(0).default(0) }),
      reply: Entry,
      mediaType: NDJSON,
    },
    (room, { query }) => {
      const { head } = room.ledger;
      return new Response(exportJournal(room, { from: query.after + 1, head }), {
        headers: { ...API_HEADERS, "Content-Type": NDJSON, "Journal-Head": `${head.seq}:${head.hash}` },
      });
    },
  ),
];
