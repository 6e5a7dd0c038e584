import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { DraftReply, Publication, RowChange } from "../../../schema/workshop.ts";
import { Action } from "../../account/action.tsx";
import { Card } from "../../account/page.tsx";
import { dateAndTime } from "../../account/wording.ts";
import { type Outcome, submit } from "../../centre/api.ts";
import { CommandButton } from "../../components/command-button.tsx";
import { Empty, Notice } from "../../components/notice.tsx";
import { counted, joined } from "../../components/wording.ts";
import { timeZoneOf } from "../book.ts";
import { ChangeList } from "../change-list.tsx";
import { draftPath, editDraft, reloadDraft } from "../draft.ts";
import { effectsLink, rowLink } from "../place.ts";
import { ProblemList } from "../problem-list.tsx";
import { isError } from "../severity.ts";
import { Conflicts } from "./conflicts.tsx";
import { PublishForm } from "./publish-form.tsx";

type Props = { draft: DraftReply };

function changeTools({ table, row, after }: RowChange): JSX.Element {
  return (
    <>
      {after && (
        <a class="button small" href={rowLink(table, row)}>
          Öffnen
        </a>
      )}
      <CommandButton look="small" send={(): Promise<Outcome<unknown>> => editDraft([{ action: "revert", table, row }])}>
        Zurücknehmen
      </CommandButton>
    </>
  );
}

function Changes({ draft: { changes, changedAt, changedBy, book } }: Props): JSX.Element {
  const tools = changes.length > 0 && (
    <>
      <span class="muted grow">
        {changedAt && joined(`Zuletzt ${dateAndTime(changedAt, timeZoneOf(book))}`, changedBy)}
      </span>
      <Action
        label="Alle verwerfen …"
        look="small"
        title="Entwurf verwerfen"
        action="Verwerfen"
        send={(): Promise<Outcome<unknown>> => submit("DELETE", draftPath("/draft"))}
        onClosed={reloadDraft}
      >
        <p>
          Damit verwerfen Sie endgültig {counted(changes.length, "Änderung", "Änderungen")}. Der geltende Plan bleibt,
          wie er ist.
        </p>
      </Action>
    </>
  );
  return (
    <Card title="Änderungen" tools={tools}>
      {changes.length === 0 ? <Empty title="Keine Änderungen" /> : <ChangeList changes={changes} tools={changeTools} />}
    </Card>
  );
}

function Done({ published, scheduled, timeZone }: Publication & { timeZone: string }): JSX.Element {
  return (
    <Notice tone="good">
      {published && <b>Fassung {published.version} ist in Kraft.</b>}
      {scheduled && <b>Vorgemerkt für {dateAndTime(scheduled.at, timeZone)} Uhr.</b>} <a href="#verlauf">Zum Verlauf</a>
    </Notice>
  );
}

export function PublishingPart({ draft }: Props): JSX.Element {
  const done = useSignal<Publication | null>(null);
  const { problems, conflicts, changes, book } = draft;
  const errors = problems.filter(isError).length;
  const isBlocked = errors + conflicts.length > 0;
  return (
    <div class="workshop-columns">
      <div class="workshop-stack">
        <Card title="Veröffentlichen">
          <div class="card-body">
            {changes.length === 0 && done.value && <Done {...done.value} timeZone={timeZoneOf(book)} />}
            {changes.length === 0 && !done.value && <p>Der Entwurf hat keine Änderungen.</p>}
            {changes.length > 0 && isBlocked && (
              <Notice tone="danger">
                Zuerst müssen {errors > 0 ? "die Fehler berichtigt" : "die Konflikte entschieden"} sein.
              </Notice>
            )}
            {changes.length > 0 && !isBlocked && (
              <>
                <p>
                  Alle Änderungen treten zugleich in Kraft. Laufende Einsätze und die Status der Fahrzeuge bleiben
                  erhalten. <a href={effectsLink()}>Auswirkungen ansehen</a>
                </p>
                <PublishForm
                  draft={draft}
                  onDone={(publication): void => {
                    done.value = publication;
                  }}
                />
              </>
            )}
          </div>
        </Card>
        {conflicts.length > 0 && <Conflicts conflicts={conflicts} />}
        <Card
          title="Prüfung"
          tools={
            <span class="muted">
              {joined(counted(errors, "Fehler", "Fehler"), counted(problems.length - errors, "Warnung", "Warnungen"))}
            </span>
          }
        >
          {problems.length === 0 ? (
            <Empty title="Nichts zu beanstanden" />
          ) : (
            <ProblemList problems={problems} book={book} />
          )}
        </Card>
      </div>
      <Changes draft={draft} />
    </div>
  );
}
