import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { BoardUnit, StationAlarm } from "../../schema/stations.ts";
import { Action } from "../account/action.tsx";
import type { Entered } from "../account/form.tsx";
import { command, type Outcome } from "../centre/api.ts";
import { CommandButton } from "../components/command-button.tsx";
import { Notice } from "../components/notice.tsx";
import { Since, Time } from "../components/time.tsx";
import { joined, PRIORITY_LABELS } from "../components/wording.ts";
import { board, keepBoard } from "../station/board.ts";
import { Ends, equipmentOf, Notices, Outage, Status } from "../station/parts.tsx";
import { CountField } from "./fields.tsx";
import { Download } from "./lists.tsx";
import { OwnStatus } from "./own-status.tsx";

function CrewReport({ path, unit }: { path: string; unit: BoardUnit }): JSX.Element {
  function send(entered: Entered): Promise<Outcome<unknown>> {
    const [leaders, others] = [Number(entered("leaders")), Number(entered("others"))];
    const paWearers = entered("paWearers") ? Number(entered("paWearers")) : null;
    return command(path, { unit: unit.id, crew: { leaders, others, paWearers } });
  }
  return (
    <Action label="Stärke melden" title={`Stärke von ${unit.name}`} action="Melden" send={send}>
      <div class="field-row">
        <CountField label="Führer" name="leaders" max={9} defaultValue="1" />
        <CountField label="Mannschaft" name="others" max={50} data-start />
        <CountField label="Atemschutz" name="paWearers" max={50} required={false} />
      </div>
    </Action>
  );
}

function OwnAlarm({ alarm, units }: { alarm: StationAlarm; units: BoardUnit[] }): JSX.Element {
  const { sheet, forces, confirmedAt } = alarm;
  const { label, position } = sheet.place;
  const path = `/incidents/${sheet.id}/answer`;
  const own = forces.flatMap(({ id }) => units.find((unit) => unit.id === id) ?? []);
  // A brigade that comes with nothing but a trailer has people too.
  const crewed = own.some(({ hasCrew }) => hasCrew) ? own.filter(({ hasCrew }) => hasCrew) : own.slice(0, 1);
  return (
    <section class={sheet.isExercise ? "card own-alarm is-exercise" : "card own-alarm"} aria-label="Alarm">
      <header>
        <h2>{joined(sheet.keyword, sheet.phrase)}</h2>
        {sheet.alarmedAt && (
          <time>
            seit <Since at={sheet.alarmedAt} />
          </time>
        )}
      </header>
      <div class="card-body">
        <div>
          <h2>{label}</h2>
          <small>{joined(PRIORITY_LABELS[sheet.priority], sheet.number)}</small>
          {sheet.remarks.join(" · ")}
        </div>
        <div class="controls">
          {confirmedAt ? (
            <span class="tag tone-good">
              Bestätigt <Time at={confirmedAt} precision="minute" />
            </span>
          ) : (
            <CommandButton look="primary" send={(): Promise<Outcome<unknown>> => command(path, {})}>
              Alarm bestätigen
            </CommandButton>
          )}
          <Download path={`/incidents/${sheet.id}/fax.pdf`}>Alarmfax</Download>
          {position && (
            <a class="button" href={`geo:${position.lat},${position.lon}?q=${position.lat},${position.lon}`}>
              Navigation
            </a>
          )}
        </div>
      </div>
      <ul class="rows">
        {forces.map(({ id, name, status, crew, isTurnedBack }) => {
          const unit = own.find((each) => each.id === id);
          return (
            unit && (
              <li key={id}>
                <Status status={status} />
                <span class="row-text">
                  <b>{name}</b> {isTurnedBack && <span class="tag tone-danger">Abbruch</span>}
                  <small>{joined(crew && `Stärke ${crew}`, equipmentOf(sheet, id))}</small>
                </span>
                <OwnStatus unit={unit} mayTurnOut />
                {crewed.includes(unit) && <CrewReport path={path} unit={unit} />}
              </li>
            )
          );
        })}
      </ul>
    </section>
  );
}

/** A brigade's alarms, with what it would otherwise say by radio. */
export function OwnAlarms(): JSX.Element | null {
  const shown = board.value;
  if (!shown) return null;
  return (
    <>
      <Outage />
      <Ends />
      {shown.alarms.length > 0 && (
        <section class="own-alarms" aria-label="Laufende Einsätze">
          {shown.alarms.map((alarm) => (
            <OwnAlarm key={alarm.sheet.id} alarm={alarm} units={shown.units} />
          ))}
        </section>
      )}
      <Notices notices={shown.notices} />
    </>
  );
}

/** Follows the station on every tab, and points to its alarms from those that do not show them. */
export function AlarmWatch({ link }: { link: string | null }): JSX.Element | null {
  useEffect(keepBoard, []);
  const alarms = board.value?.alarms ?? [];
  if (link === null || alarms.length === 0) return null;
  return (
    <Notice tone="danger">
      <a href={link}>Alarm: {joined(...alarms.map(({ sheet }) => `${sheet.keyword}, ${sheet.place.label}`))}</a>
    </Notice>
  );
}
