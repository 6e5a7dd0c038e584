import type { JSX } from "preact";
import type { FurtherCall, Incident } from "../../../schema/incident.ts";
import { liesWithKez } from "../../../schema/storm.ts";
import { unitName } from "../../centre/plan.ts";
import { Notice } from "../../components/notice.tsx";
import { inCentreZone, Time } from "../../components/time.tsx";
import { counted, joined } from "../../components/wording.ts";
import { NeighbourStanding } from "../neighbours/standing.tsx";
import { isOnOffer } from "../neighbours/ties.ts";
import { boundUnits } from "./assignments.ts";
import { selectIncident } from "./selection.ts";

/** What sets this incident apart, most pressing first. */
export function Standing({ incident }: { incident: Incident }): JSX.Element {
  const { kind, alarmedAt, awaitingAlarm, mergedInto, falseAlarmReportedBy } = incident;
  const isOpen = incident.state === "open";
  return (
    <>
      <NeighbourStanding incident={incident} />
      {isOpen &&
        !alarmedAt &&
        kind !== "aid" &&
        !isOnOffer(incident) &&
        incident.handovers?.at(-1)?.state !== "accepted" &&
        !liesWithKez(incident.storm) && (
          <Notice tone="danger">
            Für diesen Einsatz {incident.aid ? "sind noch keine eigenen Kräfte" : "ist noch niemand"} alarmiert.
          </Notice>
        )}
      {isOpen && incident.location.unplaced && (
        <Notice tone="warning">
          <b>Der Einsatzort ist nicht gefunden.</b> Bitte nachtragen. Selbst gewählte Einsatzmittel lassen sich schon
          alarmieren.
        </Notice>
      )}
      {isOpen && alarmedAt && awaitingAlarm && (
        <Notice tone="danger">Was das Stichwort verlangt, ist noch nicht vollständig alarmiert.</Notice>
      )}
      {mergedInto && (
        <Notice tone="info">
          <p class="offer">
            <span class="grow">Mit Einsatz {mergedInto.number} zusammengeführt.</span>
            <button type="button" class="button small" onClick={(): void => selectIncident(mergedInto.id)}>
              Dorthin
            </button>
          </p>
        </Notice>
      )}
      {incident.erasedAt && (
        <Notice tone="info">
          <b>Löschfrist abgelaufen.</b> Mitteiler, Rufnummern und Freitexte wurden am{" "}
          {inCentreZone(incident.erasedAt, "date")} gelöscht.
        </Notice>
      )}
      {falseAlarmReportedBy && (
        <Notice tone="warning">
          <b>Fehlalarm gemeldet</b> von {falseAlarmReportedBy}.{isOpen && " Der Einsatz läuft weiter."}
        </Notice>
      )}
      {incident.emergencyNumber && (
        <Notice tone="info">
          <b>Notbetrieb.</b> Dort als {incident.emergencyNumber} angelegt und nachträglich übernommen.
        </Notice>
      )}
      {isOpen && kind === "cover" && (
        <Notice tone="info">
          Kein Notruf. Sobald es ausgerückt ist, steht das Fahrzeug in Status 1 für Einsätze bereit.
        </Notice>
      )}
    </>
  );
}

function contactText(incident: Incident): string | null {
  if (!incident.contact) return null;
  const hasLeft = incident.state === "open" && !boundUnits(incident).includes(incident.contact);
  return joined(unitName(incident.contact), hasLeft && "nicht mehr im Einsatz");
}

export function CallFacts({ incident }: { incident: Incident }): JSX.Element | null {
  const { neighbour, listed } = incident.location;
  const facts = Object.entries({
    Mitteiler: joined(incident.caller, incident.callerNumber),
    Hinweise: incident.notes,
    Objekt: joined(listed?.alarmSystem && `BMA ${listed.alarmSystem}`, listed?.contact, listed?.phone, listed?.remark),
    Funk:
      neighbour && joined(`Kanal ${neighbour.channel} (${neighbour.name})`, !neighbour.sameCentre && "dort kein FMS"),
    Ansprechpartner: contactText(incident),
  }).filter(([, text]) => text);
  if (facts.length === 0) return null;
  return (
    <dl class="call-facts">
      {facts.flatMap(([name, text]) => [<dt key={name}>{name}</dt>, <dd key={`${name}-text`}>{text}</dd>])}
    </dl>
  );
}

function callText({ what, where, caller, callerNumber, notes }: FurtherCall): string {
  return joined(what, where, caller, callerNumber, notes) || "Ohne neue Angaben";
}

export function FurtherCalls({ calls }: { calls: FurtherCall[] }): JSX.Element | null {
  if (calls.length === 0) return null;
  return (
    <details class="fold" aria-label="Weitere Anrufe" open={calls.length <= 2}>
      <summary data-row>{counted(calls.length, "weiterer Anruf", "weitere Anrufe")}</summary>
      <dl class="call-facts">
        {calls.flatMap((call, index) => [
          <dt key={index}>
            <Time at={call.calledAt} precision="minute" />
          </dt>,
          <dd key={`${index}-text`}>{callText(call)}</dd>,
        ])}
      </dl>
    </details>
  );
}
