import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Proposal } from "../../../schema/proposal.ts";
import { guests } from "../../centre/neighbours.ts";
import { unitStates } from "../../centre/records.ts";
import { focusSoon } from "../../components/focus.ts";
import { SearchBox } from "../../components/search-box.tsx";
import type { Found } from "../../search/ranking.ts";
import { askToMove, bindingIncident } from "./moving.ts";
import { addsByName, bringIn, departs, incidentInHand } from "./subject.ts";
import { searchUnitsAndGuests, unitRow } from "./unit-search.tsx";

function row(unit: string): JSX.Element {
  const other = bindingIncident(unit);
  return (
    <>
      {unitRow(unit)}
      {other && <span class="tag tone-warning">von {other.keywordName} abziehen …</span>}
    </>
  );
}

/** Cover, and aid for a neighbour, are given with own units only. */
function isAvailable(unit: string): boolean {
  const guest = guests.value.get(unit);
  if (!guest) return unitStates.get(unit)?.available === true;
  const kind = incidentInHand.value?.kind;
  return guest.available && kind !== "cover" && kind !== "aid";
}

export function AddUnit({ proposal }: { proposal: Proposal | undefined }): JSX.Element {
  const text = useSignal("");
  const label = addsByName.value ? "Einsatzmittel namentlich anfordern" : "Einsatzmittel hinzunehmen";
  function isOffered(unit: string): boolean {
    if (bindingIncident(unit)) return true;
    return isAvailable(unit) && !proposal?.units.some(({ id }) => id === unit);
  }
  function take(unit: string): void {
    if (bindingIncident(unit)) {
      askToMove(unit);
      return;
    }
    bringIn(unit);
    if (departs.value) focusSoon("proposal-reason");
  }
  return (
    <SearchBox
      id="proposal-add"
      label={label}
      placeholder={`${label}: Name oder Typ`}
      nothingFound="Kein weiteres verfügbares Einsatzmittel passt."
      opensUpward
      text={text.value}
      search={(typed): Found<string> => searchUnitsAndGuests(typed, isOffered)}
      row={row}
      onMark={(typed): void => {
        text.value = typed;
      }}
      onAccept={(unit, by): void => {
        text.value = "";
        if (by === "choice") take(unit);
      }}
    />
  );
}
