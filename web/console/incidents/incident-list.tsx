import "./incident-list.css";
import { computed, signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Incident } from "../../../schema/incident.ts";
import type { IncidentsReply } from "../../../schema/replies.ts";
import { mayAct } from "../../centre/access.ts";
import { read } from "../../centre/api.ts";
import { learnIncidents } from "../../centre/incident-commands.ts";
import { isLive } from "../../centre/link.ts";
import { incidents, snapshotCount } from "../../centre/records.ts";
import { focusSoon } from "../../components/focus.ts";
import { Empty, FailureNotice, Loading } from "../../components/notice.tsx";
import { Panel } from "../../components/panel.tsx";
import { Segments } from "../../components/segments.tsx";
import { Time } from "../../components/time.tsx";
import { VirtualList } from "../../components/virtual-list.tsx";
import { counted, formatAmount, joined } from "../../components/wording.ts";
import { openArchive } from "../archive/archive-search.tsx";
import { KezTransfer } from "../storm/kez-transfer.tsx";
import { BriefHelpClock } from "./help-clock.tsx";
import { originOf, progressOf } from "./progress.ts";
import { closedIds, listedState, listIncidents, openIds, selectedId, selectIncident } from "./selection.ts";

const ROW_PIXELS = 26;
const FOLD = "with the KEZ";

const isUnfolded = signal(false);

const openKeys = computed(() => {
  const { own, withKez } = openIds.value;
  return withKez.length === 0 ? own : [...own, FOLD, ...(isUnfolded.value ? withKez : [])];
});

function Row({ id, isSelected }: { id: string; isSelected: boolean }): JSX.Element {
  const incident = incidents.get(id);
  if (!incident) return <li />;
  const origin = originOf(incident);
  const { text, tone } = progressOf(incident);
  function open(): void {
    selectIncident(id);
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
        onFocus={(): void => selectIncident(id)}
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
        {origin && <span class="tag">{origin}</span>}
        <BriefHelpClock incident={incident} />
        <span class={`tag tone-${tone}`}>{text}</span>
      </button>
    </li>
  );
}

function Fold(): JSX.Element {
  function toggle(): void {
    isUnfolded.value = !isUnfolded.value;
  }
  return (
    <li class="incident-fold">
      <button type="button" data-row aria-expanded={isUnfolded.value} onClick={toggle}>
        {counted(openIds.value.withKez.length, "Einsatz", "Einsätze")} bei der KEZ
      </button>
    </li>
  );
}

function Rows({ keys }: { keys: string[] }): JSX.Element {
  const selected = selectedId.value;
  return (
    <VirtualList
      keys={keys}
      rowPixels={ROW_PIXELS}
      pinned={[selected, FOLD]}
      row={(key): JSX.Element => (key === FOLD ? <Fold /> : <Row id={key} isSelected={key === selected} />)}
    />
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
  if (closedIds.value.length === 0 && !failure.value) return <Empty title="Noch kein abgeschlossener Einsatz" />;
  return (
    <>
      <FailureNotice text={failure.value} />
      <Rows keys={closedIds.value} />
    </>
  );
}

export function IncidentList(): JSX.Element {
  const shown = listedState.value;
  const { own, withKez } = openIds.value;
  const keys = openKeys.value;
  const tools = (
    <>
      {mayAct.value && (
        <button type="button" class="button small" title="Umschalt+F6" onClick={openArchive}>
          Archiv …
        </button>
      )}
      <Segments<Incident["state"]>
        label="Gezeigte Einsätze"
        options={[
          { value: "open", text: `Offen ${formatAmount(own.length + withKez.length)}` },
          { value: "closed", text: "Abgeschlossen" },
        ]}
        value={shown}
        onChange={listIncidents}
      />
    </>
  );
  return (
    <Panel id="incidents" title="Einsätze" shortcut="F6" showsLiveState tools={tools}>
      <div class="panel-body flush">
        {shown === "closed" && <Closed />}
        {shown === "open" && (keys.length > 0 ? <Rows keys={keys} /> : <Empty title="Kein offener Einsatz" />)}
      </div>
      <KezTransfer />
    </Panel>
  );
}
