import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { TimelineReply } from "../../schema/replies.ts";
import type { StormIncident } from "../../schema/storm.ts";
import { type Outcome, read } from "../centre/api.ts";
import { keepAsking } from "../centre/keep-asking.ts";
import { Empty, FailureNotice, Loading } from "../components/notice.tsx";
import { Panel, Part } from "../components/panel.tsx";
import { Time } from "../components/time.tsx";
import { counted, joined } from "../components/wording.ts";
import { postName, stormPath } from "./board.ts";
import { current } from "./choice.ts";
import { Danger } from "./danger.tsx";
import { NoteField } from "./note.tsx";
import { URGENCY_LABELS } from "./wording.ts";
import { Progress, unitName } from "./work-row.tsx";

/** A held arrow key passes many incidents. */
const CURSOR_RESTS_MS = 150;

function Timeline({ incident }: { incident: StormIncident }): JSX.Element {
  const outcome = useSignal<Outcome<TimelineReply> | null>(null);
  useEffect(() => {
    let stop: (() => void) | undefined;
    const timer = setTimeout(() => {
      stop = keepAsking(
        () => read<TimelineReply>(stormPath(`timeline?incident=${incident.id}`)),
        (replied) => {
          outcome.value = replied;
        },
      );
    }, CURSOR_RESTS_MS);
    return (): void => {
      clearTimeout(timer);
      stop?.();
    };
  }, [incident]);
  if (!outcome.value) return <Loading>Der Verlauf wird geladen …</Loading>;
  if (!outcome.value.ok) return <FailureNotice text={`Der Verlauf fehlt. ${outcome.value.text}`} />;
  return (
    <ol class="kez-timeline">
      {outcome.value.reply.lines.toReversed().map(({ seq, at, text }) => (
        <li key={seq}>
          <Time at={at} precision="minute" /> <span>{text}</span>
        </li>
      ))}
    </ol>
  );
}

function Facts({ incident }: { incident: StormIncident }): JSX.Element {
  const { caller, callerNumber, notes, furtherCalls, work } = incident;
  const facts = {
    Mitteiler: joined(
      caller,
      callerNumber,
      furtherCalls > 0 && counted(furtherCalls, "weiterer Anruf", "weitere Anrufe"),
    ),
    Hinweise: notes,
    Dringlichkeit: URGENCY_LABELS[work.urgency],
    Bündel: work.bundle,
    Abschnitt: postName(work.post),
    Einheit: unitName(work.unit),
  };
  return (
    <dl class="kez-facts">
      {Object.entries(facts).map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function IncidentPanel(): JSX.Element {
  const incident = current.value;
  return (
    <Panel
      id="kez-incident"
      title={incident ? `Einsatz ${incident.number}` : "Einsatz"}
      showsLiveState
      tools={incident && <Progress of={incident.work} />}
    >
      {incident ? (
        <div key={incident.id} class="panel-body">
          <p class="kez-heading">
            <b>{incident.label}</b>
            {incident.phrase ?? incident.keywordName}
          </p>
          <Facts incident={incident} />
          <Part title="Verlauf" aside="Neuestes zuerst">
            <Timeline incident={incident} />
          </Part>
        </div>
      ) : (
        <Empty title="Kein Einsatz geöffnet">In der Liste anklicken, oder mit F6 und ↓ wählen.</Empty>
      )}
      <footer class="panel-foot">
        {incident && <NoteField key={incident.id} incident={incident.id} />}
        <Danger />
      </footer>
    </Panel>
  );
}
