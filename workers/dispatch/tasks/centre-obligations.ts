import { type Airway, reaches } from "../../../schema/airway.ts";
import type { Ability, DeviceState } from "../../../schema/state.ts";
import type { Context } from "../context.ts";
import type { StateView } from "../state/centre-state.ts";
import { AT_ONCE, type Obligation } from "./obligation.ts";

/** The devices of both agents that have this ability and reach so far, whether they work or not. */
export function devicesFor({ centre }: StateView, ability: Ability, airway?: Airway): DeviceState[] {
  return [...centre.agent.devices, ...(centre.standby?.devices ?? [])].filter(
    (device) => device.abilities.includes(ability) && (!airway || reaches(device, airway)),
  );
}

export function hasDevice(state: StateView, ability: Ability, airway?: Airway): boolean {
  return devicesFor(state, ability, airway).some(({ connected }) => connected);
}

/** These cannot be dismissed: they go when the radio is back. */
export function centreObligations({ state }: Context): Obligation[] {
  const { connected, devices } = state.centre.agent;
  const down = (cause: string, text: string): Obligation[] => [
    { kind: "radio-down", cause, text, due: AT_ONCE, actions: [] },
  ];
  if (!connected) return down("agent", "Funkanbindung getrennt: keine Alarmierung, keine Statusmeldungen");
  return devices.flatMap((device, place) => (device.connected ? [] : down(`${place}`, `${device.name} ist getrennt`)));
}
