import type { JSX } from "preact";
import type { AlarmJob, Assignment, Incident, Release } from "../../../schema/incident.ts";
import { stationName, unitName, unitTypeName } from "../../centre/plan.ts";
import type { Tone } from "../../components/notice.tsx";
import { Part } from "../../components/panel.tsx";
import { UnitStatus } from "../../components/status-digit.tsx";
import { inCentreZone } from "../../components/time.tsx";
import { enterStatusFor } from "../board/status-entry.tsx";

const JOB_STATES: Record<AlarmJob["state"], { text: string; tone: Tone | "plain" }> = {
  queued: { text: "wartet", tone: "warning" },
  sent: { text: "gesendet", tone: "info" },
  confirmed: { text: "bestätigt", tone: "good" },
  failed: { text: "fehlgeschlagen", tone: "danger" },
  cancelled: { text: "entfallen", tone: "plain" },
};

const RELEASES: Record<Release, string> = {
  returned: "eingerückt",
  withdrew: "nicht ausgerückt",
  reassigned: "anderer Einsatz",
  closed: "freigegeben",
};

function Stamp({ at }: { at: string | null }): JSX.Element {
  if (!at) return <td class="muted">–</td>;
  return <td title={`${inCentreZone(at, "date")}, ${inCentreZone(at)}`}>{inCentreZone(at, "minute")}</td>;
}

function UnitRow({ assignment }: { assignment: Assignment }): JSX.Element {
  const { unit, release } = assignment;
  return (
    <tr class={release ? "is-released" : undefined}>
      <th scope="row">
        <button
          type="button"
          data-row
          tabIndex={-1}
          title="Status eintragen"
          onClick={(): void => enterStatusFor(unit)}
        >
          {release ? <span class="status-digit" /> : <UnitStatus unit={unit} />}
          <span class="clip">
            <b>{unitName(unit)}</b> <span class="muted">{release ? RELEASES[release] : unitTypeName(unit)}</span>
          </span>
        </button>
      </th>
      <Stamp at={assignment.alarmedAt} />
      <Stamp at={assignment.enRouteAt} />
      <Stamp at={assignment.onSceneAt} />
      <Stamp at={assignment.returningAt} />
      <Stamp at={assignment.releasedAt} />
    </tr>
  );
}

export function Forces({ incident }: { incident: Incident }): JSX.Element | null {
  if (incident.assignments.length === 0) return null;
  return (
    <table class="forces" aria-label="Einsatzmittel des Einsatzes">
      <thead>
        <tr>
          {["Einsatzmittel", "Alarm", "Aus", "An", "Ab", "Frei"].map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {incident.assignments.map((assignment) => (
          <UnitRow key={assignment.unit + assignment.alarmedAt} assignment={assignment} />
        ))}
      </tbody>
    </table>
  );
}

function Job({ job }: { job: AlarmJob }): JSX.Element {
  const { text, tone } = JOB_STATES[job.state];
  return (
    <li class={job.detail ? "has-detail" : undefined}>
      <span class="clip grow" title={`${stationName(job.station)}, ${job.programme === "siren" ? "Sirene" : "Melder"}`}>
        <span class="muted">{job.loop}</span> {stationName(job.station)}
        {job.programme === "siren" && <span class="muted"> Sirene</span>}
      </span>
      <span class={`tag tone-${tone}`}>{text}</span>
      {job.detail && <small>{job.detail}</small>}
    </li>
  );
}

export function Loops({ incident }: { incident: Incident }): JSX.Element | null {
  const { jobs, stations } = incident;
  if (stations.length === 0) return null;
  const sent = jobs.filter((job) => job.state === "sent" || job.state === "confirmed").length;
  const withoutLoop = stations.filter(({ station }) => !jobs.some((job) => job.station === station));
  return (
    <Part title="Schleifen" aside={`${sent} von ${jobs.length} gesendet`}>
      <ul class="loops">
        {jobs.map((job) => (
          <Job key={job.id} job={job} />
        ))}
        {withoutLoop.map(({ station, confirmedAt }) => (
          <li key={station}>
            <span class="clip grow">{stationName(station)}</span>
            <span class={confirmedAt ? "tag tone-good" : "tag tone-warning"}>
              {confirmedAt ? "bestätigt" : "ohne Schleife"}
            </span>
          </li>
        ))}
      </ul>
    </Part>
  );
}
