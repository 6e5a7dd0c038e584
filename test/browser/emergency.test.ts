import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, onTestFinished } from "vitest";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { frame, scratchDirectory, serialDevice } from "../edge-agent/radio-room.ts";
import { freePort, isRadioUp, startCommand, startService, until } from "../system/rig.ts";
import { violationsOf } from "./axe.ts";
import { launchChromium, openDesk } from "./desk.ts";

const PASSWORD = "Florian hört mit";
/** The page takes no press on a button that has only just appeared. */
const GLANCE_MS = 700;

async function startRoom() {
  const service = await startService();
  onTestFinished(service.stop);
  const centre = await service.addCentre("cham");
  const [receiver, encoder, folder] = [await serialDevice(), await serialDevice(), scratchDirectory()];
  const listen = `127.0.0.1:${await freePort()}`;
  const config = {
    url: centre.url,
    centre: centre.id,
    token: centre.tokens.agent,
    dataDir: join(folder, "data"),
    devices: [
      { protocol: "multimon", port: receiver.port },
      { protocol: "s2000", port: encoder.port, callSeconds: 0.1 },
    ],
    emergency: { listen, password: PASSWORD },
  };
  function startAgent() {
    const agent = startCommand("agent", folder, config);
    onTestFinished(() => agent.stop());
    return agent;
  }
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  return { service, centre, receiver, encoder, startAgent, browser, address: `http://${listen}/` };
}

it("dispatches by keyboard without the service, and the console has it all afterwards", {
  timeout: 180_000,
}, async () => {
  const { service, centre, receiver, encoder, startAgent, browser, address } = await startRoom();
  const first = startAgent();
  await until(() => isRadioUp(centre), "the agent");
  const desk = await openDesk(browser, centre);
  const { units } = await centre.api.read("/units");
  const press = (unit, status) => receiver.write(fmsLine(units.find(({ id }) => id === unit).fmsId, status));

  await press("cham-40-1", 6);
  await until(async () => (await centre.api.unit("cham-40-1")).status === 6, "the status");
  await desk.takeCall("Brand Zimmer", "Chameregg");
  const proposed = await desk.proposedUnits();
  expect(proposed).not.toContain("Cham 40/1");
  await service.halt();

  const [page] = await Promise.all([
    desk.page.context().waitForEvent("page"),
    desk.page.locator(".outage").getByRole("link", { name: address }).click(),
  ]);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security") && faults.push(message.text()));
  const sees = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
  async function type(text, key) {
    await page.keyboard.type(text);
    await page.keyboard.press(key);
  }
  await page.locator("[name=password]:focus").waitFor();
  faults.push(...(await violationsOf(page, "emergency sign-in")));
  await type(PASSWORD, "Enter");
  await sees("#phase", "Notbetrieb. Letzter Kontakt");
  await page.locator("#call-keyword:focus").waitFor();
  await type("zimmerbrand", "Tab");

  await first.stop("SIGKILL");
  await sees("#lost", "Keine Verbindung zum Agenten");
  await type("Chamregg", "Enter");
  await sees("#call-notice", "Keine Antwort vom Agenten");
  const second = startAgent();
  await until(() => second.output.includes("emergency-began"), "emergency mode");
  await page.locator("#lost").waitFor({ state: "hidden" });
  await press("roding-30-1", 3);
  await page.locator('#tile-roding-30-1 [data-status="3"]').waitFor();

  await page.keyboard.press("Enter");
  await sees("#call-notice", "„Chamregg“ ist nicht eindeutig");
  await sees("#call .hits", "Chameregg");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await type("Dorfstraße 6", "Enter");
  await sees("#proposal .heading", /B 3\s+Brand Zimmer\s+Dorfstraße 6, Chameregg/);
  expect(await page.locator("#proposed b").allInnerTexts()).toEqual(proposed);
  expect(await page.inputValue("#call-keyword")).toBe("");

  faults.push(...(await violationsOf(page, "emergency proposal")));
  await sleep(GLANCE_MS);
  await page.keyboard.press("F9");
  await sees(".announcement", "Florian Chameregg 44/1");
  await page.locator("#note-form input:focus").waitFor();
  await page.keyboard.type("Bewohner ");
  await sees("#incident h3", /(?<!\d)(\d+) von \1 gesendet/);
  await press("chameregg-44-1", 3);
  await sees("#station-chameregg .tag", "bestätigt");
  await type("sind im Freien", "Enter");
  await sees("#incident .line", "Bewohner sind im Freien");

  faults.push(...(await violationsOf(page, "emergency incident")));

  await service.resume();
  await sees("#phase", "Bitte zurück an die Konsole");
  await desk.sees(".incident-row", "Notbetrieb");
  await desk.page.locator(".incident-row").click();
  await desk.sees(".lines li", "Bewohner sind im Freien");
  expect(await desk.page.locator(".forces .unit-name").allTextContents()).toEqual(proposed);

  const { jobs } = await centre.api.read(`/incidents/${new URL(page.url()).searchParams.get("incident")}`);
  expect(jobs.filter(({ state, maybeTwice }) => maybeTwice || !["sent", "confirmed"].includes(state))).toEqual([]);
  const frames = jobs.map(({ loop, programme }) => frame(loop, programme === "siren" ? "1" : "0"));
  expect(encoder.received).toBe(frames.join(""));
  expect([...faults, ...desk.faults]).toEqual([]);
});
