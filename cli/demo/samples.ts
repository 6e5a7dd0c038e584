import { createHmac, randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { CentreSetUp, Role, SignInLink } from "../../schema/access.ts";
import type { Plan } from "../../schema/plan.ts";
import { Problem } from "../../schema/problem.ts";
import { PlanReply } from "../../schema/replies.ts";
import { PublishedFiles } from "../../schema/workshop.ts";
import { ROOT } from "../build.ts";
import { CentreClient } from "../client/service.ts";
import { Failure } from "../failure.ts";
import { sendAddresses } from "../plan/addresses.ts";
import { filesAt } from "../plan/files.ts";

export const SAMPLES = join(ROOT, "samples");

const SampleRole = Role.extract(["admin", "dispatcher", "observer", "agent"]);
const Tokens = z.record(SampleRole, z.string());
export type Tokens = z.infer<typeof Tokens>;
const Access = z.record(z.string(), Tokens);
export type Access = z.infer<typeof Access>;

const TOKEN_NAMES: Tokens = {
  admin: "Verwaltung",
  dispatcher: "Schnittstelle",
  observer: "Beobachter",
  agent: "Funkanbindung",
};

const VOICE_TOKEN_NAME = "Funkplatz";

export function randomToken(): string {
  return randomBytes(32).toString("base64url");
}

export function randomTokens(): Tokens {
  return { admin: randomToken(), dispatcher: randomToken(), observer: randomToken(), agent: randomToken() };
}

/** The dispatcher token of the simulator's radio desk. It follows from the admin's, so it is stored nowhere. */
export function voiceToken({ admin }: Tokens): string {
  return createHmac("sha256", admin).update(VOICE_TOKEN_NAME).digest("base64url");
}

/** Whole or not at all, and for its owner's eyes only. */
export function writeSecretFile(path: string, content: object): void {
  writeFileSync(`${path}.new`, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600 });
  renameSync(`${path}.new`, path);
}

export function accessPath(dataDir: string): string {
  return join(dataDir, "access.json");
}

export function sampleIds(): string[] {
  return readdirSync(SAMPLES, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));
}

export function sampleAccess(): Access {
  return Object.fromEntries(sampleIds().map((id) => [id, randomTokens()]));
}

export function readAccess(dataDir: string): Access {
  const path = accessPath(dataDir);
  try {
    return Access.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    throw new Failure(`${path} ist unlesbar. Wird die Datei gelöscht, entstehen neue Tokens; die Daten bleiben.`);
  }
}

async function call(url: string, method: string, token: string, body: object): Promise<unknown> {
  const response = await fetch(url, {
    method,
    headers: { Authorization: `Bearer ${token}` },
    body: JSON.stringify(body),
  });
  const reply = await response.json();
  if (!response.ok) throw new Failure(`${url}: ${Problem.parse(reply).detail}`);
  return reply;
}

/** Puts the tokens in force. A centre that has no plan yet gets its sample, if there is one. */
export async function setUpCentre(url: string, operatorToken: string, centre: string, tokens: Tokens): Promise<void> {
  const base = `${url}/api/v1/centres/${centre}`;
  const named = SampleRole.options.map((role) => ({ name: TOKEN_NAMES[role], role, token: tokens[role] }));
  named.push({ name: VOICE_TOKEN_NAME, role: "dispatcher", token: voiceToken(tokens) });
  const { planVersion } = CentreSetUp.parse(await call(base, "PUT", operatorToken, { tokens: named }));
  const sample = join(SAMPLES, centre);
  if (planVersion > 0 || !existsSync(sample)) return;
  const client = new CentreClient({ url, centre }, tokens.admin);
  const addresses = join(sample, "adressen", "Hauskoordinaten.csv");
  if (existsSync(addresses)) await sendAddresses(client, addresses);
  await client.upload("/plans/files?note=Beispielplan", PublishedFiles, await filesAt(sample));
}

/** Changes no token, and puts a centre on the operators' list if it is missing there. */
export async function listCentre(url: string, operatorToken: string, centre: string): Promise<void> {
  await call(`${url}/api/v1/centres/${centre}`, "PUT", operatorToken, { tokens: [] });
}

export async function signInLink(url: string, centre: string, tokens: Tokens, grant = {}): Promise<string> {
  return SignInLink.parse(await call(`${url}/api/v1/centres/${centre}/sign-in-links`, "POST", tokens.admin, grant)).url;
}

export async function planOf(url: string, centre: string, tokens: Tokens): Promise<Plan> {
  return (await new CentreClient({ url, centre }, tokens.admin).call("GET", "/plan", PlanReply)).plan;
}
