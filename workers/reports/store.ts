import { and, desc, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { BatchItem } from "drizzle-orm/batch";
import type { DrizzleD1Database } from "drizzle-orm/d1";
import type { Id } from "../../schema/basics.ts";
import { wallClock } from "../../schema/local-time.ts";
import type { Prefill } from "../../schema/reports.ts";
import { reportSums, reports } from "../../schema/tables/d1.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { figuresOf } from "../statistics/figures.ts";
import type { MonthlySum } from "../statistics/statistics.ts";
import { byBrigade, byTime, type Selection } from "./paging.ts";
import { type Filed, reportOf } from "./report.ts";

const MAX_TRIES = 8;

type Row = typeof reports.$inferSelect;

export function newDraft(id: Id, latest: Prefill, seq = 0): Filed {
  return { id, state: "draft", revision: 1, seq, latest, frozen: null, entries: {}, history: [] };
}

export function among(values: readonly string[]): SQL {
  return sql`(select value from json_each(${JSON.stringify(values)}))`;
}

/** Most edits are of text, and leave the sums as they are. */
function staleSums(before: Row, after: Row): Row[] {
  if (before.month !== after.month) return [before, after];
  return JSON.stringify(before.figures) === JSON.stringify(after.figures) ? [] : [after];
}

/** One centre's reports. Every write brings the sums of its brigade and month up to date in the same batch. */
export class ReportStore {
  readonly #database: DrizzleD1Database;
  readonly #centre: Id;

  constructor(database: DrizzleD1Database, centre: Id) {
    this.#database = database;
    this.#centre = centre;
  }

  #is(id: Id, ...more: SQL[]): SQL | undefined {
    return and(eq(reports.centre, this.#centre), eq(reports.id, id), ...more);
  }

  #rowOf(filed: Filed): Row {
    const report = reportOf(filed);
    const { station, incident, startedAt, timeZone } = report;
    return {
      ...filed,
      centre: this.#centre,
      station,
      incident,
      startedAt,
      month: wallClock(startedAt, timeZone).slice(0, 7),
      // Not as of the release, or an incident would count twice once its lead has passed to another report.
      figures: report.isMerged ? {} : figuresOf({ ...report, isLead: filed.latest.isLead }),
    };
  }

  #summing({ station, month }: Pick<Row, "station" | "month">): BatchItem<"sqlite"> {
    const figures = sql`(select json_group_object(key, total) from (
      select figure.key, sum(figure.value) as total from reports indexed by reports_month, json_each(reports.figures) as figure
      where centre = ${this.#centre} and station = ${station} and month = ${month} group by figure.key))`;
    return this.#database
      .insert(reportSums)
      .values({ centre: this.#centre, station, month, figures })
      .onConflictDoUpdate({
        target: [reportSums.centre, reportSums.month, reportSums.station],
        set: { figures: sql`excluded.figures` },
      });
  }

  find(id: Id): Promise<Row | undefined> {
    return this.#database.select().from(reports).where(this.#is(id)).get();
  }

  ofIncident(incident: Id): Promise<Row[]> {
    return this.#database
      .select()
      .from(reports)
      .where(and(eq(reports.centre, this.#centre), eq(reports.incident, incident)));
  }

  /** One whose id is taken already is left out. */
  async add(...added: Filed[]): Promise<void> {
    const rows = added.map((filed) => this.#rowOf(filed));
    const [first, ...others] = rows.map((row) => this.#database.insert(reports).values(row).onConflictDoNothing());
    const months = new Map(rows.map((row) => [`${row.station} ${row.month}`, row]));
    if (first) await this.#database.batch([first, ...others, ...months.values().map((row) => this.#summing(row))]);
  }

  /** D1 has no transaction that spans a read, so `change` is tried again if another write came between. */
  async change(read: Row, change: (filed: Filed) => Filed): Promise<Filed> {
    let row: Row | undefined = read;
    for (let tries = 0; row && tries < MAX_TRIES; tries++) {
      const changed = change(row);
      if (changed === row) return row;
      const next = this.#rowOf({ ...changed, revision: row.revision + 1 });
      const write = this.#database
        .update(reports)
        .set(next)
        .where(this.#is(row.id, eq(reports.revision, row.revision)));
      const sums = staleSums(row, next).map((each) => this.#summing(each));
      const [written] = await this.#database.batch([write.returning({ id: reports.id }), ...sums]);
      if (written.length > 0) return next;
      row = await this.find(read.id);
    }
    throw new Refusal(
      row ? "unavailable" : "not-found",
      row ? "Der Bericht wird gerade zu oft geändert." : "Diesen Bericht gibt es nicht mehr.",
    );
  }

  /** False if it has changed since it was read. */
  async remove(row: Row): Promise<boolean> {
    const removal = this.#database.delete(reports).where(this.#is(row.id, eq(reports.revision, row.revision)));
    const [removed] = await this.#database.batch([removal.returning({ id: reports.id }), this.#summing(row)]);
    return removed.length > 0;
  }

  #rows(rowIds: SQL): Promise<Row[]> {
    return this.#database
      .select()
      .from(reports)
      .where(sql`rowid in (${rowIds})`)
      .orderBy(desc(reports.startedAt), desc(reports.id));
  }

  page(selection: Selection): Promise<Row[]> {
    return this.#rows((selection.stations ? byBrigade : byTime)(this.#centre, selection));
  }

  /** For a reader of all pages, to whom one walk through the centre's reports is cheaper than many by brigade. */
  stretch(selection: Selection): Promise<Row[]> {
    return this.#rows((selection.stations?.length === 1 ? byBrigade : byTime)(this.#centre, selection));
  }

  sums(months: string[], stations: Id[] | null): Promise<MonthlySum[]> {
    const scope = stations ? sql`${reportSums.station} in ${among(stations)}` : undefined;
    return this.#database
      .select()
      .from(reportSums)
      .where(and(eq(reportSums.centre, this.#centre), inArray(reportSums.month, months), scope));
  }
}
