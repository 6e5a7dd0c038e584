import "./print.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Book, BookRow } from "../../../schema/book.ts";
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

const LONGEST_UNBROKEN = 22;
const CHARACTERS_PER_LINE = 160;
const REST = "Weiteres";

/** Columns that most rows leave empty share the last one. */
function printedRows(table: TableKey, rows: BookRow[]): { columns: string[]; lines: string[][] } {
  const all = filledColumns(table, rows).filter((name) => !UNPRINTED.test(name));
  const rare = all.filter((name) => rows.filter(({ cells }) => cells[name]).length < rows.length / 3);
  const common = all.filter((name) => !rare.includes(name));
  const lines = rows.map(({ cells }) => {
    const rest = rare.flatMap((name) => (cells[name] ? `${name}: ${cells[name]}` : []));
    const texts = [...common.map((name) => cells[name] ?? ""), ...(rare.length > 0 ? [rest.join("\n")] : [])];
    return texts.map((text) => text.replaceAll(/\s*\|\s*/g, " · "));
  });
  return { columns: rare.length > 0 ? [...common, REST] : common, lines };
}

function longestWord(texts: string[]): number {
  return texts.flatMap((text) => text.split(/[\s/-]/)).reduce((most, { length }) => Math.max(most, length), 0);
}

/** Each column first gets room for its longest word. What is left of the line goes to those that hold much text. */
function weightsOf(columns: string[][]): number[] {
  const sum = (numbers: number[]): number => numbers.reduce((all, each) => all + each, 0);
  const least = columns.map((texts) => Math.min(longestWord(texts), LONGEST_UNBROKEN) + 3);
  const bulk = columns.map((texts) => texts.join("").length);
  const spare = Math.max(0, CHARACTERS_PER_LINE - sum(least));
  return least.map((width, at) => width + (spare * (bulk[at] ?? 0)) / sum(bulk));
}

function Chapter({ book, table, edition }: { book: Book; table: TableKey; edition: string }): JSX.Element {
  const { columns, lines } = printedRows(table, book[table]);
  const weights = weightsOf(columns.map((name, at) => [name, ...lines.map((line) => line[at] ?? "")]));
  const whole = weights.reduce((sum, weight) => sum + weight, 0);
  return (
    <table aria-label={LAYOUTS[table].title}>
      <colgroup>
        {weights.map((weight, at) => (
          <col key={at} style={{ width: `${(100 * weight) / whole}%` }} />
        ))}
      </colgroup>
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
        {lines.map((line, row) => (
          <tr key={row}>
            {line.map((text, at) => (
              <td key={at}>{text}</td>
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
