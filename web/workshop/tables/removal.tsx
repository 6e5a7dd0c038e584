import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Book, BookRow } from "../../../schema/book.ts";
import { nameKey } from "../../../schema/names.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import { LAYOUTS, SUBJECT_TABLES, TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
import type { Edit } from "../../../schema/workshop.ts";
import { counted } from "../../components/wording.ts";
import { rowTitle } from "../row-title.ts";

/** These rows mean nothing without their brigade. */
const BRIGADES_OWN: TableKey[] = ["vehicles", "loops", "travelTimes", "outlines"];

interface Props {
  book: Book;
  table: TableKey;
  row: string;
  onConfirm(dependants: Edit[]): void;
}

/** The rows that name this one in a column. Chains are not searched. */
function namersOf({ book, table, row }: Omit<Props, "onConfirm">): (BookRow & { table: TableKey })[] {
  const key = nameKey(rowTitle(table, book[table].find(({ id }) => id === row)?.cells ?? {}));
  return TABLE_KEYS.flatMap((other) => {
    const columns = LAYOUTS[other].columns.filter(
      (column) => "of" in column && column.of.some((subject) => SUBJECT_TABLES[subject].includes(table)),
    );
    return book[other]
      .filter(
        ({ id, cells }) =>
          id !== row &&
          columns.some(({ name }) =>
            splitNames(cells[name] ?? "")
              .map(nameKey)
              .includes(key),
          ),
      )
      .map((namer) => ({ ...namer, table: other }));
  });
}

export function Removal({ onConfirm, ...subject }: Props): JSX.Element {
  const isAsked = useSignal(false);
  const namers = isAsked.value ? namersOf(subject) : [];
  const own = namers.filter(({ table }) => subject.table === "brigades" && BRIGADES_OWN.includes(table));
  function press({ detail: clicks }: MouseEvent): void {
    if (clicks > 1) return;
    if (isAsked.value)
      onConfirm(own.map(({ table, id, cells }) => ({ action: "delete", table, row: id, seen: cells })));
    isAsked.value = !isAsked.value;
  }
  const others = namers.length - own.length;
  return (
    <div class="workshop-controls removal">
      <button type="button" class={isAsked.value ? "button fault" : "button"} onClick={press}>
        {isAsked.value ? "Wirklich löschen" : "Löschen …"}
      </button>
      <small class="grow" role="status">
        {own.length > 0 &&
          `Samt Fahrzeugen, Schleifen, Fahrzeiten und Umriss (${counted(own.length, "Zeile", "Zeilen")}). `}
        {others > 0 && `${counted(others, "andere Zeile nennt", "andere Zeilen nennen")} den Namen noch.`}
      </small>
    </div>
  );
}
