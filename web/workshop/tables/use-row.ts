import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Cells } from "../../../schema/book.ts";
import type { TableKey } from "../../../schema/plan-tables.ts";
import type { Outcome } from "../../centre/api.ts";
import { newRowId } from "../book.ts";
import { draft, editDraft } from "../draft.ts";

interface RowInHand {
  id: string;
  /** With what has been typed. */
  cells: Cells;
  isTouched: boolean;
  /** False while it is new, and once someone has deleted it. Saving then adds it. */
  isStored: boolean;
  type(column: string, text: string): void;
  save(): Promise<Outcome<unknown>>;
  remove(): Promise<Outcome<unknown>>;
}

/** What is typed stays apart from what was read. So after a conflict it lies over the other planner's changes. */
export function useRow(table: TableKey, row: string | null, start: Cells = {}): RowInHand {
  const id = useMemo(() => row ?? newRowId(), []);
  const stored = (): Cells | null => draft.peek()?.book[table].find((each) => each.id === id)?.cells ?? null;
  const seen = useSignal(useMemo(stored, []));
  const typed = useSignal<Cells>(start);
  const cells = { ...seen.value, ...typed.value };
  function catchUp(outcome: Outcome<unknown>): Outcome<unknown> {
    if (!outcome.ok && outcome.problem?.code !== "edit-conflict") return outcome;
    seen.value = stored();
    if (outcome.ok) typed.value = {};
    else if (seen.value === null) typed.value = cells;
    return outcome;
  }
  return {
    id,
    cells,
    isTouched: Object.entries(typed.value).some(([column, text]) => text !== (seen.value?.[column] ?? "")),
    isStored: seen.value !== null,
    type(column: string, text: string): void {
      typed.value = { ...typed.value, [column]: text };
    },
    async save(): Promise<Outcome<unknown>> {
      const edit = { table, row: id, cells: { ...seen.value, ...typed.value } };
      return catchUp(
        await editDraft([seen.value ? { ...edit, action: "change", seen: seen.value } : { ...edit, action: "add" }]),
      );
    },
    async remove(): Promise<Outcome<unknown>> {
      return catchUp(await editDraft([{ action: "delete", table, row: id, seen: seen.value ?? {} }]));
    },
  };
}
