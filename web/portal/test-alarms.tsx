import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { describeRecurrence, LAST_WEEK, MONTHS, nextDates } from "../../schema/recurrence.ts";
import type { Roster } from "../../schema/stations.ts";
import type { Recurrence, TestAlarmsReply, TestSchedule, TestTarget } from "../../schema/test-alarms.ts";
import { Action } from "../account/action.tsx";
import { type Entered, Field } from "../account/form.tsx";
import { Card, Loaded } from "../account/page.tsx";
import { usePolling } from "../account/use-polling.ts";
import { command, type Outcome, read, submit } from "../centre/api.ts";
import { CommandButton } from "../components/command-button.tsx";
import { Empty, Notice } from "../components/notice.tsx";
import { inCentreZone } from "../components/time.tsx";
import { counted, joined } from "../components/wording.ts";
import { Choice, newId, type Option, optionsOf, Ticks, ticked } from "./fields.tsx";
import { READ_EVERY_MS } from "./lists.tsx";
import { isRole, type PartProps } from "./scope.tsx";

const DATES_PREVIEWED = 5;

const TARGETS: Record<TestTarget, string> = {
  pagers: "Melder",
  sirens: "Sirenen",
  officers: "Führungskräfte",
  warning: "Warnung der Bevölkerung (nur als Aufgabe)",
};

function numbered(names: string[]): Option[] {
  return names.map((name, at) => ({ id: String(at + 1), name }));
}

const CALENDAR = {
  weekdays: numbered("Mo Di Mi Do Fr Sa So".split(" ")),
  weeks: [...numbered("1. 2. 3. 4. 5.".split(" ")), { id: String(LAST_WEEK), name: "letzter" }],
  months: numbered(MONTHS.map((month) => month.slice(0, 3))),
};

function recurrenceOf(entered: Entered): Recurrence {
  const lists = Object.entries(CALENDAR).map(([name, options]) => [name, ticked(entered, name, options).map(Number)]);
  return { time: entered("time"), ...Object.fromEntries(lists) };
}

function testOf(entered: Entered, { areas, stations }: Roster): object {
  return {
    name: entered("name"),
    target: entered("target"),
    areas: ticked(entered, "areas", areas),
    exceptAreas: ticked(entered, "exceptAreas", areas),
    stations: ticked(entered, "stations", stations),
  };
}

function datesText(dates: string[]): string {
  return joined(...dates.map((date) => inCentreZone(date, "date")));
}

type FieldsProps = PartProps & { schedule?: TestSchedule };

function TestFields({ roster, schedule }: FieldsProps): JSX.Element {
  return (
    <>
      <Field label="Name" name="name" defaultValue={schedule?.name} data-start />
      <Choice label="Was" name="target" options={optionsOf(TARGETS)} initial={schedule?.target} />
      <Ticks label="In diesen Bereichen" name="areas" options={roster.areas} initial={schedule?.areas} />
      <details open={Boolean(schedule?.exceptAreas.length || schedule?.stations.length)}>
        <summary>Ausnahmen und einzelne Feuerwehren</summary>
        <Ticks label="Ohne diese Bereiche" name="exceptAreas" options={roster.areas} initial={schedule?.exceptAreas} />
        <Ticks label="Einzelne Feuerwehren" name="stations" options={roster.stations} initial={schedule?.stations} />
      </details>
    </>
  );
}

