import { signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { FALSE_ALARM_NAMES, TYPE_NAMES } from "../../../schema/report-names.ts";
import type { Statistics } from "../../../schema/statistics.ts";
import { Card, Loaded } from "../../account/page.tsx";
import { useReading } from "../../account/use-reading.ts";
import { read } from "../../centre/api.ts";
import { Notice } from "../../components/notice.tsx";
import { counted, formatDuration } from "../../components/wording.ts";
import { Download } from "../lists.tsx";
import { chosenStation, isRole, type PartProps, scopeQuery } from "../scope.tsx";
import { Bars, incidentsIn, MonthChart, sumOf } from "./charts.tsx";
import { StrengthCard } from "./strength.tsx";

const THIS_YEAR = new Date().getFullYear();
const YEARS = Array.from({ length: 11 }, (_, ago) => THIS_YEAR - ago);
const year = signal(THIS_YEAR);

const BUSIEST_BRIGADES = 10;

/** Always one decimal, so that a column of them lines up. */
function hoursText(minutes: number): string {
  return (minutes / 60).toLocaleString("de-DE", { minimumFractionDigits: 1, maximumFractionDigits: 1 });
}

function meanFigure(name: string, { seconds, cases }: Statistics["travel"]): string[] {
  return [
    name,
    seconds === null ? "–" : formatDuration(seconds * 1000),
    `Mittel aus ${counted(cases, "Fall", "Fällen")}`,
  ];
}

function figuresOf(statistics: Statistics): string[][] {
  const { months, personnelMinutes, helpDeadline, reports } = statistics;
  const { kept, cases } = helpDeadline;
  return [
    ["Einsätze", String(sumOf(months.map(incidentsIn))), "ohne Übungen und Wachen"],
    [
      "Personalstunden",
      hoursText(sumOf(Object.values(personnelMinutes))),
      `${reports.released} von ${reports.all} Berichten freigegeben`,
    ],
    meanFigure("Notruf bis Alarm", statistics.callToAlarm),
    meanFigure("Ausrückzeit", statistics.turnOut),
    meanFigure("Fahrzeit", statistics.travel),
    ["Hilfsfrist gehalten", cases > 0 ? `${Math.floor((100 * kept) / cases)} %` : "–", `${kept} von ${cases}`],
  ];
}

function barsOf<Key extends string>(
  names: Record<Key, string>,
  values: Record<Key, number>,
  textOf: (value: number) => string = String,
): Parameters<typeof Bars>[0]["bars"] {
  return (Object.keys(names) as Key[]).map((key) => ({
    name: names[key],
    value: values[key],
    text: textOf(values[key]),
  }));
}

const CASUALTIES = { rescued: "Gerettete", injured: "Verletzte", dead: "Tote", ownInjured: "Eigene Verletzte" };

function Brigades({ stations }: Pick<Statistics, "stations">): JSX.Element {
  const showsAll = useSignal(false);
  const bars = stations
    .toSorted((a, b) => b.incidents - a.incidents)
    .slice(0, showsAll.value ? undefined : BUSIEST_BRIGADES)
    .map(({ name, incidents, personnelMinutes }) => ({
      name,
      value: incidents,
      text: `${incidents} · ${hoursText(personnelMinutes)} Std.`,
    }));
  function toggle(): void {
    showsAll.value = !showsAll.value;
  }
  const tools = stations.length > BUSIEST_BRIGADES && (
    <button type="button" class="button" onClick={toggle}>
      {showsAll.value ? `Nur die ersten ${BUSIEST_BRIGADES}` : `Alle ${stations.length} zeigen`}
    </button>
  );
  return (
    <Card title="Einsätze je Feuerwehr" tools={tools}>
      <Bars bars={bars} />
    </Card>
  );
}

function Year({ roster }: PartProps): JSX.Element {
  const reading = useReading(() => read<Statistics>(`/statistics?year=${year.value}&${scopeQuery.value}`));
  return (
    <Loaded from={reading}>
      {(statistics): JSX.Element => (
        <>
          {statistics.reports.samples > 0 && (
            <Notice tone="info">
              Enthält {counted(statistics.reports.samples, "erzeugten Beispielbericht", "erzeugte Beispielberichte")}.
            </Notice>
          )}
          <dl class="key-figures">
            {figuresOf(statistics).map(([name, figure, note]) => (
              <div key={name} class="card">
                <dt>{name}</dt>
                <dd>
                  <b>{figure}</b>
                  <small>{note}</small>
                </dd>
              </div>
            ))}
          </dl>
          <Card title="Einsätze nach Monat und Art">
            <MonthChart months={statistics.months} />
          </Card>
          <div class="chart-columns">
            <Card title="Personalstunden">
              <Bars bars={barsOf(TYPE_NAMES, statistics.personnelMinutes, hoursText)} />
            </Card>
            <Card title="Fehlalarme">
              <Bars bars={barsOf(FALSE_ALARM_NAMES, statistics.falseAlarms)} />
            </Card>
            <Card title="Betroffene">
              <Bars bars={barsOf(CASUALTIES, statistics.casualties)} />
            </Card>
            <StrengthCard year={year.value} roster={roster} />
          </div>
          {!chosenStation.value && statistics.stations.length > 0 && <Brigades stations={statistics.stations} />}
        </>
      )}
    </Loaded>
  );
}

export function StatisticsPart({ roster }: PartProps): JSX.Element {
  return (
    <>
      <div class="controls">
        <select
          class="scope-choice"
          aria-label="Jahr"
          value={year.value}
          onChange={({ currentTarget }): void => {
            year.value = Number(currentTarget.value);
          }}
        >
          {YEARS.map((each) => (
            <option key={each}>{each}</option>
          ))}
        </select>
        {!isRole("planner") && (
          <Download path={`/reports.csv?year=${year.value}&${scopeQuery.value}`}>Berichte als CSV</Download>
        )}
      </div>
      <Year key={year.value} roster={roster} />
    </>
  );
}
