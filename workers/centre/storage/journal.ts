import { and, asc, desc, eq, gt, lte, sql } from "drizzle-orm";
import type { Id, Instant } from "../../../schema/basics.ts";
import type { Entry, Line } from "../../../schema/journal.ts";
import { journal } from "../../../schema/tables/centre.ts";
import type { Fact } from "../../dispatch/transaction.ts";
import { Backlog } from "../erasure/backlog.ts";
import { personalPartsOf } from "../erasure/personal-parts.ts";
import { EMPTY_HEAD, erasedEntry, type Head, hashOf } from "../journal-chain.ts";
import type { Database, Prepared } from "./database.ts";

export type Origin = Pick<Entry, "actor" | "source">;

export const SYSTEM: Origin = { actor: { role: "system", name: "Leitfeuer" }, source: "system" };

export function chainEntries(head: Head, facts: Fact[], at: Instant, origin: Origin): Entry[] {
  let { seq, hash } = head;
  return facts.map(({ event, incident, text, erased, occurredAt, actor: author = origin.actor }) => {
    // Whoever's command brought it about, it is Leitfeuer that keeps the tasks.
    const actor = event.type === "TasksChanged" || event.type === "TaskFellDue" ? SYSTEM.actor : author;
    const source: Entry["source"] = occurredAt ? "emergency" : origin.source;
    const content: Omit<Entry, "hash"> = {
      seq: ++seq,
      at,
      occurredAt,
      actor,
      source,
      incident,
      event,
      text,
      previous: hash,
    };
    if (erased) content.personal = personalPartsOf({ event, text }, erased);
    hash = hashOf(content);
    return { ...content, hash };
  });
}

export function linesOf(entries: Entry[]): Line[] {
  return entries.flatMap(({ seq, at, occurredAt, actor, incident, event, text }) => {
    const corrects = event.type === "EntryCorrected" ? event.seq : undefined;
    const when = occurredAt ? { at: occurredAt, emergency: true } : { at };
    return text === null ? [] : [{ seq, ...when, actor: actor.name, incident, type: event.type, text, corrects }];
  });
}

function parse({ entry }: { entry: string }): Entry {
  return JSON.parse(entry);
}

export class Journal {
  readonly backlog: Backlog;
  readonly #database: Database;
  readonly #insert: Prepared;

  constructor(database: Database) {
    this.#database = database;
    this.backlog = new Backlog(database);
    this.#insert = database
      .insert(journal)
      .values({ seq: sql.placeholder("seq"), timeline: sql.placeholder("timeline"), entry: sql.placeholder("entry") })
      .prepare();
  }

  append(entries: Entry[]): void {
    for (const entry of entries) {
      const timeline = entry.text === null ? null : entry.incident;
      this.#insert.run({ seq: entry.seq, timeline, entry: JSON.stringify(entry) });
      if (entry.personal) this.backlog.add(entry);
    }
  }

  /** The one change that an entry ever undergoes. */
  erase(seqs: number[]): void {
    for (const entry of seqs.flatMap((seq) => this.entries(seq - 1, seq))) {
      const erased = JSON.stringify(erasedEntry(entry));
      this.#database.update(journal).set({ entry: erased }).where(eq(journal.seq, entry.seq)).run();
    }
    this.backlog.remove(seqs);
  }

  readHead(): Head {
    const last = this.#database.select().from(journal).orderBy(desc(journal.seq)).limit(1).get();
    return last ? { seq: last.seq, hash: parse(last).hash } : EMPTY_HEAD;
  }

  /** The stored lines after `after`, up to and including `last`. */
  rows(after: number, last: number): { entry: string }[] {
    return this.#database
      .select({ entry: journal.entry })
      .from(journal)
      .where(and(gt(journal.seq, after), lte(journal.seq, last)))
      .orderBy(asc(journal.seq))
      .all();
  }

  entries(after: number, last: number): Entry[] {
    return this.rows(after, last).map(parse);
  }

  timeline(incident: Id): Line[] {
    const rows = this.#database.select().from(journal).where(eq(journal.timeline, incident)).orderBy(asc(journal.seq));
    return linesOf(rows.all().map(parse));
  }
}
