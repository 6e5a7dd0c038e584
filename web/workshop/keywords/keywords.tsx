import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Cells } from "../../../schema/book.ts";
import { idFromName } from "../../../schema/names.ts";
import type { ChainlessKeyword, DraftReply } from "../../../schema/workshop.ts";
import { Card, Listing } from "../../account/page.tsx";
import { Empty, Notice } from "../../components/notice.tsx";
import { counted } from "../../components/wording.ts";
import { Importer } from "../files/importer.tsx";
import { FirstLines } from "../first-lines.tsx";
import { NEW_ROW, tableLink } from "../place.ts";
import { RowDialog } from "../tables/row-dialog.tsx";

function phrasesOf({ entries }: ChainlessKeyword): string {
  return [...new Set(entries.map(({ phrase }) => phrase))].join(" | ");
}

function startOf(keyword: ChainlessKeyword): Cells {
  return keyword.row === null ? { Stichwort: keyword.name, Schlagwörter: phrasesOf(keyword), Priorität: "1" } : {};
}

export function KeywordsPart({ draft }: { draft: DraftReply }): JSX.Element {
  const open = useSignal<ChainlessKeyword | null>(null);
  const show = (keyword: ChainlessKeyword | null) => (): void => {
    open.value = keyword;
  };
  const { chainless, book } = draft;
  const isLocked = draft.lockedTables.includes("keywords");
  const line = (keyword: ChainlessKeyword): JSX.Element => (
    <tr key={keyword.name}>
      <td>
        <span class="tag keyword">{keyword.name}</span>
      </td>
      <td>
        {phrasesOf(keyword)}
        <small>
          {keyword.row === null ? keyword.entries.map(({ code }) => code).join(" ") : "Steht im Plan, mit leerer Kette"}
        </small>
      </td>
      <td>
        <div class="row-actions">
          {!isLocked && (
            <button type="button" class="button small" onClick={show(keyword)}>
              Kette anlegen …
            </button>
          )}
        </div>
      </td>
    </tr>
  );
  return (
    <div class="workshop-columns">
      <Card
        title="Stichwörter ohne Kette"
        tools={<span class="muted">{counted(chainless.length, "Stichwort", "Stichwörter")}</span>}
      >
        {chainless.length === 0 ? (
          <Empty title="Kein Stichwort ohne Kette" />
        ) : (
          <FirstLines lines={chainless}>
            {(shown): JSX.Element => (
              <Listing columns={["Stichwort", "Schlagwörter und Codes", ""]}>{shown.map(line)}</Listing>
            )}
          </FirstLines>
        )}
      </Card>
      {isLocked ? (
        <Notice tone="info">
          Stichwörter und Katalog gelten für alle Landkreise, darum pflegt sie die Verwaltung der Leitstelle. Eigene
          Ketten für Ihren Landkreis legen Sie unter <a href={tableLink("rules")}>Regeln</a> an.
        </Notice>
      ) : (
        <Importer
          title="Katalog der Stichwörter"
          label="Katalog wählen oder hierher ziehen"
          hint="CSV mit Code, Stichwort, Kategorie und Schlagwort"
          accept=".csv,.txt,.xlsx"
        >
          <p>
            Lesen Sie den Katalog der Alarmierungsbekanntmachung (ABek) ein. Für ein Stichwort ohne Kette schlägt
            Leitfeuer nichts vor. Heißt es in Ihrem Plan nur anders, tragen Sie seinen Namen unter{" "}
            <a href={tableLink("keywords")}>Stichwörter</a> als Synonym ein.
          </p>
          <p>
            Der Entwurf hat{" "}
            <a href={tableLink("catalogue")}>{counted(book.catalogue.length, "Eintrag", "Einträge")} im Katalog</a>.
          </p>
        </Importer>
      )}
      {open.value && (
        <RowDialog
          draft={draft}
          table="keywords"
          row={open.value.row ?? NEW_ROW + idFromName(open.value.name)}
          start={startOf(open.value)}
          column="einsatzmittelkette"
          onClose={show(null)}
        />
      )}
    </div>
  );
}
