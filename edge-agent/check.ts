import { access, constants, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { Session } from "../schema/access.ts";
import { authorization, isLoopback, refusalDetail, routeUrl } from "./centre-access.ts";
import type { AgentConfig } from "./config.ts";
import { Device } from "./devices/device.ts";
import { type DeviceConfig, driverFor, placeOf } from "./devices/protocols.ts";
import { causeOf } from "./log.ts";
import { hostAndPort } from "./ports/address.ts";

const SERVICE_WITHIN_MS = 5000;
const DEVICE_WITHIN_MS = 10_000;
const CLOCK_TOLERANCE_SECONDS = 10;
const SQLITE_BUSY = 5;

const NETWORK_CAUSES: [RegExp, string][] = [
  [/ECONNREFUSED/, "Die Verbindung wird abgelehnt."],
  [/ENOTFOUND|EAI_/, "Der Rechnername lässt sich nicht auflösen."],
  [/timeout|ETIMEDOUT/i, "Er antwortet nicht."],
  [/certificate/i, "Sein Zertifikat gilt hier nicht. Stimmt die Uhr?"],
];

const DeviceFaults = z.object({ devices: z.array(z.object({ name: z.string(), fault: z.string().nullable() })) });
type DeviceFaults = z.infer<typeof DeviceFaults>["devices"];

export interface Finding {
  item: string;
  outcome: "ok" | "warning" | "failed";
  detail: string;
}

function judgeToken(config: AgentConfig, status: number, body: string): Finding {
  const failed = (detail: string): Finding => ({ item: "Token", outcome: "failed", detail });
  if (status !== 200) return failed(refusalDetail(config, status, body));
  try {
    const { role, name, centre } = Session.parse(JSON.parse(body));
    if (role !== "agent") return failed(`„${name}“ hat die Rolle ${role}; der Agent braucht die Rolle agent.`);
    return { item: "Token", outcome: "ok", detail: `„${name}“ gilt für die Leitstelle ${centre}.` };
  } catch {
    return failed("Unter url antwortet etwas anderes als Leitfeuer.");
  }
}

function judgeClock(date: string | null): Finding {
  const item = "Uhr";
  const aheadSeconds = Math.round((Date.now() - Date.parse(date ?? "")) / 1000);
  if (Number.isNaN(aheadSeconds)) return { item, outcome: "warning", detail: "Der Dienst nennt keine Uhrzeit." };
  if (Math.abs(aheadSeconds) <= CLOCK_TOLERANCE_SECONDS) return { item, outcome: "ok", detail: "Sie geht richtig." };
  const detail = `Sie geht ${Math.abs(aheadSeconds)} s ${aheadSeconds > 0 ? "vor" : "nach"}. Bitte NTP einrichten.`;
  return { item, outcome: "warning", detail };
}

/** Over HTTP only: on the agent's socket the centre would take this for a second agent, and hand it jobs. */
async function checkService(config: AgentConfig): Promise<Finding[]> {
  const url = routeUrl(config, "session");
  try {
    const signal = AbortSignal.timeout(SERVICE_WITHIN_MS);
    const response = await fetch(url, { headers: authorization(config), redirect: "manual", signal });
    const token = judgeToken(config, response.status, await response.text());
    const date = response.headers.get("Date");
    // The embedded runtime names no time, and has this machine's clock anyway.
    return date === null && isLoopback(url.hostname) ? [token] : [token, judgeClock(date)];
  } catch (error) {
    const cause = causeOf(error);
    const why = NETWORK_CAUSES.find(([pattern]) => pattern.test(cause))?.[1] ?? `(${cause.trim()})`;
    return [{ item: "Token", outcome: "failed", detail: `Der Dienst ${url.origin} ist nicht erreichbar. ${why}` }];
  }
}

/** Null if the folder can be written or made. */
async function whyUnwritable(folder: string): Promise<string | null> {
  const found = await stat(folder).catch(() => null);
  if (!found) return whyUnwritable(dirname(folder));
  if (!found.isDirectory()) return `${folder} ist kein Ordner.`;
  return access(folder, constants.W_OK | constants.X_OK).then(
    () => null,
    () => `In ${folder} darf dieser Benutzer nicht schreiben.`,
  );
}

/** A running agent holds its spool's lock. */
async function spoolState(path: string): Promise<"free" | "in-use" | "unusable"> {
  if (!(await stat(path).catch(() => null))) return "free";
  try {
    await access(path, constants.R_OK | constants.W_OK);
    using database = new DatabaseSync(path);
    database.exec("PRAGMA locking_mode = EXCLUSIVE; SELECT count(*) FROM sqlite_schema");
    return "free";
  } catch (error) {
    return error instanceof Error && "errcode" in error && error.errcode === SQLITE_BUSY ? "in-use" : "unusable";
  }
}

/** It creates nothing, since files made by root would lock the agent's own user out. */
async function checkDataDir(folder: string): Promise<{ finding: Finding; isAgentRunning: boolean }> {
  const spool = join(folder, "spool.sqlite");
  const state = await spoolState(spool);
  const fault =
    (await whyUnwritable(folder)) ?? (state === "unusable" ? `${spool} ist beschädigt oder nicht beschreibbar.` : null);
  const isAgentRunning = state === "in-use";
  const fine = isAgentRunning ? `${folder} gehört einem laufenden Agenten.` : `${folder} ist verwendbar.`;
  return { finding: { item: "Datenordner", outcome: fault ? "failed" : "ok", detail: fault ?? fine }, isAgentRunning };
}

/** Says how much a device's being connected proves. */
function whatWorks(config: DeviceConfig): string {
  const { transceiver, runsCommand } = driverFor(config);
  if (runsCommand) return "Das Abspielprogramm ist vorhanden. Es wurde nicht gestartet.";
  if (transceiver) return "Das Gerät antwortet.";
  return `${config.command ? "Das Programm läuft" : "Der Anschluss ist offen"}. Mehr zeigt sich erst im Funk.`;
}

/** A device that nothing is wired to: no job can reach it, and what it hears is dropped. */
function looseDevice(config: DeviceConfig, all: DeviceConfig[], changed: () => void = () => undefined): Device {
  return new Device(config, all, { heard: (): void => undefined, changed }, () => undefined);
}

async function tryDevice(config: DeviceConfig, all: DeviceConfig[]): Promise<Finding> {
  const reported = Promise.withResolvers<void>();
  const device = looseDevice(config, all, reported.resolve);
  await Promise.race([Promise.all([device.open(), reported.promise]), sleep(DEVICE_WITHIN_MS, null, { ref: false })]);
  const { fault } = device;
  await device.close();
  const item = `${device.name} (${placeOf(config)})`;
  return { item, outcome: fault ? "failed" : "ok", detail: fault ?? whatWorks(config) };
}

async function askRunningAgent({ health }: AgentConfig): Promise<DeviceFaults> {
  if (!health) return [];
  try {
    const url = `http://${hostAndPort(health.listen)}/health`;
    const response = await fetch(url, { signal: AbortSignal.timeout(SERVICE_WITHIN_MS) });
    return DeviceFaults.parse(await response.json()).devices;
  } catch {
    return [];
  }
}

/** A second opening would change a serial line's settings, or take statuses from the agent on a TCP port. */
function hearsay(config: DeviceConfig, all: DeviceConfig[], faults: DeviceFaults): Finding {
  const { name } = looseDevice(config, all);
  const item = `${name} (${placeOf(config)})`;
  const fault = faults.find((device) => device.name === name)?.fault;
  if (fault === null) return { item, outcome: "ok", detail: "Der laufende Agent meldet es als verbunden." };
  if (fault) return { item, outcome: "failed", detail: `Der laufende Agent meldet: ${fault}` };
  const detail = "Nicht geprüft, um den laufenden Agenten nicht zu stören. Den Zustand zeigt die Konsole.";
  return { item, outcome: "warning", detail };
}

async function checkMachine(config: AgentConfig): Promise<Finding[]> {
  const { devices } = config;
  const { finding, isAgentRunning } = await checkDataDir(resolve(config.dataDir));
  if (!isAgentRunning) return [finding, ...(await Promise.all(devices.map((device) => tryDevice(device, devices))))];
  const faults = await askRunningAgent(config);
  return [finding, ...devices.map((device) => hearsay(device, devices, faults))];
}

/** Tests what the agent needs, all at once, without sending any job. */
export async function checkAgent(config: AgentConfig): Promise<Finding[]> {
  return (await Promise.all([checkService(config), checkMachine(config)])).flat();
}
