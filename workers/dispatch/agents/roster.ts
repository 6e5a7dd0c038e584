import type { CentreEvent } from "../../../schema/events.ts";
import type { DeviceState } from "../../../schema/state.ts";
import type { Context } from "../context.ts";

/** `devices` is null when the agent is gone. */
export function changeAgent({ state }: Context, devices: DeviceState[] | null): CentreEvent[] {
  const before = state.centre.agent;
  const connected = devices !== null;
  const after = devices ?? before.devices.map((device) => ({ ...device, connected: false }));
  if (before.connected === connected && JSON.stringify(before.devices) === JSON.stringify(after)) return [];
  return [{ type: "AgentChanged", connected, devices: after }];
}
