import type { AgentState } from "../../../schema/state.ts";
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

/** These go when the radio is back. Only a standby that is gone for good can be dismissed. */
export function centreObligations(context: Context): Obligation[] {
  const { agent, standby } = context.state.centre;
  if (!agent.connected) return [down("agent", "Funkanbindung getrennt: keine Alarmierung, keine Statusmeldungen")];
  if (!standby) return lostDevices(agent, "", "");
  const name = standby.name ?? "Reserve";
  const forget = action("done", "Dauerhaft abgebaut", () => forgetStandby(context));
  return [
    ...lostDevices(agent, "", agent.name ? ` (${agent.name})` : ""),
    ...(standby.connected
      ? lostDevices(standby, "standby-", ` (${name})`)
      : [down("standby", `Zweite Funkanbindung (${name}) getrennt: Der Funk läuft ohne Reserve`, forget)]),
  ];
}
