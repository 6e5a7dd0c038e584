import type { Instant } from "../../../schema/basics.ts";
import type { EventOf } from "../../../schema/events.ts";
import type { Booking, Release } from "../../../schema/incident.ts";
import { type Context, engagementOf } from "../context.ts";
import { crewText } from "../radio-desk/crew.ts";
import { isAwaited, textSubject } from "../radio-desk/text-delivery.ts";
import { statusLabel } from "../status/status-meaning.ts";
import { localTime, secondsBetween } from "../time.ts";
import { type Describers, listed } from "./describer.ts";

const RELEASE_TEXT: Record<Release, string> = {
  returned: "ist eingerückt",
  withdrew: "ist nicht ausgerückt und aus dem Einsatz entlassen",
  reassigned: "übernimmt einen Folgeeinsatz",
  moved: "wird für einen anderen Einsatz abgezogen",
  "turned-back": "bleibt nach dem Abbruch auf der Wache",
  closed: "ist mit dem Abschluss aus dem Einsatz entlassen",
};

const BOOKING_TEXT: Record<Booking, string> = {
  "self-reported": "eigenständig ausgerückt",
  local: "weiteres Fahrzeug der örtlichen Feuerwehr",
  officer: "Führungskraft",
  escort: "Begleitfahrzeug",
  transport: "Mannschaftstransport",
  resumed: "wieder im Einsatz",
  lent: "der KEZ überlassen",
};

/** A status that waited in the agent's spool says when it was really heard. */
function lateness({ now, index }: Context, heardAt: Instant): string | null {
  if (secondsBetween(heardAt, now) < 5) return null;
  const { hour, minute, second } = localTime(heardAt, index.plan.timeZone);
  return `gehört um ${hour}:${minute}:${second}`;
}

function refitText(
  { unit, incident, meaning, heardAt, outdated }: EventOf<"StatusReported">,
  { state }: Context,
): string | null {
  if (incident === null || outdated || (meaning !== "ready-at-station" && meaning !== "ready-by-radio")) return null;
  const assignment = state.incident(incident)?.assignments.findLast((each) => each.unit === unit);
  if (!assignment?.notReadyAt || assignment.readyAgainAt) return null;
  return `Rüstzeit ${Math.round(secondsBetween(assignment.notReadyAt, heardAt) / 60)} min`;
}

function statusText(event: EventOf<"StatusReported">, context: Context): string {
  const { index } = context;
  const details = [
    lateness(context, event.heardAt),
    event.outdated && "inzwischen überholt",
    refitText(event, context),
  ];
  return `${index.units.nameOf(event.unit)}: ${listed([statusLabel(index.plan.profile, event.status, event.meaning), ...details])}`;
}

function unknownRadioText({ radio, status, meaning, heardAt }: EventOf<"UnknownRadioHeard">, context: Context): string {
  const { profile } = context.index.plan;
  return `Unbekannte Kennung ${radio}: ${listed([statusLabel(profile, status, meaning), lateness(context, heardAt)])}`;
}

/** Every alarmed unit gets its job, so a job has a line only when it fails a unit that is out, and for what follows. */
function displayText({ unit, job }: EventOf<"TextChanged">, context: Context): string | null {
  const subject = textSubject(context.index.units.nameOf(unit), job);
  const before = context.state.unit(unit)?.text?.state;
  const isOwn = job.incident === null;
  const wasAwaited = isAwaited(context, unit);
  const isTurnedBack = Boolean(engagementOf(context.state, unit)?.assignment.turnedBackAt);
  const isNews = isOwn || (wasAwaited && before === "failed");
  const line = {
    queued: isOwn && `${subject}: „${job.text}“`,
    sent: false,
    received: isNews && `${subject} zugestellt`,
    read: isNews && `${subject} gelesen`,
    failed: wasAwaited && listed([`${subject} nicht zugestellt`, job.detail], ": "),
    dropped: before !== "queued" && (isOwn || !isTurnedBack) && `${subject} über Funk durchgegeben`,
  }[job.state];
  return typeof line === "string" ? line : null;
}

function letterText({ unit, job }: EventOf<"LetterChanged">, { index }: Context): string | null {
  const label = index.plan.profile.letters.find(({ letter }) => letter === job.letter)?.label;
  const subject = `${listed([job.letter, label && `(${label})`], " ")} an ${index.units.nameOf(unit)}`;
  return {
    queued: null,
    dropped: null,
    sent: `${subject} gesendet`,
    failed: `${subject} nicht gesendet: ${job.detail}`,
  }[job.state];
}

function channelText({ unit, away }: EventOf<"ChannelChanged">, { index }: Context): string {
  const name = index.units.nameOf(unit);
  if (!away) return `${name} ist zurück im eigenen Funkverkehrskreis`;
  const { neighbour } = away;
  return `${name} wechselt ${neighbour ? `auf Kanal ${neighbour.channel} (${neighbour.name})` : "in einen anderen Funkverkehrskreis"}`;
}

export const unitLines: Pick<
  Describers,
  | "StatusReported"
  | "UnknownRadioHeard"
  | "EmergencyButtonPressed"
  | "SpeechRequestAnswered"
  | "CrewReported"
  | "DefectReported"
  | "ChannelChanged"
  | "TripReported"
  | "LetterChanged"
  | "TextChanged"
  | "PositionReported"
  | "UnitBooked"
  | "TurnOutUnrequested"
  | "CoverReached"
  | "UnitReleased"
> = {
  StatusReported: statusText,
  UnknownRadioHeard: unknownRadioText,
  EmergencyButtonPressed: ({ radio, unit, heardAt }, context) =>
    `${unit === null ? `Unbekannte Kennung ${radio}` : context.index.units.nameOf(unit)}: ${listed(["Notruftaste", lateness(context, heardAt)])}`,
  SpeechRequestAnswered: ({ unit }, { state, index }) =>
    `${state.unit(unit)?.speechRequest?.level === "emergency" ? "Notruf" : "Sprechwunsch"} von ${index.units.nameOf(unit)} angenommen`,
  CrewReported: ({ unit, crew }, { index }) => `${index.units.nameOf(unit)}: Stärke ${crew.shortage ?? crewText(crew)}`,
  DefectReported: ({ unit, text }, { index }) => `${index.units.nameOf(unit)} ist ausgefallen: ${text}`,
  ChannelChanged: channelText,
  TripReported: ({ unit }, { index }) => `${index.units.nameOf(unit)} ist auf einer Fahrt ohne Einsatz`,
  LetterChanged: letterText,
  TextChanged: displayText,
  PositionReported: () => null,
  UnitBooked: ({ unit, booking }, { index }) =>
    `${index.units.nameOf(unit)} ohne Alarm gebucht: ${BOOKING_TEXT[booking]}`,
  TurnOutUnrequested: ({ unit }, { index }) =>
    `${index.units.nameOf(unit)} ist ohne Anforderung ausgerückt und wird nicht gebucht`,
  CoverReached: ({ unit }, { index }) => `${index.units.nameOf(unit)}: Abrufplatz an`,
  UnitReleased: ({ unit, release }, { index }) => `${index.units.nameOf(unit)} ${RELEASE_TEXT[release]}`,
};
