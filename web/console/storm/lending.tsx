import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { LendUnits, Storm } from "../../../schema/storm.ts";
import { unitName, unitTypeBesideName } from "../../centre/plan.ts";
import { Dialog } from "../../components/dialog.tsx";
import { FailureNotice } from "../../components/notice.tsx";
import { Part } from "../../components/panel.tsx";
import { UnitStatus } from "../../components/status-digit.tsx";
import { useCommand } from "../../components/use-command.ts";
import { UnitField } from "../incidents/forms/unit-field.tsx";
import { districtName, lentUnits, stormCommand } from "./storms.ts";

function LentUnit({ district, unit }: { district: string; unit: string }): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  return (
    <li>
      <UnitStatus unit={unit} />
      <span class="grow clip">
        <b>{unitName(unit)}</b> <span class="muted">{unitTypeBesideName(unit)}</span>
      </span>
      <button
        type="button"
        class="button small"
        aria-label={`${unitName(unit)} zurückholen`}
        aria-disabled={isBusy.value}
        onClick={({ detail }): void => {
          // By a double click's second half, the next unit has moved up under the pointer.
          if (detail < 2) void run(() => stormCommand(district, "recall", { units: [unit] }));
        }}
      >
        Zurückholen
      </button>
      <FailureNotice text={failure.value} />
    </li>
  );
}

export function Lending({ storm, onClose }: { storm: Storm; onClose(): void }): JSX.Element {
  const chosen = useSignal<string[]>([]);
  const { isBusy, failure, run } = useCommand();
  const lent = lentUnits(storm);
  const isIdle = chosen.value.length === 0 || isBusy.value;
  function choose(units: string[]): void {
    chosen.value = units;
  }
  async function lend(alarm: boolean): Promise<void> {
    const body: LendUnits = { units: chosen.value, alarm };
    if (isIdle || !(await run(() => stormCommand(storm.district, "lend", body)))) return;
    choose(chosen.value.filter((unit) => !body.units.includes(unit)));
  }
  return (
    <Dialog title={`Einheiten der KEZ, ${districtName(storm.district)}`} onClose={onClose}>
      <UnitField label="Der KEZ überlassen" chosen={chosen.value} onChange={choose} />
      <FailureNotice text={failure.value} />
      <footer>
        <button type="button" class="button primary" aria-disabled={isIdle} onClick={(): void => void lend(true)}>
          Alarmieren und überlassen
        </button>
        <button type="button" class="button" aria-disabled={isIdle} onClick={(): void => void lend(false)}>
          Ohne Alarm überlassen
        </button>
      </footer>
      <Part title="Überlassen" aside={lent.length > 0 ? "Zurückholen gibt ihre Liste an die KEZ zurück" : undefined}>
        <ul class="lent-units">
          {lent.map((unit) => (
            <LentUnit key={unit} district={storm.district} unit={unit} />
          ))}
          {lent.length === 0 && <li class="muted">Die KEZ hat noch keine Einheit.</li>}
        </ul>
      </Part>
    </Dialog>
  );
}
