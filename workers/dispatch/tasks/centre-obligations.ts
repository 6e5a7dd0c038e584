import { reaches } from "../../../schema/airway.ts";
import type { AgentState } from "../../../schema/state.ts";
import { agentsOf } from "../agents/devices.ts";
import { forgetStandby } from "../agents/roster.ts";
import type { Context } from "../context.ts";
import { type Action, AT_ONCE, action, type Obligation } from "./obligation.ts";

function down(cause: string, text: string, ...actions: Action[]): Obligation {
  return { kind: "radio-down", cause, text, due: AT_ONCE, actions };
}

function lostDevices({ devices }: AgentState, cause: string, where: string): Obligation[] {
  return devices.flatMap(({ name, connected }, place) =>
    connected ? [] : [down(`${cause}${place}`, `${name}${where} ist getrennt`)],
  );
}

/** A slip in the agent's config would otherwise show only when an alarm finds no encoder. */
function strayDevices({ state, index }: Context): Obligation[] {
  const tied = agentsOf(state).flatMap(({ devices }) => devices.filter((each) => each.channels ?? each.districts));
  if (tied.length === 0) return [];
  const airways = index.plan.stations.map(({ id }) => index.airwayOf(id));
  return tied.flatMap((device, place) => {
    if (airways.some((airway) => reaches(device, airway))) return [];
    const ties = [...(device.channels ?? []), ...(device.districts ?? [])].join(", ");
    return down(
      `stray-${place}`,
      `${device.name} ist auf ${ties} eingestellt: Dort hat der Alarmplan keine Dienststelle`,
    );
  });
}

/** These go when the radio is back. Only a standby that is gone for good can be dismissed. */
export function centreObligations(context: Context): Obligation[] {
  const { agent, standby } = context.state.centre;
  if (!agent.connected) return [down("agent", "Funkanbindung getrennt: keine Alarmierung, keine Statusmeldungen")];
  if (!standby) return [...lostDevices(agent, "", ""), ...strayDevices(context)];
  const name = standby.name ?? "Reserve";
  const forget = action("done", "Dauerhaft abgebaut", () => forgetStandby(context));
  return [
    ...strayDevices(context),
    ...lostDevices(agent, "", agent.name ? ` (${agent.name})` : ""),
    ...(standby.connected
      ? lostDevices(standby, "standby-", ` (${name})`)
      : [down("standby", `Zweite Funkanbindung (${name}) getrennt: Der Funk läuft ohne Reserve`, forget)]),
  ];
}
