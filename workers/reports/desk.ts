import { WorkerEntrypoint } from "cloudflare:workers";
import { drizzle } from "drizzle-orm/d1";
import type { Id } from "../../schema/basics.ts";
import type { Env } from "../centre/centre.ts";
import { sha256 } from "../centre/digest.ts";
import type { ReportFeed } from "../dispatch/stations/prefill.ts";
import { newPaper } from "../papers/paper.ts";
import { PaperStore } from "../papers/store.ts";
import type { Filed } from "./report.ts";
import { newDraft, ReportStore } from "./store.ts";

function idOf(...parts: string[]): Id {
  return sha256(parts.join(" ")).slice(0, 32);
}

function isUntouched({ entries, history }: Filed): boolean {
  return history.length === 0 && Object.keys(entries).length === 0;
}

async function fileReports(store: ReportStore, { incident, seq, prefills }: ReportFeed): Promise<void> {
  const known = await store.ofIncident(incident);
  const added = prefills.filter(({ station }) => !known.some((row) => row.station === station));
  await store.add(...added.map((prefill) => newDraft(idOf(incident, prefill.station), prefill, seq)));
  // Another feed may have added one in the meantime, and an older one at that.
  for (const row of added.length > 0 ? await store.ofIncident(incident) : known) {
    const prefill = prefills.find(({ station }) => station === row.station);
    if (!prefill && row.seq < seq && isUntouched(row)) await store.remove(row);
    else {
      await store.change(row, (filed) => {
        // Merged into another incident. What was typed stays, but the incident counts there.
        const latest = prefill ?? { ...filed.latest, isLead: false };
        return filed.seq >= seq || JSON.stringify(latest) === JSON.stringify(filed.latest)
          ? filed
          : { ...filed, seq, latest };
      });
    }
  }
}

/** Takes what a centre's outbox has for D1. Feeds may come twice or out of order. */
export class ReportDesk extends WorkerEntrypoint<Env> {
  async take(centre: Id, feed: ReportFeed): Promise<void> {
    const database = drizzle(this.env.DB);
    await fileReports(new ReportStore(database, centre), feed);
    for (const { station, stationName, notice, timeZone } of feed.notices) {
      const brigade = { id: station, name: stationName, timeZone, units: [], zones: [] };
      await new PaperStore(database, centre).add(
        newPaper(idOf(feed.incident, station, ...notice.units), brigade, notice, "Leitfeuer", new Date().toISOString()),
      );
    }
  }
}
