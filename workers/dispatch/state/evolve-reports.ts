import { changeAssignment, changeUnitState } from "./assignments.ts";
import { changesNothing, type Evolvers } from "./evolver.ts";

export const reportEvolvers = {
  NoteAdded: changesNothing,

  SituationReported(draft, { incident, report: { kind, unit = null, confirmsCall } }, at): void {
    draft.changeIncident(incident, ({ reports }) => ({ reports: [...reports, { kind, at, unit, confirmsCall }] }));
  },

  ContactNamed(draft, { incident, unit }): void {
    draft.changeIncident(incident, () => ({ contact: unit }));
  },

  FalseAlarmReported(draft, { incident, reportedBy }): void {
    draft.changeIncident(incident, ({ falseAlarmReports = 0 }) => ({
      falseAlarmReportedBy: reportedBy,
      falseAlarmReports: falseAlarmReports + 1,
    }));
  },

  MeasureDone(draft, { incident, text }, at): void {
    draft.changeIncident(incident, ({ measures }) => ({
      measures: measures.map((measure) => (measure.text === text ? { ...measure, doneAt: at } : measure)),
    }));
  },

  EntryCorrected(draft, { incident, annuls }): void {
    if (annuls === null) return;
    const { at, unit, step } = annuls;
    if (unit === null || step === null) {
      draft.changeIncident(incident, ({ reports }) => ({ reports: reports.filter((report) => report.at !== at) }));
      return;
    }
    changeAssignment(draft, incident, unit, (assignment) => (assignment[step] === at ? { [step]: null } : {}));
    changeUnitState(draft, unit, {});
  },
} satisfies Partial<Evolvers>;
