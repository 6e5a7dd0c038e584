import { hash } from "node:crypto";
import { accessSync, constants, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { drizzle } from "drizzle-orm/d1";
import type { Grant } from "../../schema/access.ts";
import { PlanIndex } from "../../workers/dispatch/plan-index.ts";
import { build } from "../build.ts";
import { Doorman } from "../demo/doorman.ts";
import { fileSampleHistory, largestBrigade } from "../demo/history.ts";
import { startDemoRadio } from "../demo/radio.ts";
import {
  accessPath,
  listCentre,
  planOf,
  randomToken,
  readAccess,
  sampleAccess,
  setUpCentre,
  signInLink,
  type Tokens,
  writeSecretFile,
} from "../demo/samples.ts";
import { Failure } from "../failure.ts";
import { leaveOperatorAccess } from "../operator/access.ts";
import { askForLink } from "../operator/links.ts";
import { tryLock } from "../process/lock.ts";
import { isStopAsked, stopSignal } from "../process/stop-signal.ts";
import { endWorkerdWithUs } from "../process/warden.ts";
import { checkPort, startRuntime } from "../runtime.ts";

const FIRST_OPERATOR = { name: "Betrieb", email: "betrieb@leitfeuer.example" };

export interface ServeOptions {
  port: number;
  data: string;
  simulator: boolean;
  empty?: boolean;
}

/** On a port of its own, so that whoever finds the service answering finds its centres and tokens too. */
async function setUpSamples(data: string, operatorToken: string): Promise<void> {
  const access = sampleAccess();
  const { url, miniflare } = await startRuntime(0, data, operatorToken);
  try {
    for (const [centre, tokens] of Object.entries(access)) {
      await setUpCentre(url, operatorToken, centre, tokens);
      await fileSampleHistory(drizzle(await miniflare.getD1Database("DB")), centre, await planOf(url, centre, tokens));
    }
  } finally {
    await miniflare.dispose();
  }
  writeSecretFile(accessPath(data), access);
}

/** Only after an edit, or a token that an admin has revoked would come back with each start. */
async function applyEditedAccess(url: string, operatorToken: string, data: string): Promise<void> {
  const stamp = join(data, "state", "access.applied");
  const applied = existsSync(stamp) ? readFileSync(stamp, "utf8").split("\n") : [];
  const digests: string[] = [];
  for (const [centre, tokens] of Object.entries(readAccess(data))) {
    const digest = hash("sha256", JSON.stringify([centre, tokens]));
    if (applied.includes(digest)) await listCentre(url, operatorToken, centre);
    else await setUpCentre(url, operatorToken, centre, tokens);
    digests.push(digest);
  }
  writeFileSync(stamp, digests.join("\n"));
}

/** For the first centre, a link for each side of the largest brigade's work too. */
async function otherRoles(url: string, centre: string, tokens: Tokens, isFirst: boolean): Promise<string[]> {
  const grants: [string, Grant][] = [["Verwaltung", { role: "admin" }]];
  const plan = isFirst ? await planOf(url, centre, tokens).catch(() => undefined) : undefined;
  const home = plan && largestBrigade(plan);
  if (plan && home) {
    grants.push(
      [`Kommandant ${home.name}`, { role: "commander", station: home.id }],
      [`Wachenbildschirm ${home.name}`, { role: "screen", station: home.id }],
      ["Kreisbrandrat", { role: "inspector", area: new PlanIndex(plan).areasAround(home).at(-1) }],
    );
  }
  return Promise.all(
    grants.map(async ([name, grant]) => `  ${name}: ${await signInLink(url, centre, tokens, { ...grant, name })}`),
  );
}

async function runUntilStopped({ port, data, simulator, empty }: ServeOptions): Promise<void> {
  mkdirSync(data, { recursive: true, mode: 0o700 });
  accessSync(data, constants.W_OK | constants.X_OK);
  const unlock = tryLock(join(data, "serve.lock"));
  if (!unlock) throw new Failure(`Mit dem Ordner ${data} läuft Leitfeuer bereits.`);
  await using running = new AsyncDisposableStack();
  running.defer(unlock);
  await checkPort(port);
  endWorkerdWithUs();

  await build();
  const operatorToken = process.env.OPERATOR_TOKEN || randomToken();
  if (empty && !existsSync(accessPath(data))) writeSecretFile(accessPath(data), {});
  if (!existsSync(accessPath(data))) await setUpSamples(data, operatorToken);
  const centres = Object.entries(readAccess(data));
  const doorman = new Doorman();
  const { url, miniflare } = await startRuntime(port, data, operatorToken, { serviceBindings: doorman.bindings });
  running.defer(() => miniflare.dispose());
  running.defer(leaveOperatorAccess(data, { url, token: operatorToken }));
  const stopped = stopSignal();

  await applyEditedAccess(url, operatorToken, data);
  const links: string[] = [];
  for (const [centre, tokens] of centres) {
    if (simulator) running.defer(await startDemoRadio(url, centre, tokens, data));
    links.push(
      `Anmelden (${centre}): ${await signInLink(url, centre, tokens)}`,
      ...(await otherRoles(url, centre, tokens, centre === centres[0]?.[0])),
    );
  }
  const invitation = await askForLink("first-invitation", { url, ...FIRST_OPERATOR }, operatorToken);
  if ("url" in invitation) links.push(`Konto für den Betrieb anlegen (${FIRST_OPERATOR.email}): ${invitation.url}`);
  doorman.open({ url, miniflare, access: readAccess(data), simulator, invitation });
  if (centres.length > 0) console.log(`Startseite: ${url}/\n`);
  console.log(
    `Leitfeuer läuft auf ${url}${simulator && centres.length > 0 ? ", mit simuliertem Funk" : ""}. Beenden mit Strg+C.`,
  );
  console.log(`Tokens für die Schnittstelle: ${accessPath(data)}`);
  console.log(links.join("\n"));
  await stopped;
}

export async function serve(options: ServeOptions): Promise<void> {
  try {
    await runUntilStopped(options);
  } catch (error) {
    // Ctrl-C reaches workerd too, and so fails whatever the start was asking of it.
    if (!isStopAsked()) throw error;
  }
}
