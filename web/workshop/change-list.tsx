import type { ComponentChildren, JSX } from "preact";
import type { Cells } from "../../schema/book.ts";
import { columnsOf, FIRST_NAME_COLUMN, LAYOUTS, type TableKey } from "../../schema/plan-tables.ts";
import type { RowChange } from "../../schema/workshop.ts";
import { formatAmount, joined } from "../components/wording.ts";
import { FirstLines } from "./first-lines.tsx";
import { jointOf, listDifference } from "./list-difference.ts";
import { rowSummary, rowTitle } from "./row-title.ts";

const FIRST_CHANGES = 30;
const MOST_UNFOLDED = 10;
const TONES = { Neu: "good", Gelöscht: "warning", Verschoben: "info", Geändert: "info" };

function kindOf({ before, after, isMoved }: RowChange): keyof typeof TONES {
  if (!before) return "Neu";
  if (!after) return "Gelöscht";
  return isMoved ? "Verschoben" : "Geändert";
}

export function ChangeTag(change: RowChange): JSX.Element {
  return <span class={`tag tone-${TONES[kindOf(change)]}`}>{kindOf(change)}</span>;
}

const MARKS = { kept: "span", removed: "del", added: "ins" } as const;

function ChangedText({ before = "", after = "" }: { before?: string; after?: string }): JSX.Element {
  const entries = listDifference(before, after);
  const joint = entries.length === 2 && entries.every(({ fate }) => fate !== "kept") ? " " : jointOf(before, after);
  return (
    <>
      {entries.map(({ text, fate }, at) => {
        const Mark = MARKS[fate];
        return [at > 0 && joint, <Mark key={at}>{text}</Mark>];
      })}
    </>
  );
}

type Versions = { table: TableKey; before: Cells | null; after: Cells | null };

export function ChangedCells({ table, before, after }: Versions): JSX.Element {
  if (!(before && after)) return <small class="clip">{rowSummary(table, before ?? after ?? {})}</small>;
  const columns = columnsOf(LAYOUTS[table]).filter(
    (name) => name !== FIRST_NAME_COLUMN && before[name] !== after[name],
  );
  return (
    <dl class="changed-cells">
      {columns.map((name) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>
            <ChangedText before={before[name]} after={after[name]} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function changeTitle({ table, before, after }: Versions): string {
  return joined(LAYOUTS[table].title, rowTitle(table, after ?? before ?? {}));
}

interface Props {
  changes: RowChange[];
  tools?(change: RowChange): ComponentChildren;
}

function Lines({ changes, tools }: Props): JSX.Element {
  return (
    <FirstLines lines={changes} first={FIRST_CHANGES}>
      {(shown): JSX.Element => (
        <ul class="tagged-list" aria-label="Änderungen">
          {shown.map((change) => (
            <li key={`${change.table} ${change.row}`}>
              <ChangeTag {...change} />
              <div>
                <b>{changeTitle(change)}</b>
                <ChangedCells {...change} />
              </div>
              {tools && <div class="row-actions">{tools(change)}</div>}
            </li>
          ))}
        </ul>
      )}
    </FirstLines>
  );
}

function tally(changes: RowChange[]): string {
  const byKind = [...Map.groupBy(changes, kindOf)];
  return byKind.map(([kind, alike]) => `${formatAmount(alike.length)} ${kind.toLowerCase()}`).join(", ");
}

/** A table with many changes is folded, so that an imported catalogue does not bury the one chain that was edited. */
export function ChangeList({ changes, tools }: Props): JSX.Element {
  const folded = new Map(
    [...Map.groupBy(changes, ({ table }) => table)].filter(([, own]) => own.length > MOST_UNFOLDED),
  );
  const single = changes.filter(({ table }) => !folded.has(table));
  return (
    <>
      {[...folded].map(([table, own]) => (
        <details key={table} class="folded-changes">
          <summary>
            <b>{LAYOUTS[table].title}</b> <span class="muted">{tally(own)}</span>
          </summary>
          <Lines changes={own} tools={tools} />
        </details>
      ))}
      {single.length > 0 && <Lines changes={single} tools={tools} />}
    </>
  );
}
