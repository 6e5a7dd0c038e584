import type { Id } from "../../../schema/basics.ts";
import { nameKey } from "../../../schema/names.ts";
import { FIRST_NAME_COLUMN } from "../../../schema/plan-tables.ts";
import { quoted } from "../problem.ts";
import { Register } from "./register.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

/** The row that each part of the plan came from, so that a fault found later can name it. */
export type Origins = Map<object, Row>;

type Entry = { id: Id; name: string; synonyms?: string[] };

/** What the rows of some tables define, for other rows to refer to by name. */
export class Directory<Value extends Entry> {
  readonly all: Value[] = [];
  readonly #register = new Register<Value>();
  readonly #byId = new Map<Id, Value>();
  readonly #sheets: Sheet[];
  readonly #origins: Origins;
  #lacksNames = false;

  constructor(sheets: Sheet[], origins: Origins) {
    this.#sheets = sheets;
    this.#origins = origins;
  }

  /** Enters a value even if other cells of its row are bad, so that rows that refer to it are not blamed. */
  define(row: Row, column: string, value: Value): void {
    if (value.id === "") {
      this.defineUnnamed(row, value);
      return;
    }
    this.#origins.set(value, row);
    if (row.isRefused("Synonyme")) this.#lacksNames = true;
    const taken = this.#claim(value.name, value);
    row.refuse(column, ...taken);
    if (taken.length > 0) return;
    row.refuse("Synonyme", ...(value.synonyms ?? []).flatMap((synonym) => this.#claim(synonym, value)));
    this.#claimId(row, value);
    this.all.push(value);
  }

  /** For a row whose name could not be made out. Any unknown name might be its name, so none is reported any more. */
  defineUnnamed(row: Row, value: Value): void {
    this.#origins.set(value, row);
    this.all.push(value);
    this.#lacksNames = true;
  }

  /** Whether a name that is not found here is certainly wrong. */
  get whole(): boolean {
    return !this.#lacksNames && this.#sheets.every((sheet) => sheet.whole);
  }

  find(name: string): Value | undefined {
    return this.#register.find(name);
  }

  rowOf(value: Value): Row | undefined {
    return this.#origins.get(value);
  }

  one(row: Row, column: string): Value | undefined {
    const name = row.required(column);
    return name === "" ? undefined : this.#resolve(row, column, [name])[0];
  }

  several(row: Row, column: string): Value[] {
    return [...new Set(this.#resolve(row, column, row.names(column)))];
  }

  #claim(name: string, value: Value): string[] {
    if (nameKey(name) === "") return [`${quoted(name)} enthält weder Buchstaben noch Ziffern.`];
    const holder = this.#register.add(name, value);
    return holder === undefined ? [] : [nameTaken(name, this.rowOf(holder))];
  }

  /** Two things with one id would share their state and their incidents. */
  #claimId(row: Row, value: Value): void {
    const holder = this.#byId.get(value.id);
    if (holder === undefined) {
      this.#byId.set(value.id, value);
      return;
    }
    const [renamed, other] = this.rowOf(holder)?.optional(FIRST_NAME_COLUMN) ? [holder, value] : [value, holder];
    const firstName = this.rowOf(renamed)?.optional(FIRST_NAME_COLUMN) ?? renamed.name;
    (this.rowOf(other) ?? row).refuse(
      FIRST_NAME_COLUMN,
      `Unter ${quoted(firstName)} führt Leitfeuer schon ${quoted(renamed.name)}. ` +
        `Tragen Sie hier einen unbenutzten Namen ein, etwa ${quoted(`${other.name} neu`)}.`,
    );
  }

  #resolve(row: Row, column: string, names: string[]): Value[] {
    if (this.whole) {
      const tables = this.#sheets.map(({ title }) => quoted(title)).join(" oder ");
      const unknown = names.filter((name) => this.find(name) === undefined);
      row.refuse(
        column,
        ...unknown.map((name) => `${quoted(name)} steht nicht in ${tables}${this.#register.suggest(name)}`),
      );
    }
    return names.flatMap((name) => this.find(name) ?? []);
  }
}

export function nameTaken(name: string, holder: Row | undefined): string {
  return `Den Namen ${quoted(name)} gibt es schon${holder ? ` (${holder.file}, Zeile ${holder.number})` : ""}.`;
}

export function readName(row: Row, column: string): { id: Id; name: string } {
  const name = row.required(column);
  return { id: readId(row, column, name), name };
}

/** A renamed thing keeps the id of its first name. */
export function readId(row: Row, column: string, name: string): Id {
  const id = row.idOf(column, name);
  const firstName = row.optional(FIRST_NAME_COLUMN);
  return id === "" || firstName === null ? id : row.idOf(FIRST_NAME_COLUMN, firstName);
}
