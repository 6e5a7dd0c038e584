import type { JSX } from "preact";
import type { Neighbour } from "../../../schema/plan.ts";
import { ChoiceField } from "../incidents/forms/fields.tsx";
import { complaint } from "../incidents/forms/form-dialog.tsx";

export const NO_NEIGHBOUR = complaint("Bitte eine Leitstelle wählen.");

/** A sole candidate needs no choosing. */
export function chosenAmong(candidates: Neighbour[], id: string): Neighbour | undefined {
  return candidates.length === 1 ? candidates[0] : candidates.find((each) => each.id === id);
}

interface Props {
  candidates: Neighbour[];
  value: string;
  onChange(id: string): void;
}

export function NeighbourField({ candidates, value, onChange }: Props): JSX.Element {
  if (candidates.length === 1) {
    return (
      <p>
        <span class="muted">An die Leitstelle</span> <b>{candidates[0]?.name}</b>
      </p>
    );
  }
  return (
    <ChoiceField
      label="An die Leitstelle"
      none="Bitte wählen"
      options={candidates.map(({ id, name }) => ({ value: id, text: name }))}
      isStart
      value={value}
      onChange={onChange}
    />
  );
}
