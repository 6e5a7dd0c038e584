import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "./build.ts";
import { startDemoRadio } from "./demo-radio.ts";
import { Failure } from "./failure.ts";
import { tryLock } from "./lock.ts";
import { startRuntime } from "./runtime.ts";
import {
  accessPath,
  randomToken,
  readAccess,
  sampleAccess,
  setUpCentre,
  signInLink,
  writeSecretFile,
} from "./sample-centres.ts";
import { stopSignal } from "./stop-signal.ts";

export interface ServeOptions {
  port: number;
  data: string;
  simulator: boolean;
}

/** On a port of its own, so that whoever finds the service answering finds its centres and tokens too. */
async function setUpSamples(data: string, operatorToken: string): Promise<void> {
  const access = sampleAccess();
  const { url, miniflare } = await startRuntime(0, data, operatorToken);
  try {
    for (const [centre, tokens] of Object.entries(access)) await setUpCentre(url, operatorToken, centre, tokens);
  } finally {
    await miniflare.dispose();
  }
  writeSecretFile(accessPath(data), access);
}

export async function serve({ port, data, simulator }: ServeOptions): Promise<void> {
  mkdirSync(data, { recursive: true, mode: 0o700 });
  const unlock = tryLock(join(data, "serve.lock"));
  if (!unlock) throw new Failure(`Mit dem Ordner ${data} läuft Leitfeuer bereits.`);
  await using running = new AsyncDisposableStack();
  running.defer(unlock);

  await build();
  const operatorToken = randomToken();
  if (!existsSync(accessPath(data))) await setUpSamples(data, operatorToken);
  const centres = Object.entries(readAccess(data));
  const { url, miniflare } = await startRuntime(port, data, operatorToken);
  running.defer(() => miniflare.dispose());
  const stopped = stopSignal();

  const links: string[] = [];
  for (const [centre, tokens] of centres) {
    await setUpCentre(url, operatorToken, centre, tokens);
    if (simulator) running.defer(await startDemoRadio(url, centre, tokens, data));
    links.push(`Anmelden (${centre}): ${await signInLink(url, centre, tokens)}`);
  }
  console.log(`Leitfeuer läuft auf ${url}${simulator ? ", mit simuliertem Funk" : ""}. Beenden mit Strg+C.`);
  console.log(`Tokens für die Schnittstelle: ${accessPath(data)}`);
  console.log(links.join("\n"));
  await stopped;
}
