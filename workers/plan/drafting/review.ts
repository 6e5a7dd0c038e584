import type { Book, PlanProblem } from "../../../schema/book.ts";
import type { Plan } from "../../../schema/plan.ts";
import { TABLE_KEYS } from "../../../schema/plan-tables.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { quoted } from "../problem.ts";
import { readBook } from "../reading/book.ts";
import type { PlanReading } from "../reading/plan.ts";
import { changesBetween } from "./changes.ts";
import { keyOf } from "./draft.ts";
import { findEncroachments } from "./encroachments.ts";
import type { RowRef } from "./merge.ts";
import { problemOf, type Territory, type Trespass } from "./territory.ts";

/** Several copies of a book must fit an object's 128 MB, and one of them a call's 32 MB. */
const MAX_ROWS = 120_000;
const MAX_CHARACTERS = 12_000_000;
const MAX_TRESPASSES_LISTED = 50;

/** The plan's own problems, and for a district those of reaching beyond it. `former` is the plan in force. */
export function reviewBook(book: Book, former: Plan | null, territory: Territory | null): PlanReading {
  const reading = readBook(book);
  if (!territory) return reading;
  const { plan, problems } = reading;
  const trespasses = problemsOf(territory.trespassesIn(book, plan === null), book);
  const faults = plan && trespasses.length === 0 ? findEncroachments(former, plan, territory.district) : trespasses;
  return faults.length === 0
    ? reading
    : { plan: null, problems: [...faults.slice(0, MAX_TRESPASSES_LISTED), ...problems] };
}

export function problemsOf(trespasses: Trespass[], book: Book): PlanProblem[] {
  return trespasses.slice(0, MAX_TRESPASSES_LISTED).map((trespass) => problemOf(trespass, book));
}

/** What one step adds. A row that became another district's after the draft changed it stays, as an error. */
export function newTrespasses(territory: Territory, before: Book, after: Book): Trespass[] {
  const trespasses = territory.trespassesIn(after, true);
  if (trespasses.length === 0) return [];
  const known = new Set(territory.trespassesIn(before, true).map(keyOf));
  const touched = new Set(changesBetween(before, after, territory.isLocked).map(keyOf));
  return trespasses.filter((trespass) => !known.has(keyOf(trespass)) || touched.has(keyOf(trespass)));
}

export function refuseTrespasses(territory: Territory, before: Book, after: Book, edited: RowRef[]): void {
  const trespasses = newTrespasses(territory, before, after);
  const keys = new Set(edited.map(keyOf));
  const direct = trespasses.find((trespass) => keys.has(keyOf(trespass)));
  if (direct) throw new Refusal("forbidden", direct.cause);
  if (!trespasses[0]) return;
  const reach = `Die Änderung wirkt über ${quoted(territory.district.name)} hinaus, etwa weil ein neuer Name in fremde Zeilen übernommen werden müsste.`;
  throw new Refusal("forbidden", `${reach} ${trespasses[0].cause}`);
}

export function refuseOversizedBook(book: Book): void {
  let [rows, characters] = [0, 0];
  for (const table of TABLE_KEYS) {
    rows += book[table].length;
    for (const { cells } of book[table]) {
      for (const column in cells) characters += column.length + (cells[column]?.length ?? 0);
    }
  }
  if (rows <= MAX_ROWS && characters <= MAX_CHARACTERS) return;
  const [maxRows, maxCharacters] = [MAX_ROWS, MAX_CHARACTERS].map((limit) => limit.toLocaleString("de-DE"));
  throw new Refusal("too-large", `Ein Alarmplan darf höchstens ${maxRows} Zeilen und ${maxCharacters} Zeichen haben.`);
}
