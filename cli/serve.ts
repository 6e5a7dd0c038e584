import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "./build.ts";
import { startDemoRadio } from "./demo-radio.ts";
import { Failure } from "./failure.ts";
import { tryLock } from "./pid-lock.ts";
import { startRuntime } from "./runtime.ts";
import { randomToken, readAccess, setUpCentre, signInLink } from "./sample-centres.ts";
import { stopSignal } from "./stop-signal.ts";

export interface ServeOptions {
  port: number;
  data: string;
  simulator: boolean;
}

export async function serve({ port, data, simulator }: ServeOptions): Promise<void> {
  mkdirSync(data, { recursive: true, mode: 0o700 });
  const unlock = tryLock(join(data, "serve.lock"));
  if (!unlock) throw new Failure(`Mit dem Ordner ${data} läuft Leitfeuer bereits.`);
  await using running = new AsyncDisposableStack();
  running.defer(unlock);

  await build();
  const centres = Object.entries(readAccess(data));
  const operatorToken = randomToken();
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
  console.log(`Tokens für die Schnittstelle: ${join(data, "access.json")}`);
  console.log(links.join("\n"));
  await stopped;
}
