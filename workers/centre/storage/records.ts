import { desc, eq, gt, sql } from "drizzle-orm";
import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import { applyPatch, patchBetween } from "../../../schema/incident-patch.ts";
import type { Records } from "../../../schema/state.ts";
import { liveRecords, retiredIncidents } from "../../../schema/tables/centre.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { isLive } from "../../dispatch/state/centre-state.ts";
import type { Database, Prepared } from "./database.ts";

type Kind = typeof liveRecords.$inferSelect.kind;

/** A status rewrites one page of the database, not the five of a large incident, until its patch outgrows that. */
const MAX_PATCH_LENGTH = 3500;

/** A row holds 2 MB. The rest is kept for the radio and the clock, which cannot be refused, and for closing. */
const MAX_COMMANDED_BYTES = 1_500_000;

function refuseGrowth(was: Incident, incident: Incident, record: string): void {
  // No character takes more than three bytes.
  if (record.length * 3 <= MAX_COMMANDED_BYTES || incident.state === "closed") return;
  if (Buffer.byteLength(record) <= MAX_COMMANDED_BYTES || record.length <= JSON.stringify(was).length) return;
  const detail = `Einsatz ${incident.number} ist zu umfangreich geworden. Bitte in einem neuen Einsatz weiterarbeiten.`;
  throw new Refusal("too-large", detail);
}

function parseIncident({ record }: { record: string }): Incident {
  return JSON.parse(record);
}

/** The state that the journal has led to, one row per record. */
export class RecordStore {
  readonly #database: Database;
  readonly #upsert: Prepared;
  readonly #delete: Prepared;
  /** For each version of an incident that has a patch, the whole record that lies beside it. */
  readonly #bases = new WeakMap<Incident, Incident>();
  readonly #select: { get(values: { key: string }): { record: string } | undefined };

  constructor(database: Database) {
    this.#database = database;
    const [key, kind, seq, record] = [
      sql.placeholder("key"),
      sql.placeholder("kind"),
      sql.placeholder("seq"),
      sql.placeholder("record"),
    ];
    this.#select = database.select().from(liveRecords).where(eq(liveRecords.key, key)).prepare();
    this.#delete = database.delete(liveRecords).where(eq(liveRecords.key, key)).prepare();
    this.#upsert = database
      .insert(liveRecords)
      .values({ key, kind, seq, record })
      .onConflictDoUpdate({ target: liveRecords.key, set: { seq: sql`excluded.seq`, record: sql`excluded.record` } })
      .prepare();
  }

  write({ centre, units, incidents }: Records, before: Incident[], seq: number, mayRefuse = false): void {
    if (centre) this.#put("centre", "", JSON.stringify(centre), seq);
    for (const unit of units) this.#put("unit", unit.id, JSON.stringify(unit), seq);
    const earlier = new Map(before.map((incident) => [incident.id, incident]));
    for (const incident of incidents) {
      const was = earlier.get(incident.id);
      if (!isLive(incident)) this.#retire(incident, seq);
      else if (was && isLive(was)) this.#amend(was, incident, seq, mayRefuse);
      else this.#revive(incident, seq);
    }
  }

  #put(kind: Kind, id: Id, record: string, seq: number): void {
    this.#upsert.run({ key: `${kind}:${id}`, kind, seq, record });
  }

  #read(kind: Kind, id: Id): string | undefined {
    return this.#select.get({ key: `${kind}:${id}` })?.record;
  }

  #drop(kind: Kind, id: Id): void {
    this.#delete.run({ key: `${kind}:${id}` });
  }

  #patched(record: string | undefined, patch: string | undefined): Incident {
    const base = JSON.parse(record ?? "");
    if (!patch) return base;
    const incident = applyPatch(base, JSON.parse(patch));
    this.#bases.set(incident, base);
    return incident;
  }

  #amend(was: Incident, incident: Incident, seq: number, mayRefuse: boolean): void {
    const base = this.#bases.get(was) ?? was;
    const text = JSON.stringify(patchBetween(base, incident));
    if (text.length <= MAX_PATCH_LENGTH) {
      this.#put("patch", incident.id, text, seq);
      this.#bases.set(incident, base);
      return;
    }
    const record = JSON.stringify(incident);
    if (mayRefuse) refuseGrowth(was, incident, record);
    this.#drop("patch", incident.id);
    this.#put("incident", incident.id, record, seq);
  }

  /** For an incident that is new, or live again. */
  #revive(incident: Incident, seq: number): void {
    this.#database.delete(retiredIncidents).where(eq(retiredIncidents.id, incident.id)).run();
    this.#put("incident", incident.id, JSON.stringify(incident), seq);
  }

  #retire(incident: Incident, seq: number): void {
    const row = { seq, record: JSON.stringify(incident), closedAt: incident.closedAt };
    this.#drop("incident", incident.id);
    this.#drop("patch", incident.id);
    this.#database
      .insert(retiredIncidents)
      .values({ id: incident.id, ...row })
      .onConflictDoUpdate({ target: retiredIncidents.id, set: row })
      .run();
  }

  /** The live records that changed after `seq`; after 0, all of them. */
  liveSince(seq: number): Records {
    const records: Records = { units: [], incidents: [] };
    const incidents = new Set<Id>();
    const rows = new Map<string, string>();
    for (const row of this.#database.select().from(liveRecords).where(gt(liveRecords.seq, seq)).all()) {
      if (row.kind === "centre") records.centre = JSON.parse(row.record);
      else if (row.kind === "unit") records.units.push(JSON.parse(row.record));
      else {
        incidents.add(row.key.slice(row.kind.length + 1));
        rows.set(row.key, row.record);
      }
    }
    // After 0 every row has been read, so waking takes one query however many incidents there are.
    const read = (kind: Kind, id: Id): string | undefined =>
      rows.get(`${kind}:${id}`) ?? (seq === 0 ? undefined : this.#read(kind, id));
    return {
      ...records,
      incidents: [...incidents].map((id) => this.#patched(read("incident", id), read("patch", id))),
    };
  }

  retiredSince(seq: number): Incident[] {
    return this.#database.select().from(retiredIncidents).where(gt(retiredIncidents.seq, seq)).all().map(parseIncident);
  }

  lastRetired(count: number): Incident[] {
    const rows = this.#database.select().from(retiredIncidents).orderBy(desc(retiredIncidents.closedAt)).limit(count);
    return rows.all().map(parseIncident);
  }

  retired(id: Id): Incident | undefined {
    const row = this.#database.select().from(retiredIncidents).where(eq(retiredIncidents.id, id)).get();
    return row && parseIncident(row);
  }
}
