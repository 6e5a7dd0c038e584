import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { ROOT } from "../../cli/build.ts";
import { loadPlan } from "../../cli/plan/files.ts";

export const { plan: CHAM } = await loadPlan(join(ROOT, "samples/cham"));

const DESK_SCREEN = { width: 1920, height: 1080 };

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
      // There is neither a graphics card nor a loudspeaker, and standing in for them is costly.
      "--disable-gpu",
      "--disable-software-rasterizer",
      "--disable-audio-output",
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

/** A page in a browser of its own. Without motion, since a spinner is drawn sixty times a second. */
export async function openPage(browser, options = {}) {
  const context = await browser.newContext({ locale: "de-DE", reducedMotion: "reduce", ...options });
  return context.newPage();
}

/** A command's effect can show before its reply closes the dialog, and until then the function keys rest. */
export async function press(page, keys) {
  for (const key of keys) {
    if (/F\d/.test(key))
      await page.locator('dialog [type="submit"][aria-disabled="true"]').waitFor({ state: "detached" });
    await page.keyboard.press(key);
  }
}

/** Desks' pages that no test has rigged, and those of them that are free. A new page needs a new process. */
const [reusable, vacant] = [new WeakSet(), new Set()];

async function vacate(page) {
  for (const event of ["pageerror", "console"]) page.removeAllListeners(event);
  await page.goto(new URL("/favicon.svg", page.url()).href);
  await page.evaluate(() => [localStorage.clear(), sessionStorage.clear()]);
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await page.context().clearCookies();
  await page.mouse.move(0, 0);
  vacant.add(page);
}

/** Between tests: wipes the pages that `openDesk` can use again, and closes all others. */
export async function clearDesks(browser) {
  for (const context of browser.contexts()) {
    const [page, ...others] = context.pages();
    if (!reusable.has(page) || others.length > 0) await context.close();
    else if (!vacant.has(page)) await vacate(page).catch(() => context.close());
  }
}

async function signIn(browser, link, prepare) {
  const used = !prepare && [...vacant].find((page) => page.context().browser() === browser);
  vacant.delete(used);
  const page = used || (await openPage(browser, { viewport: DESK_SCREEN, timezoneId: "America/Chicago" }));
  const faults = faultsOf(page);
  if (prepare) await prepare(page);
  else reusable.add(page);
  // Following the link's redirect would move the page into a new process.
  const target = used ? (await page.request.get(link, { maxRedirects: 0 })).headers().location : link;
  await page.goto(new URL(target, link).href);
  return { page, faults };
}

/** A signed-in browser of its own. Scripts, socket routes and sizes go into `prepare`, so that they end with the test. */
export async function openDesk(browser, centre, prepare?) {
  const { page, faults } = await signIn(browser, await centre.signInLink(), prepare);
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
    press: (...keys) => press(page, keys),
    async takeCall(keyword, place) {
      await desk.press("F2");
      await desk.type(keyword);
      await desk.press("Tab");
      await desk.type(place);
    },
    /** The digit on the board, though it be scrolled out of sight. */
    statusOf: (name) => page.locator(`.tile[title^="${name},"] .status-digit`).last().textContent(),
    /** From now on the page reaches neither socket nor routes of the service. */
    async cutOff() {
      reusable.delete(page);
      await page.routeWebSocket(/\/socket/, (socket) => socket.close());
      await page.route("**/api/**", (route) => route.abort());
    },
    async proposedUnits() {
      await page.locator('.proposal[aria-busy="false"]').waitFor();
      return desk.all('[aria-label="Zu alarmieren"] b');
    },
  };
  return desk;
}
