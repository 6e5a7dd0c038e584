import { changesNothing, type Evolvers } from "./evolver.ts";

export const incidentEvolvers = {
  IncidentOpened(draft, { incident, number, planVersion, call }, at): void {
    draft.changeCentre({ lastIncidentNumber: number });
    draft.putIncident({
      id: incident,
      number,
      state: "open",
      ...call,
      planVersion,
      openedAt: at,
      alarmedAt: null,
      closedAt: null,
      stations: [],
      assignments: [],
      jobs: [],
      announcement: [],
      measures: [],
      tasks: [],
      settledTasks: [],
    });
  },

  NoteAdded: changesNothing,

  IncidentClosed(draft, { incident }, at): void {
    draft.changeIncident(incident, () => ({ state: "closed", closedAt: at }));
  },
} satisfies Partial<Evolvers>;