function CalendarFields({ roster, schedule }: FieldsProps): JSX.Element {
  const preview = useSignal("");
  const element = useRef<HTMLDivElement>(null);
  function showDates(): void {
    const data = new FormData(element.current?.closest("form") ?? undefined);
    const recurrence = recurrenceOf((name) => String(data.get(name) ?? ""));
    const isWhole = recurrence.time && recurrence.weekdays.length > 0;
    const dates = isWhole ? nextDates(recurrence, new Date().toISOString(), roster.timeZone, DATES_PREVIEWED) : [];
    preview.value = isWhole ? `Nächste Termine: ${datesText(dates) || "keine"}` : "Wählen Sie Uhrzeit und Wochentag.";
  }
  useEffect(showDates, []);
  return (
    <div ref={element} class="form" onInput={showDates}>
      <Field label="Uhrzeit" name="time" type="time" defaultValue={schedule?.time} />
      <Ticks label="Wochentage" name="weekdays" options={CALENDAR.weekdays} initial={schedule?.weekdays} />
      <Ticks
        label="Der wievielte im Monat (ohne Wahl: jeder)"
        name="weeks"
        options={CALENDAR.weeks}
        initial={schedule?.weeks}
      />
      <Ticks label="Monate (ohne Wahl: alle)" name="months" options={CALENDAR.months} initial={schedule?.months} />
      <Notice tone="info">{preview}</Notice>
    </div>
  );
}

function EditSchedule({ onClosed, ...props }: FieldsProps & { onClosed(): void }): JSX.Element {
  const id = useRef(newId());
  const label = props.schedule ? "Ändern" : "Neuer Termin";
  async function send(entered: Entered): Promise<Outcome<unknown>> {
    if (recurrenceOf(entered).weekdays.length === 0) return { ok: false, problem: null, text: "Der Wochentag fehlt." };
    const body = { ...testOf(entered, props.roster), ...recurrenceOf(entered) };
    const outcome = await command(`/test-alarms/${props.schedule?.id ?? id.current}`, body, "PUT");
    if (outcome.ok) id.current = newId();
    return outcome;
  }
  return (
    <Action {...{ label, send, onClosed }} title="Regelmäßiger Probealarm" action="Speichern">
      <TestFields {...props} />
      <CalendarFields {...props} />
    </Action>
  );
}

export function TestAlarmsPart({ roster }: PartProps): JSX.Element {
  const reading = usePolling(() => read<TestAlarmsReply>("/test-alarms"), READ_EVERY_MS);
  const [plans, dispatches] = [isRole("admin", "planner"), isRole("admin", "dispatcher")];
  const tools = (
    <div class="controls">
      {dispatches && (
        <Action
          label="Jetzt auslösen"
          title="Probealarm jetzt auslösen"
          action="Auslösen"
          send={(entered): Promise<Outcome<unknown>> => command("/test-runs", testOf(entered, roster))}
          onClosed={reading.refresh}
        >
          <TestFields roster={roster} />
        </Action>
      )}
      {plans && <EditSchedule roster={roster} onClosed={reading.refresh} />}
    </div>
  );
  return (
    <Card title="Probealarme" tools={tools}>
      {reading.reply?.running.map(({ name, done, calls }) => (
        <Notice key={name} tone="warning">
          <b>{name}</b> läuft: {done} von {calls} Schleifen.{" "}
          {dispatches && (
            <CommandButton look="small" send={(): Promise<Outcome<unknown>> => command("/test-runs/stop", {})}>
              Beenden
            </CommandButton>
          )}
        </Notice>
      ))}
      {reading.reply?.schedules.length === 0 && <Empty title="Kein regelmäßiger Probealarm" />}
      <Loaded from={reading}>
        {({ schedules }): JSX.Element => (
          <ul class="rows">
            {schedules.map((schedule) => (
              <li key={schedule.id}>
                <span class="row-text">
                  <b>{schedule.name}</b>
                  <br />
                  {joined(
                    describeRecurrence(schedule),
                    TARGETS[schedule.target],
                    schedule.loops > 0 && counted(schedule.loops, "Schleife", "Schleifen"),
                  )}
                  <small>{datesText(schedule.dates)}</small>
                </span>
                {plans && <EditSchedule roster={roster} schedule={schedule} onClosed={reading.refresh} />}
                {plans && (
                  <Action
                    label="Löschen"
                    title="Probealarm löschen"
                    action="Löschen"
                    send={(): Promise<Outcome<unknown>> => submit("DELETE", `/test-alarms/${schedule.id}`)}
                    onClosed={reading.refresh}
                  >
                    <p>„{schedule.name}“ wird dann nicht mehr ausgelöst.</p>
                  </Action>
                )}
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
