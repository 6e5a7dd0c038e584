import { accessSync, constants, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { drizzle } from "drizzle-orm/d1";
import { randomSecret } from "../../workers/centre/access/secret.ts";
import { build } from "../build.ts";
import { planOf, setUpCentre } from "../demo/centres.ts";
import { Doorman } from "../demo/doorman.ts";
import { fileSampleHistory } from "../demo/history.ts";
import { startDemoRadio } from "../demo/radio.ts";
import { sampleIds } from "../demo/samples.ts";
import { randomTokens } from "../demo/tokens.ts";
import { Failure } from "../failure.ts";
import { leaveOperatorAccess } from "../operator/access.ts";
import { askForLink } from "../operator/links.ts";
import { tryLock } from "../process/lock.ts";
import { isStopAsked, stopSignal } from "../process/stop-signal.ts";
import { endWorkerdWithUs } from "../process/warden.ts";
import { checkPort, startRuntime } from "../runtime.ts";
import { writeSecretFile } from "../secret-file.ts";
import { accessPath, applyEditedAccess, readAccess } from "./access-file.ts";
import { signInLines } from "./sign-in-lines.ts";

const FIRST_OPERATOR = { name: "Betrieb", email: "betrieb@leitfeuer.example" };
/** Marks a folder that may hold a real centre, whatever its id: nobody gets in by a click, and no crew is simulated. */
const NO_DEMO = "no-demo";

export interface ServeOptions {
  port: number;
  data: string;
  simulator: boolean;
  empty?: boolean;
}

/** On a port of its own, so that whoever finds the service answering finds its centres and tokens too. */
async function setUpSamples(data: string, operatorToken: string): Promise<void> {
  const access = Object.fromEntries(sampleIds().map((id) => [id, randomTokens()]));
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

async function runUntilStopped(options: ServeOptions): Promise<void> {
  const { port, data, empty } = options;
  mkdirSync(data, { recursive: true, mode: 0o700 });
  accessSync(data, constants.W_OK | constants.X_OK);
  const unlock = tryLock(join(data, "serve.lock"));
  if (!unlock) throw new Failure(`Mit dem Ordner ${data} läuft Leitfeuer bereits.`);
  await using running = new AsyncDisposableStack();
  running.defer(unlock);
  await checkPort(port);
  endWorkerdWithUs();

  await build();
  const operatorToken = process.env.OPERATOR_TOKEN || randomSecret();
  if (empty && !existsSync(accessPath(data))) {
    writeFileSync(join(data, NO_DEMO), "");
    writeSecretFile(accessPath(data), {});
  }
  if (!existsSync(accessPath(data))) await setUpSamples(data, operatorToken);
  const centres = Object.entries(readAccess(data));
  const doorman = existsSync(join(data, NO_DEMO)) ? undefined : new Doorman();
  const simulator = options.simulator && doorman !== undefined;
  const { url, miniflare } = await startRuntime(port, data, operatorToken, { serviceBindings: doorman?.bindings });
  running.defer(() => miniflare.dispose());
  running.defer(leaveOperatorAccess(data, { url, token: operatorToken }));
  const stopped = stopSignal();

  await applyEditedAccess(url, operatorToken, data);
  const links: string[] = [];
  for (const [centre, tokens] of centres) {
    if (simulator) running.defer(await startDemoRadio(url, centre, tokens, data));
    links.push(...(await signInLines(url, centre, tokens, centre === centres[0]?.[0])));
  }
  const invitation = await askForLink("first-invitation", { url, ...FIRST_OPERATOR }, operatorToken);
  if ("url" in invitation) links.push(`Konto für den Betrieb anlegen (${FIRST_OPERATOR.email}): ${invitation.url}`);
  doorman?.open({ url, miniflare, access: readAccess(data), simulator, invitation });
  if (doorman) console.log(`Startseite: ${url}/\n`);
  console.log(`Leitfeuer läuft auf ${url}${simulator ? ", mit simuliertem Funk" : ""}. Beenden mit Strg+C.`);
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
