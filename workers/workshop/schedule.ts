import type { Id } from "../../schema/basics.ts";
import { DAY_MS } from "../../schema/local-time.ts";
import type { Scheduled } from "../../schema/workshop.ts";
import { logFailure } from "../centre/platform/log.ts";
import type { Origin } from "../centre/storage/journal.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { changesBetween } from "../plan/drafting/changes.ts";
import { cleanDraft, type Draft, takeBack } from "../plan/drafting/draft.ts";
import { type Drafts, openKey, type Slot } from "./drafts.ts";
import type { Publisher } from "./publisher.ts";

const PREFIX = "scheduled/";
const MAX_WAITING = 20;
const MAX_AHEAD_DAYS = 366;
export const RETRY_MS = 60_000;

type Waiting = Scheduled & { origin: Origin };

function slotOf({ id, district }: Scheduled): Slot {
  return { key: `scheduled:${id}`, district };
}

function shown({ origin: _, ...scheduled }: Waiting): Scheduled {
  return scheduled;
}

/** Drafts that wait for their time. One that cannot come into force then is tried again each minute. */
export class Schedule {
  readonly #storage: DurableObjectStorage;
  readonly #drafts: Drafts;
  readonly #publisher: Publisher;
  /** By waiting draft, for this version of the plan in force. */
  #checks = { version: 0, causes: new Map<Id, string | null>() };

  constructor(storage: DurableObjectStorage, drafts: Drafts, publisher: Publisher) {
    this.#storage = storage;
    this.#drafts = drafts;
    this.#publisher = publisher;
  }

  /** The earliest first. One that later publications have spoilt says so before its time. */
  list(): Scheduled[] {
    return this.#all().map((waiting) => ({
      ...shown(waiting),
      hindrance: waiting.hindrance ?? this.#foreseen(waiting),
    }));
  }

  #foreseen(waiting: Waiting): string | null {
    const { version } = this.#drafts.base;
    if (this.#checks.version !== version) this.#checks = { version, causes: new Map() };
    const { causes } = this.#checks;
    if (causes.has(waiting.id)) return causes.get(waiting.id) ?? null;
    try {
      this.#publisher.readied(slotOf(waiting));
      causes.set(waiting.id, null);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      causes.set(waiting.id, `Kann so nicht in Kraft treten. ${error.message}`);
    }
    return causes.get(waiting.id) ?? null;
  }

  /** The draft leaves `from`, if it was there. */
  async add(draft: Draft, time: string, note: string, origin: Origin, from: Slot | null): Promise<Scheduled> {
    const ahead = Date.parse(time) - Date.now();
    if (ahead <= 0) throw new Refusal("invalid-request", "Der Zeitpunkt ist schon vorbei.");
    if (ahead > MAX_AHEAD_DAYS * DAY_MS) {
      throw new Refusal("invalid-request", `Der Zeitpunkt liegt mehr als ${MAX_AHEAD_DAYS} Tage voraus.`);
    }
    if (this.#all().length >= MAX_WAITING) {
      throw new Refusal("too-many", `Es warten schon ${MAX_WAITING} Veröffentlichungen auf ihren Zeitpunkt.`);
    }
    const { book } = this.#drafts.base;
    const waiting: Waiting = {
      id: crypto.randomUUID(),
      at: new Date(time).toISOString(),
      author: origin.actor.name,
      note,
      district: from?.district ?? null,
      changes: changesBetween(book, draft.book).length,
      hindrance: null,
      origin,
    };
    this.#storage.transactionSync(() => {
      this.#drafts.put(slotOf(waiting), draft, waiting.author);
      this.#storage.kv.put(PREFIX + waiting.id, waiting);
      if (from) this.#drafts.put(from, cleanDraft(book), waiting.author);
    });
    await this.#setAlarm();
    return shown(waiting);
  }

  /** Its work goes back into the draft that it came from. `area` confines the caller to one district's. */
  async withdraw(id: string, area: Id | null, author: string): Promise<void> {
    const waiting = this.#all().find((each) => each.id === id);
    if (!waiting) throw new Refusal("not-found", "Diese Veröffentlichung wartet nicht oder nicht mehr.");
    const { district } = waiting;
    if (area !== null && area !== district?.id) {
      throw new Refusal("forbidden", "Diese Veröffentlichung stammt nicht aus Ihrem Landkreis.");
    }
    const [drafts, open] = [this.#drafts, { key: openKey(district?.id ?? null), district }];
    const merged = takeBack(drafts.get(open), drafts.get(slotOf(waiting)), drafts.base.book, drafts.pinnedFor(open));
    this.#storage.transactionSync(() => {
      drafts.put(open, merged, author);
      this.#remove(waiting);
    });
    await this.#setAlarm();
  }

  async publishDue(): Promise<void> {
    const now = new Date().toISOString();
    for (const waiting of this.#all().filter(({ at }) => at <= now)) {
      try {
        await this.#publish(waiting);
      } catch (error) {
        await this.#noteHindrance(waiting, error);
      }
    }
    await this.#setAlarm();
  }

  async #publish(waiting: Waiting): Promise<void> {
    const { origin, note, district } = waiting;
    await this.#publisher.catchUp();
    // It is clean if an earlier attempt got through, or if others have published the same.
    if (!this.#drafts.label(slotOf(waiting).key)?.isClean) {
      const { plan, book } = this.#publisher.readied(slotOf(waiting));
      await this.#publisher.publish(plan, book, { origin, note, district: district?.name ?? null, restores: null });
    }
    this.#remove(waiting);
  }

  async #noteHindrance(waiting: Waiting, error: unknown): Promise<void> {
    if (!(error instanceof Refusal)) logFailure("scheduled-plan-failed", error, this.#publisher.centre);
    const hindrance = error instanceof Refusal ? error.message : "Der Dienst war gestört.";
    if (waiting.hindrance === null) {
      const text = `Die geplante Änderung des Alarmplans „${waiting.note.slice(0, 80)}“ gilt noch nicht: ${waiting.author} verständigen`;
      try {
        await this.#publisher.reportOverdue(waiting.id, text);
      } catch (failure) {
        return logFailure("overdue-plan-unreported", failure, this.#publisher.centre);
      }
    }
    this.#storage.kv.put(PREFIX + waiting.id, { ...waiting, hindrance } satisfies Waiting);
  }

  #all(): Waiting[] {
    const all = [...this.#storage.kv.list<Waiting>({ prefix: PREFIX })].map(([, waiting]) => waiting);
    return all.sort((a, b) => a.at.localeCompare(b.at));
  }

  #remove(waiting: Waiting): void {
    this.#drafts.remove(slotOf(waiting));
    this.#storage.kv.delete(PREFIX + waiting.id);
  }

  #setAlarm(): Promise<void> {
    const now = Date.now();
    const times = this.#all().map(({ at, hindrance }) =>
      hindrance === null ? Math.max(Date.parse(at), now + 1000) : now + RETRY_MS,
    );
    return times.length > 0 ? this.#storage.setAlarm(Math.min(...times)) : this.#storage.deleteAlarm();
  }
}
