import { request } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { plan } from "../workers/centre/fixture.ts";
import { arrive, startDemo } from "./demo.ts";
import { launchChromium } from "./desk.ts";
import { lookAt } from "./look.ts";

let demo;
let browser;

beforeAll(async () => {
  [demo, browser] = await Promise.all([startDemo("cham", "nachbar"), launchChromium()]);
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(async () => {
  await browser?.close();
  await demo?.stop();
});

/** Unlike fetch, this sends the Host that it is given. */
function ask(path, body, headers: object = { Origin: demo.url }) {
  return new Promise((resolve, reject) => {
    const options = { method: body ? "POST" : "GET", headers };
    request(`${demo.url}/api/v1/demo${path}`, options, async (response) =>
      resolve({ status: response.statusCode, text: await text(response) }),
    )
      .on("error", reject)
      .end(body && JSON.stringify(body));
  });
}

it("enters role after role by one click, each under the name of its office", async () => {
  const guest = await arrive(browser, demo);
  const scripts = [];
  guest.page.on("request", (each) => scripts.push(each.url()));
  const roles = [
    ["Disposition", "dispatcher", "Disposition 1", "#call-keyword"],
    ["Kommandant", "commander", "Kommandant Erlenstadt", ".portal"],
    ["Kreiseinsatzzentrale", "kez", "KEZ Landkreis Erlengrund", ".kez"],
    ["Kommandant", "commander", "Kommandant Erlenstadt", ".portal"],
    ["Disposition", "dispatcher", "Disposition 2", "#call-keyword"],
  ];
  await guest.click("Landkreis Erlengrund");
  for (const [title, role, name, screen] of roles) {
    await guest.enterAs(title);
    await guest.sees(screen);
    const session = await guest.page.evaluate(async () => (await fetch("/api/v1/centres/nachbar/session")).json());
    expect(session).toMatchObject({ role, name });
    await guest.page.goBack();
  }
  expect(scripts.filter((url) => url.includes("/assets/guide"))).toEqual([]);
  await guest.click("Mit Konto anmelden");
  await guest.sees("form", "E-Mail-Adresse");
  expect(guest.faults).toEqual([]);
});

it("guides through a first incident by what has happened, up to the brigade's report", async () => {
  const { api } = demo.centres.cham;
  const guest = await arrive(browser, demo);
  const isAt = (step) => guest.sees(`.guide[data-step="${step}"]`);
  await guest.click("Ersten Einsatz führen");
  await isAt("call");
  await api.post("/incidents", { keyword: "B 1", location: { zone: "Roding" } });
  await guest.sees(".incident-row", "Roding");
  await isAt("call");
  await guest.takeCall("zimmer", "Chameregg");
  await isAt("proposal");
  await guest.sees('.proposal[aria-busy="false"]');
  await guest.press("F3");
  await isAt("alarm");
  await guest.press("F9");
  await isAt("statuses");
  await guest.page.reload();
  await isAt("statuses");
  for (const status of [3, 4]) await api.post("/units/chameregg-44-1/status", { status });
  await isAt("task");
  await api.post("/units/niederrunding-43-1/crew", { leaders: 1, others: 2, paWearers: 0 });
  await guest.sees(".guide", "Ersatz gesucht");
  await guest.sees(".task button", "Ersatz alarmieren");
  await lookAt(guest, "#tasks");
  await guest.click("Ersatz alarmieren");
  await isAt("close");
  await guest.page.getByRole("button", { name: "Abschließen …" }).click();
  await guest.page.getByLabel("Abschlusslagemeldung").fill("Feuer aus");
  await guest.press("Enter");
  await guest.click("Bericht als Kommandant öffnen");
  await guest.sees(".page-top", "Kommandant Chameregg");
  await guest.sees("main", "Chameregg 44/1");
  expect(guest.page.url()).toMatch(/#berichte\/.+/);
  expect(guest.faults).toEqual([]);
});

it("leaves the guide for good, and keeps the call that is being taken", async () => {
  const guest = await arrive(browser, demo);
  await guest.click("Ersten Einsatz führen");
  await guest.sees(".guide");
  await guest.takeCall("zimmer", "Runding");
  await guest.click("Anleitung beenden");
  await guest.page.locator(".guide").waitFor({ state: "detached" });
  await guest.page.reload({ waitUntil: "networkidle" });
  await guest.sees("#proposal", "Runding");
  expect(await guest.page.locator(".guide").count()).toBe(0);
});

it("lets in no other site, no other host name and nobody behind a proxy", async () => {
  const { port } = new URL(demo.url);
  const wish = { centre: "cham", role: "admin" };
  const strangers = [
    {},
    { Origin: "null" },
    { Origin: "https://other.example" },
    { Origin: "http://127.0.0.1:1" },
    { Host: `other.example:${port}`, Origin: `http://other.example:${port}` },
    { Host: `localhost.other.example:${port}`, Origin: `http://localhost.other.example:${port}` },
    { Origin: demo.url, "X-Forwarded-For": "192.0.2.1" },
  ];
  for (const headers of strangers) {
    for (const path of ["/visits", "/operator"])
      expect(await ask(path, wish, headers), JSON.stringify(headers)).toMatchObject({ status: 403 });
  }
  expect(await ask("", undefined, { Host: `other.example:${port}` })).toMatchObject({ status: 403 });
  expect(await ask("/visits?centre=cham&role=admin", undefined)).toMatchObject({ status: 404 });
  const byName = { Host: `localhost:${port}`, Origin: `http://localhost:${port}` };
  expect(await ask("/visits", wish, byName)).toMatchObject({ status: 200 });
});

it("opens the samples alone, and withholds the operator's invitation once there is another centre", async () => {
  expect((await ask("/operator", {})).text).toContain("/konto/einladung#");
  await demo.addCentre("ernstfall", plan);
  expect(JSON.parse((await ask("")).text).centres.map(({ id }) => id)).toEqual(["cham", "nachbar"]);
  expect(await ask("/visits", { centre: "ernstfall", role: "observer" })).toMatchObject({ status: 403 });
  expect(await ask("/visits", { centre: "cham", role: "agent" })).toMatchObject({ status: 400 });
  expect((await ask("/visits", { centre: "cham", role: "commander", station: "x" })).text).toContain("invalid-scope");
  expect(JSON.parse((await ask("/operator", {})).text)).toEqual({ path: "/betrieb" });
});
