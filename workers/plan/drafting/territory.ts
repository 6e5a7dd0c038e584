import type { Book, Cells, PlanProblem } from "../../../schema/book.ts";
import { nameKey } from "../../../schema/names.ts";
import type { Plan } from "../../../schema/plan.ts";
import { LAYOUTS, TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
import type { District, DraftState, RowChange } from "../../../schema/workshop.ts";
import { quoted } from "../problem.ts";
import { bookOf, cellsById, changesBetween, type Pinned } from "./changes.ts";
import { groupsUsedElsewhere } from "./encroachments.ts";
import { weave } from "./order.ts";
import { type Owner, type OwnerOf, ownersIn, SHARED_TABLES } from "./owners.ts";
import { describeRow } from "./wording.ts";

/** A change that the district may not make. */
export type Trespass = RowChange & { cause: string };

const ADMINS_ONLY = "Das kann nur die Verwaltung der Leitstelle ändern.";

const HOW_TO_OWN: Partial<Record<TableKey, string>> = {
  rules: "Eine eigene Regel nennt Bereiche, Schutzbereiche oder Objekte, und zwar nur eigene.",
  groups: "Eine eigene Dispogruppe hat nur eigene Mitglieder und Schleifen und steht in keiner fremden Kette.",
  areas: "Ein eigener Bereich hat keine fremde KEZ.",
};

/** What one district may change of the plan in force. The only district of a centre may also change what is shared. */
export class Territory {
  readonly district: District;
  readonly #base: Book;
  readonly #isSole: boolean;
  readonly #sharedGroups: Set<string>;
  readonly #ownerInBase: OwnerOf;
  readonly #locked = new Map<TableKey, Set<string>>();

  /** `plan` is what `base` reads as, or null in a centre without a plan. */
  constructor(district: District, base: Book, plan: Plan | null) {
    this.district = district;
    this.#base = base;
    this.#isSole = (plan?.areas ?? []).every(({ id, parent }) => parent !== null || id === district.id);
    this.#sharedGroups = new Set(plan ? groupsUsedElsewhere(plan, district.id).map(({ name }) => nameKey(name)) : []);
    this.#ownerInBase = this.#ownersIn(base);
  }

  /** Of the rows in force. */
  readonly isLocked: Pinned = (table, row) => this.#lockedIn(table).has(row);

  get locks(): Pick<DraftState, "lockedTables" | "lockedRows"> {
    const lockedTables = this.#isSole ? [] : SHARED_TABLES;
    const open = TABLE_KEYS.filter((table) => !lockedTables.includes(table) && this.#lockedIn(table).size > 0);
    return { lockedTables, lockedRows: Object.fromEntries(open.map((table) => [table, [...this.#lockedIn(table)]])) };
  }

  /** Whether a row is certainly not this district's, going by the names that `book` defines. */
  foreignIn(book: Book): (table: TableKey, cells: Cells) => boolean {
    const ownerOf = this.#ownersIn(book);
    return (table, cells): boolean => !this.#mayHold(ownerOf(table, cells), true);
  }

  /**
   * Each change is judged twice: the row as it is in force, and as it would be. A row with an unknown name passes while
   * the book has errors, since the name is one of them.
   */
  trespassesIn(book: Book, hasErrors: boolean): Trespass[] {
    const ownerOf = this.#ownersIn(book);
    return changesBetween(this.#base, book, this.isLocked).flatMap((change) => {
      const cause = this.#causeAgainst(change, ownerOf, hasErrors);
      return cause === null ? [] : [{ ...change, cause }];
    });
  }

  /** The plan in force, with this district's rows as `source` has them. A row that has changed hands stays as it is. */
  withOwnRowsOf(source: Book): Book {
    const ownerInSource = this.#ownersIn(source);
    const isForeignNow = this.foreignIn(this.#base);
    return bookOf((table) => {
      if (this.#isSole && SHARED_TABLES.includes(table)) return source[table];
      const own = source[table].filter(
        ({ id, cells }) =>
          !this.isLocked(table, id) && this.#mayHold(ownerInSource(table, cells), false) && !isForeignNow(table, cells),
      );
      const [inSource, taken] = [cellsById(source[table]), cellsById(own)];
      const kept = this.#base[table].filter(
        ({ id }) => this.isLocked(table, id) || (inSource.has(id) && !taken.has(id)),
      );
      return weave(kept, own, source[table]);
    });
  }

  #ownersIn(book: Book): OwnerOf {
    const ownerOf = ownersIn(book);
    return (table, cells): Owner =>
      table === "groups" && this.#sharedGroups.has(nameKey(cells.Dispogruppe ?? "")) ? "shared" : ownerOf(table, cells);
  }

  #mayHold(owner: Owner, passesUnknown: boolean): boolean {
    if (typeof owner !== "string") return owner.id === this.district.id;
    return this.#isSole || (owner === "unknown" && passesUnknown);
  }

  #lockedIn(table: TableKey): Set<string> {
    const isOwn = (cells: Cells): boolean => this.#isSole || this.#mayHold(this.#ownerInBase(table, cells), false);
    const locked =
      this.#locked.get(table) ?? new Set(this.#base[table].flatMap(({ id, cells }) => (isOwn(cells) ? [] : id)));
    this.#locked.set(table, locked);
    return locked;
  }

  #causeAgainst({ table, row, before, after }: RowChange, ownerOf: OwnerOf, hasErrors: boolean): string | null {
    if (!this.#isSole && SHARED_TABLES.includes(table)) {
      return `Die Tabelle ${quoted(LAYOUTS[table].title)} gilt für alle Landkreise. ${ADMINS_ONLY}`;
    }
    if (before && this.isLocked(table, row)) {
      const owner = this.#ownerInBase(table, before);
      const whose =
        typeof owner === "string" ? "betrifft nicht nur einen Landkreis" : `gehört zu ${quoted(owner.name)}`;
      return `${describeRow(table, before)} ${whose}. ${ADMINS_ONLY}`;
    }
    const owner = after && ownerOf(table, after);
    if (!after || !owner || this.#mayHold(owner, hasErrors)) return null;
    const own = quoted(this.district.name);
    if (typeof owner !== "string") {
      return `${describeRow(table, after)} würde zu ${quoted(owner.name)} gehören, dieser Entwurf gilt aber für ${own}.`;
    }
    return `${describeRow(table, after)} wäre nicht auf ${own} beschränkt. ${HOW_TO_OWN[table] ?? ADMINS_ONLY}`;
  }
}

export function problemOf({ table, row, cause }: Pick<Trespass, "table" | "row" | "cause">, book: Book): PlanProblem {
  const at = book[table].findIndex(({ id }) => id === row);
  const place = at < 0 ? { row: null } : { row: at + 2, anchor: { table, row } };
  return { severity: "error", file: LAYOUTS[table].title, column: null, cause, ...place };
}
