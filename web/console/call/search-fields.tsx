import { computed } from "@preact/signals";
import type { JSX } from "preact";
import type { Priority } from "../../../schema/basics.ts";
import { nameKey } from "../../../schema/names.ts";
import { keywords, plan } from "../../centre/plan.ts";
import { SearchBox } from "../../components/search-box.tsx";
import { Segments } from "../../components/segments.tsx";
import { joined } from "../../components/wording.ts";
import { createKeywordSearch, type KeywordChoice } from "../../search/keywords.ts";
import type { TypedKeyword } from "./draft.ts";
import type { TypedPlace } from "./place.ts";

const searchKeywords = computed(() => createKeywordSearch(plan.value.keywords, plan.value.catalogue));

const PRIORITIES: { value: Priority; text: string }[] = [
  { value: 1, text: "1 Sondersignal" },
  { value: 2, text: "2 Dringend" },
  { value: 3, text: "3 Nicht eilig" },
];

export interface FieldProps<Value> {
  /** The form's name, with which the ids of its fields begin. */
  form: string;
  value: Value;
  onChange(change: Partial<Value>): void;
}

function keywordName({ keyword }: KeywordChoice): string {
  return keywords.value.get(keyword)?.name ?? "";
}

export function Resolved({
  typed,
  text,
  doubt,
}: {
  typed: string;
  text: string | undefined;
  doubt?: string;
}): JSX.Element {
  if (text && doubt) return <p class="resolved is-open">{joined(doubt, text)}</p>;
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

function whyNoKeyword(text: string): string {
  const coded = plan.value.catalogue?.find(({ code }) => nameKey(code) === nameKey(text));
  if (coded) return `Der Alarmplan hat keine Kette für „${coded.keywordName}“. Wählen Sie ein ähnliches Stichwort.`;
  return "Kein Schlagwort passt. Versuchen Sie ein anderes Wort.";
}

export function KeywordField({ form, value, onChange }: FieldProps<TypedKeyword>): JSX.Element {
  const keyword = keywords.value.get(value.keyword?.keyword ?? "");
  return (
    <div class="field wide">
      <label for={`${form}-keyword`}>Schlagwort oder Stichwort</label>
      <SearchBox
        id={`${form}-keyword`}
        label="Schlagwort oder Stichwort"
        placeholder="Was ist passiert?"
        nothingFound={whyNoKeyword(value.keywordText)}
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

export function NeighbourField({ form, value, onChange }: FieldProps<TypedPlace>): JSX.Element | null {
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
