import "./proposal.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { keywordNameOf } from "../../../schema/exercise-name.ts";
import type { Proposal } from "../../../schema/proposal.ts";
import { plan } from "../../centre/plan.ts";
import { CallHeading } from "../../components/call-heading.tsx";
import { Empty, Loading, Notice } from "../../components/notice.tsx";
import { Panel } from "../../components/panel.tsx";
import { draft, draftKeyword, draftPriority, draftZone } from "../call/draft.ts";
import { NearbyWarning } from "../call/nearby.tsx";
import { placeLabel } from "../call/place.ts";
import { AlarmQueue } from "../queue/alarm-queue.tsx";
import { AlarmBar } from "./alarm-bar.tsx";
import { Measures } from "./measures.tsx";
import { Needs } from "./needs.tsx";
import { PassedOverUnits, ProposedUnits } from "./proposed-units.tsx";
import { currentAnswer, paintedAnswer, proposalFailure, visibleAnswer } from "./request.ts";
import { incidentInHand, isSending, purpose, subject } from "./subject.ts";
import { CommanderOffer, Wishes } from "./wishes.tsx";

/** More would push the units that the alarm key sends out of sight. */
const MOST_MEASURES_ON_TOP = 5;

function Heading(): JSX.Element | null {
  const incident = incidentInHand.value;
  if (incident) return <CallHeading {...incident} place={incident.location.label} />;
  const { keyword, place, object, neighbour, isExercise } = draft.value;
  if (!draftKeyword.value || !draftPriority.value || !place) return null;
  const area = plan.value.neighbours.find(({ id }) => id === neighbour);
  const label = [
    object.trim(),
    placeLabel(place),
    place.position && !placeLabel(place).includes(draftZone.value?.name ?? "") && `bei ${draftZone.value?.name}`,
    area && `Bereich ${area.name}`,
  ];
  return (
    <CallHeading
      keywordName={keywordNameOf(draftKeyword.value.name, isExercise)}
      phrase={keyword?.phrase ?? null}
      priority={draftPriority.value}
      place={label.filter(Boolean).join(", ")}
    />
  );
}

function Details({ proposal }: { proposal: Proposal }): JSX.Element {
  const hasManyMeasures = proposal.measures.filter(({ when }) => when === "alarm").length > MOST_MEASURES_ON_TOP;
  return (
    <div class="panel-body proposal" aria-busy={!currentAnswer.value && !isSending.value}>
      {proposal.shortfalls.length > 0 && (
        <Notice tone="danger">
          <b>Bedarf nicht gedeckt</b>
          {proposal.shortfalls.map(({ text }) => (
            <p key={text}>{text}</p>
          ))}
        </Notice>
      )}
      {proposal.warnings?.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {proposal.remarks.map((remark) => (
        <Notice key={remark} tone="info">
          {remark}
        </Notice>
      ))}
      <CommanderOffer proposal={proposal} />
      {!hasManyMeasures && <Measures proposal={proposal} when="alarm" />}
      <Needs needs={proposal.needs} />
      <ProposedUnits proposal={proposal} />
      <PassedOverUnits units={proposal.passedOver} />
      {hasManyMeasures && <Measures proposal={proposal} when="alarm" />}
      <Measures proposal={proposal} when="confirmed" />
      <Measures proposal={proposal} when="optional" />
    </div>
  );
}

function Waiting(): JSX.Element {
  if (subject.value !== null) return <Loading>Der Vorschlag wird berechnet …</Loading>;
  if (draftKeyword.value) return <Empty title="Wo ist es?">Mit dem Einsatzort erscheint der Vorschlag.</Empty>;
  if (draftZone.value) return <Empty title="Was ist passiert?">Mit dem Schlagwort erscheint der Vorschlag.</Empty>;
  return (
    <Empty title="Kein Notruf in Bearbeitung">
      Mit <kbd>F2</kbd> Schlagwort und Einsatzort eingeben. Der Vorschlag erscheint hier, <kbd>F9</kbd> alarmiert ihn.
    </Empty>
  );
}

export function ProposalPanel(): JSX.Element {
  const answer = visibleAnswer.value;
  const incident = incidentInHand.value;
  const failure = proposalFailure.value;
  useEffect(() => {
    paintedAnswer.value = answer;
  }, [answer]);
  const addition = purpose.value === "replacement" ? "Ersatz in Einsatz" : "Nachalarm für";
  const about = incident ? `${incident.alarmedAt ? addition : "Für Einsatz"} ${incident.number}` : "Neuer Einsatz";
  return (
    <Panel
      id="proposal"
      title="Alarmvorschlag"
      shortcut="F3"
      showsLiveState={answer !== null}
      tools={subject.value !== null && <span class={incident ? "tag tone-warning" : "tag"}>{about}</span>}
    >
      {subject.value !== null && <Heading />}
      <NearbyWarning />
      <Wishes />
      {failure && (
        <Notice tone="danger">
          <b>Kein aktueller Vorschlag.</b> {failure}
        </Notice>
      )}
      {answer ? <Details proposal={answer.proposal} /> : <div class="panel-body">{!failure && <Waiting />}</div>}
      <AlarmBar proposal={answer?.proposal} />
      <AlarmQueue />
    </Panel>
  );
}
