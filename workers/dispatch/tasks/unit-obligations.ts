import type { Id } from "../../../schema/basics.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { SpeechLevel } from "../../../schema/profile.ts";
import type { UnitState } from "../../../schema/state.ts";
import { type Context, engagementOf } from "../context.ts";
import { bookingsFor, likelyIncident, recordTurnOut } from "../incidents/turn-outs.ts";
import { dropLetter, letterFor } from "../radio-desk/letters.ts";
import { answerSpeechRequest } from "../radio-desk/speech-requests.ts";
import { dropText, isAwaited, textSubject } from "../radio-desk/text-delivery.ts";
import { resendActions } from "../radio-desk/texts.ts";
import { enterStatus } from "../status/report-status.ts";
import { type Action, AT_ONCE, action, type Obligation } from "./obligation.ts";

const SPEECH_TEXT: Record<SpeechLevel, string> = {
  "speech-request": "Sprechwunsch",
  "urgent-speech-request": "Dringender Sprechwunsch",
  emergency: "NOTRUF",
};

/** Time for a crew to send its next status by itself: after a closing, and on a trip. */
const HOMEBOUND_SECONDS = 600;
const OUTING_SECONDS = 2 * 3600;
/** Time for the 5 and the 6 that follow a trip's 3 (FMS-Richtlinie ILS Nordoberpfalz, 4.11). */
const TRIP_SECONDS = 120;
/** From sending a text to its delivery report. */
const DELIVERY_SECONDS = 30;

function speechRequest(
  context: Context,
  unit: Unit,
  { speechRequest, incident, away, condition }: UnitState,
): Obligation[] {
  if (!speechRequest) return [];
  const hasChanged = away !== null || (condition !== "ready-at-station" && condition !== "en-route");
  const neighbour = hasChanged ? null : engagementOf(context.state, unit.id)?.incident.location.neighbour;
  const channel = neighbour ? `. Bereich ${neighbour.name}: Kanal ${neighbour.channel}` : "";
  const letter = letterFor(context, unit, "speak");
  return [
    {
      kind: speechRequest.level,
      cause: "",
      text: `${SPEECH_TEXT[speechRequest.level]} von ${unit.name}${channel}`,
      incident,
      unit: unit.id,
      due: speechRequest.since,
      actions: [
        action("done", letter ? `Annehmen (${letter})` : "Annehmen, über Funk ansprechen", () =>
          answerSpeechRequest(context, unit),
        ),
      ],
    },
  ];
}

function failedLetter(context: Context, unit: Unit, { letter, incident }: UnitState): Obligation[] {
  if (letter?.state !== "failed") return [];
  const text = `${letter.letter} an ${unit.name} nicht gesendet: über Funk ansprechen. ${letter.detail ?? ""}`.trim();
  const actions = [action("done", "Angesprochen", () => dropLetter(context, unit.id))];
  return [{ kind: "letter-failed", cause: "", text, incident, unit: unit.id, due: AT_ONCE, actions }];
}

/** A radio reports a text as sent even if the vehicle's is switched off. Only a delivery report ends the wait. */
function undeliveredText(context: Context, unit: Unit, { text: job, incident }: UnitState): Obligation[] {
  if (!job || job.state === "queued" || !isAwaited(context, unit.id)) return [];
  const [trouble, due] =
    job.state === "failed" ? ["nicht zugestellt", AT_ONCE] : ["ohne Zustellbestätigung", DELIVERY_SECONDS];
  const text =
    `${textSubject(unit.name, job)} ${trouble}: über Funk durchgeben. „${job.text}“ ${job.detail ?? ""}`.trim();
  const actions = [
    action("done", "Durchgegeben", () => dropText(context, unit.id)),
    ...resendActions(context, unit.id, job),
  ];
  return [{ kind: "text-failed", cause: job.id, text, incident, unit: unit.id, due, actions }];
}

function homeAction(context: Context, unit: Unit): Action {
  return action("done", "Ist eingerückt", () => enterStatus(context, unit.id, 2));
}

/** Status 3 with no alarm is a trip, or a turn-out that nobody asked for (Dienstanweisung ILS Donau-Iller, 1.4). */
function outUnasked(context: Context, unit: Unit): Obligation {
  const trip = action("trip", "Fahrt ohne Einsatz", () => [{ type: "TripReported", unit: unit.id }]);
  const common = { kind: "unrequested-turn-out", unit: unit.id, station: unit.station } as const;
  const incident = likelyIncident(context, unit);
  if (!incident) {
    const due = context.index.plan.profile.tripBeginsWithStatus3 ? TRIP_SECONDS : AT_ONCE;
    const text = `${unit.name} ist ohne Alarm ausgerückt: Grund erfragen`;
    return { ...common, cause: "", text, due, actions: [trip, homeAction(context, unit)] };
  }
  const actions = bookingsFor(context, incident, unit).map(({ as, actionId, label }) =>
    action(actionId, label, () => recordTurnOut(context, incident.id, { unit: unit.id, as })),
  );
  const text = `${unit.name} ist ohne Alarm ausgerückt, wohl zu ${incident.keywordName}, ${incident.location.label}`;
  return { ...common, cause: incident.id, text, incident: incident.id, due: AT_ONCE, actions: [...actions, trip] };
}

/** Nobody may go on driving with blue lights to an incident that is over. */
function stillOnTheWay(context: Context, unit: Unit, incident: Id): Obligation {
  const text = `${unit.name} fährt noch an, der Einsatz ist abgeschlossen: Abbruch durchsagen`;
  const acknowledged = action("done", "Hat quittiert", () => enterStatus(context, unit.id, 1));
  return { kind: "turn-back", cause: "", text, incident, unit: unit.id, due: AT_ONCE, actions: [acknowledged] };
}

/** A unit that is out for no incident cannot be proposed, and must not stay so unnoticed. */
function outWithoutIncident(context: Context, unit: Unit, live: UnitState): Obligation[] {
  const { incident, condition, status, outing, homeboundFrom } = live;
  const isOut = condition === "en-route" || condition === "on-scene";
  if (incident !== null || (!isOut && condition !== "signed-on-elsewhere")) return [];
  if (isOut && outing === null && homeboundFrom === null) return [outUnasked(context, unit)];
  if (condition === "en-route" && homeboundFrom !== null && outing === null)
    return [stillOnTheWay(context, unit, homeboundFrom)];
  const homebound = unit.radio === "fms" ? HOMEBOUND_SECONDS : AT_ONCE;
  const due = isOut && outing === null ? homebound : OUTING_SECONDS;
  const text = `${unit.name} steht ohne Einsatz im Status ${status}`;
  return [{ kind: "status-unclear", cause: "", text, unit: unit.id, due, actions: [homeAction(context, unit)] }];
}

const RULES = [speechRequest, failedLetter, undeliveredText, outWithoutIncident];

export function unitObligations(context: Context, live: UnitState): Obligation[] {
  const unit = context.index.units.find(live.id);
  return unit ? RULES.flatMap((rule) => rule(context, unit, live)) : [];
}
