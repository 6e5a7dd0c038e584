import { expect, it } from "vitest";
import { holdRequests, openDesk } from "./desk.ts";
import { browser, centre, runShift, service } from "./shift.ts";

runShift();

it("marks everything as out of date while the link is silent, then resumes with what it missed", async () => {
  let isCut = false;
  const addresses = [];
  const desk = await openDesk(browser, centre, (page) =>
    page.routeWebSocket(/\/socket/, (socket) => {
      if (isCut) return socket.close();
      addresses.push(socket.url());
      socket.connectToServer().onMessage((message) => isCut || socket.send(message));
    }),
  );
  isCut = true;
  await centre.api.post("/units/roding-40-1/status", { status: 6 });
  await desk.sees(".outage", "Keine Verbindung zur Leitstelle");
  for (const panel of ["#board", "#incidents", "#tasks", "#map"]) expect(await desk.text(panel)).toContain("Veraltet");
  expect(await desk.statusOf("Roding 40/1")).toBe("2");

  await desk.takeCall("b1", "Hof");
  await desk.press("F9");
  await desk.sees(".announcement", "Hof");

  isCut = false;
  await expect.poll(() => desk.statusOf("Roding 40/1")).toBe("6");
  expect(addresses.at(-1)).toMatch(/\?after=\d+&hash=\w+/);
  expect(await desk.text("body")).not.toContain("Veraltet");
});

it("keeps what was typed over a restart of the service and a reload", async () => {
  const desk = await openDesk(browser, centre);
  await desk.takeCall("zimmer", "Rachelstraße 6, Cham");
  await desk.press("Tab");
  await desk.type("Rathaus");
  await service.halt();
  await desk.sees("#proposal", "Kein aktueller Vorschlag");
  await service.resume();
  await desk.sees(".lamp", "Leitstelle verbunden");
  await desk.page.reload();
  await desk.sees("#proposal", /Brand Zimmer.*Rathaus, Rachelstraße 6, Cham/);
  expect(await desk.proposedUnits()).toContain("Cham 30/1");
});

it.each([
  ["moves the cursor to the note", [], "#incident-note"],
  ["leaves the cursor with the next call", ["F2"], "#call-keyword"],
])("%s when the alarm's reply overtakes the news of its incident", async (_, keys, field) => {
  let held = Promise.resolve();
  const desk = await openDesk(browser, centre, (page) =>
    page.routeWebSocket(/\/socket/, (socket) => {
      socket.connectToServer().onMessage((message) => {
        if (message === "pong") socket.send(message);
        else held.then(() => socket.send(message));
      });
    }),
  );
  await desk.takeCall("b1", "Hof");
  await desk.proposedUnits();
  const news = Promise.withResolvers();
  held = news.promise;
  const reading = await holdRequests(desk.page, /\/incidents\/[^/]+$/);
  await desk.page.locator("#proposal").focus();
  await desk.press("F9");
  await reading.arrived;
  await desk.sees("#incident", "wird geladen");
  await desk.press(...keys);
  news.resolve();
  await desk.sees(".announcement", "Hof");
  await desk.focusIsOn(field);
});

it("keeps users' text as text", async () => {
  const markup = '<b id="made">fett</b> & "x"';
  const desk = await openDesk(browser, centre);
  await desk.takeCall("zimmer", `${markup}, Cham`);
  for (let field = 0; field < 4; field++) {
    await desk.press("Tab");
    await desk.type(markup);
  }
  await desk.press("F9");
  await desk.focusIsOn("#incident-note");
  await desk.type(markup);
  await desk.press("Enter");
  await desk.sees('[data-type="NoteAdded"]', markup);
  for (const part of [".incident-row", ".announcement", ".call-facts"]) expect(await desk.text(part)).toContain(markup);
  expect(await desk.page.locator("#made").count()).toBe(0);
  expect(desk.faults).toEqual([]);
});

it("takes a status by voice, and touches no other unit's tile", async () => {
  const desk = await openDesk(browser, centre);
  await desk.press("F7");
  await desk.type("cham 40/1");
  const watched = await desk.page.evaluateHandle(() => {
    const touched = new Set();
    new MutationObserver((changes) => {
      for (const { target } of changes)
        touched.add(target.parentElement.closest("li")?.querySelector(".unit-name").textContent);
    }).observe(document.querySelector("#board .panel-body"), {
      subtree: true,
      attributes: true,
      characterData: true,
      childList: true,
    });
    return touched;
  });
  expect(await desk.page.locator(".tile").count()).toBeGreaterThan(1);
  await desk.press("Enter");
  await desk.sees("dialog h2", "Cham 40/1");
  await desk.press("6");
  await expect.poll(() => desk.statusOf("Cham 40/1")).toBe("6");
  expect((await centre.api.unit("cham-40-1")).status).toBe(6);
  expect(await watched.evaluate((touched) => [...touched])).toEqual(["Cham 40/1"]);
  await desk.focusIsOn("#board input");
});

