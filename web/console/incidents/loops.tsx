import type { JSX } from "preact";
import type { AlarmJob, Incident } from "../../../schema/incident.ts";
import { stationName } from "../../centre/plan.ts";
import type { Tone } from "../../components/notice.tsx";
import { Time } from "../../components/time.tsx";

/** What needs attention first. */
const JOB_STATES: { state: AlarmJob["state"]; text: string; tone: Tone | "plain" }[] = [
  { state: "failed", text: "fehlgeschlagen", tone: "danger" },
  { state: "queued", text: "wartet", tone: "warning" },
  { state: "sent", text: "gesendet", tone: "info" },
  { state: "confirmed", text: "bestätigt", tone: "good" },
  { state: "cancelled", text: "entfallen", tone: "plain" },
];

function Job({ job }: { job: AlarmJob }): JSX.Element {
  return (
    <span>
      {stationName(job.station)}{" "}
      <span class="muted">
        {job.loop}
        {job.programme === "siren" && " Sirene"}
        {job.detail && `: ${job.detail}`}
      </span>
    </span>
  );
}

function Row({ text, tone, items }: { text: string; tone: string; items: JSX.Element[] }): JSX.Element | null {
  if (items.length === 0) return null;
  return (
    <>
      <dt class={`tag tone-${tone}`}>{text}</dt>
      <dd>{items}</dd>
    </>
  );
}

function roundName({ alarmedAt, assignments }: Incident, at: string): string {
  if (at === alarmedAt) return "Erstalarm";
  return assignments.some((assignment) => assignment.alarmedAt === at) ? "Nachalarm" : "Wiederholung";
}

function Jobs({ jobs }: { jobs: AlarmJob[] }): JSX.Element {
  return (
    <dl class="loops">
      {JOB_STATES.map(({ state, text, tone }) => (
        <Row
          key={state}
          text={text}
          tone={tone}
          items={jobs.filter((job) => job.state === state).map((job) => <Job key={job.id} job={job} />)}
        />
      ))}
    </dl>
  );
}

/** The loops that were queued together, folded once all are confirmed. */
function Round({ incident, at }: { incident: Incident; at: string }): JSX.Element {
  const jobs = incident.jobs.filter((job) => job.queuedAt === at);
  const isConfirmed = jobs.every((job) => job.state === "confirmed");
  return (
    <details open={!isConfirmed}>
      <summary class="loop-round" data-row>
        {roundName(incident, at)} <Time at={at} /> {isConfirmed && <span>bestätigt</span>}
      </summary>
      <Jobs jobs={jobs} />
    </details>
  );
}

export function Loops({ incident }: { incident: Incident }): JSX.Element | null {
  const { jobs, stations } = incident;
  const sent = jobs.filter((job) => job.state === "sent" || job.state === "confirmed").length;
  const wanted = jobs.filter((job) => job.state !== "cancelled").length;
  const withoutLoop = stations.filter(
    ({ station, confirmedAt }) => !confirmedAt && !jobs.some((job) => job.station === station),
  );
  if (jobs.length + withoutLoop.length === 0) return null;
  const rounds = [...new Set(jobs.map((job) => job.queuedAt))].reverse();
  const isSettled = withoutLoop.length === 0 && jobs.every((job) => job.state === "confirmed");
  return (
    <details class="fold" aria-label="Schleifen" open={!isSettled}>
      <summary data-row>
        Schleifen <span>{isSettled ? "alle gesendet und bestätigt" : `${sent} von ${wanted} gesendet`}</span>
      </summary>
      {withoutLoop.length > 0 && (
        <dl class="loops">
          <Row
            text="ohne Schleife"
            tone="warning"
            items={withoutLoop.map(({ station, byCommander }) => (
              <span key={station}>
                {byCommander && "Kommandant "}
                {stationName(station)}
              </span>
            ))}
          />
        </dl>
      )}
      {rounds.length > 1 ? rounds.map((at) => <Round key={at} incident={incident} at={at} />) : <Jobs jobs={jobs} />}
    </details>
  );
}
