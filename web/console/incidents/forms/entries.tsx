import type { JSX } from "preact";
import type { Incident } from "../../../../schema/incident.ts";
import type { Line } from "../../../../schema/journal.ts";
import type { Outcome } from "../../../centre/api.ts";
import { sendStep } from "../../../centre/incident-commands.ts";
import { Time } from "../../../components/time.tsx";
import { TextField } from "./fields.tsx";
import { complaint, FormDialog } from "./form-dialog.tsx";
import { useUnsent } from "./unsent.ts";

export function FalseAlarmForm({ incident }: { incident: Incident }): JSX.Element {
  const unsent = useUnsent(`false-alarm/${incident.id}`, { reportedBy: "" });
  async function send(): Promise<Outcome<unknown>> {
    if (unsent.values.reportedBy.trim() === "") return complaint("Wer meldet den Fehlalarm?");
    return sendStep(incident.id, "false-alarm", unsent.values);
  }
  return (
    <FormDialog title="Fehlalarm gemeldet" about={incident} action="Eintragen" unsent={unsent} send={send}>
      <p>Die Meldung wird festgehalten und ist den Kräften weiterzugeben. Sie hält keinen Alarm auf.</p>
      <TextField label="Gemeldet von (Pflicht)" isStart {...unsent.text("reportedBy")} />
    </FormDialog>
  );
}

export function FurtherCallForm({ incident }: { incident: Incident }): JSX.Element {
  const unsent = useUnsent(`call/${incident.id}`, { caller: "", callerNumber: "", notes: "" });
  return (
    <FormDialog
      title="Weiterer Anruf"
      about={incident}
      action="Eintragen"
      unsent={unsent}
      send={(): Promise<Outcome<unknown>> => sendStep(incident.id, "calls", unsent.values)}
    >
      <TextField label="Mitteiler" isHalf isStart {...unsent.text("caller")} />
      <TextField label="Rückrufnummer" isHalf {...unsent.text("callerNumber")} />
      <TextField label="Hinweise" rows={3} {...unsent.text("notes")} />
    </FormDialog>
  );
}

export function CorrectionForm({ incident, line }: { incident: Incident; line: Line }): JSX.Element {
  const unsent = useUnsent(`correction/${line.seq}`, { text: "" });
  async function send(): Promise<Outcome<unknown>> {
    if (unsent.values.text.trim() === "") return complaint("Was ist richtig?");
    return sendStep(incident.id, "corrections", { seq: line.seq, ...unsent.values });
  }
  return (
    <FormDialog title="Eintrag berichtigen" about={incident} action="Berichtigen" unsent={unsent} send={send}>
      <blockquote class="announcement">
        <small>
          <Time at={line.at} /> · {line.actor}
        </small>
        {line.text}
      </blockquote>
      <TextField label="Richtig ist (Pflicht)" rows={2} isStart {...unsent.text("text")} />
      <small>
        Der Eintrag bleibt durchgestrichen stehen. Ein Status oder eine Lagemeldung darin zählt nicht mehr für den
        Einsatz. Sonst wird nichts rückgängig gemacht, auch kein Alarm.
      </small>
    </FormDialog>
  );
}
