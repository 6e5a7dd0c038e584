import type { AgentState } from "../../../schema/state.ts";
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

  AgentChanged(draft, { type: _type, standby, ...active }, at): void {
    const before = [draft.centre.agent, draft.centre.standby];
    const dated = (agent: Omit<AgentState, "since">): AgentState => {
      const same = before.find((each) => each?.id === agent.id && each?.connected === agent.connected);
      return { ...agent, since: same ? same.since : at };
    };
    draft.changeCentre({ agent: dated(active), standby: standby && dated(standby) });
  },
} satisfies Partial<Evolvers>;
