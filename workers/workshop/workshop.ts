import { DurableObject } from "cloudflare:workers";
import type { Id } from "../../schema/basics.ts";
import type { Book } from "../../schema/book.ts";
import type { ComparisonPage, ComparisonQuery, ReachQuery, ReachReply } from "../../schema/effects.ts";
import type { Plan } from "../../schema/plan.ts";
import type {
  ChainReading,
  DraftReply,
  Edit,
  EditedReply,
  ImportQuery,
  PlanVersion,
  Publication,
  PublishDraft,
  PublishQuery,
  ReadChain,
  Scheduled,
} from "../../schema/workshop.ts";
import { Vault } from "../centre/backup/vault.ts";
import type { Env } from "../centre/platform/env.ts";
import { type Answer, refusedWith } from "../centre/platform/remote.ts";
import type { Origin } from "../centre/storage/journal.ts";
import { explainChain } from "../plan/chains/explain.ts";
import type { PlanFile } from "../plan/table.ts";
import { Drafts, openKey, type Slot } from "./drafts.ts";
import { Editing, type Imported } from "./editing.ts";
import { comparePage, reach, type Subject } from "./effects.ts";
import { Publisher } from "./publisher.ts";
import { type Bench, publishDraft, publishFiles, publishPlan, restoreVersion } from "./publishing.ts";
import { RETRY_MS, Schedule } from "./schedule.ts";

const CENTRE_KEY = "centre";

/** Someone whom the centre has admitted. `area` is the district whose draft is meant, or null for the admins'. */
export type Visitor = { centre: Id; area: Id | null; origin: Origin };

function answered<Value>(work: Promise<Value>): Promise<Answer<Value>> {
  return work.then((value) => ({ refused: false, value }), refusedWith);
}

/** One centre's drafts and all of its publishing. It is an object of its own, so that none of it holds up an alarm. */
export class Workshop extends DurableObject<Env> {
  readonly #vault = new Vault(this.ctx.storage);
  #bench: Bench | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  get vault(): Vault {
    return this.#vault;
  }

  #benchOf(centre: Id): Bench {
    if (this.#bench) return this.#bench;
    const { storage } = this.ctx;
    if (!storage.kv.get(CENTRE_KEY)) storage.kv.put(CENTRE_KEY, centre);
    const drafts = new Drafts(storage);
    const publisher = new Publisher(this.env, centre, drafts);
    this.#bench = {
      drafts,
      publisher,
      editing: new Editing(drafts),
      schedule: new Schedule(storage, drafts, publisher),
    };
    return this.#bench;
  }

  /** One piece of work at a time, although each waits for D1 and the centre. */
  #inTurn<Value>(centre: Id, work: (bench: Bench) => Value | Promise<Value>): Promise<Value> {
    const result = this.#queue.then(() => work(this.#benchOf(centre)));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  #onDraft<Value>(visitor: Visitor, work: (bench: Bench, slot: Slot) => Value | Promise<Value>): Promise<Value> {
    return this.#inTurn(visitor.centre, async (bench) => {
      await bench.publisher.catchUp();
      return work(bench, bench.editing.slotOf(visitor.area));
    });
  }

  /** What is worked out from it need not wait its turn. */
  #subjectOf(visitor: Visitor): Promise<Subject> {
    return this.#onDraft(visitor, ({ editing, drafts }, slot) => ({
      ...editing.review(slot),
      inForce: drafts.base.plan,
    }));
  }

  revision({ centre, area }: Visitor): Promise<Answer<number>> {
    const { publisher, drafts } = this.#benchOf(centre);
    return answered(publisher.versionInForce().then((version) => version + (drafts.label(openKey(area))?.edits ?? 0)));
  }

  read(visitor: Visitor): Promise<Answer<DraftReply>> {
    return answered(this.#onDraft(visitor, ({ editing }, slot) => editing.read(slot)));
  }

  /** Refuses a district that the plan in force lacks. */
  checkDistrict(visitor: Visitor): Promise<Answer<void>> {
    return answered(this.#onDraft(visitor, () => undefined));
  }

  book(visitor: Visitor): Promise<Answer<Book>> {
    return answered(this.#onDraft(visitor, ({ drafts }, slot) => drafts.get(slot).book));
  }

  edit(visitor: Visitor, edits: Edit[]): Promise<Answer<EditedReply>> {
    return answered(
      this.#onDraft(visitor, ({ editing }, slot) => editing.edit(slot, edits, visitor.origin.actor.name)),
    );
  }

  discard(visitor: Visitor): Promise<Answer<void>> {
    return answered(this.#onDraft(visitor, ({ editing }, slot) => editing.discard(slot, visitor.origin.actor.name)));
  }

  import(visitor: Visitor, files: PlanFile[], query: ImportQuery): Promise<Answer<Imported>> {
    const { name } = visitor.origin.actor;
    return answered(this.#onDraft(visitor, ({ editing }, slot) => editing.import(slot, files, query, name)));
  }

  explain(visitor: Visitor, request: ReadChain): Promise<Answer<ChainReading>> {
    return answered(
      this.#onDraft(visitor, ({ editing }, slot) => explainChain(editing.review(slot).draft.book, request)),
    );
  }

  compare(visitor: Visitor, query: ComparisonQuery): Promise<Answer<ComparisonPage>> {
    return answered(this.#subjectOf(visitor).then((subject) => comparePage(subject, query)));
  }

  reach(visitor: Visitor, query: ReachQuery): Promise<Answer<ReachReply>> {
    return answered(this.#subjectOf(visitor).then((subject) => reach(subject, query)));
  }

  publishDraft(visitor: Visitor, request: PublishDraft): Promise<Answer<Publication>> {
    return answered(this.#onDraft(visitor, (bench, slot) => publishDraft(bench, slot, request, visitor.origin)));
  }

  publishPlan({ centre, origin }: Visitor, plan: Plan): Promise<Answer<PlanVersion>> {
    return answered(this.#inTurn(centre, (bench) => publishPlan(bench, plan, origin)));
  }

  publishFiles(
    visitor: Visitor,
    files: PlanFile[],
    query: PublishQuery,
  ): Promise<Answer<Awaited<ReturnType<typeof publishFiles>>>> {
    return answered(this.#onDraft(visitor, (bench) => publishFiles(bench, files, query, visitor.origin)));
  }

  restore(visitor: Visitor, version: number, note: string): Promise<Answer<PlanVersion>> {
    return answered(
      this.#onDraft(visitor, (bench, slot) => restoreVersion(bench, slot, version, note, visitor.origin)),
    );
  }

  scheduled(centre: Id): Scheduled[] {
    return this.#benchOf(centre).schedule.list();
  }

  withdraw(visitor: Visitor, id: string): Promise<Answer<void>> {
    return answered(
      this.#onDraft(visitor, ({ schedule }) => schedule.withdraw(id, visitor.area, visitor.origin.actor.name)),
    );
  }

  override async alarm(): Promise<void> {
    const centre = this.ctx.storage.kv.get<Id>(CENTRE_KEY);
    if (!centre) return;
    // The runtime gives up after six failures, and a publication may fail in ways that nothing can catch.
    await this.ctx.storage.setAlarm(Date.now() + RETRY_MS);
    await this.#inTurn(centre, ({ schedule }) => schedule.publishDue());
  }
}
