import { germanTime } from "../../schema/local-time.ts";
import { FALSE_ALARM_NAMES, STATE_NAMES, TYPE_NAMES } from "../../schema/report-names.ts";
import type { Items, Report } from "../../schema/reports.ts";
import { listed } from "../dispatch/timeline/describer.ts";
import { cleaned, guardedForCsv } from "../plan/files/cell-text.ts";
import { csvOf } from "../plan/files/write-csv.ts";
import { writeNumber } from "../plan/writing/outline.ts";
import type { Selection } from "./paging.ts";
import { reportOf } from "./report.ts";
import type { ReportStore } from "./store.ts";

const ROWS_AT_ONCE = 500;

export function itemsText(items: Items): string {
  return items.map(({ name, amount, measuredIn }) => `${writeNumber(amount)} ${measuredIn || "×"} ${name}`).join(", ");
}

const COLUMNS: Record<string, (report: Report) => string | number | null> = {
  Einsatznummer: ({ number }) => number,
  Feuerwehr: ({ stationName }) => stationName,
  Gemeinde: ({ municipality }) => municipality,
  Art: ({ type }) => TYPE_NAMES[type],
  Fehlalarm: ({ falseAlarm }) => falseAlarm && FALSE_ALARM_NAMES[falseAlarm],
  Anlass: ({ title }) => title,
  Ort: ({ place }) => place,
  Beginn: ({ startedAt, timeZone }) => germanTime(startedAt, timeZone),
  Ende: ({ endedAt, timeZone }) => endedAt && germanTime(endedAt, timeZone),
  "Örtlich zuständig": ({ isLead }) => (isLead ? "ja" : "nein"),
  Fahrzeuge: ({ vehicles }) => vehicles.map(({ name }) => name).join(", "),
  Personen: ({ vehicles, standby }) => vehicles.reduce((sum, { crew }) => sum + (crew ?? 0), standby),
  Personalstunden: ({ personnelMinutes }) => Math.round(personnelMinutes / 0.6) / 100,
  Gerettete: ({ isLead, rescued }) => (isLead ? rescued : null),
  Verletzte: ({ isLead, injured }) => (isLead ? injured : null),
  Tote: ({ isLead, dead }) => (isLead ? dead : null),
  "Verletzte Einsatzkräfte": ({ ownInjured }) => ownInjured,
  Geräte: ({ equipment }) => itemsText(equipment),
  Material: ({ materials }) => itemsText(materials),
  Kurzbericht: ({ summary }) => summary,
  Stand: ({ state, isSample, isMerged }) =>
    listed([STATE_NAMES[state], isSample && "erzeugtes Beispiel", isMerged && "zusammengeführt"]),
};

function cellOf(value: string | number | null): string {
  return typeof value === "number" ? writeNumber(value) : guardedForCsv(cleaned(value ?? ""), false);
}

/** A piece at a time, so that a centre's year never lies in memory whole. */
export async function* reportsAsCsv(
  store: ReportStore,
  selection: Omit<Selection, "limit">,
): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  yield encoder.encode(`\ufeff${csvOf([Object.keys(COLUMNS)])}`);
  for (let { before } = selection; ; ) {
    const rows = await store.stretch({ ...selection, before, limit: ROWS_AT_ONCE });
    const last = rows.at(-1);
    if (!last) return;
    yield encoder.encode(
      csvOf(rows.map(reportOf).map((report) => Object.values(COLUMNS).map((read) => cellOf(read(report))))),
    );
    before = [last.startedAt, last.id];
  }
}
