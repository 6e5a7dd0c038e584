import type { JSX } from "preact";
import type { PassedOver, Proposal, ProposedUnit } from "../../../schema/proposal.ts";
import { stationName, unitName, unitTypeBesideName } from "../../centre/plan.ts";
import { focusSoon } from "../../components/focus.ts";
import { Icon } from "../../components/icon.tsx";
import { Part } from "../../components/panel.tsx";
import { UnitStatus } from "../../components/status-digit.tsx";
import { counted, formatMinutes } from "../../components/wording.ts";
import { bringIn, departs, departure, leaveOut, wanted } from "./subject.ts";

/** The row is about to go, so the focus moves on to what the change needs next. */
function swap(change: (unit: string) => void, unit: string): void {
  change(unit);
  focusSoon(departs.value ? "proposal-reason" : "proposal");
}

function UnitText({ unit, why }: { unit: string; why: string }): JSX.Element {
  return (
    <>
      <UnitStatus unit={unit} />
      <span class="unit-text">
        <b>{unitName(unit)}</b> <span class="muted">{unitTypeBesideName(unit)}</span>
        <small>{why}</small>
      </span>
    </>
  );
}

/** Delete only ever takes a unit out. */
function SwapButton({ unit, verb, isIn }: { unit: string; verb: string; isIn: boolean }): JSX.Element {
  const label = `${unitName(unit)} ${verb}`;
  return (
    <button
      type="button"
      class="button quiet square"
      data-row
      tabIndex={-1}
      aria-label={label}
      title={label}
      onClick={(): void => swap(isIn ? leaveOut : bringIn, unit)}
      onKeyDown={(event): void => {
        if (isIn && event.key === "Delete") swap(leaveOut, unit);
      }}
    >
      <Icon name={isIn ? "cross" : "plus"} />
    </button>
  );
}

function Proposed({ unit }: { unit: ProposedUnit }): JSX.Element {
  const verb = departure.value.with.includes(unit.id) ? "entfernen" : "ersetzen";
  return (
    <li class="unit-row">
      <UnitText unit={unit.id} why={unit.reasons.join(" · ")} />
      <span class="muted" title="Geschätzte Zeit bis zum Eintreffen">
        ≈ {formatMinutes(unit.arrivalSeconds)}
      </span>
      <SwapButton unit={unit.id} verb={verb} isIn />
    </li>
  );
}

function Passed({ unit }: { unit: PassedOver }): JSX.Element {
  return (
    <li class={`unit-row is-${unit.cause}`}>
      <UnitText unit={unit.id} why={unit.reason} />
      {unit.cause !== "unavailable" && <SwapButton unit={unit.id} verb="hinzunehmen" isIn={false} />}
    </li>
  );
}

export function ProposedUnits({ proposal }: { proposal: Proposal }): JSX.Element {
  const { units, stations } = proposal;
  const withoutUnit = stations.filter((station) => !units.some((unit) => unit.station === station));
  return (
    <Part title="Zu alarmieren" aside={counted(stations.length, "Dienststelle", "Dienststellen")}>
      <ul>
        {withoutUnit.map((station) => (
          <li key={station} class="unit-row">
            <Icon name="bell" />
            <span class="unit-text">
              <b>{stationName(station)}</b>
              <small>Wird ohne Fahrzeug alarmiert</small>
            </span>
          </li>
        ))}
        {units.map((unit) => (
          <Proposed key={unit.id} unit={unit} />
        ))}
      </ul>
      {units.length + stations.length === 0 && (
        <p class="muted">
          {wanted.value.want.request
            ? "Für diese Nachforderung ist nichts zu alarmieren."
            : "Das Stichwort verlangt nichts Weiteres. Mehr lässt sich unten anfordern."}
        </p>
      )}
    </Part>
  );
}

function PassedList({ units }: { units: PassedOver[] }): JSX.Element {
  return (
    <ul>
      {units.map((unit) => (
        <Passed key={unit.id} unit={unit} />
      ))}
    </ul>
  );
}

export function PassedOverUnits({ units }: { units: PassedOver[] }): JSX.Element | null {
  if (units.length === 0) return null;
  const notNeeded = units.filter((unit) => unit.cause === "not-needed");
  return (
    <Part title="Näher, aber übergangen">
      <PassedList units={units.filter((unit) => unit.cause !== "not-needed")} />
      {notNeeded.length > 0 && (
        <details>
          <summary data-row>
            {counted(notNeeded.length, "Einsatzmittel wird", "Einsatzmittel werden")} nicht gebraucht
          </summary>
          <PassedList units={notNeeded} />
        </details>
      )}
    </Part>
  );
}
