import type { Id } from "../../../schema/basics.ts";
import type { PlanProblem } from "../../../schema/book.ts";
import { idFromName, nameKey } from "../../../schema/names.ts";
import { splitNames, splitTexts } from "../../../schema/plan-lists.ts";
import { quoted } from "../problem.ts";
import { decimalOf } from "./numbers.ts";

const MAX_NAME_LENGTH = 200;
const MAX_ID_LENGTH = 100;
const YES_OR_NO = { ja: true, nein: false, x: true, wahr: true, falsch: false };

/** `unit` may follow the number: "5 min". */
type Range = { min: number; max: number; unit?: string };

/**
 * One row of a table. A bad cell is reported and gives a stand-in value, so that reading goes on and finds the rest.
 * A column that is absent or already refused is never reported again.
 */
export class Row {
  readonly file: string;
  readonly number: number;
  readonly #anchor: Pick<PlanProblem, "anchor">;
  readonly #cells: Map<string, string>;
  readonly #silenced: Set<string>;
  readonly #problems: PlanProblem[];

  constructor(
    place: { file: string; number: number; anchor?: PlanProblem["anchor"] },
    cells: Map<string, string>,
    missingColumns: string[],
    problems: PlanProblem[],
  ) {
    this.file = place.file;
    this.number = place.number;
    this.#anchor = place.anchor ? { anchor: place.anchor } : {};
    this.#cells = cells;
    this.#silenced = new Set(missingColumns);
    this.#problems = problems;
  }

  refuse(column: string | null, ...causes: string[]): void {
    if (causes.length === 0 || (column !== null && this.#silenced.has(column))) return;
    if (column !== null) this.#silenced.add(column);
    for (const cause of causes) {
      this.#problems.push({ severity: "error", file: this.file, row: this.number, column, cause, ...this.#anchor });
    }
  }

  warn(column: string, cause: string): void {
    this.#problems.push({ severity: "warning", file: this.file, row: this.number, column, cause, ...this.#anchor });
  }

  isRefused(column: string): boolean {
    return this.#silenced.has(column);
  }

  /** The cell with its line breaks. */
  lines(column: string): string {
    return this.#cells.get(column) ?? "";
  }

  optional(column: string, maxLength = MAX_NAME_LENGTH): string | null {
    const text = this.lines(column).replace(/\s+/g, " ");
    if (text.length > maxLength) this.refuse(column, tooLong(text, maxLength));
    return text === "" ? null : text;
  }

  required(column: string): string {
    const text = this.optional(column);
    if (text === null) this.refuse(column, "Die Angabe fehlt.");
    return text ?? "";
  }

  idOf(column: string, name: string): Id {
    const id = idFromName(name);
    if (id === "") this.refuse(column, `${quoted(name)} enthält weder Buchstaben noch Ziffern.`);
    if (id.length > MAX_ID_LENGTH) this.refuse(column, tooLong(name, MAX_ID_LENGTH));
    return id;
  }

  names(column: string): string[] {
    return this.#limited(column, splitNames(this.lines(column)));
  }

  texts(column: string): string[] {
    return this.#limited(column, splitTexts(this.lines(column)));
  }

  /** Null for a cell that is empty or none of the choices. */
  choice<Value>(column: string, choices: Record<string, Value>): Value | null {
    return this.#chosen(column, this.required(column), choices);
  }

  /** As `choice`, for a cell that may be empty. */
  optionalChoice<Value>(column: string, choices: Record<string, Value>): Value | null {
    return this.optional(column) === null ? null : this.choice(column, choices);
  }

  yesOrNo(column: string): boolean | null {
    return this.optionalChoice(column, YES_OR_NO);
  }

  choices<Value>(column: string, choices: Record<string, Value>): Value[] {
    const chosen = this.names(column).map((text) => this.#chosen(column, text, choices));
    return [...new Set(chosen.filter((value) => value !== null))];
  }

  /** False for a refused cell, of which that cannot be told. */
  isEmptyList(column: string): boolean {
    return !this.isRefused(column) && splitNames(this.lines(column)).length === 0;
  }

  decimal(column: string, { min, max, unit }: Range): number {
    const text = this.required(column);
    const value = decimalOf(text, unit);
    if (value >= min && value <= max) return value;
    this.refuse(column, `${quoted(text)} ist keine Zahl von ${min} bis ${max}.`);
    return min;
  }

  integer(column: string, range: Range): number {
    const value = this.decimal(column, range);
    if (!Number.isInteger(value)) this.refuse(column, `${quoted(this.lines(column))} ist keine ganze Zahl.`);
    return value;
  }

  #chosen<Value>(column: string, text: string, choices: Record<string, Value>): Value | null {
    if (Object.hasOwn(choices, text)) return choices[text] ?? null;
    const key = nameKey(text);
    const chosen = Object.entries(choices).find(([word]) => nameKey(word) === key);
    if (chosen !== undefined) return chosen[1];
    this.refuse(column, `${quoted(text)} ist hier nicht möglich. Möglich sind: ${Object.keys(choices).join(", ")}.`);
    return null;
  }

  #limited(column: string, items: string[]): string[] {
    const long = items.filter((item) => item.length > MAX_NAME_LENGTH);
    this.refuse(column, ...long.map((item) => tooLong(item, MAX_NAME_LENGTH)));
    return [...new Set(items)];
  }
}

function tooLong(text: string, maxLength: number): string {
  return `${quoted(text)} ist länger als ${maxLength} Zeichen.`;
}