it.each([
  [1920, 1080],
  [1366, 768],
])("fits %i × %i in mid-incident, with the centre's time and no id", async (width, height) => {
  const desk = await openDesk(browser, centre, (page) => page.setViewportSize({ width, height }));
  await desk.takeCall("b4", "Roding");
  await desk.press("F9");
  await desk.focusIsOn("#incident-note");
  await desk.takeCall("b5", "Cham");
  await desk.proposedUnits();
  await desk.sees(".map-name span", "Cham");
  const size = await desk.page.evaluate(() => [
    document.documentElement.scrollWidth,
    document.documentElement.scrollHeight,
  ]);
  expect(size).toEqual([width, height]);
  await desk.page.locator(".task-fold summary").last().click();
  const deadlines = await desk.page
    .locator(".task.is-running > p:visible")
    .evaluateAll((texts) => texts.map(({ clientWidth }) => clientWidth));
  expect(deadlines).not.toEqual([]);
  expect(Math.min(...deadlines)).toBeGreaterThan(100);
  const { at } = (await centre.api.journal()).find(({ event }) => event.type === "IncidentOpened");
  expect(await desk.text(".lines")).toContain(new Date(at).toLocaleTimeString("de-DE", { timeZone: "Europe/Berlin" }));
  const tiles = await desk.page.locator("#board :is(h3, .tile > *)").allTextContents();
  expect([await desk.text("body"), ...tiles].join("\n")).not.toMatch(/undefined|null|NaN|[{}]|\b[a-z]+-\d+-\d\b/);
  expect(desk.faults).toEqual([]);
});

/** How many of the matching elements can be seen whole, without scrolling. */
const inView = (desk, selector) =>
  desk.page
    .locator(selector)
    .evaluateAll(
      (elements) =>
        elements.filter(
          (each) => each.getBoundingClientRect().bottom <= each.closest(".panel-body").getBoundingClientRect().bottom,
        ).length,
    );

it("has room for a whole B 3, its timeline and ten of many incidents", async () => {
  for (let count = 0; count < 20; count++)
    await centre.api.post("/incidents", { keyword: "B 1", location: { zone: "Roding" } });
  const desk = await openDesk(browser, centre);
  await desk.takeCall("zimmer", "Chameregg");
  const units = await desk.proposedUnits();
  expect(await inView(desk, ".measures li")).toBe(3);
  expect(await inView(desk, '[aria-label="Zu alarmieren"] li')).toBe(units.length);
  expect(await inView(desk, ".incident-row")).toBeGreaterThanOrEqual(10);
  await desk.press("F9");
  await desk.focusIsOn("#incident-note");
  for (let count = 0; count < 10; count++) await centre.api.post("/units/hof-44-1/status", { status: 3 + (count % 2) });
  await expect.poll(() => inView(desk, ".lines li")).toBeGreaterThanOrEqual(9);
});

it("offers to escalate only once the confirmation is overdue", async () => {
  const desk = await openDesk(browser, centre);
  await desk.takeCall("b1", "Hof");
  await desk.press("F9");
  await desk.sees(".task.is-running", /Warten auf Hof.*Hat bestätigt/);
  expect((await desk.all(".task.is-running")).join()).not.toContain("Keine Antwort");
  await centre.admin.request("PATCH", "/settings", { confirmWithinSeconds: 1 });
  await desk.sees(".task.is-due", /Alarmbestätigung von Hof.*Keine Antwort: wiederholen/);
});

it("shows an incident of the list that is chosen, and says what closing withdraws", async () => {
  const desk = await openDesk(browser, centre);
  const list = (name) => desk.page.locator("#incidents .segments label", { hasText: name }).click();
  await desk.takeCall("b1", "Hof");
  await desk.press("F9");
  await desk.focusIsOn("#incident-note");
  await list("Abgeschlossen");
  await desk.sees("#incident", "Kein Einsatz gewählt");
  await list("Offen");
  await desk.page.getByRole("button", { name: "Abschließen" }).click();
  await desk.sees("dialog", "noch nicht gesendet. Der Abschluss nimmt sie zurück.");
  await desk.press("Enter");
  await desk.focusIsOn("#call-keyword");
  await list("Abgeschlossen");
  await desk.takeCall("b1", "Roding");
  await desk.press("F9");
  await desk.sees('.incident-row[aria-current="true"]', "Roding");
  await list("Abgeschlossen");
  await desk.sees("#incident", /Abgeschlossen.*Hof/);
});

it("says how to sign in without a session, after a bad link and after signing out", async () => {
  const desk = await openDesk(browser, centre);
  await desk.page.getByRole("button", { name: "Abmelden" }).click();
  await desk.page.getByRole("dialog").getByRole("button", { name: "Abmelden" }).click();
  await desk.sees("h1", "Sie sind abgemeldet");
  for (const path of ["/", `/${centre.id}/`]) {
    await desk.page.goto(service.url + path);
    await desk.sees("main", /Anmelden.*E-Mail-Adresse.*Passwort/);
  }
  await desk.page.goto(`${service.url}/${centre.id}/?anmeldung=ungueltig`);
  await desk.sees("main", "ungültig oder abgelaufen");
});
