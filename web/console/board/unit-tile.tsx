import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import type { Unit } from "../../../schema/plan.ts";
import { statusLabel, unitTypeName } from "../../centre/plan.ts";
import { unitStates } from "../../centre/records.ts";
import { Icon } from "../../components/icon.tsx";
import { StatusDigit } from "../../components/status-digit.tsx";
import { UnitName } from "../../components/unit-name.tsx";
import { type Mark, marksOf } from "./marks.ts";
import { enterStatusFor } from "./status-entry.tsx";

const LONGEST_NARROW_NAME = 24;

export function UnitTile({ unit }: { unit: Unit }): JSX.Element {
  const state = unitStates.get(unit.id);
  // As text, so that a change elsewhere in its incident does not redraw the tile.
  const marks: Mark[] = JSON.parse(useComputed(() => JSON.stringify(marksOf(unit))).value);
  const isAlarmed = marks.some(({ icon }) => icon === "bell");
  const channel = state?.away?.neighbour?.channel;
  const status = state && `Status ${state.status}: ${statusLabel(state.status)}`;
  const label = [unit.name, unitTypeName(unit.id), status, ...marks.map(({ text }) => text)].filter(Boolean).join(", ");
  return (
    <li class={channel || unit.name.length > LONGEST_NARROW_NAME ? "is-wide" : undefined}>
      <button
        type="button"
        class={["tile", isAlarmed && "is-alarmed", state?.signedOff && "is-signed-off"].filter(Boolean).join(" ")}
        data-row
        data-speech={state?.speechRequest?.level}
        tabIndex={-1}
        title={label}
        onClick={(): void => enterStatusFor(unit.id)}
      >
        <StatusDigit status={state?.status} />
        <UnitName name={unit.name} />
        {channel && <span class="tag">Kanal {channel}</span>}
        {marks.map(({ icon }) => (
          <Icon key={icon} name={icon} />
        ))}
      </button>
    </li>
  );
}
