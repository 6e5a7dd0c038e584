import { type Airway, airwayName, reaches } from "../../../schema/airway.ts";
import type { Ability, AgentState, DeviceState } from "../../../schema/state.ts";

export type PathState = "ready" | "partly" | "down" | "missing";

export const PATH_STATE_WORDS: Record<PathState, string> = {
  ready: "bereit",
  partly: "teilweise gestört",
  down: "gestört",
  missing: "nicht eingerichtet",
};

/** `consequence` is what it means for the dispatcher when the ability is lost. */
export const ABILITIES: Record<Ability, { name: string; consequence: string }> = {
  "five-tone": { name: "Alarmgeber", consequence: "Melder und Sirenen werden nicht ausgelöst." },
  "pager-text": { name: "Digitalalarm", consequence: "Digitalmelder werden nicht ausgelöst." },
  statuses: { name: "FMS-Empfang", consequence: "Analoge Statusmeldungen kommen nicht an." },
  "tetra-statuses": { name: "TETRA-Empfang", consequence: "Digitale Statusmeldungen kommen nicht an." },
  letters: { name: "Anweisungen", consequence: "Fahrzeuge über Sprechfunk ansprechen." },
  "display-text": { name: "Displaytexte", consequence: "Aufträge über Sprechfunk durchgeben." },
  "read-back": { name: "Mithören", consequence: "Ob ein Ruf im Funk zu hören war, wird nicht geprüft." },
};

export interface RadioPath {
  name: string;
  abilities: Ability[];
  /** What it means to have none of its abilities. A centre can do without a path that has no such text. */
  without?: string;
}

export const PATHS: RadioPath[] = [
  { name: "Alarmgeber", abilities: ["five-tone", "pager-text"], without: "Alarme werden nicht ausgesendet." },
  { name: "Statusempfang", abilities: ["statuses", "tetra-statuses"], without: "Statusmeldungen kommen nicht an." },
  { name: "Anweisungen", abilities: ["letters", "display-text"] },
];

export interface RadioFault {
  title: string;
  consequence: string;
}

function fitting({ devices }: AgentState, ability: Ability, airway: Airway): DeviceState[] {
  return devices.filter((device) => device.abilities.includes(ability) && reaches(device, airway));
}

/** One agent's devices may share the loops out among them, so only the other agent makes up for a lost one. */
export function abilityState(agents: AgentState[], ability: Ability, airway: Airway): PathState {
  const working = agents
    .map((agent) => fitting(agent, ability, airway).map(({ connected }) => connected && agent.connected))
    .filter((devices) => devices.length > 0);
  if (working.length === 0) return "missing";
  if (working.some((devices) => devices.every(Boolean))) return "ready";
  return working.flat().some(Boolean) ? "partly" : "down";
}

/** All that the device does is done by working ones too. */
export function isCovered(agents: AgentState[], device: DeviceState, airways: Airway[]): boolean {
  const reached = airways.filter((airway) => reaches(device, airway));
  return (
    reached.length > 0 &&
    reached.every((airway) => device.abilities.every((ability) => abilityState(agents, ability, airway) === "ready"))
  );
}

function lacks(agents: AgentState[], { abilities }: RadioPath, airway: Airway): boolean {
  return abilities.every((ability) => abilityState(agents, ability, airway) === "missing");
}

export function pathState(agents: AgentState[], path: RadioPath, airways: Airway[]): PathState {
  const states = airways
    .flatMap((airway) => path.abilities.map((ability) => abilityState(agents, ability, airway)))
    .filter((state) => state !== "missing");
  if (states.length === 0) return "missing";
  if (states.every((state) => state === "down")) return "down";
  const hasGap = path.without !== undefined && airways.some((airway) => lacks(agents, path, airway));
  return hasGap || states.some((state) => state !== "ready") ? "partly" : "ready";
}

function fullName(airway: Airway): string {
  return airway.channel && airway.district ? `${airwayName(airway)} (${airway.district})` : airwayName(airway);
}

/** A fault that hits the whole centre names no channel. */
function faultWhere(hit: Airway[], all: Airway[], what: string, consequence: string): RadioFault[] {
  if (hit.length === 0) return [];
  return [{ title: hit.length < all.length ? `${what}: ${hit.map(fullName).join(", ")}.` : `${what}.`, consequence }];
}

/** All that neither agent can do though the centre relies on it, alarms first. */
export function radioFaults(agents: AgentState[], airways: Airway[]): RadioFault[] {
  const gaps = PATHS.flatMap((path) => {
    const hit = airways.filter((airway) => lacks(agents, path, airway));
    return path.without ? faultWhere(hit, airways, `${path.name} ${PATH_STATE_WORDS.missing}`, path.without) : [];
  });
  const losses = (Object.keys(ABILITIES) as Ability[]).flatMap((ability) =>
    (["down", "partly"] as const).flatMap((state) => {
      const { name, consequence } = ABILITIES[ability];
      const hit = airways.filter((airway) => abilityState(agents, ability, airway) === state);
      const meaning = state === "down" ? consequence : "Mindestens ein Gerät ist ausgefallen.";
      return faultWhere(hit, airways, `${name} ${PATH_STATE_WORDS[state]}`, meaning);
    }),
  );
  return [...gaps, ...losses];
}
