import { computed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Proposal } from "../../../schema/proposal.ts";
import { mayAct } from "../../centre/access.ts";
import { plan, stationName, unitName, unitTypeName } from "../../centre/plan.ts";
import { unitStates } from "../../centre/records.ts";
import { focusSoon } from "../../components/focus.ts";
import { Notice } from "../../components/notice.tsx";
import { SearchBox } from "../../components/search-box.tsx";
import { UnitStatus } from "../../components/status-digit.tsx";
import { counted, joined, MAX_TEXT_LENGTH } from "../../components/wording.ts";
import { createRanking, type Found, found } from "../../search/ranking.ts";
import { hasSomethingToAlarm, pressAlarm, wish } from "./alarm.ts";
import { proposalFailure } from "./request.ts";
import { RequestBox } from "./request-box.tsx";
import { bringIn, changeDeparture, clearDeparture, departs, departure, incidentInHand, isSending } from "./subject.ts";
import { verdict } from "./verdict.ts";

const rankUnits = computed(() =>
  createRanking(
    plan.value.units.map(({ id, name, station }) => ({
      item: id,
      names: [name],
      context: `${unitTypeName(id)} ${stationName(station)}`,
    })),
  ),
);

function unitRow(unit: string): JSX.Element {
  return (
    <>
      <UnitStatus unit={unit} />
      <span class="grow">{unitName(unit)}</span>
      <span class="muted">{unitTypeName(unit)}</span>
    </>
  );
}

function AddUnit({ proposal }: { proposal: Proposal | undefined }): JSX.Element {
  const text = useSignal("");
  // Ranked before the unavailable are left out, so that another unit never slips into the place of the one named.
  function search(typed: string): Found<string> {
    const ranked = rankUnits.value(typed);
    const offered = ranked.filter(
      ({ item }) => unitStates.get(item)?.available && !proposal?.units.some(({ id }) => id === item),
    );
    const { hits, isClear } = found(offered);
    return { hits, isClear: isClear && offered[0] === ranked[0] };
  }
  return (
    <SearchBox
      id="proposal-add"
      label="Einsatzmittel hinzunehmen"
      placeholder="Einsatzmittel hinzunehmen: Name oder Typ"
      nothingFound="Kein weiteres verfügbares Einsatzmittel passt."
      opensUpward
      text={text.value}
      search={search}
      row={unitRow}
      onMark={(typed): void => {
        text.value = typed;
      }}
      onAccept={(unit, by): void => {
        text.value = "";
        if (by === "leaving") return;
        bringIn(unit);
        focusSoon("proposal-reason");
      }}
    />
  );
}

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
  return proposal?.units.length
    ? `${counted(proposal.units.length, "Einsatzmittel", "Einsatzmittel")} alarmieren`
    : "Alarmieren";
}

export function AlarmBar({ proposal }: { proposal: Proposal | undefined }): JSX.Element {
  const canAlarm = proposalFailure.value !== null || (proposal !== undefined && hasSomethingToAlarm(proposal));
  const isReady = mayAct.value && canAlarm && !isSending.value;
  return (
    <footer class="panel-foot">
      {incidentInHand.value?.alarmedAt && <RequestBox />}
      {(proposal || incidentInHand.value) && <AddUnit proposal={proposal} />}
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
