import type { Id } from "../../../schema/basics.ts";
import type { Assignment } from "../../../schema/incident.ts";
import { bindUnit, changeAssignment, changeUnitState, hasTurnedOut, newAssignment } from "./assignments.ts";
import type { Draft } from "./draft.ts";
import type { Evolvers } from "./evolver.ts";

export function markReplaced(draft: Draft, incident: Id, units: Id[]): void {
  draft.changeIncident(incident, ({ assignments }) => ({
    assignments: assignments.map((each) => (units.includes(each.unit) ? { ...each, replaced: true } : each)),
  }));
}

export const forceEvolvers = {
  UnitBooked(draft, { incident, unit, station, booking }, at): void {
    const { condition, statusAt = null } = draft.unit(unit) ?? {};
    const assignment: Assignment = {
      ...newAssignment(unit, station, at),
      booking,
      enRouteAt: condition === "en-route" ? statusAt : null,
      onSceneAt: condition === "on-scene" ? statusAt : null,
    };
    const entry = { station, alarmedAt: at, confirmedAt: at, silent: false, byCommander: false };
    draft.changeIncident(incident, ({ alarmedAt, assignments, stations, unrequested }) => ({
      alarmedAt: alarmedAt ?? at,
      assignments: [...assignments, assignment],
      stations: stations.some((alarm) => alarm.station === station) ? stations : [...stations, entry],
      unrequested: unrequested.filter((id) => id !== unit),
    }));
    bindUnit(draft, unit, incident);
  },

  TurnOutUnrequested(draft, { incident, unit }): void {
    draft.changeIncident(incident, ({ unrequested }) => ({ unrequested: [...new Set([...unrequested, unit])] }));
    draft.changeUnit(unit, () => ({ outing: "unrequested" }));
  },

  UnitsTurnedBack(draft, { incident, units }, at): void {
    for (const unit of units) changeAssignment(draft, incident, unit, () => ({ turnedBackAt: at }));
  },

  ReplacementWaived(draft, { incident, units }): void {
    markReplaced(draft, incident, units);
  },

  CoverReached(draft, { incident, unit }, at): void {
    changeAssignment(draft, incident, unit, () => ({ onSceneAt: at }));
    changeUnitState(draft, unit, {});
  },

  CrewReported(draft, { incident, unit, crew }): void {
    changeAssignment(draft, incident, unit, () => ({ crew }));
  },

  DefectReported(draft, { incident, unit, text }): void {
    if (incident === null) return;
    changeAssignment(draft, incident, unit, ({ returningAt }) =>
      returningAt ? {} : { defect: text, replaced: false },
    );
  },

  UnitReleased(draft, { incident, unit, release }, at): void {
    let isHomebound = false;
    changeAssignment(draft, incident, unit, (assignment, { kind }) => {
      isHomebound = release === "closed" && kind !== "cover" && hasTurnedOut(assignment);
      return { releasedAt: at, release };
    });
    changeUnitState(draft, unit, { incident: null, homeboundFrom: isHomebound ? incident : null });
  },
} satisfies Partial<Evolvers>;
