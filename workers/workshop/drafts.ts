import type { Id, Instant } from "../../schema/basics.ts";
import type { Book } from "../../schema/book.ts";
import type { Plan } from "../../schema/plan.ts";
import { TABLE_KEYS } from "../../schema/plan-tables.ts";
import type { District } from "../../schema/workshop.ts";
import { isSameBook, isSameRows, NONE_PINNED, type Pinned } from "../plan/drafting/changes.ts";
import { type Clash, cleanDraft, type Draft, rebase } from "../plan/drafting/draft.ts";
import { Territory } from "../plan/drafting/territory.ts";
import { emptyBook } from "../plan/reading/book.ts";
import { Shelf } from "./shelf.ts";

/** The plan in force, on which every draft rests. */
export type Base = { version: number; book: Book; plan: Plan | null };

/** A district's or the admins' open draft, or one that is set aside for its time. */
export type Slot = { key: string; district: District | null };

/** `edits` outlasts the draft's publication, so that no revision comes twice. */
type Label = Slot & { edits: number; changedAt: Instant | null; changedBy: string | null; isClean: boolean };

/** Only the tables that differ from the base's. */
type Stored = { tables: Partial<Book>; clashes: Clash[] };

const BASE = "base";
const LABELS = "label/";

export function openKey(area: Id | null): string {
  return area === null ? "admins" : `district:${area}`;
}

/** The drafts of one centre in storage, together with the base that they rest on. */
export class Drafts {
  readonly #storage: DurableObjectStorage;
  readonly #shelf: Shelf;
  #base: Base | undefined;

  constructor(storage: DurableObjectStorage) {
    this.#storage = storage;
    this.#shelf = new Shelf(storage.kv);
  }

  get base(): Base {
    if (this.#base) return this.#base;
    const stored = this.#shelf.get<Base>(BASE);
    this.#base = { version: 0, plan: null, ...stored, book: { ...emptyBook(), ...stored?.book } };
    return this.#base;
  }

  territoryOf({ district }: Slot): Territory | null {
    return district && new Territory(district, this.base.book, this.base.plan);
  }

  pinnedFor(slot: Slot): Pinned {
    return this.territoryOf(slot)?.isLocked ?? NONE_PINNED;
  }

  label(key: string): Label | undefined {
    return this.#storage.kv.get<Label>(LABELS + key);
  }

  get({ key }: Slot): Draft {
    const stored = this.#shelf.get<Stored>(`draft/${key}`);
    const { book } = this.base;
    return stored ? { book: { ...book, ...stored.tables }, clashes: stored.clashes } : cleanDraft(book);
  }

  put(slot: Slot, draft: Draft, author: string): void {
    const edits = (this.label(slot.key)?.edits ?? 0) + 1;
    const label = { ...slot, edits, changedAt: new Date().toISOString(), changedBy: author };
    this.#storage.transactionSync(() => this.#store(label, draft, this.base.book));
  }

  remove({ key }: Slot): void {
    this.#shelf.delete(`draft/${key}`);
    this.#storage.kv.delete(LABELS + key);
  }

  /** Lets a newer plan flow into every draft. The one that it came from is thereby left clean. */
  restOn(next: Base): void {
    const labels = [...this.#storage.kv.list<Label>({ prefix: LABELS })].map(([, label]) => label);
    this.#storage.transactionSync(() => {
      for (const label of labels.filter(({ isClean }) => !isClean)) {
        this.#store(label, rebase(this.get(label), this.base.book, next.book, this.pinnedFor(label)), next.book);
      }
      this.#shelf.put(BASE, next);
    });
    this.#base = next;
  }

  #store(label: Omit<Label, "isClean">, { book, clashes }: Draft, base: Book): void {
    const isClean = clashes.length === 0 && isSameBook(book, base);
    const changed = TABLE_KEYS.filter((table) => !isSameRows(book[table], base[table]));
    const tables = Object.fromEntries(changed.map((table) => [table, book[table]]));
    if (isClean) this.#shelf.delete(`draft/${label.key}`);
    else this.#shelf.put(`draft/${label.key}`, { tables, clashes } satisfies Stored);
    const untouched = isClean && { changedAt: null, changedBy: null };
    this.#storage.kv.put(LABELS + label.key, { ...label, isClean, ...untouched } satisfies Label);
  }
}
