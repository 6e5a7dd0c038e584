import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { LAYOUTS } from "../../../schema/plan-tables.ts";
import type { ImportReport } from "../../../schema/workshop.ts";
import { Card } from "../../account/page.tsx";
import { type Failure, type Outcome, upload } from "../../centre/api.ts";
import { Notice } from "../../components/notice.tsx";
import { counted, formatAmount } from "../../components/wording.ts";
import { draft, draftPath, reloadDraft } from "../draft.ts";
import { PUBLISHING_LINK, tableLink } from "../place.ts";
import { ProblemList } from "../problem-list.tsx";
import { isError } from "../severity.ts";
import { FilePicker } from "./file-picker.tsx";

interface Props {
  title: string;
  label: string;
  hint: string;
  accept: string;
  /** Also empties the tables that the files do not hold. */
  isWhole?: boolean;
  children: ComponentChildren;
}

function Taken({ tables, problems }: ImportReport): JSX.Element {
  const errors = problems.filter(isError).length;
  return (
    <Notice tone={errors > 0 ? "warning" : "good"}>
      <b>In den Entwurf übernommen{errors > 0 && `, mit ${counted(errors, "Fehler", "Fehlern")}`}:</b>{" "}
      {tables
        .filter(({ rows }) => rows > 0)
        .map(({ table, rows }) => (
          <span key={table}>
            <a href={tableLink(table)}>{LAYOUTS[table].title}</a> ({formatAmount(rows)}){" · "}
          </span>
        ))}
      <a href={PUBLISHING_LINK}>Prüfen und veröffentlichen</a>
    </Notice>
  );
}

function Refused({ failure, onInsist }: { failure: Failure; onInsist(): void }): JSX.Element {
  return (
    <>
      <Notice tone="danger">
        <b>{failure.text}</b>{" "}
        {failure.problem?.problems && "Berichtigen Sie die Dateien und laden Sie sie erneut hoch."}
      </Notice>
      {failure.problem?.isMendable && (
        <button type="button" class="button" onClick={onInsist}>
          Mit Fehlern übernehmen und hier berichtigen
        </button>
      )}
    </>
  );
}

/** Takes files into the draft, and shows what came of it. */
export function Importer({ title, label, hint, accept, isWhole = false, children }: Props): JSX.Element {
  const last = useSignal<{ files: File[]; outcome: Outcome<ImportReport> | null } | null>(null);
  async function send(files: File[], withErrors: boolean): Promise<void> {
    last.value = { files, outcome: null };
    const outcome = await upload<ImportReport>(
      draftPath(`/draft/import?whole=${isWhole}&withErrors=${withErrors}`),
      files,
    );
    await reloadDraft();
    last.value = { files, outcome };
  }
  const { files = [], outcome } = last.value ?? {};
  const problems = (outcome?.ok ? outcome.reply.problems : outcome?.problem?.problems) ?? [];
  return (
    <Card title={title}>
      <div class="card-body">
        {children}
        <FilePicker
          {...{ label, hint, accept }}
          takesSeveral
          isBusy={outcome === null}
          onPick={(picked): void => void send(picked, false)}
        />
        {outcome?.ok && <Taken {...outcome.reply} />}
        {outcome?.ok === false && <Refused failure={outcome} onInsist={(): void => void send(files, true)} />}
      </div>
      {problems.length > 0 && <ProblemList problems={problems} book={outcome?.ok ? draft.value?.book : undefined} />}
    </Card>
  );
}
