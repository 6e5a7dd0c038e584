import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { AidUnit } from "../../../schema/aid.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Outcome } from "../../centre/api.ts";
import { sendStep } from "../../centre/incident-commands.ts";
import { guests, partners } from "../../centre/neighbours.ts";
import { plan } from "../../centre/plan.ts";
import { Notice } from "../../components/notice.tsx";
import type { Found } from "../../search/ranking.ts";
import { ChoiceField, TextField } from "../incidents/forms/fields.tsx";
import { complaint, FormDialog } from "../incidents/forms/form-dialog.tsx";
import { UnitField } from "../incidents/forms/unit-field.tsx";
import { useUnsent } from "../incidents/forms/unsent.ts";
import { searchGuests } from "../proposal/unit-search.tsx";
import { chosenAmong, NeighbourField, NO_NEIGHBOUR } from "./neighbour-field.tsx";
import { neighbourName, whoCanHelp } from "./ties.ts";

function showAnswer(): void {
  document.querySelector(".asks li")?.scrollIntoView({ block: "nearest" });
}

/** The form closes once the request stands. Whether it is granted or still open is then on the incident. */
export function AskAidForm({ incident }: { incident: Incident }): JSX.Element {
  const unsent = useUnsent(`aid/${incident.id}`, { neighbour: "", units: [] as string[], request: "" });
  const candidates = whoCanHelp(incident);
  const neighbour = chosenAmong(candidates, unsent.values.neighbour);
  const partner = partners.value.find(({ id }) => id === neighbour?.id);
  const chosen = unsent.values.units.flatMap((unit) => partner?.units.find(({ id }) => id === unit) ?? []);
  function search(typed: string): Found<string> {
    return searchGuests(typed, (unit) => {
      const guest = guests.value.get(unit);
      return guest?.owner.id === neighbour?.id && guest?.available === true && !unsent.values.units.includes(unit);
    });
  }
  async function send(): Promise<Outcome<unknown>> {
    const request = unsent.values.request.trim() || undefined;
    if (!neighbour) return NO_NEIGHBOUR;
    if (chosen.length === 0 && !request)
      return complaint("Bitte ein Einsatzmittel wählen oder den Bedarf beschreiben.");
    return sendStep(incident.id, "aid", { centre: neighbour.id, units: chosen.map(({ ownId }) => ownId), request });
  }
  return (
    <FormDialog
      title="Nachbarhilfe anfordern"
      about={incident}
      action="Anfordern"
      unsent={unsent}
      send={send}
      onDone={showAnswer}
    >
      <NeighbourField candidates={candidates} {...unsent.text("neighbour")} />
      {partner?.silent && <Notice tone="warning">{partner.name} antwortet nicht. Bitte auch anrufen.</Notice>}
      {partner && partner.units.length > 0 && (
        <UnitField
          label="Freigegebene Einsatzmittel"
          search={search}
          chosen={chosen.map(({ id }) => id)}
          onChange={(units): void => unsent.change({ units })}
        />
      )}
      <TextField label="Bedarf in Worten" rows={2} isStart {...unsent.text("request")} />
      <small>
        Freigegebene Einsatzmittel alarmiert der Nachbar sofort, alle oder keines. Steht etwas in Worten dabei,
        entscheidet dort erst ein Disponent.
      </small>
    </FormDialog>
  );
}

interface UnitProps {
  incident: Incident;
  neighbour: string;
  unit: AidUnit;
}

export function ReleaseAidForm({ incident, neighbour, unit }: UnitProps): JSX.Element {
  const hasArrived = unit.onSceneAt !== null;
  return (
    <FormDialog
      title={`${unit.name} ${hasArrived ? "entlassen" : "abbestellen"}?`}
      about={incident}
      action={hasArrived ? "Entlassen" : "Abbestellen"}
      startsOnAction
      send={(): Promise<Outcome<unknown>> =>
        sendStep(incident.id, "aid/release", { centre: neighbour, units: [unit.unit] })
      }
    >
      <p>
        {neighbourName(neighbour)} ruft es zurück, solange es noch nicht eingetroffen ist. An der Einsatzstelle ist ihm
        die Entlassung durchzusagen.
      </p>
    </FormDialog>
  );
}

/** The others mean different things from centre to centre, or ask for an answer that only the owner can give. */
const STATUSES_TO_PASS_ON = [1, 2, 3, 4, 6];

export function AidStatusForm({ incident, neighbour, unit }: UnitProps): JSX.Element {
  const chosen = useSignal("");
  async function send(): Promise<Outcome<unknown>> {
    if (chosen.value === "") return complaint("Bitte einen Status wählen.");
    return sendStep(incident.id, "aid/status", { centre: neighbour, unit: unit.unit, status: Number(chosen.value) });
  }
  return (
    <FormDialog title={`Status von ${unit.name}`} about={incident} action="Weitergeben" send={send}>
      <ChoiceField
        label="Über Sprechfunk gemeldet"
        none="Bitte wählen"
        options={plan.value.profile.statuses
          .filter(({ status }) => STATUSES_TO_PASS_ON.includes(status))
          .map(({ status, label }) => ({ value: String(status), text: `${status} ${label}` }))}
        isStart
        value={chosen.value}
        onChange={(status): void => {
          chosen.value = status;
        }}
      />
      <small>Der Status geht an {neighbourName(neighbour)} und erscheint hier, sobald er dort eingetragen ist.</small>
    </FormDialog>
  );
}
