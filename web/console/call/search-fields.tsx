import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { areas, keywords, plan, stationName, zones } from "../../centre/plan.ts";
import { SearchBox } from "../../components/search-box.tsx";
import { joined } from "../../components/wording.ts";
import { createKeywordSearch, type KeywordChoice } from "../../search/keywords.ts";
import { createPlaceSearch, type PlaceChoice } from "../../search/places.ts";
import { draft, draftKeyword, draftZone, editDraft, placeLabel } from "./draft.ts";

const searchKeywords = computed(() => createKeywordSearch(plan.value.keywords));
const searchPlaces = computed(() => createPlaceSearch(plan.value.zones));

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

export function KeywordField(): JSX.Element {
  const keyword = draftKeyword.value;
  return (
    <div class="field wide">
      <label for="call-keyword">Schlagwort oder Stichwort</label>
      <SearchBox
        id="call-keyword"
        label="Schlagwort oder Stichwort"
        placeholder="Was ist passiert?"
        nothingFound="Kein Schlagwort passt. Versuchen Sie ein anderes Wort."
        isStart
        text={draft.value.keywordText}
        search={searchKeywords.value}
        row={keywordRow}
        onMark={(keywordText, hit): void => editDraft({ keywordText, keyword: hit })}
        onAccept={(hit, by): void => {
          editDraft({ keywordText: hit.phrase ?? keywordName(hit), keyword: hit });
          if (by === "choice") document.getElementById("call-place")?.focus();
        }}
      />
      <Resolved typed={draft.value.keywordText} text={keyword && `Stichwort ${keyword.name}`} />
    </div>
  );
}

export function PlaceField(): JSX.Element {
  const zone = draftZone.value;
  return (
    <div class="field wide">
      <label for="call-place">Einsatzort</label>
      <SearchBox
        id="call-place"
        label="Einsatzort"
        placeholder="Ort, Adresse mit Ort oder Koordinaten"
        nothingFound="Kein Ort im Gebiet passt. Beispiele: „Hauptstraße 6, Ortsname“ oder „49.22, 12.66“."
        text={draft.value.placeText}
        search={searchPlaces.value}
        row={placeRow}
        onMark={(placeText, hit): void => editDraft({ placeText, place: hit })}
        onAccept={(hit, by): void => {
          editDraft({ placeText: placeLabel(hit), place: hit });
          if (by === "choice") document.getElementById("call-object")?.focus();
        }}
      />
      <Resolved
        typed={draft.value.placeText}
        text={zone && joined(`Feuerwehr ${stationName(zone.localStation)}`, areas.value.get(zone.area)?.name)}
      />
    </div>
  );
}
