import "./incident-list.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Incident } from "../../../schema/incident.ts";
import type { IncidentsReply } from "../../../schema/replies.ts";
import { read } from "../../centre/api.ts";
import { learnIncidents } from "../../centre/incident-commands.ts";
import { isLive } from "../../centre/link.ts";
import { closedIncidents, openIncidents, snapshotCount } from "../../centre/records.ts";
import { focusSoon } from "../../components/focus.ts";
import { Empty, FailureNotice, Loading } from "../../components/notice.tsx";
import { Panel } from "../../components/panel.tsx";
import { Segments } from "../../components/segments.tsx";
import { Time } from "../../components/time.tsx";
import { joined } from "../../components/wording.ts";
import { BriefHelpClock } from "./help-clock.tsx";
import { progressOf } from "./progress.ts";
import { listedState, listIncidents, selectedId, selectIncident } from "./selection.ts";

function Row({ incident }: { incident: Incident }): JSX.Element {
  const isSelected = selectedId.value === incident.id;
  const { text, tone } = progressOf(incident);
  function open(): void {
    selectIncident(incident.id);
    focusSoon("incident-note");
  }
  return (
    <li>
      <button
        type="button"
        class="incident-row"
        data-row
        data-start={isSelected || undefined}
        tabIndex={isSelected ? 0 : -1}
        aria-current={isSelected}
        onFocus={(): void => selectIncident(incident.id)}
        onClick={open}
      >
        <span class="muted">
          <Time at={incident.openedAt} precision="minute" />
        </span>
        <span class="tag keyword clip">{incident.keywordName}</span>
        <span class="clip grow">
          <b>{incident.location.label}</b>{" "}
          <span class="muted">{joined(incident.emergencyNumber && "Notbetrieb", incident.phrase)}</span>
        </span>
        <BriefHelpClock incident={incident} />
        <span class={`tag tone-${tone}`}>{text}</span>
      </button>
    </li>
  );
}

function Rows({ incidents }: { incidents: Incident[] }): JSX.Element {
  return (
    <ul>
      {incidents.map((incident) => (
        <Row key={incident.id} incident={incident} />
      ))}
    </ul>
  );
}

function Closed(): JSX.Element {
  const isLoaded = useSignal(false);
  const failure = useSignal<string | null>(null);
  useEffect(() => {
    void read<IncidentsReply>("/incidents?state=closed").then((outcome) => {
      if (outcome.ok) learnIncidents(outcome.reply.incidents);
      failure.value = outcome.ok ? null : `Die Liste ist unvollständig. ${outcome.text}`;
      isLoaded.value = true;
    });
  }, [snapshotCount.value, isLive.value]);
  if (!isLoaded.value) return <Loading>Einsätze werden geladen …</Loading>;
  if (closedIncidents.value.length === 0 && !failure.value) return <Empty title="Noch kein abgeschlossener Einsatz" />;
  return (
    <>
      <FailureNotice text={failure.value} />
      <Rows incidents={closedIncidents.value} />
    </>
  );
}

export function IncidentList(): JSX.Element {
  const shown = listedState.value;
  const open = openIncidents.value;
  const tools = (
    <Segments<Incident["state"]>
      label="Gezeigte Einsätze"
      options={[
        { value: "open", text: `Offen ${open.length}` },
        { value: "closed", text: "Abgeschlossen" },
      ]}
      value={shown}
      onChange={listIncidents}
    />
  );
  return (
    <Panel id="incidents" title="Einsätze" shortcut="F6" showsLiveState tools={tools}>
      <div class="panel-body flush">
        {shown === "closed" && <Closed />}
        {shown === "open" && (open.length > 0 ? <Rows incidents={open} /> : <Empty title="Kein offener Einsatz" />)}
      </div>
    </Panel>
  );
}
