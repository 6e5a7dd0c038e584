import type { JSX } from "preact";
import type { SituationReport } from "../../../../schema/commands.ts";
import type { Incident, ReportKind } from "../../../../schema/incident.ts";
import type { Outcome } from "../../../centre/api.ts";
import { sendStep } from "../../../centre/incident-commands.ts";
import { unitName } from "../../../centre/plan.ts";
import { Segments } from "../../../components/segments.tsx";
import { openReportedRequest } from "../../tasks/open-request.ts";
import { boundUnits, likelyRequesters } from "../assignments.ts";
import { ChoiceField, TextField, unitOptions } from "./fields.tsx";
import { complaint, FormDialog } from "./form-dialog.tsx";
import { useUnsent } from "./unsent.ts";

const KINDS: { value: ReportKind; text: string }[] = [
  { value: "on-sight", text: "Lage auf Sicht" },
  { value: "explored", text: "Lagemeldung" },
  { value: "final", text: "Einsatzende" },
];

type Typed = Required<SituationReport>;

const BLANK: Typed = {
  kind: "explored",
  unit: "",
  place: "",
  situation: "",
  actions: "",
  forces: "",
  request: "",
  confirmsCall: false,
  contact: "",
};

function withoutBlanks(typed: Typed): object {
  return Object.fromEntries(Object.entries(typed).filter(([, value]) => String(value).trim() !== ""));
}

/** The six parts of MELDEN (Dienstanweisung ILS Donau-Iller, 2.2.3). Only the situation itself is required. */
export function SituationReportForm({ incident, unit }: { incident: Incident; unit?: string }): JSX.Element {
  const unsent = useUnsent(`report/${incident.id}`, { ...BLANK, unit: incident.contact ?? "" }, unit ? { unit } : {});
  const { values, change, text } = unsent;
  const bound = boundUnits(incident);
  const likely = [...likelyRequesters(incident), ...bound];
  const request = values.request.trim();
  const awaitsConfirmation =
    incident.measures.some(({ when }) => when === "confirmed") && !incident.reports.some((each) => each.confirmsCall);

  async function send(): Promise<Outcome<unknown>> {
    if (values.situation.trim() === "") return complaint("Die Lage fehlt.");
    const contact = bound.includes(values.contact) && values.contact !== incident.contact ? values.contact : "";
    return sendStep(incident.id, "situation-reports", withoutBlanks({ ...values, contact }));
  }
  function leadOn(): void {
    if (request)
      openReportedRequest(incident.id, { words: request, requestedBy: values.unit && unitName(values.unit) });
  }

  return (
    <FormDialog
      title="Lagemeldung"
      about={incident}
      action={request ? "Eintragen, zur Nachforderung" : "Eintragen"}
      unsent={unsent}
      send={send}
      onDone={leadOn}
    >
      <Segments
        label="Art der Meldung"
        options={KINDS}
        value={values.kind}
        onChange={(kind): void => change({ kind })}
      />
      <div class="melden">
        <ChoiceField
          label="Meldender"
          none="Nicht genannt"
          options={unitOptions([...likely, values.unit])}
          {...text("unit")}
        />
        <TextField label="Einsatzort" {...text("place")} />
        <TextField id="report-situation" label="Lage (Pflicht)" rows={2} isStart {...text("situation")} />
        <TextField label="Durchgeführte Maßnahmen" rows={1} {...text("actions")} />
        <TextField label="Eingesetzte Kräfte" rows={1} {...text("forces")} />
        <TextField label="Nachforderung" rows={1} {...text("request")} />
      </div>
      {(awaitsConfirmation || values.confirmsCall) && (
        <label class="check">
          <input
            type="checkbox"
            checked={values.confirmsCall}
            onChange={(event): void => change({ confirmsCall: event.currentTarget.checked })}
          />
          Meldung bestätigt <span class="muted">macht weitere Maßnahmen fällig</span>
        </label>
      )}
      <ChoiceField
        label="Einsatzstelle erreichbar über"
        none={incident.contact ? `Weiterhin ${unitName(incident.contact)}` : "Nicht genannt"}
        options={unitOptions(likely.filter((each) => bound.includes(each) && each !== incident.contact))}
        {...text("contact")}
      />
    </FormDialog>
  );
}
