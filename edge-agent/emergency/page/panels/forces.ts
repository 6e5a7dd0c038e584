import { html } from "hono/html";
import type { AlarmJob, Assignment, Incident, StationAlarm } from "../../../../schema/incident.ts";
import type { Context } from "../../../../workers/dispatch/context.ts";
import { confirmButton, repeatButton } from "./controls.ts";
import { type Content, type Desk, type Html, part, statusDigit, type Tone, tag, time, unitName } from "./parts.ts";

const PROGRAMMES: Record<AlarmJob["programme"], string> = { pager: "", siren: " Sirene", text: " Text" };

function stateOf({ now }: Context, { state, heard, readBackDueAt }: AlarmJob): [Tone, string] {
  if (state === "queued") return ["warning", "wartet"];
  if (state === "failed") return ["danger", "fehlgeschlagen"];
  if (state === "cancelled") return ["plain", "entfallen"];
  if (heard) return ["good", "gehört"];
  return state === "sent" && readBackDueAt && readBackDueAt <= now ? ["danger", "nicht gehört"] : ["info", "gesendet"];
}

function loop(context: Context, job: AlarmJob): Html {
  const [tone, state] = stateOf(context, job);
  return tag(tone, `${job.loop}${PROGRAMMES[job.programme]} ${state}${job.maybeTwice ? ", womöglich doppelt" : ""}`);
}

function unitRow(context: Context, { unit, enRouteAt, onSceneAt, releasedAt }: Assignment): Html {
  const steps: [string, string | null][] = [
    ["entlassen", releasedAt],
    ["an", onSceneAt],
    ["aus", enRouteAt],
  ];
  const [step, at] = steps.find(([, each]) => each) ?? [];
  return html`<li class="assigned ${releasedAt && "muted"}">
    ${statusDigit(context, context.state.unit(unit)?.status)}<span>${unitName(context, unit)}</span>
    ${at && html`<small>${step} ${time(context, at)}</small>`}
  </li>`;
}

function stationSteps(desk: Desk, incident: Incident, { station, confirmedAt }: StationAlarm): Content {
  const isOpen = incident.state === "open";
  const isAwaited = isOpen && desk.context.index.stations.find(station)?.kind === "brigade";
  const id = `${incident.id}-${station}`;
  return [
    confirmedAt ? tag("good", "bestätigt") : isAwaited && confirmButton(desk, id, incident, station, "Hat bestätigt"),
    isOpen && repeatButton(desk, id, incident, station, "Wiederholen"),
  ];
}

function stationRow(desk: Desk, incident: Incident, station: string): Html {
  const { context } = desk;
  const alarm = incident.stations.find((each) => each.station === station);
  const jobs = incident.jobs.filter((job) => job.station === station);
  const latest = [...new Map(jobs.map((job) => [job.loop + job.programme, job])).values()];
  const faults = new Set(latest.flatMap(({ state, detail }) => (state === "failed" && detail ? detail : [])));
  const units = incident.assignments.filter((each) => each.station === station);
  return html`<li class="station" id="station-${station}">
    <div class="row">
      <div class="steps grow">
        <b>${context.index.stations.nameOf(station)}</b>
        ${latest.map((job) => loop(context, job))}${alarm && jobs.length === 0 && tag("warning", "ohne Schleife")}
      </div>
      ${alarm && stationSteps(desk, incident, alarm)}
    </div>
    ${[...faults].map((fault) => html`<p class="hint tone-danger">${fault}</p>`)}
    <ul class="assignments">${units.map((each) => unitRow(context, each))}</ul>
  </li>`;
}

/** Each station with its loops and its units. */
export function forces(desk: Desk, incident: Incident): Content {
  const stations = new Set([...incident.stations, ...incident.assignments].map(({ station }) => station));
  if (stations.size === 0) return false;
  const wanted = incident.jobs.filter(({ state }) => state !== "cancelled");
  const sent = wanted.filter(({ state }) => state === "sent" || state === "confirmed");
  const rows = [...stations].map((station) => stationRow(desk, incident, station));
  return part("Schleifen und Einsatzmittel", `${sent.length} von ${wanted.length} gesendet`, html`<ul>${rows}</ul>`);
}
