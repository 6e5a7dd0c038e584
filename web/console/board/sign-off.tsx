import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { instantOf } from "../../../schema/local-time.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { Absence, SignOff } from "../../../schema/readiness.ts";
import { mayAct } from "../../centre/access.ts";
import { command, type Outcome } from "../../centre/api.ts";
import { plan } from "../../centre/plan.ts";
import { centre, unitStates } from "../../centre/records.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { Time } from "../../components/time.tsx";
import { useCommand } from "../../components/use-command.ts";
import { MAX_LINE_LENGTH } from "../../components/wording.ts";
import { complaint } from "../incidents/forms/form-dialog.tsx";
import { itemText } from "./item-text.ts";

function Standing({ absence }: { absence: Absence }): JSX.Element {
  const { failure, run } = useCommand();
  const { id, units, equipment, reason, from, until, isActive, isPlanned } = absence;
  const whole = units.length > 1 ? `Mit ${units.length - 1} weiteren` : "Ganz";
  const signOn = (): void => void run(() => command(`/absences/${id}/end`, {}));
  return (
    <li>
      <p class="grow">
        <b>{equipment ? itemText(equipment) : whole} abgemeldet:</b> {reason}
        <small>
          {isActive ? "seit" : "geplant ab"} <Time at={from} precision="minute" />
          {until && (isPlanned ? " bis " : ", voraussichtlich bis ")}
          {until && <Time at={until} precision="minute" />}
        </small>
      </p>
      {mayAct.value && isActive && (
        <button type="button" class="button" onClick={signOn}>
          {units.length > 1 ? "Alle anmelden" : "Anmelden"}
        </button>
      )}
      <FailureNotice text={failure.value} />
    </li>
  );
}

export function Absences({ unit }: { unit: Unit }): JSX.Element | null {
  const own = centre.value?.absences?.filter(({ units }) => units.includes(unit.id)) ?? [];
  if (own.length === 0) return null;
  return (
    <ul class="absences" aria-label="Abmeldungen">
      {own.map((absence) => (
        <Standing key={absence.id} absence={absence} />
      ))}
    </ul>
  );
}

async function signOff(unit: Unit, form: FormData): Promise<Outcome<unknown>> {
  const text = (name: string): string => String(form.get(name) ?? "");
  const until = text("until") ? instantOf(text("until"), plan.value.timeZone) : undefined;
  if (until === null) return complaint("Diese Uhrzeit gibt es an dem Tag nicht.");
  const body: SignOff = {
    reason: text("reason"),
    until,
    equipment: text("equipment") || undefined,
    amount: Number(text("amount")) || undefined,
  };
  return command(`/units/${unit.id}/sign-off`, body);
}

/** Folded, since a status is what the dialog is mostly opened for. */
export function SignOffForm({ unit }: { unit: Unit }): JSX.Element {
  const { failure, run } = useCommand();
  const [isOpen, chosen] = [useSignal(false), useSignal("")];
  const lacks = new Map(Object.entries(unitStates.get(unit.id)?.lacks ?? {}));
  const left = new Map(Object.entries(unit.load).map(([id, amount]) => [id, amount - (lacks.get(id) ?? 0)]));
  const items = plan.value.equipment
    .filter(({ id }) => (left.get(id) ?? 0) > 0)
    .toSorted((a, b) => a.name.localeCompare(b.name, "de"));
  async function submit(form: HTMLFormElement): Promise<void> {
    if (!(await run(() => signOff(unit, new FormData(form))))) return;
    form.reset();
    chosen.value = "";
    isOpen.value = false;
    form.parentElement?.querySelector("summary")?.focus();
  }
  return (
    <details
      class="sign-off"
      open={isOpen.value}
      onToggle={(event): void => {
        isOpen.value = event.currentTarget.open;
      }}
    >
      <summary>Fahrzeug oder Gerät abmelden</summary>
      <form
        onSubmit={(event): void => {
          event.preventDefault();
          void submit(event.currentTarget);
        }}
      >
        <label class="field">
          <span>Was fehlt?</span>
          <select
            name="equipment"
            onChange={(event): void => {
              chosen.value = event.currentTarget.value;
            }}
          >
            <option value="">Das ganze Einsatzmittel</option>
            {items.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </label>
        <label class="field">
          <span>Menge</span>
          <input
            type="number"
            name="amount"
            min={1}
            max={left.get(chosen.value)}
            disabled={chosen.value === ""}
            placeholder={chosen.value && `alle (${left.get(chosen.value)})`}
          />
        </label>
        <label class="field">
          <span>Voraussichtlich bis</span>
          <input type="datetime-local" name="until" />
        </label>
        <label class="field sign-off-reason">
          <span>Grund</span>
          <input type="text" name="reason" required pattern=".*\S.*" maxLength={MAX_LINE_LENGTH} autocomplete="off" />
        </label>
        <button type="submit" class="button">
          Abmelden
        </button>
      </form>
      <FailureNotice text={failure.value} />
    </details>
  );
}
