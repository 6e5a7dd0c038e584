import type { ComponentChildren, JSX } from "preact";
import type { Unit } from "../../../schema/plan.ts";
import { plan } from "../../centre/plan.ts";
import { unitStates } from "../../centre/records.ts";
import { MAX_LINE_LENGTH } from "../../components/wording.ts";
import { TextForm } from "./unit-text.tsx";

export type Report = (what: "status" | "letter" | "crew" | "defect" | "channel", body: object) => void;

/** "1/5 4PA". */
const CREW = String.raw`\s*(\d)/(\d\d?)(?:[, ]+(\d\d?) ?[Pp][Aa])?\s*`;

/** No id looks like this. */
const OWN_CHANNEL = "-";

interface FormProps {
  label: string;
  action: string;
  onSubmit(value: string): void;
  /** One field, named "value". */
  children: ComponentChildren;
}

function ReportForm({ label, action, onSubmit, children }: FormProps): JSX.Element {
  return (
    <form
      class="unit-report"
      onSubmit={(event): void => {
        event.preventDefault();
        onSubmit(String(new FormData(event.currentTarget).get("value")));
      }}
    >
      <span aria-hidden="true">{label}</span>
      {children}
      <button type="submit" class="button">
        {action}
      </button>
    </form>
  );
}

export function UnitReports({ unit, report }: { unit: Unit; report: Report }): JSX.Element {
  const state = unitStates.get(unit.id);
  const { neighbours } = plan.value;
  function reportCrew(text: string): void {
    const [, leaders, others, paWearers] = new RegExp(CREW).exec(text) ?? [];
    report("crew", {
      leaders: Number(leaders),
      others: Number(others),
      paWearers: paWearers ? Number(paWearers) : null,
    });
  }
  return (
    <div class="unit-reports">
      {state?.incident && (
        <ReportForm label="Stärke" action="Eintragen" onSubmit={reportCrew}>
          <input
            type="text"
            name="value"
            aria-label="Stärke"
            required
            pattern={CREW}
            placeholder="1/5 4PA"
            title="Etwa 1/5 oder 1/5 4PA"
            autocomplete="off"
          />
        </ReportForm>
      )}
      <ReportForm
        label="Defekt oder Unfall"
        action="Ausfall melden"
        onSubmit={(text): void => report("defect", { text })}
      >
        <input
          type="text"
          name="value"
          aria-label="Defekt oder Unfall"
          required
          pattern=".*\S.*"
          maxLength={MAX_LINE_LENGTH}
          placeholder="Was ist passiert?"
          autocomplete="off"
        />
      </ReportForm>
      {unit.radio !== "none" && (neighbours.length > 0 || state?.away) && (
        <ReportForm
          label="Kanalwechsel"
          action="Eintragen"
          onSubmit={(id): void => report("channel", { neighbour: id === OWN_CHANNEL ? null : id })}
        >
          <select name="value" aria-label="Kanalwechsel" required>
            <option value="">Kanal wählen</option>
            {state?.away && <option value={OWN_CHANNEL}>Zurück auf den eigenen Kanal</option>}
            {neighbours.map(({ id, name, channel }) => (
              <option key={id} value={id}>
                {name}: Kanal {channel}
              </option>
            ))}
          </select>
        </ReportForm>
      )}
      <TextForm unit={unit} />
    </div>
  );
}
