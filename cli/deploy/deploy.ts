import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { z } from "zod";
import { Failure } from "../failure.ts";
import { SECRETS, secretValues } from "./secrets.ts";
import type { Run, Wrangler } from "./wrangler.ts";

export interface DeployOptions {
  domain?: string;
  secrets: string;
  dryRun?: boolean;
}

type Say = (line: string) => void;

/** As in wrangler.toml. */
export const DATABASE = "leitfeuer-production";

const Listed = z.array(z.object({ name: z.string(), jurisdiction: z.string().nullish() }));
type Listed = z.infer<typeof Listed>;

function outputOf({ succeeded, output, errors }: Run, failure: string): string {
  if (succeeded) return output;
  throw new Failure(`${failure} Der Befehl lässt sich wiederholen. wrangler meldet:\n${(errors || output).trim()}`);
}

/** Notices may come before the JSON. */
function listIn(run: Run, failure: string): Listed {
  const output = outputOf(run, failure);
  try {
    return Listed.parse(JSON.parse(output.slice(output.search(/^\[\s*[{\]]/m))));
  } catch {
    throw new Failure(`${failure} Die Antwort von wrangler ist unlesbar:\n${output.trim()}`);
  }
}

async function findDatabase(wrangler: Wrangler): Promise<Listed[number] | undefined> {
  const failure = "Die Datenbanken lassen sich nicht abfragen. Fehlt „npx wrangler login“ oder CLOUDFLARE_API_TOKEN?";
  return listIn(await wrangler("d1", "list", "--json"), failure).find(({ name }) => name === DATABASE);
}

async function provideDatabase(wrangler: Wrangler, say: Say): Promise<void> {
  const found = await findDatabase(wrangler);
  if (!found) {
    const created = await wrangler("d1", "create", DATABASE, "--jurisdiction", "eu");
    outputOf(created, "Die Datenbank lässt sich nicht anlegen.");
  }
  if ((found ?? (await findDatabase(wrangler)))?.jurisdiction !== "eu") {
    throw new Failure(
      `Die Datenbank „${DATABASE}“ ist nicht an die EU gebunden, und das geht nur beim Anlegen. Nichts wurde migriert oder hochgeladen. ` +
        "Bitte ihre Daten sichern, sie löschen und den Befehl wiederholen.",
    );
  }
  say(`Datenbank „${DATABASE}“: ${found ? "vorhanden" : "angelegt"}, in der EU.`);
}

/** Any other failure must not pass for "none": a new AUTH_SECRET would make every second factor unreadable. */
async function missingSecrets(wrangler: Wrangler): Promise<string[]> {
  const run = await wrangler("secret", "list", "--format", "json");
  if (!run.succeeded && /Worker "[^"]+".* not found/.test(run.errors)) return SECRETS;
  const present = listIn(run, "Die Geheimnisse lassen sich nicht abfragen.");
  return SECRETS.filter((secret) => !present.some(({ name }) => name === secret));
}

/** Code and secrets go up as one version, and no secret shows in a list of processes. */
async function upload(wrangler: Wrangler, args: string[], secrets: object): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "leitfeuer-"));
  try {
    const file = join(folder, "secrets.json");
    writeFileSync(file, JSON.stringify(secrets), { mode: 0o600 });
    const withSecrets = Object.keys(secrets).length > 0 ? ["--secrets-file", file] : [];
    return outputOf(await wrangler("deploy", ...args, ...withSecrets), "Das Hochladen ist gescheitert.");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Each step finds out what is left to do, so a run that broke off is simply repeated. */
export async function deploy({ domain, secrets, dryRun }: DeployOptions, wrangler: Wrangler, say: Say): Promise<void> {
  const args = domain ? ["--domain", domain] : [];
  // Code that cannot be built must not leave a migrated database behind.
  const built = outputOf(await wrangler("deploy", ...args, "--dry-run"), "Der Dienst lässt sich nicht bauen.");
  if (dryRun) {
    say(built.trim());
    say(
      "Der Probelauf ist bestanden. Ohne --dry-run folgen: Datenbank in der EU, Geheimnisse, Migrationen, Hochladen.",
    );
    return;
  }
  await provideDatabase(wrangler, say);
  const missing = await missingSecrets(wrangler);
  const { values, made } = secretValues(missing, secrets);
  say(missing.length > 0 ? `Geheimnisse, die gesetzt werden: ${missing.join(", ")}.` : "Geheimnisse: vorhanden.");
  if (made.length > 0) say(`Neu erzeugt und in ${secrets} abgelegt: ${made.join(", ")}. Bitte sicher verwahren.`);
  outputOf(await wrangler("d1", "migrations", "apply", DATABASE, "--remote"), "Eine Migration ist gescheitert.");
  say("Migrationen: angewendet.");
  const uploaded = await upload(wrangler, args, values);
  const url = domain ? `https://${domain}` : uploaded.match(/https:\/\/\S+\.workers\.dev/)?.[0];
  say(url ? `Der Dienst ist hochgeladen: ${url}` : uploaded.trim());
  if (missing.includes("OPERATOR_TOKEN")) {
    const invite = `npm run -s leitfeuer -- operator invite --url ${url ?? "…"} --email …`;
    say(`Die erste Person für den Betrieb einladen: OPERATOR_TOKEN=… ${invite}`);
  }
}
