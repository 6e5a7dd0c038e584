import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Incident } from "../../../schema/incident.ts";
import { commandIncident } from "../../centre/incident-commands.ts";
import { unitName } from "../../centre/plan.ts";
import { Dialog } from "../../components/dialog.tsx";
import { focusSoon } from "../../components/focus.ts";
import { FailureNotice, Notice } from "../../components/notice.tsx";
import { useCommand } from "../../components/use-command.ts";
import { counted, joined, MAX_TEXT_LENGTH } from "../../components/wording.ts";

export function CloseDialog({ incident, onClose }: { incident: Incident; onClose(): void }): JSX.Element {
  const reason = useSignal("");
  const { isBusy, failure, run } = useCommand();
  const stillOut = incident.assignments.filter(({ releasedAt }) => releasedAt === null);
  const needsReason = incident.alarmedAt === null;
  const waitingJobs = incident.jobs.filter((job) => job.state === "queued").length;

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    const body = { reason: reason.value.trim() || undefined };
    if (needsReason && !body.reason) failure.value = "Ohne Begründung lässt sich dieser Einsatz nicht abschließen.";
    else if (await run(() => commandIncident(incident.id, "close", body))) {
      onClose();
      focusSoon("call-keyword");
    }
  }

  return (
    <Dialog title={`Einsatz ${incident.number} abschließen?`} onClose={onClose}>
      <form onSubmit={submit}>
        <p>{joined(incident.keywordName, incident.phrase, incident.location.label)}</p>
        {needsReason && <Notice tone="warning">Für diesen Einsatz wurde nie alarmiert.</Notice>}
        {stillOut.length > 0 && (
          <Notice tone="warning">
            <b>{counted(stillOut.length, "Einsatzmittel ist", "Einsatzmittel sind")} noch nicht eingerückt.</b> Der
            Abschluss löst sie vom Einsatz: {stillOut.map(({ unit }) => unitName(unit)).join(", ")}
          </Notice>
        )}
        {waitingJobs > 0 && (
          <Notice tone="warning">
            <b>{counted(waitingJobs, "Schleife ist", "Schleifen sind")} noch nicht gesendet.</b> Der Abschluss nimmt sie
            zurück.
          </Notice>
        )}
        <label class="field">
          <span>{needsReason ? "Begründung (Pflicht)" : "Bemerkung (freiwillig)"}</span>
          <input
            type="text"
            data-start
            autocomplete="off"
            maxLength={MAX_TEXT_LENGTH}
            value={reason.value}
            onInput={(event): void => {
              reason.value = event.currentTarget.value;
            }}
          />
        </label>
        <FailureNotice text={failure.value} />
        <footer>
          <button type="button" class="button" onClick={onClose}>
            Offen lassen
          </button>
          <button type="submit" class="button primary" aria-disabled={isBusy.value}>
            {stillOut.length > 0 ? "Trotzdem abschließen" : "Abschließen"}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
