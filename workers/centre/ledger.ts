import type { Instant } from "../../schema/basics.ts";
import type { Incident } from "../../schema/incident.ts";
import type { Entry } from "../../schema/journal.ts";
import type { Records } from "../../schema/state.ts";
import { activatePlan, refuseUnfitPlan } from "../dispatch/activate-plan.ts";
import type { Context, Decision } from "../dispatch/context.ts";
import { type Post, postFor } from "../dispatch/neighbours/post.ts";
import { PlanIndex } from "../dispatch/plan-index.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { CentreState } from "../dispatch/state/centre-state.ts";
import { type Step, transact } from "../dispatch/transaction.ts";
import type { Head } from "./journal-chain.ts";
import { queuePost } from "./neighbours/courier.ts";
import type { ShareStore } from "./neighbours/share-store.ts";
import type { Outgoing } from "./outgoing/outgoing.ts";
import { unpackPlan } from "./packed-plan.ts";
import { AddressStore } from "./storage/addresses.ts";
import { ChannelStore } from "./storage/channels.ts";
import type { Database } from "./storage/database.ts";
import { chainEntries, Journal, type Origin } from "./storage/journal.ts";
import { keepPlan, readPlan } from "./storage/plans.ts";
import { RecordStore } from "./storage/records.ts";

export interface Commit {
  at: Instant;
  head: Head;
  entries: Entry[];
  changes: Records;
  /** The changed incidents as they were, if they existed. */
  before: Incident[];
  /** What neighbours are to be told of it. */
  post: Post[];
}

/** The centre's one writer: it has the rules decide, and commits all that follows in one transaction. */
export class Ledger {
  readonly database: Database;
  readonly journal: Journal;
  readonly records: RecordStore;
  readonly addresses: AddressStore;
  readonly state: CentreState;
  readonly shares: ShareStore;
  readonly channels: ChannelStore;
  readonly #outgoing: Outgoing;
  readonly #announce: (commit: Commit) => void;
  #head: Head;
  #index: PlanIndex | undefined;

  /** `announce` hears of each commit once it is made. */
  constructor(database: Database, shares: ShareStore, outgoing: Outgoing, announce: (commit: Commit) => void) {
    this.database = database;
    this.shares = shares;
    this.#outgoing = outgoing;
    this.channels = new ChannelStore(database);
    this.#announce = announce;
    this.journal = new Journal(database);
    this.records = new RecordStore(database);
    this.addresses = new AddressStore(database);
    this.state = new CentreState((id) => this.records.retired(id));
    this.state.accept(this.records.liveSince(0));
    this.#head = this.journal.readHead();
    const plan = readPlan(database, this.state.centre.planVersion);
    this.#index = plan && new PlanIndex(plan);
  }

  get head(): Head {
    return this.#head;
  }

  get hasPlan(): boolean {
    return this.#index !== undefined;
  }

  context(): Context {
    if (!this.#index) throw new Refusal("no-plan", "Diese Leitstelle hat noch keinen Alarmplan.");
    return {
      state: this.state,
      index: this.#index,
      now: new Date().toISOString(),
      guests: this.shares.guestsOf(this.#index),
    };
  }

  /** `alongside` writes whatever must stand or fall with the commit. */
  commit(origin: Origin, steps: Step[], alongside?: (commit: Commit) => void): Commit {
    return this.#commit(this.context().index, origin, steps, alongside);
  }

  refuseUnfit(next: PlanIndex): void {
    refuseUnfitPlan(this.state, this.hasPlan ? this.context().index : undefined, next);
  }

  activatePlan(origin: Origin, version: number, digest: string, packed: Uint8Array): void {
    if (version === this.state.centre.planVersion) return;
    const index = new PlanIndex(unpackPlan(packed));
    this.refuseUnfit(index);
    const decision: Decision = ({ state }) => activatePlan(state, index, version, digest);
    this.#commit(index, origin, [decision], () => keepPlan(this.database, version, packed));
  }

  #commit(index: PlanIndex, origin: Origin, steps: Step[], alongside?: (commit: Commit) => void): Commit {
    const at = new Date().toISOString();
    const outcome = transact(this.state, index, at, steps, {
      guests: this.shares.guestsOf(index),
      channelsAt: (station) => this.channels.at(station),
    });
    const { facts, changes } = outcome;
    const entries = chainEntries(this.#head, facts, at, origin);
    const { seq, hash } = entries.at(-1) ?? this.#head;
    const before = changes.incidents.flatMap(({ id }) => this.state.incident(id) ?? []);
    const post = postFor(this.state, index, outcome, at, seq);
    const commit: Commit = { at, head: { seq, hash }, entries, changes, before, post };

    // Drizzle's transaction is the storage's transactionSync. Memory changes only once it has gone through.
    const sendOff = this.database.transaction(() => {
      this.journal.append(entries);
      this.records.write(changes, before, seq, origin.source === "console" || origin.source === "api");
      queuePost(this.database, post, at);
      alongside?.(commit);
      return this.#outgoing.enqueue(commit);
    });
    this.state.accept(changes);
    this.#head = commit.head;
    this.#index = index;
    if (entries.length > 0) this.#announce(commit);
    sendOff();
    return commit;
  }
}
