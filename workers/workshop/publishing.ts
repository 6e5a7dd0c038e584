import type { Plan } from "../../schema/plan.ts";
import type { ImportReport, PlanVersion, Publication, PublishDraft, PublishQuery } from "../../schema/workshop.ts";
import { sha256 } from "../centre/platform/digest.ts";
import type { Origin } from "../centre/storage/journal.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { isSameBook } from "../plan/drafting/changes.ts";
import { cleanDraft } from "../plan/drafting/draft.ts";
import { followRenames } from "../plan/drafting/rename.ts";
import { refuseOversizedBook } from "../plan/drafting/review.ts";
import { importFiles } from "../plan/files/import-files.ts";
import type { PlanFile } from "../plan/table.ts";
import type { Drafts, Slot } from "./drafts.ts";
import type { Editing } from "./editing.ts";
import type { Publisher } from "./publisher.ts";
import type { Schedule } from "./schedule.ts";
import { unknownVersion } from "./versions.ts";

/** One centre's workshop in its parts. */
export interface Bench {
  drafts: Drafts;
  editing: Editing;
  publisher: Publisher;
  schedule: Schedule;
}

const UNMARKED = { note: null, district: null, restores: null };

export async function publishDraft(
  { editing, publisher, schedule }: Bench,
  slot: Slot,
  { revision, note, at }: PublishDraft,
  origin: Origin,
): Promise<Publication> {
  const { state } = editing.review(slot);
  if (revision !== state.revision) {
    throw new Refusal(
      "edit-conflict",
      "Der Entwurf oder der geltende Plan hat sich geändert. Bitte prüfen Sie erneut.",
    );
  }
  if (state.changes.length === 0) throw new Refusal("not-now", "Der Entwurf ändert nichts am geltenden Plan.");
  const { plan, book } = publisher.readied(slot);
  if (at) return { published: null, scheduled: await schedule.add(cleanDraft(book), at, note, origin, slot) };
  const imprint = { ...UNMARKED, origin, note, district: slot.district?.name ?? null };
  return { published: await publisher.publish(plan, book, imprint), scheduled: null };
}

/** Sending the plan in force again makes no new version. */
export async function publishPlan({ publisher }: Bench, plan: Plan, origin: Origin): Promise<PlanVersion> {
  const latest = await publisher.inForce();
  if (latest?.digest === sha256(JSON.stringify(plan))) return latest;
  return publisher.publish(plan, null, { ...UNMARKED, origin });
}

/** The files are the whole plan. `publication` is null if they have errors. */
export async function publishFiles(
  { drafts, publisher, schedule }: Bench,
  files: PlanFile[],
  { note, at }: PublishQuery,
  origin: Origin,
): Promise<{ publication: Publication | null; report: ImportReport }> {
  const { book, plan, report } = await importFiles(files, drafts.base.book, { whole: true });
  if (!book || !plan) return { publication: null, report };
  refuseOversizedBook(book);
  const unchanged = isSameBook(book, drafts.base.book) ? await publisher.inForce() : undefined;
  if (at && !unchanged) {
    const scheduled = await schedule.add(cleanDraft(book), at, note ?? "Aus Dateien", origin, null);
    return { publication: { published: null, scheduled }, report };
  }
  const published = unchanged ?? (await publisher.publish(plan, book, { ...UNMARKED, origin, note: note ?? null }));
  return { publication: { published, scheduled: null }, report };
}

/** Publishes an earlier version anew: for the admins all of it, for a district its own rows. */
export async function restoreVersion(
  { drafts, publisher }: Bench,
  slot: Slot,
  version: number,
  note: string,
  origin: Origin,
): Promise<PlanVersion> {
  if (version > drafts.base.version) throw unknownVersion();
  const source = await publisher.versions.book(version, drafts.base.book);
  const territory = drafts.territoryOf(slot);
  const book = territory ? followRenames(territory.withOwnRowsOf(source), source) : source;
  if (isSameBook(book, drafts.base.book)) {
    const scope = territory ? ` in „${territory.district.name}“` : "";
    throw new Refusal("not-now", `Fassung ${version} unterscheidet sich${scope} nicht vom geltenden Plan.`);
  }
  const plan = territory ? publisher.planOf(slot, book) : await publisher.versions.plan(version);
  return publisher.publish(plan, book, { origin, note, district: slot.district?.name ?? null, restores: version });
}
