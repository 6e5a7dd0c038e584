import type { Id, Instant } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import { erasedSheet } from "../../dispatch/erasure/erased-records.ts";
import { feedOf, type ReportFeed } from "../../dispatch/stations/prefill.ts";
import { addSeconds } from "../../dispatch/time.ts";
import type { Commit, Ledger } from "../ledger.ts";
import type { Env } from "../platform/env.ts";
import { stubOf } from "../platform/stub.ts";
import type { Database } from "../storage/database.ts";
import type { Timer } from "../timer.ts";
import { type ArchiveCopy, archive, copiesFor } from "./archive.ts";
import { Outbox } from "./outbox.ts";
import { type Parcel, parcelsFor } from "./parcels.ts";

/** The statuses of so long reach the reports as one message, which spares most of them a write. */
const GATHER_SECONDS = 3;
const REPORTED = ["assignments", "stations", "reports", "revision", "state", "aid", "handovers"] as const;

/** The Worker's entrypoint that writes reports, so that the object does not. */
type Exports = {
  ReportDesk: {
    take(centre: Id, feed: ReportFeed): Promise<void>;
    erase(centre: Id, erasure: ReportErasure): Promise<void>;
  };
};

export interface ReportErasure {
  incident: Id;
  at: Instant;
  /** The journal's head before it, so that no feed from then can bring the texts back. */
  seq: number;
}

function concernsReports(incident: Incident, before: Incident | undefined): boolean {
  return (
    (incident.alarmedAt ?? before?.alarmedAt) != null && REPORTED.some((part) => incident[part] !== before?.[part])
  );
}

/** All that a commit has to tell the archive, the reports and the brigades' channels. */
export class Outgoing {
  readonly centre: Id;
  readonly #ctx: DurableObjectState;
  readonly #timer: Timer;
  readonly #ledger: () => Ledger;
  readonly #copies: Outbox<ArchiveCopy>;
  readonly #reports: Outbox<Id>;
  readonly #erasures: Outbox<ReportErasure>;
  readonly #parcels: Outbox<Parcel>;
  /** Incidents whose message for the reports has yet to leave. It is made only then. */
  readonly #gathering = new Set<Id>();

  constructor(centre: Id, ctx: DurableObjectState, database: Database, env: Env, timer: Timer, ledger: () => Ledger) {
    this.centre = centre;
    this.#ctx = ctx;
    this.#timer = timer;
    this.#ledger = ledger;
    this.#copies = new Outbox(centre, database, timer, "archive-incident", (copy) =>
      archive(env.DB, centre, copy, ledger().context().index, ledger().head.seq),
    );
    this.#erasures = new Outbox(centre, database, timer, "report-erasure", (erasure) =>
      this.#desk.erase(centre, erasure),
    );
    this.#parcels = new Outbox(centre, database, timer, "parcel", (parcel) =>
      stubOf(env, env.CHANNELS, `${centre}/${parcel.channel}`).take(parcel),
    );
    this.#reports = new Outbox(centre, database, timer, "report", async (incident) => {
      this.#gathering.delete(incident);
      await this.feedReports(incident).catch((error) => {
        this.#gathering.add(incident);
        throw error;
      });
    });
  }

  get #desk(): Exports["ReportDesk"] {
    return (this.#ctx.exports as unknown as Exports).ReportDesk;
  }

  /** Within the erasure's transaction, whose own copy for the archive takes the place of those that wait. */
  erase(incident: Id, at: Instant): void {
    this.#copies.amend("$.incident.id", incident, () => null);
    this.#parcels.amend("$.sheet.id", incident, (parcel) => ({ ...parcel, sheet: erasedSheet(parcel.sheet) }));
    this.#erasures.put({ incident, at, seq: this.#ledger().head.seq }, at);
  }

  /** Within the commit's transaction. The result is to be called once that has gone through. */
  enqueue(commit: Commit): () => void {
    const { changes, before, at } = commit;
    const [copies, parcels] = [copiesFor(commit), parcelsFor(this.centre, this.#ledger(), commit)];
    const reported = changes.incidents.filter(
      (incident) =>
        !this.#gathering.has(incident.id) &&
        concernsReports(
          incident,
          before.find(({ id }) => id === incident.id),
        ),
    );
    const reportAt = addSeconds(at, GATHER_SECONDS);
    for (const copy of copies) this.#copies.put(copy, at);
    for (const parcel of parcels) this.#parcels.put(parcel, at);
    for (const { id } of reported) this.#reports.put(id, reportAt);
    return (): void => {
      for (const { id } of reported) this.#gathering.add(id);
      this.#timer.wakeBy(copies.length + parcels.length > 0 ? at : null, reported.length > 0 ? reportAt : null);
      // Not left to the timer, which may be a minute late.
      if (parcels.length > 0) this.#ctx.waitUntil(this.#parcels.deliverDue());
    };
  }

  sendTrial(parcel: Parcel): void {
    this.#parcels.put(parcel, parcel.queuedAt);
    this.#timer.wakeBy(parcel.queuedAt);
    this.#ctx.waitUntil(this.#parcels.deliverDue());
  }

  /** Not awaited: a slow D1 must not hold the next deadline back. */
  deliverDue(): void {
    for (const outbox of [this.#parcels, this.#copies, this.#reports, this.#erasures])
      this.#ctx.waitUntil(outbox.deliverDue());
  }

  async feedReports(id: Id): Promise<void> {
    const ledger = this.#ledger();
    const incident = ledger.state.incident(id);
    if (!incident) return;
    const sources = incident.reports.length > 0 ? [...new Set([id, ...(incident.absorbed ?? [])])] : [];
    const timeline = sources.flatMap((each) => ledger.journal.timeline(each)).sort((a, b) => a.seq - b.seq);
    const feed = feedOf(ledger.context().index, incident, timeline, ledger.head.seq);
    await this.#desk.take(this.centre, feed);
    // An erasure that overtook the feed has found no report to erase.
    if (ledger.state.incident(id)?.erasedAt !== incident.erasedAt) await this.feedReports(id);
  }
}
