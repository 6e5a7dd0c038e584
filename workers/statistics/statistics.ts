import { FalseAlarm, INCIDENT_TYPES, ReportType } from "../../schema/reports.ts";
import type { Roster } from "../../schema/stations.ts";
import type { Statistics } from "../../schema/statistics.ts";
import type { Figures } from "./figures.ts";

export type MonthlySum = { station: string; month: string; figures: Figures };

export function monthsOf(year: number): string[] {
  return Array.from({ length: 12 }, (_, at) => `${year}-${String(at + 1).padStart(2, "0")}`);
}

function total(sums: MonthlySum[] | undefined, ...names: string[]): number {
  return (sums ?? []).reduce((all, { figures }) => all + names.reduce((sum, name) => sum + (figures[name] ?? 0), 0), 0);
}

function each<Key extends string>(
  keys: readonly Key[],
  sums: MonthlySum[] | undefined,
  prefix: string,
): Record<Key, number> {
  return Object.fromEntries(keys.map((key) => [key, total(sums, prefix + key)])) as Record<Key, number>;
}

export function statisticsOf(
  { name, stations }: Pick<Roster, "name" | "stations">,
  isOneBrigade: boolean,
  year: number,
  sums: MonthlySum[],
): Statistics {
  const way = isOneBrigade ? "own." : "once.";
  const [byMonth, byStation] = [Map.groupBy(sums, ({ month }) => month), Map.groupBy(sums, ({ station }) => station)];
  const mean = (what: string): Statistics["travel"] => {
    const cases = total(sums, `${what}.cases`);
    return { seconds: cases > 0 ? Math.round(total(sums, `${what}.seconds`) / cases) : null, cases };
  };
  return {
    name,
    year,
    months: monthsOf(year).map((month) => each(ReportType.options, byMonth.get(month), way)),
    falseAlarms: each(FalseAlarm.options, sums, way),
    personnelMinutes: each(ReportType.options, sums, "minutes."),
    casualties: each(["rescued", "injured", "dead", "ownInjured"], sums, ""),
    callToAlarm: mean("callToAlarm"),
    turnOut: mean("turnOut"),
    travel: mean("travel"),
    helpDeadline: each(["kept", "cases"], sums, "help."),
    reports: { all: total(sums, "reports"), released: total(sums, "released"), samples: total(sums, "samples") },
    stations: stations
      .filter(({ id }) => byStation.has(id))
      .map(({ id, name }) => ({
        id,
        name,
        incidents: total(byStation.get(id), ...INCIDENT_TYPES.map((type) => `own.${type}`)),
        personnelMinutes: total(byStation.get(id), ...ReportType.options.map((type) => `minutes.${type}`)),
      }))
      .sort((a, b) => b.incidents - a.incidents),
  };
}
