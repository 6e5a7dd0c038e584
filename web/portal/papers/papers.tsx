import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { PAPER_NAMES, PAPER_STATE_NAMES } from "../../../schema/paper-names.ts";
import type { PaperState, PaperStep, PapersReply } from "../../../schema/papers.ts";
import { Action } from "../../account/action.tsx";
import { Card } from "../../account/page.tsx";
import { type Outcome, submit } from "../../centre/api.ts";
import { joined } from "../../components/wording.ts";
import { TextField, when } from "../fields.tsx";
import { Download, History, Paged, Rows, StateFilter } from "../lists.tsx";
import { chosenStation, isRole, scopeQuery } from "../scope.tsx";
import { NewPapers } from "./new-papers.tsx";

const STEPS: Record<PaperStep, string> = {
  approve: "Genehmigen",
  decline: "Ablehnen",
  withdraw: "Zurückziehen",
  finish: "Als erledigt vermerken",
};

const TONES: Partial<Record<PaperState, string>> = {
  submitted: "tone-warning",
  approved: "tone-good",
  declined: "tone-danger",
};

function PaperRow({ paper, refresh }: { paper: PapersReply["papers"][number]; refresh(): void }): JSX.Element {
  const { id, form, title, stationName, state, lines, history, steps } = paper;
  const time = "from" in form ? `ab ${when(form.from)}` : history[0] && `vom ${when(history[0].at)}`;
  return (
    <li>
      <span class="row-text">
        <b>{title}</b>
        <small>{joined(PAPER_NAMES[form.kind], !chosenStation.value && stationName, time)}</small>
      </span>
      <span class={`tag ${TONES[state] ?? ""}`}>{PAPER_STATE_NAMES[state]}</span>
      <details open={steps.some((step) => step !== "withdraw")}>
        <summary class="muted">Einzelheiten</summary>
        <dl class="facts">
          {lines.map(([label, text]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{text}</dd>
            </div>
          ))}
        </dl>
        <History steps={history.map((step) => ({ ...step, text: PAPER_STATE_NAMES[step.state] }))} />
        <div class="controls">
          {steps.map((step) => (
            <Action
              key={step}
              label={STEPS[step]}
              look={step === "approve" || step === "finish" ? "primary" : undefined}
              title={title}
              action={STEPS[step]}
              send={(entered): Promise<Outcome<unknown>> =>
                submit("POST", `/papers/${id}/steps`, { step, note: entered("note") })
              }
              onClosed={refresh}
            >
              <TextField
                label={step === "decline" ? "Begründung" : "Anmerkung"}
                name="note"
                maxLength={1000}
                required={step === "decline"}
              />
            </Action>
          ))}
          <Download path={`/papers/${id}/paper.pdf`}>PDF</Download>
        </div>
      </details>
    </li>
  );
}

export function PapersPart(): JSX.Element {
  const state = useSignal("");
  const round = useSignal(0);
  const path = `/papers?${scopeQuery.value}${state.value && `&state=${state.value}`}`;
  function reread(): void {
    round.value += 1;
  }
  return (
    <>
      {chosenStation.value && isRole("commander", "author", "inspector") && <NewPapers onClosed={reread} />}
      <Card title="Meldungen" tools={<StateFilter state={state} names={PAPER_STATE_NAMES} />}>
        <Paged<PapersReply> key={path + round.value} path={path}>
          {({ papers }, refresh): JSX.Element => (
            <Rows empty="Keine Meldungen">
              {papers.map((paper) => (
                <PaperRow key={paper.id} paper={paper} refresh={refresh} />
              ))}
            </Rows>
          )}
        </Paged>
      </Card>
    </>
  );
}
