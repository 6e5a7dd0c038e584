import type { Id } from "../../../schema/basics.ts";
import type { SituationReport } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { isUnderWay } from "../../../schema/storm.ts";
import { type Context, requestedAssignment, requestedIncident, requestedOpenIncident } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { listOf, stormLedFrom } from "../storm/district.ts";
import { raiseErrand } from "../tasks/errands.ts";

export function nameContact(context: Context, id: Id, unit: string): CentreEvent[] {
  const assignment = requestedAssignment(context, requestedOpenIncident(context.state, id), unit);
  return [{ type: "ContactNamed", incident: id, unit: assignment.unit }];
}

/** After MELDEN (Dienstanweisung ILS Donau-Iller, 2.2.3). What it asks for stays a task until a dispatcher ticks it. */
export function reportSituation(context: Context, id: Id, report: SituationReport): CentreEvent[] {
  const { state, index, now } = context;
  const incident = requestedOpenIncident(state, id);
  const reporter = report.unit === undefined ? undefined : index.requestedUnit(report.unit);
  const text = `Nachforderung${reporter ? ` von ${reporter.name}` : ""}: ${report.request}`;
  const cause = `${Date.parse(now)}-${incident.reports.length}`;
  const [current] = reporter && stormLedFrom(state, id) ? listOf(state, reporter.id) : [];
  if (current && isUnderWay(current.storm) && report.contact === undefined) {
    return reportSituation(context, current.id, report);
  }
  // What is asked for on a KEZ's incident is the KEZ's to decide (FMS-Richtlinie ILS Nordoberpfalz, 4.5).
  const requested: CentreEvent[] =
    incident.storm?.state === "open"
      ? [
          { type: "WorkNoted", incident: id, text },
          { type: "WorkArranged", incident: id, change: { urgency: 1 } },
        ]
      : raiseErrand(state, { kind: "incident", id }, { kind: "open-request", cause, text });
  return [
    { type: "SituationReported", incident: id, report },
    ...(report.contact === undefined ? [] : nameContact(context, id, report.contact)),
    ...(report.request ? requested : []),
  ];
}

/** It is passed on and recorded, and stops nothing (Dienstanweisung ILS Donau-Iller, 1.8). */
export function reportFalseAlarm({ state }: Context, id: Id, reportedBy: string): CentreEvent[] {
  return [{ type: "FalseAlarmReported", incident: requestedOpenIncident(state, id).id, reportedBy }];
}

export function completeMeasure({ state }: Context, id: Id, text: string): CentreEvent[] {
  const measure = requestedIncident(state, id).measures.find((each) => each.text === text);
  if (!measure) throw new Refusal("not-now", `Der Einsatz hat keine Maßnahme „${text}“.`);
  return measure.doneAt === null ? [{ type: "MeasureDone", incident: id, text }] : [];
}
