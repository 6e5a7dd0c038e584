import type { Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Assignment, Incident } from "../../../schema/incident.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { StatusMeaning } from "../../../schema/profile.ts";
import { confirmAlarm } from "../alarm/confirmation.ts";
import type { Context } from "../context.ts";
import { assignmentOf, hasTurnedOut } from "../state/assignments.ts";
import { isSpeech } from "../state/evolve-status.ts";
import { meaningOf } from "./status-meaning.ts";

export interface StatusReport {
  status: number;
  heardAt: Instant;
  /** A key pressed in the vehicle, as opposed to what a dispatcher was told and entered. */
  byRadio: boolean;
}

const CONFIRMING: readonly StatusMeaning[] = ["speech-request", "urgent-speech-request", "en-route", "on-scene"];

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
 * Status 2 releases a unit (Dienstanweisung ILS Donau-Iller, 4.3). A radio that sends 2 before its vehicle has
 * left only says where it stands, and must not undo the alarm.
 */
function arriveHome(context: Context, incident: Incident, assignment: Assignment, byRadio: boolean): CentreEvent[] {
  const released = { type: "UnitReleased", incident: incident.id, unit: assignment.unit } as const;
  if (hasTurnedOut(assignment)) {
    return [{ ...released, release: "returned" }, ...releaseTowed(context, incident, assignment)];
  }
  const wasUnready = context.state.unit(assignment.unit)?.condition === "not-ready";
  return byRadio && !wasUnready ? [] : [{ ...released, release: "withdrew" }];
}

/** Every status is recorded. One that was delayed on its way never overwrites a newer one. */
export function reportStatus(context: Context, unit: Unit, { status, heardAt, byRadio }: StatusReport): CentreEvent[] {
  const { state, index } = context;
  const live = state.unit(unit.id);
  const meaning = meaningOf(index.plan.profile, status);
  const incident = live?.incident ? state.incident(live.incident) : undefined;
  const assignment = assignmentOf(incident, unit.id);
  const counts = incident !== undefined && assignment !== undefined && heardAt >= assignment.alarmedAt;
  const outdated = meaning !== null && !isSpeech(meaning) && heardAt < (live?.statusAt ?? heardAt);

  const events: CentreEvent[] = [
    {
      type: "StatusReported",
      unit: unit.id,
      status,
      meaning,
      heardAt,
      incident: counts ? incident.id : null,
      outdated,
    },
  ];
  if (!counts || meaning === null) return events;
  if (CONFIRMING.includes(meaning)) events.push(...confirmAlarm(incident, assignment.station));
  if (meaning === "ready-at-station" && !outdated) events.push(...arriveHome(context, incident, assignment, byRadio));
  return events;
}

export function reportFmsStatus(context: Context, fmsId: string, status: number, heardAt: Instant): CentreEvent[] {
  const unit = context.index.unitWithFmsId(fmsId);
  if (!unit) return [{ type: "UnknownRadioHeard", fmsId, status, heardAt }];
  return reportStatus(context, unit, { status, heardAt, byRadio: true });
}

export function enterStatus(context: Context, unit: string, status: number): CentreEvent[] {
  return reportStatus(context, context.index.requestedUnit(unit), { status, heardAt: context.now, byRadio: false });
}
