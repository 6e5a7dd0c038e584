import "./incident-panel.css";
import type { JSX } from "preact";
import type { Incident } from "../../../schema/incident.ts";
import { mayAct } from "../../centre/access.ts";
import { latestLines } from "../../centre/records.ts";
import { CallHeading } from "../../components/call-heading.tsx";
import { Empty, Loading } from "../../components/notice.tsx";
import { Panel, Part } from "../../components/panel.tsx";
import { Since, Time } from "../../components/time.tsx";
import { NeighbourAid } from "../neighbours/aid.tsx";
import { CallFacts, FurtherCalls, Standing } from "./call-facts.tsx";
import { Deliveries } from "./deliveries.tsx";
import { Forces } from "./forces.tsx";
import { Forms } from "./forms/forms.tsx";
import { HelpClock } from "./help-clock.tsx";
import { IncidentActions } from "./incident-actions.tsx";
import { Loops } from "./loops.tsx";
import { Measures } from "./measures.tsx";
import { alarmFaults } from "./progress.ts";
import { RecordButton } from "./record-button.tsx";
import { selectedId, selectedIncident } from "./selection.ts";
import { Lines, Timeline } from "./timeline.tsx";

/**
 * Once every loop is sent and a unit of the latest alarm has arrived, the text gives way to the units, unless a change
 * is to be passed on.
 */
function isAnnouncementCurrent(incident: Incident): boolean {
  const { assignments, jobs, tasks } = incident;
  const alarmed = assignments.filter(({ booking }) => booking === null);
  const latest = alarmed
    .map(({ alarmedAt }) => alarmedAt)
    .sort()
    .at(-1);
  const isHeard = alarmed.some(({ alarmedAt, onSceneAt }) => alarmedAt === latest && onSceneAt);
  const isSounding = jobs.some(({ state }) => state === "queued");
  return !isHeard || isSounding || tasks.some(({ kind }) => kind === "pass-on") || alarmFaults(incident).length > 0;
}

function Details({ incident }: { incident: Incident }): JSX.Element {
  const isOpen = incident.state === "open";
  return (
    <>
      <CallHeading {...incident} place={incident.location.label} />
      <div class="panel-body incident-state">
        <Standing incident={incident} />
        <CallFacts incident={incident} />
        <FurtherCalls calls={incident.furtherCalls} />
        {isOpen && incident.announcement.length > 0 && (
          <details class="fold announcement" aria-label="Durchsage" open={isAnnouncementCurrent(incident)}>
            <summary data-row>Durchsage</summary>
            <div class="announcement-text">
              {incident.announcement.map((line, index) => (
                <p key={index}>{line}</p>
              ))}
            </div>
          </details>
        )}
        <Loops incident={incident} />
        <Deliveries incident={incident} />
        <NeighbourAid incident={incident} />
        <Forces incident={incident} />
        <Measures incident={incident} />
        <RecordButton incident={incident.id} />
      </div>
      <div class="panel-body incident-timeline">
        <Part title="Verlauf" aside="Neuestes zuerst">
          <Timeline key={incident.erasedAt} incident={incident.id} />
        </Part>
      </div>
      {mayAct.value && <IncidentActions incident={incident} />}
    </>
  );
}

function Age({ incident }: { incident: Incident }): JSX.Element {
  if (incident.closedAt) {
    return (
      <span class="tag">
        {incident.mergedInto ? "Zusammengeführt" : "Abgeschlossen"} <Time at={incident.closedAt} precision="minute" />
      </span>
    );
  }
  return (
    <span class="muted">
      {incident.kind === "call" ? "Notruf" : "Eröffnet"} vor <Since at={incident.calledAt} />
    </span>
  );
}

function NoIncident(): JSX.Element {
  if (selectedId.value !== null) return <Loading>Der Einsatz wird geladen …</Loading>;
  return (
    <div class="panel-body">
      <Empty title="Kein Einsatz gewählt">Durchsage, Einsatzmittel und Verlauf erscheinen hier.</Empty>
      {latestLines.value.length > 0 && (
        <Part title="Zuletzt in der Leitstelle">
          <Lines lines={latestLines.value.slice(-12)} />
        </Part>
      )}
    </div>
  );
}

export function IncidentPanel(): JSX.Element {
  const incident = selectedIncident.value;
  return (
    <>
      <Panel
        id="incident"
        title={incident ? `Einsatz ${incident.number}` : "Einsatz"}
        showsLiveState
        tools={
          incident && (
            <>
              <HelpClock incident={incident} />
              <Age incident={incident} />
            </>
          )
        }
      >
        {incident ? <Details key={incident.id} incident={incident} /> : <NoIncident />}
      </Panel>
      <Forms />
    </>
  );
}
