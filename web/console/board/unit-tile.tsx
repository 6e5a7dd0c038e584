import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import type { Unit } from "../../../schema/plan.ts";
import type { SpeechLevel } from "../../../schema/profile.ts";
import { statusLabel, unitTypeName } from "../../centre/plan.ts";
import { incidents, unitStates } from "../../centre/records.ts";
import { Icon } from "../../components/icon.tsx";
import { StatusDigit } from "../../components/status-digit.tsx";
import { UnitName } from "../../components/unit-name.tsx";
import { enterStatusFor, RADIO_NOTES } from "./status-entry.tsx";

const LONGEST_NARROW_NAME = 24;

const SPEECH_LABELS: Record<SpeechLevel, string> = {
  "speech-request": "Sprechwunsch",
  "urgent-speech-request": "Dringender Sprechwunsch",
  emergency: "Notruf",
};

/** Alarmed, and not yet on its way. */
function awaitsTurnOut(unit: string): boolean {
  const incident = incidents.get(unitStates.get(unit)?.incident ?? "");
  const assignment = incident?.assignments.findLast((entry) => entry.unit === unit);
  return assignment !== undefined && !assignment.enRouteAt && !assignment.onSceneAt && !assignment.releasedAt;
}

export function UnitTile({ unit }: { unit: Unit }): JSX.Element {
  const state = unitStates.get(unit.id);
  const isAlarmed = useComputed(() => awaitsTurnOut(unit.id)).value;
  const speech = state?.speechRequest?.level;
  const label = [
    unit.name,
    unitTypeName(unit.id),
    state && `Status ${state.status}: ${statusLabel(state.status)}`,
    isAlarmed && "alarmiert",
    speech && SPEECH_LABELS[speech],
    RADIO_NOTES[unit.radio],
  ]
    .filter(Boolean)
    .join(", ");
  return (
    <li class={unit.name.length > LONGEST_NARROW_NAME ? "is-wide" : undefined}>
      <button
        type="button"
        class={isAlarmed ? "tile is-alarmed" : "tile"}
        data-row
        data-speech={speech}
        tabIndex={-1}
        aria-label={label}
        title={label}
        onClick={(): void => enterStatusFor(unit.id)}
      >
        <StatusDigit status={state?.status} />
        <UnitName name={unit.name} />
        {speech && <Icon name="speech" />}
        {isAlarmed && <Icon name="bell" />}
        {unit.radio !== "fms" && <Icon name="no-fms" />}
      </button>
    </li>
  );
}
