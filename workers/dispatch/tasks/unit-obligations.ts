import type { SpeechLevel } from "../../../schema/profile.ts";
import type { UnitState } from "../../../schema/state.ts";
import type { Context } from "../context.ts";
import { enterStatus } from "../status/report-status.ts";
import type { Obligation } from "./obligation.ts";

const SPEECH_TEXT: Record<SpeechLevel, string> = {
  "speech-request": "Sprechwunsch",
  "urgent-speech-request": "Dringender Sprechwunsch",
  emergency: "NOTRUF",
};

/** Time for a crew to send its next status by itself. */
const UNCLEAR_AFTER_SECONDS = 600;

function speechRequest({ index }: Context, { id, speechRequest, incident }: UnitState): Obligation[] {
  if (!speechRequest) return [];
  return [
    {
      kind: speechRequest.level,
      cause: "",
      text: `${SPEECH_TEXT[speechRequest.level]} von ${index.units.nameOf(id)}`,
      unit: id,
      incident,
      due: speechRequest.since,
      actions: [
        { id: "done", label: "Angenommen", decide: () => [{ type: "SpeechRequestAnswered", unit: id, incident }] },
      ],
    },
  ];
}

/** A unit that is out for no incident cannot be proposed, and must not stay so unnoticed. */
function outWithoutIncident(context: Context, { id, incident, condition, status }: UnitState): Obligation[] {
  const unit = context.index.units.find(id);
  if (!unit || incident !== null || (condition !== "en-route" && condition !== "on-scene")) return [];
  return [
    {
      kind: "status-unclear",
      cause: "",
      text: `${unit.name} steht ohne Einsatz im Status ${status}`,
      unit: id,
      due: unit.radio === "fms" ? UNCLEAR_AFTER_SECONDS : 0,
      actions: [{ id: "done", label: "Ist eingerückt", decide: () => enterStatus(context, id, 2) }],
    },
  ];
}

export function unitObligations(context: Context, unit: UnitState): Obligation[] {
  return [...speechRequest(context, unit), ...outWithoutIncident(context, unit)];
}
