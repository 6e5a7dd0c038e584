import { NEW_ROW } from "../place.ts";
import { Removal } from "./removal.tsx";
import "./row-dialog.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Cells, PlanProblem } from "../../../schema/book.ts";
import { idFromName } from "../../../schema/names.ts";
import { type Column, FIRST_NAME_COLUMN, LAYOUTS, NOTES_COLUMN, type TableKey } from "../../../schema/plan-tables.ts";
import type { DraftReply, Edit } from "../../../schema/workshop.ts";
import { Cancel } from "../../account/form.tsx";
import { CommandButton } from "../../components/command-button.tsx";
import { Dialog } from "../../components/dialog.tsx";
import { FailureNotice, Notice } from "../../components/notice.tsx";
import { useCommand } from "../../components/use-command.ts";
import { changeTitle } from "../change-list.tsx";
import { editDraft, draft as latest } from "../draft.ts";
import { isError } from "../severity.ts";
import { CellField } from "./cell-field.tsx";
import { useRow } from "./use-row.ts";

interface Props {
  draft: DraftReply;
  table: TableKey;
  /** As its link names it. A new one begins with `start`. */
  row: string;
  start?: Cells;
  /** Where the focus begins, as a link names the column. */
  column?: string;
  onClose(): void;
}

function problemsOf(draft: DraftReply | null, table: TableKey, row: string): PlanProblem[] {
  return draft?.problems.filter(({ anchor }) => anchor?.table === table && anchor.row === row) ?? [];
}

/** Rules apply from top to bottom. */
function Rank({ draft, row }: { draft: DraftReply; row: string }): JSX.Element {
  const ids = draft.book.rules.map(({ id }) => id);
  const at = ids.indexOf(row);
  const move = (after: string | undefined) => (): ReturnType<typeof editDraft> =>
    editDraft([{ action: "move", table: "rules", row, after: after ?? null }]);
  return (
    <div class="workshop-controls">
      <span>
        Regel {at + 1} von {ids.length}
      </span>
      {at > 0 && (
        <CommandButton look="small" send={move(ids[at - 2])}>
          Nach oben
        </CommandButton>
      )}
      {at < ids.length - 1 && (
        <CommandButton look="small" send={move(ids[at + 1])}>
          Nach unten
        </CommandButton>
      )}
    </div>
  );
}

export function RowDialog({ draft, table, row, start, column, onClose }: Props): JSX.Element {
  const held = useRow(table, row, start);
  const { isBusy, failure, run } = useCommand();
  const isSavedFaulty = useSignal(false);
  const isLocked = draft.lockedTables.includes(table) || draft.lockedRows[table]?.includes(held.id) === true;
  const columns: Column[] = [
    ...LAYOUTS[table].columns.filter(({ name }) => name !== FIRST_NAME_COLUMN || held.cells[name] !== undefined),
    { name: NOTES_COLUMN, kind: "text" },
  ];
  const first = columns.find(({ name }) => idFromName(name) === column) ?? columns[0];
  const problems = Map.groupBy(problemsOf(draft, table, held.id), (problem) =>
    columns.find(({ name }) => name === problem.column),
  );

  async function save(event: Event): Promise<void> {
    event.preventDefault();
    isSavedFaulty.value = false;
    if (held.isTouched && !(await run(held.save))) return;
    isSavedFaulty.value = held.isTouched && problemsOf(latest.value, table, held.id).some(isError);
    if (!isSavedFaulty.value) onClose();
  }
  async function remove(dependants: Edit[]): Promise<void> {
    if (await run(() => held.remove(dependants))) onClose();
  }
  function cancel(): void {
    held.discard();
    onClose();
  }

  const title = held.isStored
    ? changeTitle({ table, before: null, after: held.cells })
    : `Neue Zeile in „${LAYOUTS[table].title}“`;
  return (
    <Dialog title={title} onClose={onClose}>
      <form class="form row-form" onSubmit={(event): void => void save(event)}>
        {isLocked && (
          <Notice tone="info">Diese Zeile gehört nicht zu Ihrem Landkreis. Sie können sie nur lesen.</Notice>
        )}
        {!row.startsWith(NEW_ROW) && !held.isStored && (
          <Notice tone="warning">Diese Zeile gibt es nicht mehr. Speichern legt sie neu an.</Notice>
        )}
        {problems.get(undefined)?.map(({ severity, cause }) => (
          <Notice key={cause} tone={severity === "error" ? "danger" : "warning"}>
            {cause}
          </Notice>
        ))}
        {table === "rules" && held.isStored && !isLocked && <Rank draft={draft} row={held.id} />}
        <fieldset disabled={isLocked}>
          {columns.map((each) => (
            <CellField
              key={each.name}
              book={draft.book}
              label={each.name}
              content={each}
              text={held.cells[each.name] ?? ""}
              problems={problems.get(each) ?? []}
              help={
                each.name in held.overtaken
                  ? `Inzwischen steht im Entwurf: ${held.overtaken[each.name] || "nichts"}`
                  : undefined
              }
              isStart={each === first}
              onInput={(text): void => held.type(each.name, text)}
            />
          ))}
        </fieldset>
        <div class="row-form-end">
          <FailureNotice text={failure.value} />
          {isSavedFaulty.value && (
            <Notice tone="warning">Im Entwurf gespeichert, aber die Zeile hat noch Fehler.</Notice>
          )}
          <footer>
            {!isLocked && (
              <button type="submit" class="button primary" aria-disabled={isBusy.value}>
                Speichern
              </button>
            )}
            <Cancel onClick={cancel} />
            {held.isStored && !isLocked && (
              <Removal
                book={draft.book}
                table={table}
                row={held.id}
                onConfirm={(dependants): void => void remove(dependants)}
              />
            )}
          </footer>
        </div>
      </form>
    </Dialog>
  );
}
