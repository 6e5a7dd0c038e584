import type { JSX } from "preact";
import type { Proposal } from "../../../schema/proposal.ts";
import { mayAct } from "../../centre/access.ts";
import { stationName, unitName, zones } from "../../centre/plan.ts";
import { focusSoon } from "../../components/focus.ts";
import { Notice } from "../../components/notice.tsx";
import { proposeTellingCommander } from "./alarm.ts";
import { changeWanted, incidentInHand, isSending, purpose, startWanting, wanted } from "./subject.ts";

function Offer({ text, action, onAct }: { text: string; action: string; onAct(): void }): JSX.Element {
  function act(): void {
    onAct();
    focusSoon("proposal");
  }
  return (
    <Notice tone="info">
      <p class="offer">
        <span class="grow">{text}</span>
        <button type="button" class="button small" disabled={!mayAct.value || isSending.value} onClick={act}>
          {action}
        </button>
      </p>
    </Notice>
  );
}

/** What the proposal is for, where no box shows it. */
export function Wishes(): JSX.Element | null {
  const incident = incidentInHand.value;
  if (!incident) return null;
  const { replace = [], named = [], byCommander } = wanted.value.want;
  return (
    <>
      {incident.kind === "self-reported" && !incident.phrase && (
        <Notice tone="warning">Für eine Eigenmeldung lässt sich erst alarmieren, wenn sie ein Schlagwort hat.</Notice>
      )}
      {incident.alarmedAt && incident.awaitingAlarm && purpose.value !== "chain" && (
        <Notice tone="warning">Was das Stichwort noch verlangt, ist in diesem Vorschlag nicht enthalten.</Notice>
      )}
      {replace.length > 0 && (
        <Offer
          text={`Ersatz für ${replace.map(unitName).join(", ")}`}
          action="Zurücksetzen"
          onAct={(): void => startWanting({})}
        />
      )}
      {named.length > 0 && (
        <Offer
          text={`Namentlich angefordert: ${named.map(unitName).join(", ")}`}
          action="Zurücksetzen"
          onAct={(): void => changeWanted({ want: { named: undefined } })}
        />
      )}
      {byCommander && (
        <Offer
          text="Statt der örtlichen Feuerwehr wird ihr Kommandant verständigt."
          action="Doch alarmieren"
          onAct={(): void => changeWanted({ want: { byCommander: undefined } })}
        />
      )}
    </>
  );
}

/** Telling the Kommandant counts as involving the local brigade (Dienstanweisung ILS Donau-Iller, 1.5). */
export function CommanderOffer({ proposal }: { proposal: Proposal }): JSX.Element | null {
  const incident = incidentInHand.value;
  const local = zones.value.get(proposal.zone)?.localStation ?? "";
  const isFirstAlarm =
    proposal.stations.includes(local) && !incident?.stations.some(({ station }) => station === local);
  if (!proposal.traits.includes("commander-suffices") || !isFirstAlarm || wanted.value.want.byCommander) return null;
  return (
    <Offer
      text={`Für ${stationName(local)} genügt es, den Kommandanten zu verständigen.`}
      action="Nur Kommandant"
      onAct={incident ? (): void => changeWanted({ want: { byCommander: true } }) : proposeTellingCommander}
    />
  );
}
