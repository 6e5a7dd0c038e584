import type { JSX } from "preact";
import type { Proposal } from "../../../schema/proposal.ts";
import { mayAct } from "../../centre/access.ts";
import { unitName } from "../../centre/plan.ts";
import { focusSoon } from "../../components/focus.ts";
import { Notice } from "../../components/notice.tsx";
import { joined, MAX_TEXT_LENGTH } from "../../components/wording.ts";
import { AddUnit } from "./add-unit.tsx";
import { hasSomethingToAlarm, pressAlarm, wish } from "./alarm.ts";
import { proposalFailure } from "./request.ts";
import { RaiseKeyword, RequestBox, Requester } from "./request-box.tsx";
import { changeDeparture, clearDeparture, departs, departure, incidentInHand, isSending, purpose } from "./subject.ts";
import { isOnlyRequest, verdict } from "./verdict.ts";

function Reason(): JSX.Element {
  const { with: added, without, reason } = departure.value;
  function undo(): void {
    clearDeparture();
    focusSoon("proposal");
  }
  return (
    <div class="departure tone-warning">
      <p>
        <b>Abweichung:</b>{" "}
        {joined(...without.map((id) => `ohne ${unitName(id)}`), ...added.map((id) => `mit ${unitName(id)}`))}
      </p>
      <input
        id="proposal-reason"
        type="text"
        aria-label="Begründung der Abweichung"
        placeholder="Begründung (Pflicht)"
        required
        autocomplete="off"
        maxLength={MAX_TEXT_LENGTH}
        value={reason}
        onInput={(event): void => changeDeparture({ reason: event.currentTarget.value })}
      />
      <button type="button" class="button" disabled={isSending.value} onClick={undo}>
        Zurücksetzen
      </button>
    </div>
  );
}

function buttonText(proposal: Proposal | undefined): string {
  if (isSending.value) return "Wird übermittelt …";
  if (wish.value) return "Alarm vorgemerkt, Vorschlag lädt …";
  if (proposalFailure.value) return "Erneut versuchen und alarmieren";
  const units = proposal?.units ?? [];
  const requested = units.filter(({ neighbour }) => neighbour).length;
  const own = units.length - requested;
  if (requested === 0) return own > 0 ? `${own} Einsatzmittel alarmieren` : "Alarmieren";
  if (own > 0) return `${own} alarmieren, ${requested} anfragen`;
  return proposal && isOnlyRequest(proposal)
    ? `${requested} Einsatzmittel anfragen`
    : `Alarmieren, ${requested} anfragen`;
}

export function AlarmBar({ proposal }: { proposal: Proposal | undefined }): JSX.Element {
  const canAlarm = proposalFailure.value !== null || (proposal !== undefined && hasSomethingToAlarm(proposal));
  const incident = incidentInHand.value;
  const asksForMore = (incident?.alarmedAt || incident?.kind === "aid") && purpose.value !== "replacement";
  const isReady = mayAct.value && canAlarm && !isSending.value;
  return (
    <footer class="panel-foot">
      {asksForMore && <RaiseKeyword incident={incident} />}
      {asksForMore && <RequestBox />}
      {asksForMore && <Requester incident={incident} />}
      {(proposal || incident) && <AddUnit proposal={proposal} />}
      {departs.value && <Reason />}
      {verdict.value && (
        <Notice tone={verdict.value.tone}>
          <b>{verdict.value.title}</b> {verdict.value.text}
        </Notice>
      )}
      <button type="button" class="alarm-button" aria-keyshortcuts="F9" aria-disabled={!isReady} onClick={pressAlarm}>
        {buttonText(proposal)} <kbd>F9</kbd>
      </button>
    </footer>
  );
}
