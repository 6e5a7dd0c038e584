export const AT = "2026-03-02T10:00:00.000Z";
export const HOME = { lat: 49.22, lon: 12.66 };
export const SCENE = { lat: 49.24, lon: 12.7 };

export function planOf(units, { loops = [], ...profile } = {}) {
  return {
    stations: [...new Set(units.map(({ station }) => station))].map((id) => ({ id, position: HOME })),
    loops,
    units: units.map((unit) => ({ type: "lf", issi: null, ...unit })),
    unitTypes: [
      { id: "lf", kind: "vehicle", crew: "gruppe" },
      { id: "kbm", kind: "officer", crew: null },
      { id: "tsa", kind: "trailer", crew: null },
    ],
    profile: {
      letters: [],
      confirmation: { timeCritical: 5, otherwise: 5, oncePerBrigade: true },
      deadlines: { crewReportWithinSeconds: null },
      ...profile,
    },
  };
}

export function assignment(unit, status = 2, more = {}) {
  const enRouteAt = [1, 3, 4].includes(status) ? AT : null;
  return {
    unit,
    station: "cham",
    alarmedAt: AT,
    replaced: false,
    enRouteAt,
    onSceneAt: null,
    returningAt: null,
    turnedBackAt: null,
    releasedAt: null,
    ...more,
  };
}

export function incident(assignments, more = {}) {
  return {
    id: "fire",
    kind: "call",
    priority: 1,
    location: { position: SCENE },
    assignments,
    jobs: [],
    stations: [],
    reports: [],
    ...more,
  };
}
