import { and, desc, eq, gte, lte } from "drizzle-orm";
import { type DrizzleD1Database, drizzle } from "drizzle-orm/d1";
import type { Book } from "../../schema/book.ts";
import type { Plan } from "../../schema/plan.ts";
import { planBooks, planVersions } from "../../schema/tables/d1.ts";
import type { PlanVersion } from "../../schema/workshop.ts";
import { unpackPlan } from "../centre/packed-plan.ts";
import { retried } from "../centre/platform/retry.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { emptyBook } from "../plan/reading/book.ts";
import { bookOfPlan } from "../plan/writing/book-of-plan.ts";
import { packParts, unpackParts } from "./parts.ts";

const { version, publishedAt, author, digest, note, district, restores } = planVersions;

export function unknownVersion(): Refusal {
  return new Refusal("not-found", "Diese Fassung des Alarmplans gibt es nicht.");
}

/** A centre's published plans in D1. A version above the one in force is a publication that was cut short. */
export class Versions {
  readonly #d1: DrizzleD1Database;
  readonly #centre: string;

  constructor(d1: D1Database, centre: string) {
    this.#d1 = drizzle(d1);
    this.#centre = centre;
  }

  /** Newest first. */
  list(newest: number, limit: number): Promise<PlanVersion[]> {
    return this.#d1
      .select({ version, publishedAt, author, digest, note, district, restores })
      .from(planVersions)
      .where(and(eq(planVersions.centre, this.#centre), lte(version, newest)))
      .orderBy(desc(version))
      .limit(limit);
  }

  async plan(wanted: number): Promise<Plan> {
    const [row] = await this.#d1
      .select({ packed: planVersions.packed })
      .from(planVersions)
      .where(and(eq(planVersions.centre, this.#centre), eq(version, wanted)));
    if (!row) throw unknownVersion();
    return unpackPlan(row.packed);
  }

  /** A plan that came as JSON has no book of its own, and gets one whose rows have the ids of `model`. */
  async book(wanted: number, model?: Book): Promise<Book> {
    if (wanted === 0) return emptyBook();
    const rows = await this.#d1
      .select({ packed: planBooks.packed })
      .from(planBooks)
      .where(and(eq(planBooks.centre, this.#centre), eq(planBooks.version, wanted)))
      .orderBy(planBooks.part);
    if (rows.length === 0) return bookOfPlan(await this.plan(wanted), model);
    return { ...emptyBook(), ...unpackParts<Book>(rows.map(({ packed }) => packed)) };
  }

  /** Takes the place of whatever an earlier attempt left under this number. */
  async add(summary: PlanVersion, packed: Buffer, book: Book | null): Promise<void> {
    const [d1, centre, number] = [this.#d1, this.#centre, summary.version];
    await retried(() =>
      d1.batch([
        d1.delete(planVersions).where(and(eq(planVersions.centre, centre), gte(version, number))),
        d1.delete(planBooks).where(and(eq(planBooks.centre, centre), gte(planBooks.version, number))),
        d1.insert(planVersions).values({ ...summary, centre, packed }),
        ...(book ? packParts(book) : []).map((packed, part) =>
          d1.insert(planBooks).values({ centre, version: number, part, packed }),
        ),
      ]),
    );
  }
}
