import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { STATE_NAMES, STEP_NAMES } from "../../../schema/report-names.ts";
import type { Report, ReportState } from "../../../schema/reports.ts";
import { Action } from "../../account/action.tsx";
import { Card, Loaded } from "../../account/page.tsx";
import { useReading } from "../../account/use-reading.ts";
import { type Outcome, read, submit } from "../../centre/api.ts";
import { goTo } from "../../components/hash-place.ts";
import { Notice } from "../../components/notice.tsx";
import { joined } from "../../components/wording.ts";
import { when } from "../fields.tsx";
import { Download, History } from "../lists.tsx";
import { isRole } from "../scope.tsx";
import { CostStatement } from "./costs.tsx";
import { Editor } from "./editor.ts";
import { ReportFields } from "./report-fields.tsx";
import { SavingBar } from "./saving-bar.tsx";

export const REPORTS_LINK = "#berichte";

const TONES: Record<ReportState, string> = { draft: "warning", signed: "info", released: "good", checked: "good" };

type StandingProps = Pick<Report, "state" | "isSample" | "isMerged"> & { isOverdue?: boolean };

export function Standing({ state, isSample, isMerged, isOverdue }: StandingProps): JSX.Element {
  return (
    <span class="standing">
      {isOverdue && <span class="tag tone-danger">Überfällig</span>}
      {isMerged && <span class="tag">Zusammengeführt, zählt nicht</span>}
      {isSample && <span class="tag">Beispiel</span>}
      <span class={`tag tone-${TONES[state]}`}>{STATE_NAMES[state]}</span>
    </span>
  );
}

function OpenReport({ first }: { first: Report }): JSX.Element {
  const editor = useMemo(() => new Editor(first), []);
  useEffect(() => editor.open(), []);
  const report = editor.report.value;
  const { id, title, place, number, stationName, startedAt, state, history, incident } = report;
  const isEditable = state === "draft" && isRole("commander", "author");
  const last = history.at(-1);
  async function discard(): Promise<Outcome<unknown>> {
    const outcome = await submit("DELETE", `/reports/${id}`);
    if (outcome.ok) goTo(REPORTS_LINK);
    return outcome;
  }
  return (
    <>
      <div class="controls">
        <div class="row-text">
          <h2>{title}</h2>
          {place}
          <small>{joined(`Feuerwehr ${stationName}`, number, when(startedAt))}</small>
        </div>
        <Standing {...report} />
      </div>
      {state === "draft" && last?.note && (
        <Notice tone="warning">
          <b>
            {STEP_NAMES[last.step]} von {last.by}:
          </b>{" "}
          {last.note}
        </Notice>
      )}
      <ReportFields editor={editor} isEditable={isEditable} />
      <Card title="Ausgabe und Verlauf">
        <div class="card-body">
          <div class="controls">
            <Download path={`/reports/${id}/report.pdf`}>Bericht als PDF</Download>
            <CostStatement report={report} />
            {isEditable && (incident === null || report.isMerged) && history.length === 0 && (
              <Action label="Löschen" title="Bericht löschen" action="Löschen" send={discard}>
                <p>„{title}“ wird endgültig gelöscht.</p>
              </Action>
            )}
          </div>
          {last && <History steps={history.map((step) => ({ ...step, text: STEP_NAMES[step.step] }))} />}
        </div>
      </Card>
      <SavingBar editor={editor} isEditable={isEditable} />
    </>
  );
}

export function ReportPage({ id }: { id: string }): JSX.Element {
  const reading = useReading(() => read<Report>(`/reports/${id}`));
  return <Loaded from={reading}>{(report): JSX.Element => <OpenReport first={report} />}</Loaded>;
}
