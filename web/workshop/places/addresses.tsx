import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { idFromName } from "../../../schema/names.ts";
import type { AddressImport, AddressStock } from "../../../schema/places.ts";
import { FIRST_NAME_COLUMN } from "../../../schema/plan-tables.ts";
import type { DraftReply } from "../../../schema/workshop.ts";
import { Action } from "../../account/action.tsx";
import { Card, Listing, Loaded } from "../../account/page.tsx";
import { useReading } from "../../account/use-reading.ts";
import { dateAndTime } from "../../account/wording.ts";
import { type Outcome, putCsv, read, submit } from "../../centre/api.ts";
import { Notice } from "../../components/notice.tsx";
import { counted, formatAmount } from "../../components/wording.ts";
import { timeZoneOf } from "../book.ts";
import { draftPath } from "../draft.ts";
import { FilePicker } from "../files/file-picker.tsx";
import { ProblemList } from "../problem-list.tsx";

export function Addresses({ draft: { book, district } }: { draft: DraftReply }): JSX.Element {
  const stock = useReading(() => read<AddressStock>("/addresses"));
  const last = useSignal<Outcome<AddressImport> | "sending" | null>(null);
  async function send([file]: File[]): Promise<void> {
    if (!file) return;
    last.value = "sending";
    last.value = await putCsv<AddressImport>(draftPath("/addresses"), file);
    stock.refresh();
  }
  const ownerOf = (area: string | null): string =>
    book.areas.find(({ cells }) => idFromName(cells[FIRST_NAME_COLUMN] ?? cells.Bereich ?? "") === area)?.cells
      .Bereich ??
    area ??
    "Gesamter Plan";
  const line = ({ area, addresses, streets, importedAt, author }: AddressImport): JSX.Element => (
    <tr key={area}>
      <td>{ownerOf(area)}</td>
      <td>
        {formatAmount(addresses)} <small>in {counted(streets, "Straße", "Straßen")}</small>
      </td>
      <td>
        {dateAndTime(importedAt, timeZoneOf(book))} <small>{author}</small>
      </td>
      <td>
        {area === (district?.id ?? null) && (
          <Action
            label="Entfernen …"
            look="small"
            title="Adressen entfernen"
            action="Entfernen"
            send={(): Promise<Outcome<unknown>> => submit("DELETE", draftPath("/addresses"))}
            onClosed={stock.refresh}
          >
            <p>Die Disponenten finden diese {counted(addresses, "Adresse", "Adressen")} dann sofort nicht mehr.</p>
          </Action>
        )}
      </td>
    </tr>
  );
  const outcome = last.value === "sending" ? null : last.value;
  return (
    <Card title="Adressen">
      <div class="card-body">
        <p>
          Die amtlichen Hauskoordinaten gehören nicht zum Entwurf: Eine neue Datei <b>gilt sofort</b> und ersetzt die
          bisherige {district ? `für ${district.name}` : "für den gesamten Plan"}.
        </p>
        <FilePicker
          label="Hauskoordinaten wählen oder hierher ziehen"
          hint="Die Textdatei der Vermessungsverwaltung, entpackt"
          accept=".csv,.txt"
          isBusy={last.value === "sending"}
          onPick={(files): void => void send(files)}
        />
        {outcome?.ok && (
          <Notice tone="good">{counted(outcome.reply.addresses, "Adresse", "Adressen")} eingelesen.</Notice>
        )}
        {outcome?.ok === false && <Notice tone="danger">{outcome.text}</Notice>}
      </div>
      {outcome?.ok === false && outcome.problem?.problems && <ProblemList problems={outcome.problem.problems} />}
      <Loaded from={stock}>
        {({ imports }): JSX.Element | false =>
          imports.length > 0 && <Listing columns={["Für", "Adressen", "Eingelesen", ""]}>{imports.map(line)}</Listing>
        }
      </Loaded>
    </Card>
  );
}
