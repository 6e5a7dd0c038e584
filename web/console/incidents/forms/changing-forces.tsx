import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { RecordTurnOut } from "../../../../schema/commands.ts";
import type { Incident } from "../../../../schema/incident.ts";
import type { Outcome } from "../../../centre/api.ts";
import { sendStep } from "../../../centre/incident-commands.ts";
import { plan, unitName, units, zones } from "../../../centre/plan.ts";
import { Segments } from "../../../components/segments.tsx";
import { aidNotArrived } from "../../neighbours/ties.ts";
import { boundUnits, isStillGoing, likelyRequesters } from "../assignments.ts";
import { openProposalFor } from "../openers.ts";
import { RequesterField } from "../requester-field.tsx";
import { ChoiceField, UnitChecklist, unitOptions } from "./fields.tsx";
import { complaint, FormDialog } from "./form-dialog.tsx";
import { UnitField } from "./unit-field.tsx";
import { useUnsent } from "./unsent.ts";

const NO_UNIT = complaint("Bitte ein Einsatzmittel wählen.");

export function TurnBackForm({ incident }: { incident: Incident }): JSX.Element {
  const unsent = useUnsent(`turn-back/${incident.id}`, { requestedBy: "" });
  // Null stands for all on their way, so that one who arrives in the meantime drops out.
  const picked = useSignal<string[] | null>(null);
  const going = incident.assignments.filter(isStillGoing);
  const notArrived = going.filter(({ onSceneAt }) => !onSceneAt).map(({ unit }) => unit);
  const listed = [...new Set([...notArrived, ...going.map(({ unit }) => unit)])];
  const chosen = picked.value?.filter((unit) => listed.includes(unit)) ?? notArrived;
  const aid = picked.value ? [] : aidNotArrived(incident);
  async function send(): Promise<Outcome<unknown>> {
    if (chosen.length + aid.length === 0) return NO_UNIT;
    if (unsent.values.requestedBy.trim() === "") return complaint("Wer hat abbestellt?");
    // Only "all", with no list, reaches the neighbours too.
    return sendStep(incident.id, "turn-back", { units: aid.length > 0 ? undefined : chosen, ...unsent.values });
  }
  return (
    <FormDialog
      title="Kräfte abbestellen"
      about={incident}
      action={chosen.length > 0 && aid.length === 0 ? `${chosen.length} Einsatzmittel abbestellen` : "Abbestellen"}
      unsent={unsent}
      send={send}
    >
      <RequesterField
        id="turn-back-requester"
        label="Abbestellt von (Pflicht)"
        incident={incident}
        isStart
        {...unsent.text("requestedBy")}
      />
      <Segments
        label="Wer umkehrt"
        options={[
          { value: "all", text: "Alle, die noch nicht da sind" },
          { value: "some", text: "Einzelne" },
        ]}
        value={picked.value ? "some" : "all"}
        onChange={(which): void => {
          picked.value = which === "all" ? null : [];
        }}
      />
      <UnitChecklist
        units={listed}
        chosen={chosen}
        onChange={(units): void => {
          picked.value = units;
        }}
      />
      {aid.length > 0 && <p>Auch die Nachbarhilfe wird abbestellt: {aid.join("; ")}</p>}
    </FormDialog>
  );
}

export function ReplaceForm({ incident }: { incident: Incident }): JSX.Element {
  const chosen = useSignal<string[]>([]);
  return (
    <FormDialog
      title="Ersatz suchen für"
      about={incident}
      action="Zum Vorschlag"
      send={(): Outcome<unknown> => (chosen.value.length > 0 ? { ok: true, reply: null } : NO_UNIT)}
      onDone={(): void => openProposalFor(incident.id, { replace: chosen.value })}
    >
      <UnitChecklist
        units={[...new Set(incident.assignments.map(({ unit }) => unit))]}
        chosen={chosen.value}
        isStart
        onChange={(units): void => {
          chosen.value = units;
        }}
      />
    </FormDialog>
  );
}

export function ContactForm({ incident }: { incident: Incident }): JSX.Element {
  const chosen = useSignal("");
  const bound = boundUnits(incident);
  async function send(): Promise<Outcome<unknown>> {
    return chosen.value ? sendStep(incident.id, "contact", { unit: chosen.value }) : NO_UNIT;
  }
  return (
    <FormDialog title="Ansprechpartner festlegen" about={incident} action="Festlegen" send={send}>
      <ChoiceField
        label="Einsatzstelle erreichbar über"
        none="Bitte wählen"
        options={unitOptions([...likelyRequesters(incident).filter((unit) => bound.includes(unit)), ...bound])}
        isStart
        value={chosen.value}
        onChange={(unit): void => {
          chosen.value = unit;
        }}
      />
    </FormDialog>
  );
}

type Way = RecordTurnOut["as"];

const OTHER_BRIGADES: { value: Way; text: string }[] = [
  { value: "unrequested", text: "Nicht angefordert" },
  { value: "escort", text: "Begleitfahrzeug" },
  { value: "transport", text: "Mannschaftstransport" },
];

/** Who is booked without a question (Dienstanweisung ILS Donau-Iller, 1.4). */
function settledWay({ assignments, location }: Incident, id: string): { as: Way; text: string } | null {
  const unit = units.value.get(id);
  if (assignments.some((each) => each.unit === id)) return { as: "resumed", text: "war schon dabei" };
  if (plan.value.unitTypes.find((type) => type.id === unit?.type)?.kind === "officer") {
    return { as: "officer", text: "ist eine Führungskraft" };
  }
  const isLocal = !location.unplaced && unit?.station === zones.value.get(location.zone)?.localStation;
  return isLocal ? { as: "local", text: "gehört zur örtlichen Feuerwehr" } : null;
}

export function TurnOutForm({ incident }: { incident: Incident }): JSX.Element {
  const chosen = useSignal<string[]>([]);
  const way = useSignal<Way>("unrequested");
  const [unit] = chosen.value;
  const settled = unit ? settledWay(incident, unit) : null;
  const as = settled?.as ?? way.value;
  async function send(): Promise<Outcome<unknown>> {
    return unit ? sendStep(incident.id, "turn-outs", { unit, as }) : NO_UNIT;
  }
  return (
    <FormDialog
      title="Ohne Alarm ausgerückt"
      about={incident}
      action={unit && as === "unrequested" ? "Vermerken" : "Zum Einsatz buchen"}
      send={send}
    >
      <UnitField
        label="Einsatzmittel"
        chosen={chosen.value}
        onChange={(units): void => {
          chosen.value = units.slice(-1);
        }}
      />
      {unit && settled && (
        <p>
          {unitName(unit)} {settled.text} und wird zum Einsatz gebucht.
        </p>
      )}
      {unit && !settled && (
        <Segments
          label="Art des Ausrückens"
          options={OTHER_BRIGADES}
          value={way.value}
          onChange={(value): void => {
            way.value = value;
          }}
        />
      )}
      {unit && as === "unrequested" && (
        <p>Es zählt nicht zum Einsatz und wird danach der Kreisverwaltungsbehörde gemeldet.</p>
      )}
    </FormDialog>
  );
}
