import { type SQL, sql } from "drizzle-orm";
import type { DrizzleD1Database } from "drizzle-orm/d1";
import type { ArchiveQuery, ArchiveReply } from "../../schema/archive.ts";
import type { Id } from "../../schema/basics.ts";
import { incidentReply } from "../centre/incident-reply.ts";
import { isPrefix, searchWords, termOf } from "../dispatch/incidents/search-words.ts";
import { Refusal } from "../dispatch/refusal.ts";

export const PAGE_SIZE = 50;
const MAX_WORDS = 10;
/** A page looks at no more incidents than this, whatever the archive's size. */
const MAX_CANDIDATES = 1000;

/** The upper end is a day and a number, so that one range of an index serves both the dates and the paging. */
async function spanOf(
  database: DrizzleD1Database,
  centre: Id,
  { from = "", until = "9999", before }: ArchiveQuery,
): Promise<SQL> {
  if (from > until) throw new Refusal("invalid-request", "Das Ende des Zeitraums liegt vor seinem Beginn.");
  let end = [until, "~"];
  if (before !== undefined) {
    const [last] = await database.all<{ day: string }>(sql`
      select day from archived_incidents indexed by archived_incidents_number where centre = ${centre} and number = ${before}`);
    if (!last) throw new Refusal("invalid-request", `„before“: Einsatz ${before} steht nicht im Archiv.`);
    if (last.day <= until) end = [last.day, before];
  }
  return sql`centre = ${centre} and day >= ${from} and (day, number) < (${end[0]}, ${end[1]})`;
}

/** The term that the fewest incidents have, and so the one to go by. */
async function rarestOf(database: DrizzleD1Database, span: SQL, terms: string[]): Promise<string | undefined> {
  if (terms.length <= 1) return terms[0];
  const [rarest] = await database.all<{ value: string }>(sql`
    select value from json_each(${JSON.stringify(terms)}) order by
      (select count(*) from (select 1 from archive_terms where term = value and ${span} limit ${MAX_CANDIDATES})) limit 1`);
  return rarest?.value;
}

/** Newest first. An incident must have every word. */
export async function searchArchive(
  database: DrizzleD1Database,
  centre: Id,
  query: ArchiveQuery,
): Promise<ArchiveReply> {
  const words = [...new Set(searchWords(query.text))];
  if (words.length > MAX_WORDS) throw new Refusal("invalid-request", `Die Suche nimmt höchstens ${MAX_WORDS} Wörter.`);
  if (words.length === 0 && query.text.trim() !== "") return { incidents: [] };
  const span = await spanOf(database, centre, query);
  const term = await rarestOf(database, span, [...new Set(words.map(termOf))]);
  const listing =
    term === undefined
      ? sql`archived_incidents indexed by archived_incidents_day where ${span}`
      : sql`archive_terms where term = ${term} and ${span}`;
  const limit = words.length === 0 ? 2 * PAGE_SIZE : MAX_CANDIDATES;
  const candidates = await database.all<{ number: string }>(
    sql`select number from ${listing} order by day desc, number desc limit ${limit}`,
  );
  const hasWords = words.map((word) => sql` and instr(words, ${isPrefix(word) ? ` ${word}` : ` ${word} `})`);
  // After a recovery two incidents may have one number, which the join finds both by.
  const numbers = [...new Set(candidates.map(({ number }) => number))];
  // A cross join keeps the candidates' order. Unlike sorting, it lets the query end as soon as the page is full.
  const rows = await database.all<{ record: string }>(sql`
    select record from json_each(${JSON.stringify(numbers)}) as candidate
    cross join archived_incidents indexed by archived_incidents_number on centre = ${centre} and number = candidate.value
    where true${sql.join(hasWords)} and record ->> 'state' = 'closed' limit ${PAGE_SIZE + 1}`);
  const incidents = rows.slice(0, PAGE_SIZE).map(({ record }) => incidentReply(JSON.parse(record)));
  const next = rows.length > PAGE_SIZE ? incidents.at(-1) : candidates[limit - 1];
  return { incidents, next: next?.number };
}
