import "./screen.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { StationAlarm, StationBoard } from "../../schema/stations.ts";
import { DEMO_PAGE } from "../account/addresses.ts";
import { useReading } from "../account/use-reading.ts";
import { read } from "../centre/api.ts";
import { now } from "../centre/clock.ts";
import { isLive } from "../centre/link.ts";
import { isBlocked } from "../components/audio.ts";
import { goTo } from "../components/hash-place.ts";
import { inCentreZone, Since, today } from "../components/time.tsx";
import { joined, PRIORITY_LABELS } from "../components/wording.ts";
import { isDemo } from "../demo/visitor.ts";
import { Starting } from "../sign-in/door.tsx";
import { AlarmMap } from "./alarm-map.tsx";
import { isChanged, isPrinting, keepAlerts, PRINTING, printout } from "./alerts.ts";
import { board, keepBoard, stationQuery } from "./board.ts";
import { useFit } from "./fit.ts";
import { Ends, equipmentOf, Notices, Outage, Status, typeBeside } from "./parts.tsx";

function Clock(): JSX.Element {
  return <time>{inCentreZone(now.value)}</time>;
}

function Alarm({ alarm, shown }: { alarm: StationAlarm; shown: StationBoard }): JSX.Element {
  const { sheet, forces, confirmedAt, zones } = alarm;
  const { position } = sheet.place;
  return (
    <article class={sheet.isExercise ? "wall-alarm is-exercise" : "wall-alarm"}>
      <header>
        <h2>
          {sheet.keyword} <span>{sheet.phrase}</span>
        </h2>
        {sheet.alarmedAt && (
          <time title="Zeit seit dem Alarm">
            <Since at={sheet.alarmedAt} />
          </time>
        )}
      </header>
      <div ref={useFit<HTMLDivElement>()} class="wall-facts">
        <p class="wall-place">
          {isChanged(sheet) && <b class="wall-turned">Geändert: </b>}
          {sheet.place.label}
        </p>
        <p class="muted">
          {joined(PRIORITY_LABELS[sheet.priority], confirmedAt ? "Alarm bestätigt" : "Alarm noch nicht bestätigt")}
        </p>
        {sheet.remarks.length > 0 && <p class="wall-remarks">{sheet.remarks.join(" · ")}</p>}
        <ul class="wall-forces">
          {forces.map(({ id, name, status, isOwn, isTurnedBack, crew }) => (
            <li key={id} class={isOwn ? "is-own" : undefined}>
              <Status status={status} />
              <span>
                {name} {isTurnedBack && <b class="wall-turned">Abbruch</b>}
                {isOwn && <small>{joined(crew, equipmentOf(sheet, id))}</small>}
              </span>
            </li>
          ))}
        </ul>
      </div>
      {position && <AlarmMap {...{ zones, position }} station={shown.station} tiles={shown.tiles} />}
    </article>
  );
}

function Alarms({ shown }: { shown: StationBoard }): JSX.Element {
  return (
    <section
      ref={useFit<HTMLElement>()}
      aria-label="Laufende Einsätze"
      class={shown.alarms.length > 2 ? "is-crowded" : undefined}
    >
      {shown.alarms.map((alarm) => (
        <Alarm key={alarm.sheet.id} alarm={alarm} shown={shown} />
      ))}
    </section>
  );
}

function Rest({ units, notices }: StationBoard): JSX.Element {
  return (
    <div ref={useFit<HTMLDivElement>()} class="wall-rest">
      <p class="muted">{isLive.value ? "Kein laufender Einsatz" : "Die Lage ist unbekannt"}</p>
      <Notices notices={notices} />
      <ul aria-label="Fahrzeuge">
        {units.map(({ id, name, type, status, available, signedOff }) => (
          <li key={id} class={signedOff ? "tone-warning" : undefined}>
            <Status status={status} />
            <span>
              {name}
              <small>
                {joined(
                  typeBeside({ name, type }),
                  signedOff ? `Abgemeldet: ${signedOff}` : !available && "Nicht verfügbar",
                )}
              </small>
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Wall(): JSX.Element {
  useEffect(keepBoard, []);
  useEffect(keepAlerts, []);
  const shown = board.value;
  useEffect(() => {
    if (shown) document.title = `${shown.station.name} · Leitfeuer`;
  }, [shown?.station.name]);
  if (!shown) return <Starting failure={null} />;
  return (
    <>
      <main class={isLive.value ? "wall" : "wall is-stale"}>
        <header>
          <h1 class="grow">{shown.station.name}</h1>
          {isDemo() && (
            <a class="button" href={DEMO_PAGE}>
              Zur Startseite der Demo
            </a>
          )}
          {isBlocked.value && (
            <button type="button" class="button primary">
              Gong einschalten
            </button>
          )}
          <label>
            <input
              type="checkbox"
              checked={isPrinting.value}
              onChange={(): void => goTo(isPrinting.value ? "" : PRINTING)}
            />{" "}
            Alarmfax drucken
          </label>
          <span class="muted">{today}</span>
          <Clock />
        </header>
        <Outage />
        <Ends />
        {shown.alarms.length > 0 ? <Alarms shown={shown} /> : <Rest {...shown} />}
      </main>
      <pre ref={printout} class="wall-printout" />
    </>
  );
}

/** Asks once before it opens the socket, since a browser hides why a socket is refused. */
export function StationScreen(): JSX.Element {
  const { reply, failure } = useReading(() => read(`/station?${stationQuery}`));
  return reply ? <Wall /> : <Starting failure={failure?.text ?? null} />;
}
