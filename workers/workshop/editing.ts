import type { Id } from "../../schema/basics.ts";
import type { Book } from "../../schema/book.ts";
import type { Plan } from "../../schema/plan.ts";
import { TABLE_KEYS } from "../../schema/plan-tables.ts";
import type { DraftReply, DraftState, Edit, EditedReply, ImportQuery, ImportReport } from "../../schema/workshop.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { chainlessKeywords } from "../plan/checking/keywords-without-chain.ts";
import { changesBetween, isSameRows, NONE_PINNED } from "../plan/drafting/changes.ts";
import { cleanDraft, conflictsOf, type Draft, withOpenClashes } from "../plan/drafting/draft.ts";
import { applyEdits } from "../plan/drafting/edits.ts";
import {
  newTrespasses,
  problemsOf,
  refuseOversizedBook,
  refuseTrespasses,
  reviewBook,
} from "../plan/drafting/review.ts";
import { importFiles } from "../plan/files/import-files.ts";
import { isError } from "../plan/problem.ts";
import type { PlanFile } from "../plan/table.ts";
import { type Drafts, openKey, type Slot } from "./drafts.ts";

/** A draft as it reads. `plan` is null if it has errors. */
export type Reviewed = { slot: Slot; draft: Draft; plan: Plan | null; state: DraftState };

export type Imported = { isTaken: boolean; report: ImportReport };

/** Work on the open drafts. */
export class Editing {
  readonly #drafts: Drafts;
  /** Only the latest, since a large plan takes tens of megabytes. */
  #latest: Reviewed | undefined;

  constructor(drafts: Drafts) {
    this.#drafts = drafts;
  }

  slotOf(area: Id | null): Slot {
    if (area === null) return { key: openKey(null), district: null };
    const district = this.#drafts.base.plan?.areas.find(({ id, parent }) => id === area && parent === null);
    if (!district) throw new Refusal("not-found", `Der geltende Alarmplan hat keinen Landkreis „${area}“.`);
    return { key: openKey(area), district: { id: district.id, name: district.name } };
  }

  review(slot: Slot): Reviewed {
    const { base } = this.#drafts;
    const { edits = 0, changedAt = null, changedBy = null } = this.#drafts.label(slot.key) ?? {};
    const revision = base.version + edits;
    if (this.#latest?.slot.key === slot.key && this.#latest.state.revision === revision) return this.#latest;

    const draft = this.#drafts.get(slot);
    const territory = this.#drafts.territoryOf(slot);
    const { plan, problems } = reviewBook(draft.book, base.plan, territory);
    const state: DraftState = {
      district: slot.district,
      revision,
      baseVersion: base.version,
      changedAt,
      changedBy,
      changes: changesBetween(base.book, draft.book, territory?.isLocked),
      conflicts: conflictsOf(draft, base.book),
      problems,
      ...(territory?.locks ?? { lockedTables: [], lockedRows: {} }),
      chainless: chainlessKeywords(draft.book),
    };
    this.#latest = { slot, draft, plan, state };
    return this.#latest;
  }

  read(slot: Slot): DraftReply {
    const { draft, state } = this.review(slot);
    return { ...state, book: draft.book };
  }

  edit(slot: Slot, edits: Edit[], author: string): EditedReply {
    const territory = this.#drafts.territoryOf(slot);
    const before = this.#drafts.get(slot);
    const after = applyEdits(before, this.#drafts.base.book, edits, territory?.isLocked ?? NONE_PINNED);
    refuseOversizedBook(after.book);
    if (territory) refuseTrespasses(territory, before.book, after.book, edits);
    this.#drafts.put(slot, after, author);
    const touched = TABLE_KEYS.filter((table) => !isSameRows(before.book[table], after.book[table]));
    const tables: Partial<Book> = Object.fromEntries(touched.map((table) => [table, after.book[table]]));
    return { ...this.review(slot).state, tables };
  }

  discard(slot: Slot, author: string): void {
    this.#drafts.put(slot, cleanDraft(this.#drafts.base.book), author);
  }

  async import(slot: Slot, files: PlanFile[], { whole, withErrors }: ImportQuery, author: string): Promise<Imported> {
    const territory = this.#drafts.territoryOf(slot);
    const before = this.#drafts.get(slot);
    const { book, report } = await importFiles(files, before.book, {
      whole,
      isForeign: territory?.foreignIn(before.book),
    });
    if (!book) return { isTaken: false, report };
    refuseOversizedBook(book);
    const trespasses = problemsOf(territory ? newTrespasses(territory, before.book, book) : [], book);
    if (trespasses.length > 0) {
      return {
        isTaken: false,
        report: { ...report, problems: [...trespasses, ...report.problems], isMendable: false },
      };
    }
    if (!withErrors && report.problems.some(isError)) return { isTaken: false, report };
    this.#drafts.put(slot, withOpenClashes({ book, clashes: before.clashes }, this.#drafts.base.book), author);
    return { isTaken: true, report };
  }
}
