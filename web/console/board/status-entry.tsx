import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Unit } from "../../../schema/plan.ts";
import { mayAct } from "../../centre/access.ts";
import { command } from "../../centre/api.ts";
import { plan, stationName, statusLabel, units, unitTypeName } from "../../centre/plan.ts";
import { incidents, unitStates } from "../../centre/records.ts";
import { Dialog } from "../../components/dialog.tsx";
import { moveBetweenRows } from "../../components/focus.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { StatusDigit } from "../../components/status-digit.tsx";
import { Time } from "../../components/time.tsx";
import { useCommand } from "../../components/use-command.ts";
import { joined } from "../../components/wording.ts";

export const RADIO_NOTES: Record<Unit["radio"], string | null> = {
  fms: null,
  voice: "ohne FMS, meldet über Sprechfunk",
  none: "ohne Funk",
};

const chosenUnit = signal<string | null>(null);

export function enterStatusFor(unit: string | null): void {
  chosenUnit.value = unit;
}

function CurrentState({ unit }: { unit: Unit }): JSX.Element | null {
  const state = unitStates.get(unit.id);
  if (!state) return null;
  const incident = incidents.get(state.incident ?? "");
  return (
    <div class="current-status">
      <StatusDigit status={state.status} />
      <p>
        <b>{statusLabel(state.status)}</b>{" "}
        <span class="muted">
          {state.statusAt ? "seit " : "angenommen, noch keine Meldung"}
          {state.statusAt && <Time at={state.statusAt} />}
        </span>
        {incident && (
          <small>{joined(`Einsatz ${incident.number}`, incident.keywordName, incident.location.label)}</small>
        )}
      </p>
    </div>
  );
}

function Entry({ unit }: { unit: Unit }): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  const statuses = mayAct.value ? plan.value.profile.statuses : [];
  async function report(status: number): Promise<void> {
    if (await run(() => command(`/units/${unit.id}/status`, { status }))) enterStatusFor(null);
  }
  function onKeyDown(event: KeyboardEvent): void {
    moveBetweenRows(event);
    const entry = statuses.find(({ status }) => String(status) === event.key);
    if (!entry || event.repeat || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    void report(entry.status);
  }
  return (
    <Dialog title={unit.name} onClose={(): void => enterStatusFor(null)} onKeyDown={onKeyDown}>
      <p class="muted">
        {joined(unitTypeName(unit.id), unit.callSign ?? stationName(unit.station), RADIO_NOTES[unit.radio])}
      </p>
      <CurrentState unit={unit} />
      {statuses.length > 0 && <h3>Gemeldeten Status eintragen: Ziffer drücken</h3>}
      <div class="status-choices">
        {statuses.map(({ status, label }) => (
          <button
            key={status}
            type="button"
            class="button"
            data-row
            aria-disabled={isBusy.value}
            onClick={(): void => void report(status)}
          >
            <StatusDigit status={status} /> {label}
          </button>
        ))}
      </div>
      <FailureNotice text={failure.value} />
    </Dialog>
  );
}

export function StatusEntry(): JSX.Element | null {
  const unit = units.value.get(chosenUnit.value ?? "");
  return unit ? <Entry key={unit.id} unit={unit} /> : null;
}
