import { gzipSync } from "node:zlib";
import { launchChromium, openDesk } from "../browser/desk.ts";
import { startService } from "../system/rig.ts";
import { report } from "./figures.ts";

const LIMIT_KB = 200;

/** Every script that Chromium loads from the sign-in link until the first proposal and the map are on screen. */
export async function benchScript() {
  await using stack = new AsyncDisposableStack();
  const service = await startService();
  stack.defer(service.stop);
  const browser = await launchChromium();
  stack.defer(() => browser.close());
  const scripts = new Set();
  const desk = await openDesk(browser, await service.addCentre("cham"), async (page) => {
    page.on("request", (request) => request.resourceType() === "script" && scripts.add(request.url()));
  });
  await desk.takeCall("zimmer", "Chameregg");
  await desk.proposedUnits();
  await desk.page.locator("#map .leaflet-container").waitFor();
  let kilobytes = 0;
  for (const url of scripts) kilobytes += gzipSync(await (await fetch(url)).bytes()).length / 1000;
  const shown = `${kilobytes.toFixed(0)} KB in ${scripts.size} files`;
  report("The console's gzipped script, with the map", shown, kilobytes < LIMIT_KB, `< ${LIMIT_KB} KB`);
}
