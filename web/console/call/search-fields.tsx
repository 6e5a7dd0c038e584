import { computed } from "@preact/signals";
import type { JSX } from "preact";
import type { Priority } from "../../../schema/basics.ts";
import { areas, keywords, plan, stationName, zones } from "../../centre/plan.ts";
import { SearchBox } from "../../components/search-box.tsx";
import { Segments } from "../../components/segments.tsx";
import { joined } from "../../components/wording.ts";
import { createKeywordSearch, type KeywordChoice } from "../../search/keywords.ts";
import { createPlaceSearch, type PlaceChoice } from "../../search/places.ts";
import type { TypedKeyword } from "./draft.ts";
import { placeLabel, type TypedPlace } from "./place.ts";

const searchKeywords = computed(() => createKeywordSearch(plan.value.keywords));
const searchPlaces = computed(() => createPlaceSearch(plan.value.zones));

const PRIORITIES: { value: Priority; text: string }[] = [
  { value: 1, text: "1 Sondersignal" },
  { value: 2, text: "2 Dringend" },
  { value: 3, text: "3 Nicht eilig" },
];

interface Props<Value> {
  /** The form's name, with which the ids of its fields begin. */
  form: string;
  value: Value;
  onChange(change: Partial<Value>): void;
}

function keywordName({ keyword }: KeywordChoice): string {
  return keywords.value.get(keyword)?.name ?? "";
}

function Resolved({ typed, text }: { typed: string; text: string | undefined }): JSX.Element {
  if (text) return <p class="resolved">{text}</p>;
  return <p class="resolved is-open">{typed.trim() && "Noch kein Treffer gewählt"}</p>;
}

function keywordRow(hit: KeywordChoice): JSX.Element {
  return (
    <>
      <span class="grow">{hit.phrase ?? <i>Stichwort ohne Schlagwort</i>}</span>
      <span class="tag keyword">{keywordName(hit)}</span>
    </>
  );
}

function placeRow(hit: PlaceChoice): JSX.Element {
  const zone = zones.value.get(hit.zone);
  return (
    <>
      <span class="grow">{placeLabel(hit)}</span>
      <span class="muted">{hit.position ? `bei ${zone?.name}` : zone?.municipality}</span>
    </>
  );
}

export function KeywordField({ form, value, onChange }: Props<TypedKeyword>): JSX.Element {
  const keyword = keywords.value.get(value.keyword?.keyword ?? "");
  return (
    <div class="field wide">
      <label for={`${form}-keyword`}>Schlagwort oder Stichwort</label>
      <SearchBox
        id={`${form}-keyword`}
        label="Schlagwort oder Stichwort"
        placeholder="Was ist passiert?"
        nothingFound="Kein Schlagwort passt. Versuchen Sie ein anderes Wort."
        isStart
        text={value.keywordText}
        search={searchKeywords.value}
        row={keywordRow}
        onMark={(keywordText, hit): void => onChange({ keywordText, keyword: hit })}
        onAccept={(hit, by): void => {
          onChange({ keywordText: hit.phrase ?? keywordName(hit), keyword: hit });
          if (by === "choice") document.getElementById(`${form}-place`)?.focus();
        }}
      />
      <Resolved typed={value.keywordText} text={keyword && `Stichwort ${keyword.name}`} />
    </div>
  );
}

function whoseArea({ place, neighbour }: TypedPlace): string | undefined {
  const zone = zones.value.get(place?.zone ?? "");
  const other = plan.value.neighbours.find(({ id }) => id === neighbour);
  if (zone && other) return joined(`Bereich ${other.name}, bei ${zone.name}`, `Kanal ${other.channel}`);
  return zone && joined(`Feuerwehr ${stationName(zone.localStation)}`, areas.value.get(zone.area)?.name);
}

export function PlaceField({
  form,
  value,
  onChange,
  next = "object",
}: Props<TypedPlace> & { next?: string }): JSX.Element {
  return (
    <div class="field wide">
      <label for={`${form}-place`}>Einsatzort</label>
      <SearchBox
        id={`${form}-place`}
        label="Einsatzort"
        placeholder="Ort, Adresse mit Ort oder Koordinaten"
        nothingFound="Kein Ort im Gebiet passt. Beispiele: „Hauptstraße 6, Ortsname“ oder „49.22, 12.66“."
        text={value.placeText}
        search={searchPlaces.value}
        row={placeRow}
        onMark={(placeText, hit): void => onChange({ placeText, place: hit })}
        onAccept={(hit, by): void => {
          onChange({ placeText: placeLabel(hit), place: hit });
          if (by === "choice") document.getElementById(`${form}-${next}`)?.focus();
        }}
      />
      <Resolved typed={value.placeText} text={whoseArea(value)} />
    </div>
  );
}

export function NeighbourField({ form, value, onChange }: Props<TypedPlace>): JSX.Element | null {
  if (plan.value.neighbours.length === 0) return null;
  return (
    <label class="field wide inline">
      <span>Ort liegt im</span>
      <select
        id={`${form}-neighbour`}
        class={value.neighbour ? "is-set" : undefined}
        value={value.neighbour}
        onChange={(event): void => onChange({ neighbour: event.currentTarget.value })}
      >
        <option value="">eigenen Bereich</option>
        {plan.value.neighbours.map(({ id, name }) => (
          <option key={id} value={id}>
            Nachbarbereich {name}
          </option>
        ))}
      </select>
    </label>
  );
}

export function PriorityField(props: { value: Priority | null; onChange(priority: Priority): void }): JSX.Element {
  return (
    <div class="field wide">
      <span>Priorität</span>
      <Segments label="Priorität" options={PRIORITIES} {...props} />
    </div>
  );
}
