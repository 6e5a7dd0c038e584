import type { ComponentChildren, JSX } from "preact";
import type { Cells } from "../../schema/book.ts";
import { columnsOf, FIRST_NAME_COLUMN, LAYOUTS, type TableKey } from "../../schema/plan-tables.ts";
import type { RowChange } from "../../schema/workshop.ts";
import { joined } from "../components/wording.ts";
import { FirstLines } from "./first-lines.tsx";
import { rowTitle } from "./row-title.ts";

const FIRST_CHANGES = 30;
const LIST_JOINT = /(?=, | \| )/;

export function ChangeTag({ before, after, isMoved }: RowChange): JSX.Element {
  if (!before) return <span class="tag tone-good">Neu</span>;
  if (!after) return <span class="tag tone-warning">Gelöscht</span>;
  return <span class="tag tone-info">{isMoved ? "Verschoben" : "Geändert"}</span>;
}

/** Marks only the entries of a list between the first and the last that differ. */
function ChangedText({ before = "", after = "" }: { before?: string; after?: string }): JSX.Element {
  const [old, now] = [before.split(LIST_JOINT), after.split(LIST_JOINT)];
  const shorter = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === now[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const middleOf = (entries: string[]): string => entries.slice(head, entries.length - tail).join("");
  return (
    <>
      {now.slice(0, head).join("")}
      {middleOf(old) && <del>{middleOf(old)}</del>}
      {middleOf(now) && <ins>{middleOf(now)}</ins>}
      {now.slice(now.length - tail).join("")}
    </>
  );
}

type Versions = { table: TableKey; before: Cells | null; after: Cells | null };

export function ChangedCells({ table, before, after }: Versions): JSX.Element {
  const columns = columnsOf(LAYOUTS[table]).filter(
    (name) => name !== FIRST_NAME_COLUMN && before?.[name] !== after?.[name],
  );
  if (!(before && after))
    return <small class="clip">{joined(...columns.map((name) => (before ?? after)?.[name]))}</small>;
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

export function ChangeList({ changes, tools }: Props): JSX.Element {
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
