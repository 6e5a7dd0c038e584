import { and, count, desc, eq, inArray, sql } from "drizzle-orm";
import type { DrizzleD1Database } from "drizzle-orm/d1";
import type { Id } from "../../schema/basics.ts";
import type { Paper, PaperKind, PaperState, PapersQuery } from "../../schema/papers.ts";
import { papers } from "../../schema/tables/d1.ts";
import { among } from "../reports/store.ts";

export class PaperStore {
  readonly #database: DrizzleD1Database;
  readonly #centre: Id;

  constructor(database: DrizzleD1Database, centre: Id) {
    this.#database = database;
    this.#centre = centre;
  }

  async find(id: Id): Promise<Paper | undefined> {
    return (
      await this.#database
        .select()
        .from(papers)
        .where(and(eq(papers.centre, this.#centre), eq(papers.id, id)))
        .get()
    )?.paper;
  }

  /** One that has this id already stays as it is. */
  async add(paper: Paper): Promise<void> {
    const { id, station, state, form, history } = paper;
    await this.#database
      .insert(papers)
      .values({ centre: this.#centre, id, station, kind: form.kind, state, submittedAt: history[0]?.at ?? "", paper })
      .onConflictDoNothing();
  }

  /** False if someone else has moved it on from `was`. */
  async moveOn(paper: Paper, was: PaperState): Promise<boolean> {
    const isMeant = and(eq(papers.centre, this.#centre), eq(papers.id, paper.id), eq(papers.state, was));
    return (
      (
        await this.#database
          .update(papers)
          .set({ state: paper.state, paper })
          .where(isMeant)
          .returning({ id: papers.id })
      ).length > 0
    );
  }

  async waitingAt(station: Id): Promise<number> {
    const isMeant = and(eq(papers.centre, this.#centre), eq(papers.station, station), eq(papers.state, "submitted"));
    return (await this.#database.select({ rows: count() }).from(papers).where(isMeant).get())?.rows ?? 0;
  }

  async page(
    stations: Id[] | null,
    kinds: PaperKind[],
    { state, before }: PapersQuery,
    limit: number,
  ): Promise<Paper[]> {
    const [at = "9", id = ""] = before?.split("_") ?? [];
    const isMeant = and(
      eq(papers.centre, this.#centre),
      inArray(papers.kind, kinds),
      stations ? sql`${papers.station} in ${among(stations)}` : undefined,
      state && eq(papers.state, state),
      sql`(${papers.submittedAt}, ${papers.id}) < (${at}, ${id})`,
    );
    const rows = await this.#database
      .select({ paper: papers.paper })
      .from(papers)
      .where(isMeant)
      .orderBy(desc(papers.submittedAt), desc(papers.id))
      .limit(limit);
    return rows.map(({ paper }) => paper);
  }
}
