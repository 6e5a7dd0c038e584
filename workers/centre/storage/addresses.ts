import { and, count, eq, inArray, lt, sql } from "drizzle-orm";
import type { AddressImport, House, Street } from "../../../schema/places.ts";
import type { Zone } from "../../../schema/plan.ts";
import { addressImports, streets } from "../../../schema/tables/centre.ts";
import { type ListedStreet, Streets } from "../../dispatch/places/streets.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import type { Database } from "./database.ts";

/** Their names are held in memory. */
const MAX_STREETS = 100_000;
const SWEPT_AT_ONCE = 500;

/** One run of an import. `owner` is a district, or empty for the admins. A later run has a greater `run`. */
export type Delivery = { owner: string; run: number };

/** Imported streets. A delivery comes in small steps, between which dispatch goes on, and counts once it is adopted. */
export class AddressStore {
  readonly #database: Database;
  #streets: Streets | undefined;
  readonly #postcodes = new Map<string, string | null>();

  constructor(database: Database) {
    this.#database = database;
  }

  get streets(): Streets {
    this.#streets ??= this.#load();
    return this.#streets;
  }

  /** That of the zone's village, or else of its municipality, if the imports agree on one. */
  readonly postcodeOf = ({ name, municipality }: Zone): string | null => {
    const key = `${name}\n${municipality}`;
    if (this.#postcodes.has(key)) return this.#postcodes.get(key) ?? null;
    const { locality, postcode } = streets;
    const rows = this.#database
      .selectDistinct({ locality, postcode })
      .from(streets)
      .where(eq(streets.municipality, municipality))
      .all();
    const own = rows.filter((row) => row.locality === name);
    const [only, ...others] = new Set((own.length > 0 ? own : rows).map((row) => row.postcode));
    this.#postcodes.set(key, (others.length === 0 && only) || null);
    return this.#postcodes.get(key) ?? null;
  };

  list(): AddressImport[] {
    const rows = this.#database.select().from(addressImports).all();
    return rows.map(({ owner, run: _, ...summary }) => ({ area: owner || null, ...summary }));
  }

  stage(delivery: Delivery, batch: Street[]): void {
    const slot = sql.placeholder;
    const insert = this.#database
      .insert(streets)
      .values({
        ...delivery,
        name: slot("name"),
        locality: slot("locality"),
        municipality: slot("municipality"),
        town: slot("town"),
        postcode: slot("postcode"),
        houses: slot("houses"),
      })
      .prepare();
    this.#database.transaction(() => {
      for (const street of batch) insert.run(street);
    });
  }

  /** Takes the place of the owner's earlier import. One without streets only removes that. */
  adopt(delivery: Delivery, summary: Omit<AddressImport, "area">): void {
    const own = eq(addressImports.owner, delivery.owner);
    const staged = this.#database
      .select({ rows: count() })
      .from(streets)
      .where(and(eq(streets.owner, delivery.owner), eq(streets.run, delivery.run)))
      .get();
    const inForce = this.#database.select().from(addressImports).where(own).get();
    if (staged?.rows !== summary.streets || (inForce?.run ?? 0) > delivery.run) {
      throw new Refusal(
        "edit-conflict",
        "Inzwischen wurden andere Adressen eingelesen. Diese wurden nicht übernommen.",
      );
    }
    const total = this.list().reduce((sum, each) => sum + each.streets, summary.streets - (inForce?.streets ?? 0));
    if (total > MAX_STREETS) {
      throw new Refusal(
        "too-large",
        `Eine Leitstelle kann höchstens ${MAX_STREETS.toLocaleString("de-DE")} Straßen führen.`,
      );
    }
    this.#database.transaction(() => {
      this.#database.delete(addressImports).where(own).run();
      if (summary.streets > 0)
        this.#database
          .insert(addressImports)
          .values({ ...delivery, ...summary })
          .run();
    });
    this.#streets = undefined;
    this.#postcodes.clear();
  }

  /** Deletes some of what earlier runs left, but never the one in force. True if there may be more. */
  sweep({ owner, run }: Delivery): boolean {
    const inForce = this.#database.select().from(addressImports).where(eq(addressImports.owner, owner)).get();
    const stale = this.#database
      .select({ id: streets.id })
      .from(streets)
      .where(and(eq(streets.owner, owner), lt(streets.run, run), sql`${streets.run} <> ${inForce?.run ?? 0}`))
      .limit(SWEPT_AT_ONCE);
    return (
      this.#database.delete(streets).where(inArray(streets.id, stale)).returning({ id: streets.id }).all().length > 0
    );
  }

  #load(): Streets {
    const { id, name, locality, municipality, town, postcode } = streets;
    const listed = this.#database
      .select({
        id,
        name,
        locality,
        municipality,
        town,
        postcode,
        area: sql<string | null>`nullif(${streets.owner}, '')`,
      })
      .from(addressImports)
      .innerJoin(streets, and(eq(streets.owner, addressImports.owner), eq(streets.run, addressImports.run)))
      .all();
    const read = this.#database
      .select({ houses: streets.houses })
      .from(streets)
      .where(eq(id, sql.placeholder("id")))
      .prepare();
    return new Streets(listed, (street: ListedStreet): House[] => read.get({ id: street.id })?.houses ?? []);
  }
}
