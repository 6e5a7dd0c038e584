import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Cells } from "../../../schema/book.ts";
import type { TableKey } from "../../../schema/plan-tables.ts";
import type { Edit } from "../../../schema/workshop.ts";
import type { Outcome } from "../../centre/api.ts";
import { newRowId } from "../book.ts";
import { draft, editDraft } from "../draft.ts";
import { NEW_ROW, rowLink } from "../place.ts";
import { keepUnsaved, type Unsaved, unsaved } from "../unsaved.ts";

interface RowInHand {
  id: string;
  /** With what has been typed. */
  cells: Cells;
  isTouched: boolean;
  /** False while it is new, and once someone has deleted it. Saving then adds it. */
  isStored: boolean;
  /** After a conflict: what someone else has put into the cells that were typed in. */
  overtaken: Cells;
  type(column: string, text: string): void;
  discard(): void;
  save(): Promise<Outcome<unknown>>;
  remove(dependants: Edit[]): Promise<Outcome<unknown>>;
}

/** After a conflict, what is typed lies over the other planner's changes. */
export function useRow(table: TableKey, row: string, start: Cells = {}): RowInHand {
  const id = useMemo(() => (row.startsWith(NEW_ROW) ? newRowId() : row), []);
  const stored = draft.value?.book[table].find((each) => each.id === id)?.cells ?? null;
  const link = rowLink(table, stored ? id : row);
  const overtaken = useSignal<Cells>({});
  const held: Unsaved = unsaved.value[link] ?? { typed: stored ? {} : start, seen: stored };
  const { typed, seen } = held;
  const cells = { ...seen, ...typed };
  async function send(edits: Edit[]): Promise<Outcome<unknown>> {
    const outcome = await editDraft(edits);
    if (outcome.ok) keepUnsaved(link, null);
    if (outcome.ok || outcome.problem?.code !== "edit-conflict") return outcome;
    const now = draft.peek()?.book[table].find((each) => each.id === id)?.cells ?? null;
    const contested = now ? Object.keys(typed).filter((column) => now[column] !== seen?.[column]) : [];
    overtaken.value = Object.fromEntries(contested.map((column) => [column, now?.[column] ?? ""]));
    keepUnsaved(link, { typed: now ? typed : cells, seen: now });
    return outcome;
  }
  return {
    id,
    cells,
    isTouched: Object.keys(typed).length > 0,
    isStored: seen !== null,
    overtaken: overtaken.value,
    type: (column, text): void => keepUnsaved(link, { seen, typed: { ...typed, [column]: text } }),
    discard: (): void => keepUnsaved(link, null),
    save: (): Promise<Outcome<unknown>> =>
      send([seen ? { action: "change", table, row: id, cells, seen } : { action: "add", table, row: id, cells }]),
    remove: (dependants): Promise<Outcome<unknown>> =>
      send([{ action: "delete", table, row: id, seen: seen ?? {} }, ...dependants]),
  };
}
