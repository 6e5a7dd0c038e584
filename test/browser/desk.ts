import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { ROOT } from "../../cli/build.ts";
import { loadPlan } from "../../cli/plan/files.ts";

export const { plan: CHAM } = await loadPlan(join(ROOT, "samples/cham"));

/** A fresh centre on the Cham plan. */
export function openCham(service) {
  return service.addCentre(randomUUID(), CHAM);
}

/** Keeps matching requests from leaving the browser until `release`. */
export async function holdRequests(page, pattern) {
  const [arrival, gate] = [Promise.withResolvers(), Promise.withResolvers()];
  await page.route(pattern, async (route) => {
    arrival.resolve();
    await gate.promise;
    await route.continue();
  });
  return { arrived: arrival.promise, release: gate.resolve };
}

const UNWANTED_FEATURES = [
  // Chromium draws parts of its own window as web pages, at a third of each test's processor time.
  ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "InitialWebUI", "WebUIReloadButton", "SpareRendererForSitePerProcess"],
  // The switch replaces Playwright's own, which has these.
  [
    "HttpsUpgrades",
    "MediaRouter",
    "PaintHolding",
    "OptimizationHints",
    "NetworkTimeServiceQuerying",
    "PreconnectToSearch",
  ],
  ["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "LensOverlay", "AimEnabled"],
].join();

export function launchChromium() {
  return chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      `--disable-features=${UNWANTED_FEATURES}`,
    ],
  });
}

/** Collects script errors and breaches of the content security policy. */
export function faultsOf(page) {
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) faults.push(message.text());
  });
  return faults;
}

/** A signed-in browser of its own. */
export async function openDesk(browser, centre, prepare = async (_page) => {}) {
  const context = await browser.newContext({
    viewport: { width: 1920, height: 1080 },
    locale: "de-DE",
    timezoneId: "America/Chicago",
  });
  const page = await context.newPage();
  const faults = faultsOf(page);
  await prepare(page);
  await page.goto(await centre.signInLink());
  await page.locator("#call-keyword").waitFor();
  const desk = {
    page,
    faults,
    /** What a panel, or any other element, reads as. */
    text: (selector) => page.locator(selector).innerText(),
    all: (selector) => page.locator(selector).allInnerTexts(),
    sees: (selector, text) => page.locator(selector, { hasText: text }).first().waitFor(),
    focusIsOn: (selector) => page.locator(`${selector}:focus`).waitFor(),
    type: (text) => page.keyboard.type(text),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    async takeCall(keyword, place) {
      await desk.press("F2");
      await desk.type(keyword);
      await desk.press("Tab");
      await desk.type(place);
    },
    async proposedUnits() {
      await page.locator('.proposal[aria-busy="false"]').waitFor();
      return desk.all('[aria-label="Zu alarmieren"] b');
    },
  };
  return desk;
}
