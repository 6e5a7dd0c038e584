import type { Book } from "../../schema/book.ts";
import type { Plan } from "../../schema/plan.ts";
import type { PlanVersion } from "../../schema/workshop.ts";
import { packPlan } from "../centre/packed-plan.ts";
import { sha256 } from "../centre/platform/digest.ts";
import type { Env } from "../centre/platform/env.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import type { Origin } from "../centre/storage/journal.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { conflictsOf } from "../plan/drafting/draft.ts";
import { reviewBook } from "../plan/drafting/review.ts";
import { countErrors, formatProblem, isError } from "../plan/problem.ts";
import type { Drafts, Slot } from "./drafts.ts";
import { Versions } from "./versions.ts";

const MAX_ERRORS_NAMED = 3;

export type Imprint = Pick<PlanVersion, "note" | "district" | "restores"> & { origin: Origin };

/** The centre knows it, and D1 does not: a version is stored there before it is activated. */
export async function versionInForce(env: Env, centre: string): Promise<number> {
  return unwrap(await retried(() => centreStub(env, centre).planVersion()));
}

/** Puts plans into force. The centre's activation is the one step that decides; all before it can be done again. */
export class Publisher {
  readonly versions: Versions;
  readonly #env: Env;
  readonly centre: string;
  readonly #drafts: Drafts;

  constructor(env: Env, centre: string, drafts: Drafts) {
    this.#env = env;
    this.centre = centre;
    this.#drafts = drafts;
    this.versions = new Versions(env.DB, centre);
  }

  versionInForce(): Promise<number> {
    return versionInForce(this.#env, this.centre);
  }

  async inForce(): Promise<PlanVersion | undefined> {
    return (await this.versions.list(await this.versionInForce(), 1))[0];
  }

  /** Rests the drafts on the plan in force. */
  async catchUp(): Promise<void> {
    const version = await this.versionInForce();
    const { base } = this.#drafts;
    if (version === base.version) return;
    const book = await this.versions.book(version, base.book);
    this.#drafts.restOn({ version, book, plan: version === 0 ? null : await this.versions.plan(version) });
  }

  /** What the book reads as, if it may be published from this slot. */
  planOf(slot: Slot, book: Book): Plan {
    const { plan, problems } = reviewBook(book, this.#drafts.base.plan, this.#drafts.territoryOf(slot));
    if (plan) return plan;
    const named = problems.filter(isError).slice(0, MAX_ERRORS_NAMED).map(formatProblem);
    throw new Refusal("invalid-plan", [countErrors(problems), ...named].join(" "));
  }

  /** The draft in this slot, if nothing in it stands against publishing. */
  readied(slot: Slot): { plan: Plan; book: Book } {
    const draft = this.#drafts.get(slot);
    if (conflictsOf(draft, this.#drafts.base.book).length > 0) {
      const detail = "Eine andere Veröffentlichung hat dieselben Zeilen anders geändert. Erst ist zu klären, was gilt.";
      throw new Refusal("edit-conflict", detail);
    }
    return { plan: this.planOf(slot, draft.book), book: draft.book };
  }

  async publish(plan: Plan, book: Book | null, { origin, ...imprint }: Imprint): Promise<PlanVersion> {
    const json = JSON.stringify(plan);
    const [digest, packed] = [sha256(json), packPlan(json)];
    unwrap(await retried(() => centreStub(this.#env, this.centre).tryPlan(packed)));
    const version = (await this.versionInForce()) + 1;
    const summary = { version, publishedAt: new Date().toISOString(), author: origin.actor.name, digest, ...imprint };
    await this.versions.add(summary, packed, book);
    unwrap(await retried(() => centreStub(this.#env, this.centre).activatePlan(origin, version, digest, packed)));
    if (book) this.#drafts.restOn({ version, book, plan });
    return summary;
  }

  async reportOverdue(cause: string, text: string): Promise<void> {
    unwrap(await retried(() => centreStub(this.#env, this.centre).reportOverduePlan(cause, text)));
  }
}
