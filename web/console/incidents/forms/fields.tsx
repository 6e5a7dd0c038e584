import type { JSX } from "preact";
import { unitName, unitTypeBesideName } from "../../../centre/plan.ts";
import { UnitStatus } from "../../../components/status-digit.tsx";
import { MAX_LINE_LENGTH, MAX_TEXT_LENGTH } from "../../../components/wording.ts";

interface Props {
  id?: string;
  label: string;
  value: string;
  isStart?: boolean;
  isHalf?: boolean;
  onChange(value: string): void;
}

/** With `rows` it takes free text, and else one line. */
export function TextField({
  id,
  label,
  value,
  isStart,
  isHalf,
  rows,
  onChange,
}: Props & { rows?: number }): JSX.Element {
  const shared = {
    id,
    value,
    autocomplete: "off",
    "data-start": isStart || undefined,
    onInput: (event: { currentTarget: { value: string } }): void => onChange(event.currentTarget.value),
  };
  const style = isHalf ? "field half" : "field";
  return rows ? (
    <label class={style}>
      <span>{label}</span>
      <textarea {...shared} rows={rows} maxLength={MAX_TEXT_LENGTH} />
    </label>
  ) : (
    <label class={style}>
      <span>{label}</span>
      <input {...shared} type="text" maxLength={MAX_LINE_LENGTH} />
    </label>
  );
}

interface ChoiceProps extends Props {
  none: string;
  options: { value: string; text: string }[];
}

export function ChoiceField({ label, value, isStart, isHalf, none, options, onChange }: ChoiceProps): JSX.Element {
  return (
    <label class={isHalf ? "field half" : "field"}>
      <span>{label}</span>
      <select
        data-start={isStart || undefined}
        value={options.some((option) => option.value === value) ? value : ""}
        onChange={(event): void => onChange(event.currentTarget.value)}
      >
        <option value="">{none}</option>
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function unitOptions(units: string[]): ChoiceProps["options"] {
  return [...new Set(units)].filter(Boolean).map((unit) => ({ value: unit, text: unitName(unit) }));
}

interface ChecklistProps {
  units: string[];
  chosen: string[];
  isStart?: boolean;
  onChange(chosen: string[]): void;
}

function stepThrough(event: KeyboardEvent): void {
  if (!(event.currentTarget instanceof HTMLElement) || !/^Arrow(Up|Down)$/.test(event.key)) return;
  event.preventDefault();
  const row = event.currentTarget.closest("li");
  (event.key === "ArrowDown" ? row?.nextElementSibling : row?.previousElementSibling)?.querySelector("input")?.focus();
}

/** One tab stop: the arrow keys move, and the space bar ticks. */
export function UnitChecklist({ units, chosen, isStart, onChange }: ChecklistProps): JSX.Element {
  function toggle(unit: string): void {
    onChange(chosen.includes(unit) ? chosen.filter((id) => id !== unit) : [...chosen, unit]);
  }
  return (
    <ul class="checklist" aria-label="Einsatzmittel">
      {units.map((unit, index) => (
        <li key={unit}>
          <label class="check">
            <input
              type="checkbox"
              data-start={(isStart && index === 0) || undefined}
              tabIndex={index === 0 ? 0 : -1}
              checked={chosen.includes(unit)}
              onChange={(): void => toggle(unit)}
              onKeyDown={stepThrough}
            />
            <UnitStatus unit={unit} />
            <b>{unitName(unit)}</b>
            <span class="muted">{unitTypeBesideName(unit)}</span>
          </label>
        </li>
      ))}
    </ul>
  );
}
