import type { JSX } from "preact";
import type { Incident } from "../../../../schema/incident.ts";
import type { Outcome } from "../../../centre/api.ts";
import { sendStep } from "../../../centre/incident-commands.ts";
import { plan, unitName, units } from "../../../centre/plan.ts";
import { focusSoon } from "../../../components/focus.ts";
import { Notice } from "../../../components/notice.tsx";
import { draft } from "../../call/draft.ts";
import { turnCallIntoIncident } from "../../proposal/alarm.ts";
import { bindingIncident, isOnLessUrgentIncident } from "../../proposal/moving.ts";
import { incidentInHandId, requester } from "../../proposal/subject.ts";
import { needsRequester } from "../assignments.ts";
import { RequesterField } from "../requester-field.tsx";
import { TextField } from "./fields.tsx";
import { complaint, FormDialog, summaryOf } from "./form-dialog.tsx";
import { useUnsent } from "./unsent.ts";

interface Props {
  incident: Incident | null;
  unit: string;
  /** The call being taken is opened as an incident first. */
  isForCall: boolean;
}

export function MoveUnitForm({ incident, unit, isForCall }: Props): JSX.Element {
  const unsent = useUnsent(`move/${unit}`, { reason: "", requestedBy: requester.peek() });
  const [reason, requestedBy] = [unsent.values.reason.trim(), unsent.values.requestedBy.trim()];
  const neighbour = incident ? incident.location.neighbour : draft.value.neighbour;
  const from = bindingIncident(unit);
  const needsReason = from !== undefined && !isOnLessUrgentIncident(unit);
  const isAsked = incident && needsRequester(incident, [units.value.get(unit)?.type], plan.value.leadership);

  async function send(): Promise<Outcome<unknown>> {
    if (needsReason && !reason) return complaint("Die Begründung fehlt.");
    if (isAsked && !requestedBy) return complaint("Es sind Kräfte vor Ort: Wer hat nachgefordert?");
    if (incidentInHandId.value === null && isForCall) {
      const opened = await turnCallIntoIncident();
      if (!opened.ok) return opened;
    }
    if (incidentInHandId.value === null) return complaint("Der Einsatz ist nicht mehr offen.");
    const body = { unit, reason: reason || undefined, requestedBy: requestedBy || undefined };
    return sendStep(incidentInHandId.value, "move-unit", body);
  }

  return (
    <FormDialog
      title={`${unitName(unit)} abziehen?`}
      about={incident ?? undefined}
      action={incident ? "Abziehen und entsenden" : "Einsatz anlegen, abziehen"}
      unsent={unsent}
      send={send}
      onDone={(): void => focusSoon("proposal")}
    >
      {from && (
        <Notice tone="warning">
          <b>Der bisherige Einsatz braucht dann Ersatz.</b> {summaryOf(from)}
        </Notice>
      )}
      {!incident?.alarmedAt && (
        <p>
          {!neighbour && "Die örtliche Feuerwehr wird zugleich alarmiert. "}Der übrige Vorschlag braucht danach noch{" "}
          <kbd>F9</kbd>.
        </p>
      )}
      {isAsked && (
        <RequesterField
          id="move-requester"
          label="Angefordert von (Pflicht)"
          incident={incident}
          isStart
          {...unsent.text("requestedBy")}
        />
      )}
      <TextField
        id="move-reason"
        label={
          needsReason
            ? "Begründung (Pflicht, da der bisherige Einsatz mindestens ebenso dringend ist)"
            : "Begründung (freiwillig)"
        }
        isStart
        {...unsent.text("reason")}
      />
    </FormDialog>
  );
}
