import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { STATE_NAMES, TYPE_NAMES } from "../../../schema/report-names.ts";
import type { Report, ReportLine, ReportsReply } from "../../../schema/reports.ts";
import { Action } from "../../account/action.tsx";
import { type Entered, Field } from "../../account/form.tsx";
import { Card } from "../../account/page.tsx";
import { type Outcome, submit } from "../../centre/api.ts";
import { goTo, place } from "../../components/hash-place.ts";
import { joined } from "../../components/wording.ts";
import { Choice, enteredSpan, newId, optionsOf, SpanFields, Ticks, ticked, when } from "../fields.tsx";
import { Paged, Rows, StateFilter } from "../lists.tsx";
import { chosenStation, isRole, type PartProps, scopeQuery } from "../scope.tsx";
import { RatesPage } from "./rates.tsx";
import { WORK_NAMES } from "./report-fields.tsx";
import { REPORTS_LINK, ReportPage, Standing } from "./report-page.tsx";

const RATES = "kostensaetze";
const FILTERS = { open: "Offen", overdue: "Überfällig", ...STATE_NAMES };

/** It outlasts the visit to a report. */
const state = signal("");

function NewReport({ roster }: PartProps): JSX.Element {
  const id = useMemo(newId, []);
  async function send(entered: Entered): Promise<Outcome<unknown>> {
    const { from, until } = enteredSpan(entered);
    const outcome = await submit<Report>("POST", "/reports", {
      id,
      type: entered("type"),
      title: entered("title"),
      place: entered("place"),
      startedAt: from,
      endedAt: until,
      units: ticked(entered, "units", roster.units),
    });
    if (outcome.ok) goTo(`${REPORTS_LINK}/${outcome.reply.id}`);
    return outcome;
  }
  return (
    <Action label="Neuer Bericht" title="Bericht ohne Alarm" action="Anlegen" send={send}>
      <small>Berichte zu Einsätzen legt Leitfeuer selbst an.</small>
      <Choice label="Art" name="type" options={optionsOf(WORK_NAMES)} />
      <Field label="Anlass" name="title" data-start />
      <Field label="Ort" name="place" required={false} />
      <SpanFields />
      <Ticks label="Fahrzeuge" name="units" options={roster.units} />
    </Action>
  );
}

function Line({ line }: { line: ReportLine }): JSX.Element {
  return (
    <li>
      <a class="row-text" href={`${REPORTS_LINK}/${line.id}`}>
        <b>{line.title}</b> {line.place}
        <small>
          {joined(
            when(line.startedAt),
            !chosenStation.value && `Feuerwehr ${line.stationName}`,
            TYPE_NAMES[line.type],
            line.number,
          )}
        </small>
      </a>
      <Standing {...line} />
    </li>
  );
}

export function ReportsPart({ roster }: PartProps): JSX.Element {
  const id = place.value[1];
  if (id === RATES) return <RatesPage />;
  if (id) return <ReportPage key={id} id={id} />;
  const path = `/reports?${scopeQuery.value}${state.value && `&state=${state.value}`}`;
  const tools = (
    <div class="controls">
      <StateFilter state={state} names={FILTERS} />
      {isRole("commander", "author") && <NewReport roster={roster} />}
      {chosenStation.value && isRole("commander", "admin") && (
        <a class="button" href={`${REPORTS_LINK}/${RATES}`}>
          Kostensätze
        </a>
      )}
    </div>
  );
  return (
    <Card title="Berichte" tools={tools}>
      <Paged<ReportsReply> key={path} path={path}>
        {({ reports }): JSX.Element => (
          <Rows empty="Keine Berichte">
            {reports.map((line) => (
              <Line key={line.id} line={line} />
            ))}
          </Rows>
        )}
      </Paged>
    </Card>
  );
}
