import "./print.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Book } from "../../../schema/book.ts";
import { LAYOUTS, NOTES_COLUMN, type TableKey } from "../../../schema/plan-tables.ts";
import type { BookReply, DraftReply, PlanVersion, PlanVersionsReply } from "../../../schema/workshop.ts";
import { Loaded } from "../../account/page.tsx";
import { useReading } from "../../account/use-reading.ts";
import { dateAndTime } from "../../account/wording.ts";
import { type Outcome, read } from "../../centre/api.ts";
import { Empty } from "../../components/notice.tsx";
import { joined } from "../../components/wording.ts";
import { filledColumns, settingRow, timeZoneOf } from "../book.ts";

const READ_WITHIN_MS = 30_000;
const AT_FIRST: TableKey[] = ["keywords", "rules", "duties", "groups", "objects"];
const ON_REQUEST: TableKey[] = [
  "brigades",
  "zones",
  "vehicles",
  "offices",
  "loops",
  "unitTypes",
  "roads",
  "neighbours",
];
/** Of no use on paper. */
const UNPRINTED = new RegExp(`^(Breite|Länge|Synonyme|${NOTES_COLUMN})`);

type Edition = { book: Book; record: PlanVersion | undefined };

async function readEdition(version: number): Promise<Outcome<Edition>> {
  const [tables, history] = await Promise.all([
    read<BookReply>(`/plans/${version}/book`, READ_WITHIN_MS),
    read<PlanVersionsReply>("/plans", READ_WITHIN_MS),
  ]);
  if (!tables.ok) return tables;
  if (!history.ok) return history;
  return {
    ok: true,
    reply: { book: tables.reply.book, record: history.reply.versions.find((each) => each.version === version) },
  };
}

function Chapter({ book, table, edition }: { book: Book; table: TableKey; edition: string }): JSX.Element {
  const columns = filledColumns(table, book[table]).filter((name) => !UNPRINTED.test(name));
  return (
    <table aria-label={LAYOUTS[table].title}>
      <thead>
        <tr>
          <td colSpan={columns.length}>
            <h3>{LAYOUTS[table].title}</h3>
            <small>{edition}</small>
          </td>
        </tr>
        <tr>
          {columns.map((name) => (
            <th key={name} scope="col">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {book[table].map(({ id, cells }) => (
          <tr key={id}>
            {columns.map((name) => (
              <td key={name}>{cells[name]?.replaceAll(/\s*\|\s*/g, " · ")}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Sheets({ book, record }: Edition): JSX.Element {
  const chosen = useSignal(AT_FIRST);
  const tables = [...AT_FIRST, ...ON_REQUEST].filter((table) => book[table].length > 0);
  const edition = joined(
    settingRow(book, "Name")?.cells.Wert,
    record && `Fassung ${record.version} vom ${dateAndTime(record.publishedAt, timeZoneOf(book))} Uhr`,
  );
  const toggle = (table: TableKey) => (): void => {
    chosen.value = chosen.value.includes(table)
      ? chosen.value.filter((each) => each !== table)
      : [...chosen.value, table];
  };
  return (
    <>
      <div class="workshop-controls print-choices">
        <button type="button" class="button primary" onClick={(): void => print()}>
          Drucken oder als PDF sichern
        </button>
        {tables.map((table) => (
          <label key={table} class="tick">
            <input type="checkbox" checked={chosen.value.includes(table)} onChange={toggle(table)} />
            {LAYOUTS[table].title}
          </label>
        ))}
      </div>
      <article class="printed-plan">
        <h2>Alarm- und Ausrückordnung</h2>
        <p>{edition}</p>
        <small>{joined(record && `Veröffentlicht von ${record.author}`, record?.note)}</small>
        {tables
          .filter((table) => chosen.value.includes(table))
          .map((table) => (
            <Chapter key={table} {...{ book, table, edition }} />
          ))}
      </article>
    </>
  );
}

function Published({ version }: { version: number }): JSX.Element {
  return (
    <Loaded from={useReading(() => readEdition(version))}>{(edition): JSX.Element => <Sheets {...edition} />}</Loaded>
  );
}

/** Always the plan in force, never the draft. */
export function PrintPart({ draft: { baseVersion } }: { draft: DraftReply }): JSX.Element {
  if (baseVersion === 0)
    return <Empty title="Noch nichts veröffentlicht">Gedruckt wird immer der geltende Plan.</Empty>;
  return <Published key={baseVersion} version={baseVersion} />;
}
