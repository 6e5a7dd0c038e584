import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Incident } from "../../../../schema/incident.ts";
import { openHandover } from "../../../../schema/ties.ts";
import type { Outcome } from "../../../centre/api.ts";
import { sendStep } from "../../../centre/incident-commands.ts";
import { unitName } from "../../../centre/plan.ts";
import { openIncidents, unitStates } from "../../../centre/records.ts";
import { focusSoon } from "../../../components/focus.ts";
import { Notice } from "../../../components/notice.tsx";
import { counted } from "../../../components/wording.ts";
import { isOnOffer, underWay } from "../../neighbours/ties.ts";
import { boundUnits } from "../assignments.ts";
import { selectIncident } from "../selection.ts";
import { ChoiceField, TextField } from "./fields.tsx";
import { complaint, FormDialog, summaryOf } from "./form-dialog.tsx";
import { useUnsent } from "./unsent.ts";

function LooseEnds({ incident }: { incident: Incident }): JSX.Element {
  const stillOut = boundUnits(incident);
  const isAnyEnRoute = stillOut.some((unit) => unitStates.get(unit)?.condition === "en-route");
  const waitingJobs = incident.jobs.filter((job) => job.state === "queued").length;
  const aid = underWay(incident.aid);
  return (
    <>
      {isOnOffer(incident) && <Notice tone="warning">Der Abschluss lehnt die Übernahme ab.</Notice>}
      {openHandover(incident) && <Notice tone="warning">Der Abschluss zieht die offene Übergabe zurück.</Notice>}
      {incident.loan?.ended === false && (
        <Notice tone="warning">Beim Nachbarn läuft der Einsatz noch. Offene Anfragen werden abgelehnt.</Notice>
      )}
      {aid.length > 0 && <Notice tone="warning">Der Abschluss beendet die Nachbarhilfe: {aid.join("; ")}</Notice>}
      {!incident.alarmedAt && <Notice tone="warning">Für diesen Einsatz wurde nie alarmiert.</Notice>}
      {stillOut.length > 0 && (
        <Notice tone="warning">
          <b>{counted(stillOut.length, "Einsatzmittel ist", "Einsatzmittel sind")} noch nicht eingerückt.</b> Der
          Abschluss löst sie vom Einsatz, außer während ihrer Rüstzeit: {stillOut.map(unitName).join(", ")}
          {isAnyEnRoute && <p>Wer noch anfährt, soll damit abbrechen.</p>}
        </Notice>
      )}
      {waitingJobs > 0 && (
        <Notice tone="warning">
          <b>{counted(waitingJobs, "Schleife ist", "Schleifen sind")} noch nicht gesendet.</b> Der Abschluss nimmt sie
          zurück.
        </Notice>
      )}
    </>
  );
}

export function CloseForm({ incident }: { incident: Incident }): JSX.Element {
  const unsent = useUnsent(`close/${incident.id}`, { finalReport: "", reason: "" });
  const { finalReport, reason } = unsent.values;
  const wasAskedWhy = useSignal(false);
  const needsReason = incident.alarmedAt === null || wasAskedWhy.value;
  const lacksReport =
    incident.kind !== "cover" && incident.kind !== "aid" && !incident.reports.some(({ kind }) => kind === "final");
  const takesReport = finalReport !== "" || (incident.alarmedAt !== null && lacksReport);

  async function send(): Promise<Outcome<unknown>> {
    const body = { finalReport: finalReport.trim() || undefined, reason: reason.trim() || undefined };
    if (!incident.alarmedAt && !body.reason)
      return complaint("Ohne Begründung lässt sich dieser Einsatz nicht abschließen.");
    const outcome = await sendStep(incident.id, "close", body);
    if (!outcome.ok && outcome.problem?.code === "reason-required") {
      wasAskedWhy.value = true;
      focusSoon("close-reason");
    }
    return outcome;
  }

  return (
    <FormDialog
      title="Einsatz abschließen?"
      about={incident}
      action={boundUnits(incident).length > 0 ? "Trotzdem abschließen" : "Abschließen"}
      unsent={unsent}
      send={send}
      onDone={(): void => focusSoon("call-keyword")}
    >
      <LooseEnds incident={incident} />
      {takesReport && (
        <TextField id="close-report" label="Abschlusslagemeldung" rows={3} isStart {...unsent.text("finalReport")} />
      )}
      <TextField
        id="close-reason"
        label={needsReason ? "Begründung (Pflicht)" : "Bemerkung (freiwillig)"}
        isStart
        {...unsent.text("reason")}
      />
    </FormDialog>
  );
}

function turnToIncident(id: string): void {
  selectIncident(id);
  focusSoon("incident-note");
}

export function ReopenForm({ incident }: { incident: Incident }): JSX.Element {
  const unsent = useUnsent(`reopen/${incident.id}`, { reason: "" });
  async function send(): Promise<Outcome<unknown>> {
    return unsent.values.reason.trim() ? sendStep(incident.id, "reopen", unsent.values) : complaint("Der Grund fehlt.");
  }
  return (
    <FormDialog
      title="Einsatz wieder öffnen"
      about={incident}
      action="Wieder öffnen"
      unsent={unsent}
      send={send}
      onDone={(): void => turnToIncident(incident.id)}
    >
      <p>
        {incident.mergedInto
          ? `Seine Einsatzmittel bleiben beim Einsatz ${incident.mergedInto.number}.`
          : "Einsatzmittel, die noch draußen sind, gehören wieder dazu."}{" "}
        Alarmiert wird niemand.
      </p>
      <TextField label="Grund (Pflicht)" isStart {...unsent.text("reason")} />
    </FormDialog>
  );
}

export function MergeForm({ incident }: { incident: Incident }): JSX.Element {
  const into = useSignal("");
  const isElsewhere = ({ location }: Incident): number => Number(location.zone !== incident.location.zone);
  const others = openIncidents.value
    .filter(({ id, kind }) => id !== incident.id && kind !== "cover" && kind !== "aid")
    .sort((a, b) => isElsewhere(a) - isElsewhere(b));
  const target = others.find(({ id }) => id === into.value);
  async function send(): Promise<Outcome<unknown>> {
    return target
      ? sendStep(incident.id, "merge", { into: target.id })
      : complaint("Bitte einen offenen Einsatz wählen.");
  }
  return (
    <FormDialog
      title="Einsatz zusammenführen"
      about={incident}
      action="Zusammenführen"
      send={send}
      onDone={(): void => turnToIncident(into.value)}
    >
      <ChoiceField
        label="Geht auf in"
        none={others.length > 0 ? "Bitte wählen" : "Kein anderer Einsatz ist offen"}
        options={others.map((other) => ({ value: other.id, text: summaryOf(other) }))}
        isStart
        value={into.value}
        onChange={(id): void => {
          into.value = id;
        }}
      />
      <p>
        Anruf, Einsatzmittel und Maßnahmen gehen über, und {incident.number} wird abgeschlossen. Niemand wird
        abbestellt.
      </p>
      {target && (
        <Notice tone="info">
          Es gelten dann <b>{target.keywordName}</b> und <b>{target.location.label}</b>.
        </Notice>
      )}
    </FormDialog>
  );
}
