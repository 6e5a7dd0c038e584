import type { Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Assignment, Incident, Release } from "../../../schema/incident.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { StatusMeaning } from "../../../schema/profile.ts";
import type { UnitState } from "../../../schema/state.ts";
import { confirmAlarm } from "../alarm/confirmation.ts";
import { type Context, type Engagement, engagementOf } from "../context.ts";
import { repeatJobText } from "../radio-desk/texts.ts";
import { hasTurnedOut, isAtWork } from "../state/assignments.ts";
import { isSpeech } from "../state/evolve-status.ts";
import { stormLedFrom } from "../storm/district.ts";
import { workThroughList } from "../storm/lent-units.ts";
import { raiseErrand } from "../tasks/errands.ts";
import { tellLeadership } from "../tasks/leadership.ts";
import { digitalMeaningOf, meaningOf } from "./status-meaning.ts";

interface StatusReport {
  status: number;
  meaning: StatusMeaning | null;
  heardAt: Instant;
  /** A key pressed in the vehicle, as opposed to what a dispatcher was told and entered. */
  byRadio: boolean;
}

/** Trailers and stores have no radio: they are home when the last vehicle of their station is. */
function releaseTowed({ state, index }: Context, incident: Incident, home: Assignment): CentreEvent[] {
  const others = incident.assignments.filter(
    (other) => other !== home && other.station === home.station && other.releasedAt === null,
  );
  const isTowed = ({ unit }: Assignment): boolean =>
    index.units.find(unit)?.radio === "none" && state.unit(unit)?.condition === "ready-at-station";
  if (!others.every(isTowed)) return [];
  return others.map(({ unit }) => ({ type: "UnitReleased", incident: incident.id, unit, release: "returned" }));
}

/**
 * Status 2 releases a unit (Dienstanweisung ILS Donau-Iller, 4.3). A radio that sends 1 or 2 before its vehicle has
 * left only says where it stands, and must not undo the alarm, unless it answers a call to turn back.
 */
function releases(
  context: Context,
  { incident, assignment }: Engagement,
  meaning: StatusMeaning,
  byRadio: boolean,
): CentreEvent[] {
  const release = (how: Release): CentreEvent[] => [
    { type: "UnitReleased", incident: incident.id, unit: assignment.unit, release: how },
  ];
  const isHome = meaning === "ready-at-station";
  if (hasTurnedOut(assignment))
    return isHome ? [...release("returned"), ...releaseTowed(context, incident, assignment)] : [];
  if (assignment.turnedBackAt !== null)
    return isHome || meaning === "ready-by-radio" || meaning === "not-ready" ? release("turned-back") : [];
  // Without a radio, the call on leaving the scene may be the first since confirming, and is the last (4.1.3, 4.2.3).
  const hasConfirmed = incident.stations.some((each) => each.station === assignment.station && each.confirmedAt);
  if (meaning === "ready-by-radio" && hasConfirmed && context.index.units.get(assignment.unit).radio === "none")
    return release("returned");
  return isHome && (!byRadio || assignment.notReadyAt !== null) ? release("withdrew") : [];
}

/** The profile's key confirms an alarm, and so does setting out, everywhere. */
function confirms({ index }: Context, { priority }: Incident, status: number, meaning: StatusMeaning): boolean {
  const { timeCritical, otherwise } = index.plan.profile.confirmation;
  return meaning === "en-route" || meaning === "on-scene" || status === (priority === 3 ? otherwise : timeCritical);
}

/** Whoever is heard on the own channel, or is home, is no longer on a neighbour's. */
function channelChanges(
  live: UnitState,
  incident: Incident | undefined,
  meaning: StatusMeaning,
  byRadio: boolean,
): CentreEvent[] {
  const change = { type: "ChannelChanged", incident: live.incident, unit: live.id } as const;
  if (meaning === "signed-on-elsewhere")
    return live.away ? [] : [{ ...change, away: { neighbour: incident?.location.neighbour ?? null } }];
  const isBack = meaning === "ready-at-station" || (byRadio && !live.away?.neighbour?.sameCentre);
  return live.away && isBack ? [{ ...change, away: null }] : [];
}

