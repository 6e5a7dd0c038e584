import type { Incident, StationAlarm } from "../../../schema/incident.ts";
import { earliest } from "../time.ts";
import { bindUnit } from "./assignments.ts";
import type { Evolvers } from "./evolver.ts";
import { withMeasures } from "./measures.ts";

/** Of two alarms of one station, the one that still awaits its answer counts. */
function mergedStations(all: StationAlarm[]): StationAlarm[] {
  const byStation = Map.groupBy(all, ({ station }) => station);
  return [...byStation.values()].flatMap(
    (alarms) => alarms.find(({ confirmedAt }) => !confirmedAt) ?? alarms.slice(0, 1),
  );
}

function absorb(into: Incident, from: Incident): Partial<Incident> {
  return {
    calledAt: earliest([into.calledAt, from.calledAt]) ?? into.calledAt,
    helpDueAt: earliest([into.helpDueAt, from.helpDueAt]),
    alarmedAt: earliest([into.alarmedAt, from.alarmedAt]),
    stations: mergedStations([...into.stations, ...from.stations]),
    assignments: [...into.assignments, ...from.assignments],
    jobs: [
      ...into.jobs,
      ...from.jobs.filter(({ id, state }) => state !== "cancelled" && !into.jobs.some((job) => job.id === id)),
    ],
    unrequested: [...new Set([...into.unrequested, ...from.unrequested])],
    absorbed: [...new Set([...(into.absorbed ?? []), from.id, ...(from.absorbed ?? [])])],
    measures: withMeasures(into.measures, from.measures, into.openedAt),
    reports: [...into.reports, ...from.reports],
    contact: into.contact ?? from.contact,
  };
}

export const incidentEvolvers = {
  IncidentOpened(draft, { incident, number, emergencyNumber, kind, planVersion, call, helpDueAt }, at): void {
    draft.changeCentre({ lastIncidentNumber: number });
    draft.putIncident({
      id: incident,
      number,
      ...(emergencyNumber !== undefined && { emergencyNumber }),
      kind,
      state: "open",
      ...call,
      planVersion,
      revision: 0,
      revised: {},
      openedAt: at,
      alarmedAt: null,
      awaitingAlarm: kind === "call" ? { since: at, requestedBy: null } : null,
      helpDueAt,
      closedAt: null,
      mergedInto: null,
      furtherCalls: [],
      stations: [],
      assignments: [],
      unrequested: [],
      jobs: [],
      announcement: [],
      measures: [],
      reports: [],
      contact: null,
      falseAlarmReportedBy: null,
      errands: [],
      tasks: [],
      settledTasks: [],
    });
  },

  CallCorrected(draft, { incident, change, helpDueAt }): void {
    draft.changeIncident(incident, ({ revision, revised }) => ({
      ...change,
      helpDueAt,
      revision: revision + 1,
      revised: { ...revised, ...Object.fromEntries(Object.keys(change).map((field) => [field, revision + 1])) },
    }));
  },

  ChainChanged(draft, { incident, lacking, requestedBy, measures, announcement }, at): void {
    draft.changeIncident(incident, (before) => {
      const kept = before.measures.filter(({ text, doneAt }) => doneAt || measures.some((each) => each.text === text));
      return {
        awaitingAlarm: lacking ? { since: at, requestedBy } : null,
        measures: withMeasures(kept, measures, at),
        announcement,
      };
    });
  },

  CallAdded(draft, { incident, call }): void {
    draft.changeIncident(incident, ({ furtherCalls }) => ({ furtherCalls: [...furtherCalls, call] }));
  },

  IncidentMerged(draft, { incident, into, furtherCalls }, at): void {
    const [from, target] = [draft.incident(incident), draft.incident(into)];
    if (!from || !target) throw new Error("A merge names an unknown incident");
    draft.putIncident({ ...target, ...absorb(target, from), furtherCalls: [...target.furtherCalls, ...furtherCalls] });
    draft.putIncident({
      ...from,
      state: "closed",
      closedAt: at,
      mergedInto: { id: into, number: target.number },
      alarmedAt: null,
      stations: [],
      assignments: [],
      unrequested: [],
      measures: [],
      reports: [],
      contact: null,
    });
    for (const { unit, releasedAt } of from.assignments) if (releasedAt === null) bindUnit(draft, unit, into);
  },

  IncidentClosed(draft, { incident }, at): void {
    draft.changeIncident(incident, () => ({ state: "closed", closedAt: at }));
  },

  IncidentReopened(draft, { incident }, at): void {
    draft.changeIncident(incident, ({ kind, alarmedAt, reports }) => ({
      state: "open",
      closedAt: null,
      mergedInto: null,
      awaitingAlarm: kind === "call" && alarmedAt === null ? { since: at, requestedBy: null } : null,
      // "Einsatzende" no longer holds.
      reports: reports.map((report) => (report.kind === "final" ? { ...report, kind: "explored" } : report)),
    }));
  },
} satisfies Partial<Evolvers>;
