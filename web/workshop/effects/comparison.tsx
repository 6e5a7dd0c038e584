import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { ComparisonPage, ZoneDifference } from "../../../schema/effects.ts";
import { Card } from "../../account/page.tsx";
import { type Failure, read } from "../../centre/api.ts";
import { keepAsking } from "../../centre/keep-asking.ts";
import { Empty, FailureNotice } from "../../components/notice.tsx";
import { counted, formatAmount } from "../../components/wording.ts";
import { draftPath } from "../draft.ts";
import { FirstLines } from "../first-lines.tsx";

const PAGE_WITHIN_MS = 30_000;
const FIRST_GROUPS = 25;
const ZONES_NAMED = 4;

type Props = { revision: number; away: string | undefined };

function usePages({ revision, away }: Props): { pages: ComparisonPage[]; failure: Failure | null } {
  const pages = useSignal<ComparisonPage[]>([]);
  const failure = useSignal<Failure | null>(null);
  const last = pages.value.at(-1);
  const from = last ? last.next : 0;
  useEffect(() => {
    if (from === null) return;
    const query = new URLSearchParams({ from: String(from), revision: String(revision), ...(away && { away }) });
    return keepAsking(
      () => read<ComparisonPage>(draftPath(`/draft/comparison?${query}`), PAGE_WITHIN_MS),
      (outcome) => {
        failure.value = outcome.ok ? null : outcome;
        if (outcome.ok) pages.value = [...pages.value, outcome.reply];
      },
    );
  }, [from]);
  return { pages: pages.value, failure: failure.value };
}

/** Alike differences together. Unmet needs come first, then what touches the most proposals. */
function grouped(differences: ZoneDifference[]): ZoneDifference[][] {
  const groups = Map.groupBy(differences, ({ added, removed, shortfalls, notes }) =>
    JSON.stringify([added, removed, shortfalls, notes]),
  );
  const isShort = ([first]: ZoneDifference[]): number => Number(Boolean(first?.shortfalls.length));
  const size = (group: ZoneDifference[]): number => group.reduce((sum, { calls }) => sum + calls.length, 0);
  return [...groups.values()].sort((a, b) => isShort(b) - isShort(a) || size(b) - size(a));
}

function inShort(names: string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length - ZONES_NAMED;
  return more > 1
    ? `${distinct.slice(0, ZONES_NAMED).join(", ")} … (${formatAmount(distinct.length)} insgesamt)`
    : distinct.join(", ");
}

function Group({ group }: { group: ZoneDifference[] }): JSX.Element {
  const { added = [], removed = [], shortfalls = [], notes = [] } = group[0] ?? {};
  const marks = [
    ...shortfalls.map((text) => ["danger", text]),
    ...removed.map((text) => ["warning", `− ${text}`]),
    ...added.map((text) => ["good", `+ ${text}`]),
  ];
  return (
    <li>
      <div class="workshop-controls">
        {marks.map(([tone, text]) => (
          <span key={text} class={`tag tone-${tone}`}>
            {text}
          </span>
        ))}
      </div>
      {notes.map((note) => (
        <p key={note}>{note}</p>
      ))}
      <details>
        <summary>
          <b>{inShort(group.flatMap(({ calls }) => calls))}</b> in {inShort(group.map(({ zone }) => zone))}
        </summary>
        {group.map(({ zone, calls }) => (
          <small key={zone}>
            <b>{zone}:</b> {calls.join(", ")}
          </small>
        ))}
      </details>
    </li>
  );
}

/** Every Stichwort in every zone. The service works through some zones per request. */
export function Comparison(props: Props): JSX.Element {
  const { pages, failure } = usePages(props);
  const last = pages.at(-1);
  const isDone = last?.next === null;
  const total = (key: "compared" | "differing"): number => pages.reduce((sum, page) => sum + page[key], 0);
  const tools = isDone ? (
    <span class="muted" role="status">
      {formatAmount(total("differing"))} von {counted(total("compared"), "Vorschlag", "Vorschlägen")}
    </span>
  ) : (
    <div class="workshop-controls">
      <span class="muted">{last ? `${last.next} von ${last.zones} Schutzbereichen` : "Der Vergleich beginnt …"}</span>
      <progress aria-label="Fortschritt des Vergleichs" max={last?.zones ?? 1} value={last?.next ?? 0} />
    </div>
  );
  const groups = grouped(pages.flatMap(({ differences }) => differences));
  return (
    <Card title="Vorschläge, die sich ändern" tools={tools}>
      <FailureNotice text={failure?.text ?? null} />
      {!(isDone || failure) && groups.length === 0 && (
        <Empty title="Bisher kein Unterschied">Der Vergleich läuft noch.</Empty>
      )}
      {isDone && groups.length === 0 && (
        <Empty title="Kein Vorschlag ändert sich">Verglichen wurde jedes Stichwort in jedem Schutzbereich.</Empty>
      )}
      <FirstLines lines={groups} first={FIRST_GROUPS}>
        {(shown): JSX.Element => (
          <ul class="differences" aria-busy={!isDone}>
            {shown.map((group) => (
              <Group key={JSON.stringify(group[0])} group={group} />
            ))}
          </ul>
        )}
      </FirstLines>
    </Card>
  );
}
