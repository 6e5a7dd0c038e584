import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { BookRow } from "../../../schema/book.ts";
import { nameKey, wordsOf } from "../../../schema/names.ts";
import { PURPOSES } from "../../../schema/plan-purposes.ts";
import { profileRowsOf } from "../../../schema/plan-settings.ts";
import { LAYOUTS, type TableKey } from "../../../schema/plan-tables.ts";
import { PROFILES } from "../../../schema/profile-presets.ts";
import type { DraftReply } from "../../../schema/workshop.ts";
import { Card, Listing } from "../../account/page.tsx";
import { CommandButton } from "../../components/command-button.tsx";
import { goTo } from "../../components/hash-place.ts";
import { Icon } from "../../components/icon.tsx";
import { Empty } from "../../components/notice.tsx";
import { filledColumns, newRowId, settingRow, vehicleId } from "../book.ts";
import { ChangeTag } from "../change-list.tsx";
import { editDraft } from "../draft.ts";
import { FirstLines } from "../first-lines.tsx";
import { effectsLink, NEW_ROW, rowLink } from "../place.ts";
import { isError } from "../severity.ts";

type Props = { draft: DraftReply; table: TableKey };

const LONGEST_UNWRAPPED = 16;

function Cell({ text }: { text: string }): JSX.Element {
  return <span class={text.length <= LONGEST_UNWRAPPED ? "is-short" : undefined}>{text}</span>;
}

function Rows({ draft, table, rows }: Props & { rows: BookRow[] }): JSX.Element {
  const columns = useMemo(() => filledColumns(table, draft.book[table]), [draft.book[table]]);
  const changes = new Map(draft.changes.filter((each) => each.table === table).map((each) => [each.row, each]));
  const problems = Map.groupBy(draft.problems, ({ anchor }) => anchor?.table === table && anchor.row);
  const locked = new Set(draft.lockedRows[table]);
  function line({ id, cells }: BookRow): JSX.Element {
    const [change, own] = [changes.get(id), problems.get(id) ?? []];
    const isFaulty = own.some(isError);
    return (
      <tr key={id} class={locked.has(id) ? "muted" : undefined}>
        {columns.map((name, at) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the link in the first cell serves the keyboard.
          <td
            key={name}
            class={
              own.some(({ column }) => column === name)
                ? `is-marked tone-${isFaulty ? "danger" : "warning"}`
                : undefined
            }
            onClick={(): void => goTo(rowLink(table, id, name))}
          >
            {at === 0 ? <a href={rowLink(table, id, name)}>{cells[name] ?? "…"}</a> : <Cell text={cells[name] ?? ""} />}
          </td>
        ))}
        <td>
          <div class="row-actions">
            {isFaulty && <span class="tag tone-danger">Fehler</span>}
            {!isFaulty && own.length > 0 && <span class="tag tone-warning">Warnung</span>}
            {change && <ChangeTag {...change} />}
            {locked.has(id) && <span class="tag">Nur lesen</span>}
            {table === "vehicles" && <a href={effectsLink(vehicleId(cells))}>Wenn es fehlt</a>}
          </div>
        </td>
      </tr>
    );
  }
  return (
    <FirstLines lines={rows}>
      {(shown): JSX.Element => <Listing columns={[...columns, "Stand"]}>{shown.map(line)}</Listing>}
    </FirstLines>
  );
}

/** Rows in Status or Anweisungen replace the profile's whole list, so a planner begins with that list. */
function NoRows({ draft, table }: Props): JSX.Element {
  const profile = PROFILES[settingRow(draft.book, "Profil")?.cells.Wert ?? ""];
  if (!profile || (table !== "statuses" && table !== "letters")) return <Empty title="Noch keine Zeilen" />;
  const rows = profileRowsOf(profile)[table];
  return (
    <div class="card-body">
      <p>
        Es gilt die Liste des Profils „{profile.name}“:{" "}
        {rows.map((cells) => `${cells.Status ?? cells.Buchstabe} ${cells.Text}`).join(", ")}.
      </p>
      {!draft.lockedTables.includes(table) && (
        <CommandButton
          send={(): ReturnType<typeof editDraft> =>
            editDraft(rows.map((cells) => ({ action: "add", table, row: newRowId(), cells })))
          }
        >
          Liste übernehmen und anpassen
        </CommandButton>
      )}
    </div>
  );
}

export function TableView({ draft, table }: Props): JSX.Element {
  const search = useSignal("");
  const all = draft.book[table];
  const texts = useMemo(() => all.map(({ cells }) => nameKey(Object.values(cells).join(" "))), [all]);
  const wanted = search.value.split(/\s+/).map((word) => wordsOf(word).join(""));
  const rows = all.filter((_, at) => wanted.every((word) => texts[at]?.includes(word)));
  const tools = (
    <div class="workshop-controls">
      <input
        type="text"
        aria-label="Zeilen suchen"
        placeholder="Suchen"
        value={search.value}
        onInput={({ currentTarget }): void => {
          search.value = currentTarget.value;
        }}
      />
      {draft.lockedTables.includes(table) ? (
        <span class="tag">Ändert nur die Verwaltung der Leitstelle</span>
      ) : (
        <a class="button primary" href={rowLink(table, NEW_ROW)}>
          <Icon name="plus" /> Neue Zeile
        </a>
      )}
    </div>
  );
  return (
    <Card title={LAYOUTS[table].title} tools={tools}>
      <p class="table-purpose muted">{PURPOSES[table]}</p>
      {all.length === 0 && <NoRows draft={draft} table={table} />}
      {all.length > 0 && rows.length === 0 && <Empty title="Keine Zeile passt zur Suche" />}
      {rows.length > 0 && <Rows draft={draft} table={table} rows={rows} />}
    </Card>
  );
}
