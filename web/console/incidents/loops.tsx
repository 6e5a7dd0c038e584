import type { JSX } from "preact";
import type { AlarmJob, Incident } from "../../../schema/incident.ts";
import { now } from "../../centre/clock.ts";
import { link } from "../../centre/link.ts";
import { stationName } from "../../centre/plan.ts";
import type { Tone } from "../../components/notice.tsx";
import { Time } from "../../components/time.tsx";
import { joined, PROGRAMME_LABELS } from "../../components/wording.ts";
import { placesOnAir } from "../queue/lanes.ts";

type Standing = AlarmJob["state"] | "unheard" | "heard";

/** What needs attention first. */
const STANDINGS: { standing: Standing; text: string; tone: Tone | "plain" }[] = [
  { standing: "failed", text: "fehlgeschlagen", tone: "danger" },
  { standing: "unheard", text: "nicht gehört", tone: "danger" },
  { standing: "queued", text: "wartet", tone: "warning" },
  { standing: "sent", text: "gesendet", tone: "info" },
  { standing: "heard", text: "im Funk gehört", tone: "info" },
  { standing: "confirmed", text: "bestätigt", tone: "good" },
  { standing: "cancelled", text: "entfallen", tone: "plain" },
];

/** A console that is cut off cannot know that a call was not heard. */
function standingOf({ state, heard, readBackDueAt }: AlarmJob): Standing {
  if (state !== "sent") return state;
  if (heard) return "heard";
  if (!readBackDueAt) return "sent";
  const knownUntil = link.value.state === "down" ? link.value.lastHeardAt : now.value;
  return Date.parse(readBackDueAt) <= knownUntil ? "unheard" : "sent";
}

function Job({ job }: { job: AlarmJob }): JSX.Element {
  const place = placesOnAir.value.get(job.id);
  return (
    <span>
      {place && <b title="Platz in der Warteschlange">{place}. </b>}
      {stationName(job.station)}{" "}
      <span class="muted">
        {job.loop}
        {job.programme !== "pager" && ` ${PROGRAMME_LABELS[job.programme]}`}
        {job.detail && `: ${job.detail}`}
      </span>
      {job.maybeTwice && <span class="maybe-twice"> evtl. doppelt</span>}
    </span>
  );
}

export function Row({ text, tone, items }: { text: string; tone: string; items: JSX.Element[] }): JSX.Element | null {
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
  const placeOf = ({ id }: AlarmJob): number => placesOnAir.value.get(id) ?? Number.MAX_SAFE_INTEGER;
  const inOrder = jobs.toSorted((a, b) => placeOf(a) - placeOf(b));
  return (
    <dl class="loops">
      {STANDINGS.map(({ standing, text, tone }) => (
        <Row
          key={standing}
          text={text}
          tone={tone}
          items={inOrder.filter((job) => standingOf(job) === standing).map((job) => <Job key={job.id} job={job} />)}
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
  const heard = jobs.filter((job) => job.heard).length;
  const withoutLoop = stations.filter(
    ({ station, confirmedAt }) => !confirmedAt && !jobs.some((job) => job.station === station),
  );
  if (jobs.length + withoutLoop.length === 0) return null;
  const rounds = [...new Set(jobs.map((job) => job.queuedAt))].reverse();
  const isSettled = withoutLoop.length === 0 && jobs.every((job) => job.state === "confirmed");
  const progress = isSettled ? "alle gesendet und bestätigt" : `${sent} von ${wanted} gesendet`;
  return (
    <details class="fold" aria-label="Schleifen" open={!isSettled}>
      <summary data-row>
        Schleifen <span>{joined(progress, heard > 0 && `${heard} im Funk gehört`)}</span>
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
