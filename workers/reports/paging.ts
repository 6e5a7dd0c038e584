import { type SQL, sql } from "drizzle-orm";
import type { Id } from "../../schema/basics.ts";
import type { ReportState } from "../../schema/reports.ts";

/** The newest first, from before `before`, which is a time and an id. */
export interface Selection {
  stations: Id[] | null;
  states: readonly ReportState[];
  before: [startedAt: string, id: string];
  from?: string;
  limit: number;
}

function newest(index: string, where: SQL, [startedAt, id]: Selection["before"], limit: number): SQL {
  return sql`(select rowid from reports indexed by ${sql.raw(index)}
    where ${where} and (started_at, id) < (${startedAt}, ${id}) order by started_at desc, id desc limit ${limit})`;
}

/** The row ids of a page. It walks each state back in time until it has a page of it, past other brigades' reports. */
export function byTime(centre: Id, { stations, states, before, from = "", limit }: Selection): SQL {
  const scope = stations ? sql`and station in (select value from json_each(${JSON.stringify(stations)}))` : sql``;
  const where = sql`centre = ${centre} and state = wanted.value ${scope} and started_at >= ${from}`;
  return sql`select page.rowid from json_each(${JSON.stringify(states)}) as wanted
    cross join reports as page on page.rowid in ${newest("reports_state", where, before, limit)}
    order by page.started_at desc, page.id desc limit ${limit}`;
}

/**
 * The same, without touching another brigade's report. It takes the newest report of each brigade and state. Only the
 * newest page of these heads can have more on the page, and if they fill one, nothing older than they are is on it.
 */
export function byBrigade(centre: Id, { stations, states, before, from = "", limit }: Selection): SQL {
  const ofHead = sql`centre = ${centre} and station = brigade.value and state = wanted.value and started_at >= ${from}`;
  const oldest = sql`(select iif(count(*) = ${limit}, min(started_at), ${from}) from heads)`;
  const behindHead = sql`centre = ${centre} and station = heads.station and state = heads.state and started_at >= ${oldest}`;
  return sql`with heads as materialized (
      select head.station, head.state, head.started_at from json_each(${JSON.stringify(stations)}) as brigade
      cross join json_each(${JSON.stringify(states)}) as wanted
      cross join reports as head on head.rowid = ${newest("reports_station", ofHead, before, 1)}
      order by head.started_at desc, head.id desc limit ${limit})
    select page.rowid from heads
    cross join reports as page on page.rowid in ${newest("reports_station", behindHead, before, limit)}
    order by page.started_at desc, page.id desc limit ${limit}`;
}
