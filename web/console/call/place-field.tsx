import { computed, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { areas, plan, stationName, zones } from "../../centre/plan.ts";
import { SearchBox } from "../../components/search-box.tsx";
import { joined } from "../../components/wording.ts";
import { withListedPlaces } from "../../search/listed-places.ts";
import { createPlaceSearch, type PlaceChoice } from "../../search/places.ts";
import type { Found } from "../../search/ranking.ts";
import { useLookUp } from "./look-up.ts";
import { placeLabel, type TypedPlace } from "./place.ts";
import { type FieldProps, Resolved } from "./search-fields.tsx";

const searchZones = computed(() => createPlaceSearch(plan.value.zones));

function placeRow(hit: PlaceChoice): JSX.Element {
  const zone = zones.value.get(hit.zone);
  if (hit.label || hit.caveat) {
    return (
      <span class="grow">
        {placeLabel(hit)} <small>{joined(`Schutzbereich ${zone?.name}`, hit.caveat)}</small>
      </span>
    );
  }
  return (
    <>
      <span class="grow">{placeLabel(hit)}</span>
      <span class="muted">{hit.position ? `bei ${zone?.name}` : zone?.municipality}</span>
    </>
  );
}

function whoseArea({ place, neighbour }: TypedPlace): string | undefined {
  const zone = zones.value.get(place?.zone ?? "");
  const other = plan.value.neighbours.find(({ id }) => id === neighbour);
  if (zone && other) return joined(`Bereich ${other.name}, bei ${zone.name}`, `Kanal ${other.channel}`);
  return zone && joined(`Feuerwehr ${stationName(zone.localStation)}`, areas.value.get(zone.area)?.name);
}

interface NearestProps {
  id: string;
  /** The text that was not found. It becomes the address. */
  address: string;
  onMark(place: PlaceChoice | null): void;
  onAccept(place: PlaceChoice, by: "choice" | "leaving"): void;
}

/** A place that is not found must not hold up the alarm: any known place nearby says whom to send. */
function NearestPlace({ id, address, onMark, onAccept }: NearestProps): JSX.Element {
  const text = useSignal("");
  return (
    <SearchBox
      id={id}
      label="Nächster bekannter Ort"
      placeholder="Nächster bekannter Ort"
      nothingFound="Kein Ort im Gebiet passt."
      text={text.value}
      search={searchZones.value}
      row={placeRow}
      onMark={(typed, hit): void => {
        text.value = typed;
        onMark(hit && { ...hit, address });
      }}
      onAccept={(hit, by): void => onAccept({ ...hit, address }, by)}
    />
  );
}

export function PlaceField({
  form,
  value,
  onChange,
  next = "object",
}: FieldProps<TypedPlace> & { next?: string }): JSX.Element {
  /** The last text for which the console found nothing, and the service nothing so far. */
  const unfound = useSignal<string | null>(null);
  function search(text: string): Found<PlaceChoice> {
    const own = searchZones.value(text);
    if (text !== value.placeText) unfound.value = own.hits.length === 0 && text.trim() !== "" ? text : null;
    return own;
  }
  const lookUp = useLookUp();
  async function refine(text: string, own: Found<PlaceChoice>): Promise<Found<PlaceChoice> | null> {
    const reply = await lookUp.ask(text);
    return reply && withListedPlaces(own, reply);
  }
  function accept(place: PlaceChoice, by: "choice" | "leaving"): void {
    onChange({ placeText: placeLabel(place), place });
    unfound.value = null;
    if (by === "choice") document.getElementById(`${form}-${next}`)?.focus();
  }
  const address = value.placeText.trim();
  const isLost =
    address !== "" && unfound.value === value.placeText && (!value.place || value.place.address === address);
  return (
    <div class="field wide">
      <label for={`${form}-place`}>Einsatzort</label>
      <SearchBox
        id={`${form}-place`}
        label="Einsatzort"
        placeholder="Ort, Adresse oder Objekt"
        nothingFound="Nicht gefunden. Mit Tab den nächsten bekannten Ort angeben: Der Text bleibt als Adresse."
        text={value.placeText}
        search={search}
        refine={refine}
        isUndecided={value.place === null}
        row={placeRow}
        onMark={(placeText, hit): void => {
          onChange({ placeText, place: hit });
          if (hit) unfound.value = null;
        }}
        onAccept={accept}
      />
      {isLost && (
        <NearestPlace
          id={`${form}-nearest`}
          address={address}
          onMark={(place): void => onChange({ place })}
          onAccept={accept}
        />
      )}
      <Resolved
        typed={value.placeText}
        text={whoseArea(value)}
        doubt={
          lookUp.isSilent && value.place?.address && !value.place.label ? "Adresse nicht geprüft" : value.place?.caveat
        }
      />
    </div>
  );
}
