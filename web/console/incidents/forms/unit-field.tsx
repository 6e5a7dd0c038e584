import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { unitName } from "../../../centre/plan.ts";
import { unitStates } from "../../../centre/records.ts";
import { focusSoon } from "../../../components/focus.ts";
import { Icon } from "../../../components/icon.tsx";
import { SearchBox } from "../../../components/search-box.tsx";
import type { Found } from "../../../search/ranking.ts";
import { searchUnits, unitRow } from "../../proposal/unit-search.tsx";

const ID = "form-unit";

interface Props {
  label: string;
  chosen: string[];
  search?(typed: string): Found<string>;
  onChange(chosen: string[]): void;
}

/** By default it finds own units that no incident binds. One in status 6 counts: its crew knows best whether it can go. */
export function UnitField({ label, chosen, search, onChange }: Props): JSX.Element {
  const text = useSignal("");
  function isFree(unit: string): boolean {
    const live = unitStates.get(unit);
    return !chosen.includes(unit) && (!live?.incident || live.available);
  }
  function remove(unit: string): void {
    onChange(chosen.filter((id) => id !== unit));
    focusSoon(ID);
  }
  return (
    <div class="field">
      <label for={ID}>{label}</label>
      {chosen.length > 0 && (
        <p class="chips">
          {chosen.map((unit) => (
            <button
              key={unit}
              type="button"
              class="button small"
              aria-label={`${unitName(unit)} entfernen`}
              onClick={(): void => remove(unit)}
            >
              {unitName(unit)} <Icon name="cross" />
            </button>
          ))}
        </p>
      )}
      <SearchBox
        id={ID}
        label={label}
        placeholder="Name oder Typ"
        nothingFound="Kein freies Einsatzmittel passt."
        isStart
        text={text.value}
        search={search ?? ((typed): Found<string> => searchUnits(typed, isFree))}
        row={unitRow}
        onMark={(typed): void => {
          text.value = typed;
        }}
        onAccept={(unit): void => {
          text.value = "";
          onChange([...chosen, unit]);
        }}
      />
    </div>
  );
}
