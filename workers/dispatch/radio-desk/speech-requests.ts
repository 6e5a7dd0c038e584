import type { Letter } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Unit } from "../../../schema/plan.ts";
import { confirmAlarm } from "../alarm/confirmation.ts";
import { type Context, engagementOf } from "../context.ts";
import { letterFor, sendLetter, sendLetterFor } from "./letters.ts";

/** Talking to an alarmed crew confirms its alarm, whichever key it pressed. A Notruf is about something else. */
function takeRequest({ state }: Context, unit: Unit): CentreEvent[] {
  const live = state.unit(unit.id);
  if (!live?.speechRequest) return [];
  const { level, since } = live.speechRequest;
  const engagement = engagementOf(state, unit.id);
  const confirms = engagement && level !== "emergency" && since >= engagement.assignment.alarmedAt;
  return [
    { type: "SpeechRequestAnswered", unit: unit.id, incident: live.incident },
    ...(confirms ? confirmAlarm(engagement.incident, unit.station) : []),
  ];
}

/** A request waits until it is answered, and answering sends J (FMS-Richtlinie ILS Nordoberpfalz, section 1). */
export function answerSpeechRequest(context: Context, unit: Unit): CentreEvent[] {
  return [...takeRequest(context, unit), ...sendLetterFor(context, unit, "speak")];
}

/** A J sent by hand answers a waiting request too. */
export function instructUnit(context: Context, id: string, letter: Letter): CentreEvent[] {
  const unit = context.index.requestedUnit(id);
  const sent = sendLetter(context, unit, letter);
  return letter === letterFor(context, unit, "speak") ? [...takeRequest(context, unit), ...sent] : sent;
}
