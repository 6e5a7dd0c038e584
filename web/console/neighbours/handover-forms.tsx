import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Incident } from "../../../schema/incident.ts";
import type { Task } from "../../../schema/task.ts";
import type { Outcome } from "../../centre/api.ts";
import { sendStep } from "../../centre/incident-commands.ts";
import { TextField } from "../incidents/forms/fields.tsx";
import { complaint, FormDialog } from "../incidents/forms/form-dialog.tsx";
import { useUnsent } from "../incidents/forms/unsent.ts";
import { actOnTask } from "../tasks/open-tasks.ts";
import { chosenAmong, NeighbourField, NO_NEIGHBOUR } from "./neighbour-field.tsx";
import { whoCanTakeOver, whoKnows } from "./ties.ts";

export function HandOverForm({ incident }: { incident: Incident }): JSX.Element {
  const candidates = useSignal(whoCanTakeOver(incident)).value;
  const chosen = useSignal("");
  async function send(): Promise<Outcome<unknown>> {
    const neighbour = chosenAmong(candidates, chosen.value);
    return neighbour ? sendStep(incident.id, "handover", { centre: neighbour.id }) : NO_NEIGHBOUR;
  }
  return (
    <FormDialog title="Einsatz übergeben" about={incident} action="Übergeben" startsOnAction send={send}>
      <NeighbourField
        candidates={candidates}
        value={chosen.value}
        onChange={(id): void => {
          chosen.value = id;
        }}
      />
      <p>Sie erhält Stichwort, Ort, Mitteiler und Hinweise. Bis sie übernimmt, bleibt der Einsatz hier.</p>
    </FormDialog>
  );
}

export function TellNeighbourForm({ incident }: { incident: Incident }): JSX.Element {
  const unsent = useUnsent(`neighbour-note/${incident.id}`, { neighbour: "", text: "" });
  const candidates = whoKnows(incident);
  async function send(): Promise<Outcome<unknown>> {
    const { text } = unsent.values;
    const neighbour = chosenAmong(candidates, unsent.values.neighbour);
    if (!neighbour) return NO_NEIGHBOUR;
    if (text.trim() === "") return complaint("Der Text fehlt.");
    return sendStep(incident.id, "neighbour-notes", { centre: neighbour.id, text });
  }
  return (
    <FormDialog title="Mitteilung an den Nachbarn" about={incident} action="Senden" unsent={unsent} send={send}>
      <NeighbourField candidates={candidates} {...unsent.text("neighbour")} />
      <TextField label="Mitteilung" rows={3} isStart {...unsent.text("text")} />
    </FormDialog>
  );
}

export function DeclineForm({ incident, task, note }: { incident: Incident; task: Task; note?: string }): JSX.Element {
  const unsent = useUnsent(`decline/${task.id}`, { note: "" }, note ? { note } : {});
  async function send(): Promise<Outcome<unknown>> {
    if (unsent.values.note.trim() === "") return complaint("Der Grund fehlt.");
    return actOnTask(task, { action: "decline", ...unsent.values });
  }
  return (
    <FormDialog title="Ablehnen" about={incident} action="Ablehnen" unsent={unsent} send={send}>
      <p>{task.text}</p>
      <TextField label="Grund, für den Nachbarn (Pflicht)" isStart {...unsent.text("note")} />
    </FormDialog>
  );
}
