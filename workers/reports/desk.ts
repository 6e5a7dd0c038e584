import { WorkerEntrypoint } from "cloudflare:workers";
import { drizzle } from "drizzle-orm/d1";
import type { Id } from "../../schema/basics.ts";
import type { ReportErasure } from "../centre/outgoing/outgoing.ts";
import type { Env } from "../centre/platform/env.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { centreStub } from "../centre/platform/stub.ts";
import type { ReportFeed } from "../dispatch/stations/prefill.ts";
import { newPaper } from "../papers/paper.ts";
import { PaperStore } from "../papers/store.ts";
import { eraseReports, fileReports, forgetLostFeeds, idOf } from "./filing.ts";
import { ReportStore } from "./store.ts";

/** Takes what a centre's outbox has for D1. */
export class ReportDesk extends WorkerEntrypoint<Env> {
  async take(centre: Id, feed: ReportFeed): Promise<void> {
    const database = drizzle(this.env.DB);
    const store = new ReportStore(database, centre);
    await forgetLostFeeds(store, feed, async () => unwrap(await centreStub(this.env, centre).lastSeq()));
    await fileReports(store, feed);
    for (const { station, stationName, notice, timeZone } of feed.notices) {
      const brigade = { id: station, name: stationName, timeZone, units: [], zones: [] };
      await new PaperStore(database, centre).add(
        newPaper(idOf(feed.incident, station, ...notice.units), brigade, notice, "Leitfeuer", new Date().toISOString()),
      );
    }
  }

  erase(centre: Id, erasure: ReportErasure): Promise<void> {
    return eraseReports(new ReportStore(drizzle(this.env.DB), centre), erasure);
  }
}
