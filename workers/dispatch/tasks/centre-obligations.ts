import type { DeviceState } from "../../../schema/state.ts";
import type { Context } from "../context.ts";
import type { StateView } from "../state/centre-state.ts";
import { AT_ONCE, type Obligation } from "./obligation.ts";

export function hasDevice({ centre: { agent } }: StateView, ability: DeviceState["abilities"][number]): boolean {
  return agent.connected && agent.devices.some((device) => device.connected && device.abilities.includes(ability));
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
