import type { JSX } from "preact";
import type { PassedOver, Proposal, ProposedUnit } from "../../../schema/proposal.ts";
import { stationName, unitName, unitTypeBesideName, zones } from "../../centre/plan.ts";
import { focusSoon } from "../../components/focus.ts";
import { Icon } from "../../components/icon.tsx";
import { Part } from "../../components/panel.tsx";
import { counted, formatMinutes } from "../../components/wording.ts";
import { OwnerTag, OwnOrGuestStatus } from "../neighbours/guest.tsx";
import { RequestedTag } from "../neighbours/requested-tag.tsx";
import { askToMove, isOnLessUrgentIncident } from "./moving.ts";
import { bringIn, departs, departure, leaveOut, purpose, wanted } from "./subject.ts";

/** The row is about to go, so the focus moves on to what the change needs next. */
function swap(change: (unit: string) => void, unit: string): void {
  change(unit);
  focusSoon(departs.value ? "proposal-reason" : "proposal");
}

function UnitText({ unit, why, tag }: { unit: string; why: string; tag: JSX.Element }): JSX.Element {
  return (
    <>
      <OwnOrGuestStatus unit={unit} />
      <span class="unit-text">
        <b>{unitName(unit)}</b> <span class="muted">{unitTypeBesideName(unit)}</span> {tag}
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
  const isChosen = departure.value.with.includes(unit.id) || wanted.value.want.named?.includes(unit.id);
  const verb = isChosen ? "entfernen" : "ersetzen";
  return (
    <li class="unit-row">
      <UnitText unit={unit.id} why={unit.reasons.join(" · ")} tag={<RequestedTag unit={unit} />} />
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
      <UnitText unit={unit.id} why={unit.reason} tag={<OwnerTag unit={unit.id} />} />
      {unit.cause !== "unavailable" && <SwapButton unit={unit.id} verb="hinzunehmen" isIn={false} />}
      {unit.cause === "unavailable" && isOnLessUrgentIncident(unit.id) && (
        <button
          type="button"
          class="button small"
          data-row
          tabIndex={-1}
          aria-label={`${unitName(unit.id)} abziehen`}
          onClick={(): void => askToMove(unit.id)}
        >
          Abziehen …
        </button>
      )}
    </li>
  );
}

const NOTHING_TO_ALARM = {
  chain: "Das Stichwort verlangt nichts Weiteres. Mehr lässt sich unten anfordern.",
  request: "Für diese Nachforderung ist nichts zu alarmieren.",
  replacement: "Es ist kein gleichwertiger Ersatz verfügbar.",
};

export function ProposedUnits({ proposal }: { proposal: Proposal }): JSX.Element {
  const { units, stations } = proposal;
  const told = wanted.value.want.byCommander && zones.value.get(proposal.zone)?.localStation;
  const withoutUnit = stations.filter((station) => !units.some((unit) => unit.station === station));
  return (
    <Part title="Zu alarmieren" aside={counted(stations.length, "Dienststelle", "Dienststellen")}>
      <ul>
        {withoutUnit.map((station) => (
          <li key={station} class="unit-row">
            <Icon name={station === told ? "speech" : "bell"} />
            <span class="unit-text">
              <b>{stationName(station)}</b>
              <small>
                {station === told
                  ? "Keine Schleife: Sie verständigen den Kommandanten"
                  : "Wird ohne Fahrzeug alarmiert"}
              </small>
            </span>
          </li>
        ))}
        {units.map((unit) => (
          <Proposed key={unit.id} unit={unit} />
        ))}
      </ul>
      {units.length + stations.length === 0 && <p class="muted">{NOTHING_TO_ALARM[purpose.value]}</p>}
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
