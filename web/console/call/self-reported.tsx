import type { JSX } from "preact";
import type { IncidentCreated } from "../../../schema/replies.ts";
import { command, type Outcome } from "../../centre/api.ts";
import { focusSoon } from "../../components/focus.ts";
import { TextField } from "../incidents/forms/fields.tsx";
import { complaint, FormDialog } from "../incidents/forms/form-dialog.tsx";
import { UnitField } from "../incidents/forms/unit-field.tsx";
import { useUnsent } from "../incidents/forms/unsent.ts";
import { selectIncident } from "../incidents/selection.ts";
import { locationOf, NO_PLACE } from "./place.ts";
import { PlaceField } from "./place-field.tsx";
import { NeighbourField } from "./search-fields.tsx";

/** A brigade has turned out by itself (Dienstanweisung ILS Donau-Iller, 1.7.1). */
export function SelfReportedForm({ unit }: { unit?: string }): JSX.Element {
  const unsent = useUnsent(`self-reported/${unit ?? ""}`, { ...NO_PLACE, units: unit ? [unit] : [], notes: "" });
  const { values, change, text } = unsent;
  const fields = { form: "own", value: values, onChange: change };

  async function send(): Promise<Outcome<unknown>> {
    const { units, notes } = values;
    const location = locationOf(values);
    if (units.length === 0) return complaint("Bitte mindestens ein Einsatzmittel wählen.");
    if (!location) return complaint("Bitte einen Einsatzort wählen.");
    if (notes.trim() === "") return complaint("Worum geht es?");
    const outcome = await command<IncidentCreated>("/self-reported-incidents", { units, location, notes });
    if (outcome.ok) selectIncident(outcome.reply.id);
    return outcome;
  }

  return (
    <FormDialog
      title="Eigenmeldung einer Feuerwehr"
      action="Einsatz anlegen"
      unsent={unsent}
      send={send}
      onDone={(): void => focusSoon("incident-note")}
    >
      <p class="form-about">Die Einsatzmittel werden gebucht. Alarmiert wird niemand.</p>
      <UnitField
        label="Ausgerückte Einsatzmittel"
        chosen={values.units}
        onChange={(units): void => change({ units })}
      />
      <PlaceField {...fields} />
      <TextField id="own-object" label="Objekt" {...text("object")} />
      <TextField label="Worum geht es? (Pflicht)" rows={2} {...text("notes")} />
      <NeighbourField {...fields} />
    </FormDialog>
  );
}
