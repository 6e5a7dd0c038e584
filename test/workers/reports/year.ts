import { drizzle } from "drizzle-orm/d1";
import { ReportStore } from "../../../workers/reports/store.ts";

const YEAR_SECONDS = 364 * 86_400;

/**
 * Fills 2025 with copies of one filed report, dealt in turn to `stations`. Two in a row begin at the same instant. Of
 * 101, one is a draft, one signed, twenty are released and the rest checked.
 */
export async function fillYear(d1, centre, template, stations, count) {
  const copies = `with recursive counted(n) as (select 0 union all select n + 1 from counted where n + 1 < ${count}),
    dealt as (select n, json_extract(?2, '$[' || (n % ${stations.length}) || ']') as station,
      strftime('%Y-%m-%dT%H:%M:%fZ', '2025-01-01 12:00', (n / 2 * 2 * ${YEAR_SECONDS} / ${count}) || ' seconds') as at
      from counted)
    insert into reports
      (centre, id, station, incident, state, started_at, month, figures, revision, seq, latest, frozen, entries, history)
    select ?1, 'copy-' || n, dealt.station, 'incident-' || n,
      case when n % 101 = 0 then 'draft' when n % 101 = 1 then 'signed' when n % 101 < 22 then 'released' else 'checked' end,
      at, substr(at, 1, 7), figures, 1, 0, json_set(latest, '$.station', dealt.station, '$.startedAt', at), null, entries, history
    from reports cross join dealt where centre = ?1 and id = ?3`;
  const sums = `insert or replace into report_sums (centre, month, station, figures)
    select ?1, month, station, json_group_object(key, total) from (
      select month, station, key, sum(value) as total from reports, json_each(figures)
      where centre = ?1 group by month, station, key) group by month, station`;
  await d1.prepare(copies).bind(centre, JSON.stringify(stations), template).run();
  await d1.prepare(sums).bind(centre).run();
}

/** How many rows D1 says it read for the queries that `work` asks of the store. */
export async function rowsRead(d1, centre, work) {
  const queries = [];
  await work(new ReportStore(drizzle(d1, { logger: { logQuery: (...query) => queries.push(query) } }), centre));
  let rows = 0;
  for (const [text, values] of queries) {
    const { meta } = await d1
      .prepare(text)
      .bind(...values)
      .all();
    rows += meta.rows_read;
  }
  return rows;
}