/** A status 6 on the way there is a failure, even if the crew gives no reason (AAO Landkreis Cham, section 2). */
function failureOnTheWay(context: Context, { incident, assignment }: Engagement, unit: Unit): CentreEvent[] {
  const isOnTheWay = assignment.enRouteAt !== null && assignment.onSceneAt === null && isAtWork(assignment);
  if (!isOnTheWay || assignment.defect !== null || incident.location.neighbour !== null) return [];
  const text = `${unit.name} ist auf der Anfahrt ausgefallen`;
  return tellLeadership(context, { kind: "incident", id: incident.id }, unit.station, `failure-${unit.id}`, text);
}

/** An alarmed crew's first 3, or a 1 from the station before it, shows that its radio is on. */
function isBoarding({ condition }: UnitState, assignment: Assignment, meaning: StatusMeaning): boolean {
  if (assignment.booking !== null || hasTurnedOut(assignment) || !isAtWork(assignment)) return false;
  return meaning === "en-route" || (meaning === "ready-by-radio" && condition === "ready-at-station");
}

/** Every status is recorded. One that was delayed on its way never overwrites a newer one. */
function reportStatus(
  context: Context,
  unit: Unit,
  { status, meaning, heardAt, byRadio }: StatusReport,
): CentreEvent[] {
  const { state } = context;
  const live = state.unit(unit.id);
  const current = engagementOf(state, unit.id);
  const engagement = current && heardAt >= current.assignment.alarmedAt ? current : undefined;
  const outdated = meaning !== null && !isSpeech(meaning) && heardAt < (live?.statusAt ?? heardAt);
  const isLent = engagement?.assignment.turnedBackAt === null && stormLedFrom(state, live?.incident) !== undefined;
  const own = engagement?.incident.id ?? (meaning === "en-route" ? null : (live?.homeboundFrom ?? null));
  // Between two of the KEZ's incidents a lent unit is not on its way back, which would make it available.
  const incident = isLent && meaning === "ready-by-radio" ? null : own;

  const events: CentreEvent[] = [
    { type: "StatusReported", unit: unit.id, status, meaning, heardAt, incident, outdated },
  ];
  if (!live || meaning === null) return events;
  if (!outdated) events.push(...channelChanges(live, engagement?.incident, meaning, byRadio));
  if (!engagement) return events;
  if (confirms(context, engagement.incident, status, meaning))
    events.push(...confirmAlarm(engagement.incident, unit.station));
  if (isLent) return outdated ? events : [...events, ...workThroughList(context, unit.id, meaning, heardAt)];
  if (!outdated) events.push(...releases(context, engagement, meaning, byRadio));
  if (!outdated && meaning === "not-ready") events.push(...failureOnTheWay(context, engagement, unit));
  if (!outdated && isBoarding(live, engagement.assignment, meaning))
    events.push(...repeatJobText(context, engagement.incident, unit));
  return events;
}

function unknownEmergency({ state }: Context, radio: string): CentreEvent[] {
  const text = `NOTRUF von der unbekannten Kennung ${radio}`;
  return raiseErrand(state, { kind: "centre" }, { kind: "emergency", cause: radio, text });
}

/** A radio that the plan does not know changes nothing, but its Notruf is still one. */
export function reportRadioStatus(
  context: Context,
  kind: "fmsId" | "issi",
  radio: string,
  status: number,
  heardAt: Instant,
): CentreEvent[] {
  const { index } = context;
  const unit = index.unitWithRadio(kind, radio);
  const meaning = (kind === "issi" ? digitalMeaningOf : meaningOf)(index.plan.profile, status);
  if (unit) return reportStatus(context, unit, { status, meaning, heardAt, byRadio: true });
  const heard: CentreEvent = { type: "UnknownRadioHeard", radio, status, meaning, heardAt };
  return meaning === "emergency" ? [heard, ...unknownEmergency(context, radio)] : [heard];
}

/** The most urgent signal, in every profile (FMS-Richtlinie ILS Nordoberpfalz, 4.12). */
export function reportEmergencyButton(context: Context, issi: string, heardAt: Instant): CentreEvent[] {
  const unit = context.index.unitWithRadio("issi", issi)?.id ?? null;
  const incident = unit === null ? null : (context.state.unit(unit)?.incident ?? null);
  const pressed: CentreEvent = { type: "EmergencyButtonPressed", radio: issi, unit, incident, heardAt };
  return unit === null ? [pressed, ...unknownEmergency(context, issi)] : [pressed];
}

export function enterStatus(context: Context, unit: string, status: number): CentreEvent[] {
  const meaning = meaningOf(context.index.plan.profile, status);
  return reportStatus(context, context.index.requestedUnit(unit), {
    status,
    meaning,
    heardAt: context.now,
    byRadio: false,
  });
}
