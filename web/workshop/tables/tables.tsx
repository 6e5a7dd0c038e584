import "./tables.css";
import type { JSX } from "preact";
import { LAYOUTS, TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
import type { DraftReply } from "../../../schema/workshop.ts";
import { goTo, place } from "../../components/hash-place.ts";
import { Notice } from "../../components/notice.tsx";
import { formatAmount } from "../../components/wording.ts";
import { FILES_LINK, tableAt, tableLink } from "../place.ts";
import { isError } from "../severity.ts";
import { RowDialog } from "./row-dialog.tsx";
import { SettingsForm } from "./settings-form.tsx";
import { TableView } from "./table-view.tsx";

const SHELVES: Record<string, TableKey[]> = {
  Kräfte: ["brigades", "vehicles", "offices", "loops", "groups", "unitTypes", "equipment"],
  Alarmierung: ["keywords", "rules", "duties", "catalogue"],
  Gebiet: ["areas", "zones", "objects", "roads", "outlines", "travelTimes", "neighbours"],
  Profil: ["settings", "statuses", "letters"],
};

function Shelves({ draft, open }: { draft: DraftReply; open: TableKey }): JSX.Element {
  const faulty = new Set(draft.problems.filter(isError).map(({ anchor }) => anchor?.table));
  const changed = new Set(draft.changes.map(({ table }) => table));
  return (
    <nav class="card table-shelves" aria-label="Tabellen">
      {Object.entries(SHELVES).map(([shelf, tables]) => (
        <div key={shelf}>
          <h3>{shelf}</h3>
          {tables.map((table) => (
            <a key={table} href={tableLink(table)} aria-current={table === open ? "page" : undefined}>
              <span class="grow">{LAYOUTS[table].title}</span>
              {faulty.has(table) && <span class="tag tone-danger">Fehler</span>}
              {!faulty.has(table) && changed.has(table) && <span class="change-dot" role="img" aria-label="geändert" />}
              <small>{formatAmount(draft.book[table].length)}</small>
            </a>
          ))}
        </div>
      ))}
    </nav>
  );
}

export function TablesPart({ draft }: { draft: DraftReply }): JSX.Element {
  const [, slug, row, column] = place.value;
  const table = tableAt(slug) ?? "brigades";
  return (
    <>
      {TABLE_KEYS.every((each) => draft.book[each].length === 0) && (
        <Notice tone="info">
          <b>Der Plan ist noch leer.</b> Am schnellsten geht es mit der Vorlage für Excel oder Ihren eigenen Tabellen:{" "}
          <a href={FILES_LINK}>Dateien hochladen</a>
        </Notice>
      )}
      <div class="tables-part">
        <Shelves draft={draft} open={table} />
        {table === "settings" ? <SettingsForm draft={draft} /> : <TableView key={table} draft={draft} table={table} />}
      </div>
      {row && (
        <RowDialog
          key={`${table} ${row}`}
          draft={draft}
          table={table}
          row={row}
          column={column}
          onClose={(): void => goTo(tableLink(table))}
        />
      )}
    </>
  );
}
