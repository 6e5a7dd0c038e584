import type { Evolvers } from "./evolver.ts";

export const centreEvolvers = {
  PlanActivated(draft, { version, addedUnits }): void {
    draft.changeCentre({ planVersion: version });
    for (const id of addedUnits) {
      draft.putUnit({
        id,
        status: 2,
        condition: "ready-at-station",
        statusAt: null,
        incident: null,
        available: true,
        speechRequest: null,
        letter: null,
        away: null,
        outing: null,
        homeboundFrom: null,
        errands: [],
        tasks: [],
      });
    }
  },

  SettingsChanged(draft, { settings }): void {
    draft.changeCentre({ settings: { ...draft.centre.settings, ...settings } });
  },

  ExceptionalChanged(draft, { active }): void {
    draft.changeCentre({ exceptional: active });
  },

  AgentChanged(draft, { connected, devices }, at): void {
    const before = draft.centre.agent;
    draft.changeCentre({ agent: { connected, devices, since: before.connected === connected ? before.since : at } });
  },
} satisfies Partial<Evolvers>;
