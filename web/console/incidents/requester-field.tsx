import type { JSX } from "preact";
import type { Incident } from "../../../schema/incident.ts";
import { unitName } from "../../centre/plan.ts";
import { MAX_LINE_LENGTH } from "../../components/wording.ts";
import { likelyRequesters } from "./assignments.ts";

const MOST_SHOWN = 3;

interface Props {
  id: string;
  label: string;
  incident: Incident;
  value: string;
  isStart?: boolean;
  onChange(value: string): void;
}

/** Free text. Likely names are only offered, since the record must say who really asked. */
export function RequesterField({ id, label, incident, value, isStart, onChange }: Props): JSX.Element {
  const names = likelyRequesters(incident).map(unitName);
  function step(event: KeyboardEvent): void {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const next = names[names.indexOf(value) + (event.key === "ArrowDown" ? 1 : -1)];
    if (next) onChange(next);
  }
  return (
    <div class="field wide">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        autocomplete="off"
        data-start={isStart || undefined}
        maxLength={MAX_LINE_LENGTH}
        placeholder={names.length > 0 ? "Name oder Rufname, mit ↓ aus den Kräften vor Ort" : "Name oder Rufname"}
        value={value}
        onInput={(event): void => onChange(event.currentTarget.value)}
        onKeyDown={step}
      />
      {names.length > 0 && (
        <p class="chips">
          {names.slice(0, MOST_SHOWN).map((name) => (
            <button key={name} type="button" class="tag" tabIndex={-1} onClick={(): void => onChange(name)}>
              {name}
            </button>
          ))}
        </p>
      )}
    </div>
  );
}
