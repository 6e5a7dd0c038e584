import type { Id } from "../../../schema/basics.ts";
import type { CloseIncident } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Assignment, Incident } from "../../../schema/incident.ts";
import { cancelJobs, queuedJobs } from "../alarm/jobs.ts";
import { type Context, requestedIncident, requestedOpenIncident } from "../context.ts";
import { dropConflicts } from "../emergency/conflict.ts";
import { endTies } from "../neighbours/release.ts";
import { sendLetterFor } from "../radio-desk/letters.ts";
import { Refusal } from "../refusal.ts";
import { firstArrivalAt, hasTurnedOut } from "../state/assignments.ts";
import { refuseKezIncident } from "../storm/district.ts";
import { raiseErrand } from "../tasks/errands.ts";
import { reportSituation } from "./situation-report.ts";

/** Why closing this incident needs a reason, or null if it does not. */
function irregularity({ index }: Context, incident: Incident, finalReport?: string): string | null {
  if (incident.alarmedAt === null) return "Für diesen Einsatz wurde nie alarmiert.";
  if (incident.traits.includes("fire-alarm-system") && firstArrivalAt(incident) === null) {
    return "An der Brandmeldeanlage ist noch niemand eingetroffen.";
  }
  const isReported =
    finalReport ||
    incident.kind === "cover" ||
    incident.kind === "aid" ||
    incident.reports.some(({ kind }) => kind === "final");
  return index.plan.profile.finalReportRequired && !isReported
    ? "„Einsatzende“ und die Abschlusslagemeldung fehlen."
    : null;
}

/** Dienstanweisung ILS Donau-Iller, 1.4.1. */
function tellAuthority({ state, index }: Context, { id, unrequested }: Incident): CentreEvent[] {
  if (unrequested.length === 0) return [];
  const text = `Der Kreisverwaltungsbehörde melden, wer ohne Anforderung ausrückte: ${unrequested.map((unit) => index.units.nameOf(unit)).join(", ")}`;
  return raiseErrand(state, { kind: "incident", id }, { kind: "tell-authority", cause: `${unrequested.length}`, text });
}

/**
 * Closing frees every unit, but invents no status for it. Only a unit in status 6 stays until it is ready again,
 * so that its Rüstzeit is documented (Dienstanweisung ILS Donau-Iller, 4.3).
 */
export function closeIncident(context: Context, id: Id, { reason, finalReport }: CloseIncident): CentreEvent[] {
  const incident = requestedOpenIncident(context.state, id);
  refuseKezIncident(context.state, id);
  if (incident.alarmedAt === null && incident.traits.includes("fire-alarm-system")) {
    throw new Refusal(
      "not-now",
      "Für eine Brandmeldeanlage wird immer alarmiert, auch wenn ein Fehlalarm gemeldet ist.",
    );
  }
  const doubt = irregularity(context, incident, finalReport);
  if (doubt !== null && !reason)
    throw new Refusal("reason-required", `${doubt} Der Abschluss braucht eine Begründung.`);
  const isRefitting = (assignment: Assignment): boolean =>
    hasTurnedOut(assignment) && context.state.unit(assignment.unit)?.condition === "not-ready";
  return [
    ...(finalReport
      ? reportSituation(context, id, { kind: "final", situation: finalReport, confirmsCall: false })
      : []),
    ...dropConflicts(incident),
    ...endTies(incident, reason),
    ...cancelJobs(incident, queuedJobs(incident)),
    ...incident.assignments
      .filter((assignment) => assignment.releasedAt === null && !isRefitting(assignment))
      .map(({ unit }): CentreEvent => ({ type: "UnitReleased", incident: id, unit, release: "closed" })),
    { type: "IncidentClosed", incident: id, reason: reason || null },
    ...incident.assignments
      .filter(({ unit, releasedAt }) => releasedAt === null && context.state.unit(unit)?.condition === "en-route")
      .flatMap(({ unit }) => sendLetterFor(context, context.index.units.get(unit), "abort")),
    ...tellAuthority(context, incident),
  ];
}

/** Units that closing took off it, and that have not left since, are on it again. */
export function reopenIncident({ state, index }: Context, id: Id, reason: string): CentreEvent[] {
  const incident = requestedIncident(state, id);
  if (incident.state === "open") throw new Refusal("not-now", `Der Einsatz ${incident.number} ist offen.`);
  if (
    !(incident.location.unplaced || index.zones.find(incident.location.zone)) ||
    (incident.keyword !== null && !index.plan.keywords.some((each) => each.id === incident.keyword))
  ) {
    throw new Refusal("plan-conflict", "Ort oder Stichwort dieses Einsatzes stehen nicht mehr im Alarmplan.");
  }
  const wasOnlyBooked = (unit: Id): boolean =>
    incident.assignments.some(
      (each) => each.unit === unit && each.release === "closed" && each.booking !== null && !hasTurnedOut(each),
    );
  const stillOut = state
    .units()
    .filter((live) =>
      live.condition === "en-route" || live.condition === "on-scene"
        ? live.homeboundFrom === id
        : live.incident === null && wasOnlyBooked(live.id),
    );
  return [
    { type: "IncidentReopened", incident: id, reason },
    ...stillOut
      .flatMap((live) => index.units.find(live.id) ?? [])
      .map(
        (unit): CentreEvent => ({
          type: "UnitBooked",
          incident: id,
          unit: unit.id,
          station: unit.station,
          booking: "resumed",
        }),
      ),
  ];
}
