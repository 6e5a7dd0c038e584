import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Incident } from "../../../../schema/incident.ts";
import { loadIncident } from "../../../centre/incident-commands.ts";
import { incidents } from "../../../centre/records.ts";
import { SelfReportedForm } from "../../call/self-reported.tsx";
import { AidStatusForm, AskAidForm, ReleaseAidForm } from "../../neighbours/aid-forms.tsx";
import { DeclineForm, HandOverForm, TellNeighbourForm } from "../../neighbours/handover-forms.tsx";
import { incidentInHand } from "../../proposal/subject.ts";
import { closeForm, openForm, type PlainForm } from "../open-form.ts";
import { ContactForm, ReplaceForm, TurnBackForm, TurnOutForm } from "./changing-forces.tsx";
import { CloseForm, MergeForm, ReopenForm } from "./closing.tsx";
import { EditCallForm } from "./edit-call.tsx";
import { CorrectionForm, FalseAlarmForm, FurtherCallForm } from "./entries.tsx";
import { MoveUnitForm } from "./move-unit.tsx";
import { RollCall } from "./roll-call.tsx";
import { SituationReportForm } from "./situation-report.tsx";

const PLAIN_FORMS: Record<PlainForm, (props: { incident: Incident }) => JSX.Element> = {
  close: CloseForm,
  reopen: ReopenForm,
  merge: MergeForm,
  "turn-back": TurnBackForm,
  replace: ReplaceForm,
  contact: ContactForm,
  "turn-out": TurnOutForm,
  "false-alarm": FalseAlarmForm,
  "further-call": FurtherCallForm,
  "roll-call": RollCall,
  "ask-aid": AskAidForm,
  "hand-over": HandOverForm,
  "tell-neighbour": TellNeighbourForm,
};

/** A snapshot brings no closed incidents. A form must not spring open long after it was asked for. */
function Missing({ incident }: { incident: string }): null {
  useEffect(() => {
    void loadIncident(incident).then(({ ok }) => ok || closeForm());
  }, [incident]);
  return null;
}

export function Forms(): JSX.Element | null {
  const form = openForm.value;
  if (!form) return null;
  if (form.kind === "self-reported") return <SelfReportedForm unit={form.unit} />;
  if (form.kind === "move")
    return <MoveUnitForm incident={incidentInHand.value} unit={form.unit} isForCall={form.isForCall} />;
  const incident = incidents.get(form.incident);
  if (!incident) return <Missing incident={form.incident} />;
  if (form.kind === "report") return <SituationReportForm key={incident.id} incident={incident} unit={form.unit} />;
  if (form.kind === "edit")
    return <EditCallForm key={incident.id} incident={incident} requestedBy={form.requestedBy} />;
  if (form.kind === "correction") return <CorrectionForm incident={incident} line={form.line} />;
  if (form.kind === "decline") return <DeclineForm incident={incident} task={form.task} note={form.note} />;
  if ("neighbour" in form) {
    const UnitForm = form.kind === "aid-status" ? AidStatusForm : ReleaseAidForm;
    return <UnitForm incident={incident} neighbour={form.neighbour} unit={form.unit} />;
  }
  const Form = PLAIN_FORMS[form.kind];
  return <Form key={incident.id} incident={incident} />;
}
