import { desc, eq, gt, sql } from "drizzle-orm";
import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Records } from "../../../schema/state.ts";
import { liveRecords, retiredIncidents } from "../../../schema/tables/centre.ts";
import { isLive } from "../../dispatch/state/centre-state.ts";
import type { Database, Prepared } from "./database.ts";

function parseIncident({ record }: { record: string }): Incident {
  return JSON.parse(record);
}

/** The state that the journal has led to, one row per record. */
export class RecordStore {
  readonly #database: Database;
  readonly #upsert: Prepared;

  constructor(database: Database) {
    this.#database = database;
    const [key, kind, seq, record] = [
      sql.placeholder("key"),
      sql.placeholder("kind"),
      sql.placeholder("seq"),
      sql.placeholder("record"),
    ];
    this.#upsert = database
      .insert(liveRecords)
      .values({ key, kind, seq, record })
      .onConflictDoUpdate({ target: liveRecords.key, set: { seq: sql`excluded.seq`, record: sql`excluded.record` } })
      .prepare();
  }

  write({ centre, units, incidents }: Records, before: Incident[], seq: number): void {
    const put = (kind: string, id: Id, record: object): void => {
      this.#upsert.run({ key: `${kind}:${id}`, kind, seq, record: JSON.stringify(record) });
    };
    if (centre) put("centre", "", centre);
    for (const unit of units) put("unit", unit.id, unit);
    for (const incident of incidents) {
      if (!isLive(incident)) this.#retire(incident, seq);
      else put("incident", incident.id, incident);
    }
    for (const { id } of before.filter((was) => !isLive(was))) {
      if (incidents.some((incident) => incident.id === id && isLive(incident))) this.#revive(id);
    }
  }

  #revive(id: Id): void {
    this.#database.delete(retiredIncidents).where(eq(retiredIncidents.id, id)).run();
  }

  #retire(incident: Incident, seq: number): void {
    const row = { seq, record: JSON.stringify(incident) };
    this.#database
      .delete(liveRecords)
      .where(eq(liveRecords.key, `incident:${incident.id}`))
      .run();
    this.#database
      .insert(retiredIncidents)
      .values({ id: incident.id, ...row })
      .onConflictDoUpdate({ target: retiredIncidents.id, set: row })
      .run();
  }

  /** The live records that changed after `seq`; after 0, all of them. */
  liveSince(seq: number): Records {
    const records: Records = { units: [], incidents: [] };
    for (const row of this.#database.select().from(liveRecords).where(gt(liveRecords.seq, seq)).all()) {
      if (row.kind === "centre") records.centre = JSON.parse(row.record);
      else if (row.kind === "unit") records.units.push(JSON.parse(row.record));
      else records.incidents.push(parseIncident(row));
    }
    return records;
  }

  retiredSince(seq: number): Incident[] {
    return this.#database.select().from(retiredIncidents).where(gt(retiredIncidents.seq, seq)).all().map(parseIncident);
  }

  lastRetired(count: number): Incident[] {
    const rows = this.#database.select().from(retiredIncidents).orderBy(desc(retiredIncidents.seq)).limit(count);
    return rows.all().map(parseIncident);
  }

  retired(id: Id): Incident | undefined {
    const row = this.#database.select().from(retiredIncidents).where(eq(retiredIncidents.id, id)).get();
    return row && parseIncident(row);
  }
}
