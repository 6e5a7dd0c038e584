import { type Backlog, type Finding, HealthCheck } from "../../../schema/health.ts";
import type { Readings } from "./readings.ts";

/** An alarm for a brigade's channel, and what a neighbour must hear. */
const URGENT_WITHIN_SECONDS = 30;
/** Copies for D1, which no dispatcher waits for. */
const COPIED_WITHIN_SECONDS = 600;
/** Long enough for a monitor that asks every five minutes. */
const DELAY_SHOWN_SECONDS = 600;
/** An object that has reached its 10 GB takes no more commands. */
const NEARLY_FULL_BYTES = 8e9;
/** A shortened period leaves a backlog, which takes a while. */
const ERASED_WITHIN_SECONDS = 3600;

function stuck(what: string, { name, count, oldestSeconds }: Backlog, withinSeconds: number): string[] {
  if (oldestSeconds === null || oldestSeconds < withinSeconds) return [];
  const waiting = count === 1 ? "1 Nachricht wartet" : `${count} Nachrichten warten, die älteste`;
  return [`${what} „${name}“: ${waiting} seit ${oldestSeconds} s.`];
}

function agentFaults({ name, connected, devices }: Readings["agents"][number]): string[] {
  const agent = name ? `Agent „${name}“` : "Agent";
  if (!connected) return [`Der ${agent} ist nicht verbunden.`];
  if (devices.length === 0) return [`Der ${agent} hat kein Gerät.`];
  return devices.filter((device) => !device.connected).map((device) => `${agent}: Das Gerät „${device.name}“ fehlt.`);
}

function timerFaults({ timers: { oldestSeconds, lastDelay } }: Readings): string[] {
  if (oldestSeconds !== null) return [`Der Zeitgeber ist seit ${oldestSeconds} s überfällig.`];
  const isRecent = lastDelay && Date.now() - Date.parse(lastDelay.endedAt) < DELAY_SHOWN_SECONDS * 1000;
  return isRecent ? [`Der Zeitgeber kam vor Kurzem ${lastDelay.seconds} s zu spät.`] : [];
}

const CHECKS: Record<HealthCheck, (readings: Readings) => string[]> = {
  plan: ({ planVersion }) => (planVersion === 0 ? ["Es gilt noch kein Alarmplan."] : []),
  agents: ({ agents }) =>
    agents.length === 0 ? ["Es hat sich noch kein Agent verbunden."] : agents.flatMap(agentFaults),
  outboxes: ({ outboxes }) =>
    outboxes.flatMap((each) =>
      stuck("Ausgang", each, each.name === "parcel" ? URGENT_WITHIN_SECONDS : COPIED_WITHIN_SECONDS),
    ),
  neighbours: ({ neighbours }) => neighbours.flatMap((each) => stuck("Nachbar", each, URGENT_WITHIN_SECONDS)),
  timers: timerFaults,
  storage: ({ storage: { bytes } }) =>
    bytes < NEARLY_FULL_BYTES ? [] : [`Der Speicher ist zu ${Math.floor(bytes / 1e8)} % voll.`],
  erasure: ({ erasure: { overdueSeconds } }) =>
    (overdueSeconds ?? 0) < ERASED_WITHIN_SECONDS ? [] : ["Das Löschen der Anruferdaten ist überfällig."],
};

export function findingsIn(readings: Readings, checks: readonly string[] = HealthCheck.options): Finding[] {
  return HealthCheck.options
    .filter((check) => checks.includes(check))
    .flatMap((check) => CHECKS[check](readings).map((text) => ({ check, text })));
}
