import type { CentreRecord, DeviceState } from "../../../schema/state.ts";

type Ability = DeviceState["abilities"][number];

export interface RadioPath {
  name: string;
  state: "ready" | "partly" | "down" | "missing";
  /** What it means for the dispatcher when it is not ready. */
  consequence: string;
  /** A centre can do without it, so its absence is no fault. */
  isOptional?: boolean;
}

const PATHS: Record<Ability, Omit<RadioPath, "state">> = {
  "five-tone": { name: "Alarmgeber", consequence: "Alarme werden nicht ausgesendet." },
  statuses: { name: "Statusempfang", consequence: "Statusmeldungen kommen nicht an." },
  letters: { name: "Anweisungen", consequence: "Fahrzeuge über Sprechfunk ansprechen.", isOptional: true },
};

function stateOf(agent: CentreRecord["agent"], ability: Ability): RadioPath["state"] {
  if (!agent.connected) return "down";
  const devices = agent.devices.filter((device) => device.abilities.includes(ability));
  if (devices.length === 0) return "missing";
  if (devices.every((device) => device.connected)) return "ready";
  return devices.some((device) => device.connected) ? "partly" : "down";
}

export function radioPath(agent: CentreRecord["agent"], ability: Ability): RadioPath {
  return { ...PATHS[ability], state: stateOf(agent, ability) };
}

export function radioPaths(agent: CentreRecord["agent"]): RadioPath[] {
  return [radioPath(agent, "five-tone"), radioPath(agent, "statuses"), radioPath(agent, "letters")];
}

export function isFault({ state, isOptional }: RadioPath): boolean {
  return state !== "ready" && !(isOptional && state === "missing");
}

export const PATH_STATE_WORDS: Record<RadioPath["state"], string> = {
  ready: "bereit",
  partly: "teilweise gestört",
  down: "gestört",
  missing: "nicht eingerichtet",
};
