import { type Airway, reaches } from "../../../schema/airway.ts";
import type { Ability, AgentState, DeviceState } from "../../../schema/state.ts";
import type { StateView } from "../state/centre-state.ts";

/** The active agent, then the standby. */
export function agentsOf({ centre: { agent, standby } }: StateView): AgentState[] {
  return standby ? [agent, standby] : [agent];
}

/** The devices of both agents that have this ability and reach so far, whether they work or not. */
export function devicesFor(state: StateView, ability: Ability, airway?: Airway): DeviceState[] {
  return agentsOf(state)
    .flatMap(({ devices }) => devices)
    .filter((device) => device.abilities.includes(ability) && (!airway || reaches(device, airway)));
}

export function hasDevice(state: StateView, ability: Ability, airway?: Airway): boolean {
  return devicesFor(state, ability, airway).some(({ connected }) => connected);
}
