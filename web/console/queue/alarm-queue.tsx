import "./alarm-queue.css";
import type { JSX } from "preact";
import { SECONDS_PER_CALL } from "../../../schema/alarm-queue.ts";
import { isLive } from "../../centre/link.ts";
import { stationName } from "../../centre/plan.ts";
import { counted, formatDuration, joined, PROGRAMME_LABELS } from "../../components/wording.ts";
import { type Lane, type LanePlace, lanes } from "./lanes.ts";

function airTime(calls: number): string {
  const seconds = calls * SECONDS_PER_CALL;
  return `≈ ${seconds < 60 ? `${seconds} s` : formatDuration(seconds * 1000)}`;
}

function Row({ job, incident, place, takesAirTime }: LanePlace & Pick<Lane, "takesAirTime">): JSX.Element {
  const [station, about] = [stationName(job.station), `${incident.keywordName} ${incident.location.label}`];
  return (
    <li title={joined(station, `${PROGRAMME_LABELS[job.programme]} ${job.loop}`, `Einsatz ${incident.number}`, about)}>
      <span class="muted">{place ?? "–"}</span>
      <span class="clip">
        <b>{station}</b> {job.programme === "siren" && PROGRAMME_LABELS.siren}
      </span>
      <span class="muted clip">{about}</span>
      <span class="muted">{place === null ? "steht" : takesAirTime && airTime(place)}</span>
    </li>
  );
}

function LaneList({ name, takesAirTime, waiting }: Lane): JSX.Element {
  const moving = waiting.filter(({ place }) => place !== null).length;
  const count = takesAirTime ? counted(waiting.length, "Ruf", "Rufe") : counted(waiting.length, "Text", "Texte");
  return (
    <section class="lane" aria-label={name}>
      <h3>
        <span class="clip grow">Warteschlange {name}</span>
        {!isLive.value && <span class="tag tone-danger">Veraltet</span>}
        {isLive.value && moving < waiting.length && <span class="tag tone-danger">kein Alarmgeber</span>}
        {joined(count, takesAirTime && moving > 0 && airTime(moving))}
      </h3>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <ol tabIndex={0} aria-label={`Warteschlange ${name}`}>
        {waiting.map((each) => (
          <Row key={each.job.id} {...each} takesAirTime={takesAirTime} />
        ))}
      </ol>
    </section>
  );
}

/** It takes the room that the proposal leaves free. Tab reaches it after the alarm button, so it gets in nothing's way. */
export function AlarmQueue(): JSX.Element | null {
  if (lanes.value.length === 0) return null;
  return (
    <section
      id="queue"
      tabIndex={-1}
      class={isLive.value ? undefined : "is-outdated"}
      aria-label="Wartende Alarme"
      style={{ "--lanes": lanes.value.length }}
    >
      {lanes.value.map((lane) => (
        <LaneList key={lane.name} {...lane} />
      ))}
    </section>
  );
}
