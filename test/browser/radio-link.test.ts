import { once } from "node:events";
import { expect, it, onTestFinished } from "vitest";
import { connect } from "../workers/centre/sockets.ts";
import { CHAM } from "./desk.ts";
import { centre, desk, runShift } from "./shift.ts";

runShift({ seated: true });

const ENCODER = { name: "S2000", abilities: ["five-tone", "read-back"], connected: true, channels: ["462"] };
const PAGERS = { name: "ESPA", abilities: ["pager-text"], connected: true };
const RECEIVER = { name: "multimon", abilities: ["statuses"], connected: true };
const TETRA = { name: "PEI", abilities: ["tetra-statuses", "letters", "display-text"], connected: true };
const lost = (device) => ({ ...device, connected: false });

/** An agent on the real socket, which does only what the test tells it to. */
async function playAgent(name, devices, emergencyUrl?) {
  const link = await connect(`${centre.base}/agent`, { Authorization: `Bearer ${centre.tokens.agent}` });
  onTestFinished(() => link.socket.close());
  const welcomed = once(link.socket, "message");
  link.send({ type: "hello", protocol: 1, spool: name.toLowerCase(), name, devices, emergencyUrl });
  await welcomed;
  let seq = 0;
  return {
    leave: () => link.socket.close(),
    report: (...devices) => link.send({ type: "devices", devices }),
    async jobs(kind) {
      const listed = () => link.messages.findLast(({ type }) => type === "jobs")?.jobs ?? [];
      await expect.poll(() => listed().map((job) => job.kind)).toContain(kind);
      return listed().filter((job) => job.kind === kind);
    },
    hear(signal, { secondsAgo = 0, emergency = false } = {}) {
      const heardAt = new Date(Date.now() - secondsAgo * 1000).toISOString();
      const signals = [{ seq: ++seq, heardAt, signal, emergency }];
      link.send({ type: "signals", sentAt: new Date().toISOString(), signals });
    },
  };
}

async function alarm(keyword, zone, more = {}) {
  const { id } = (await centre.api.post("/incidents", { keyword, location: { zone }, ...more })).body;
  expect((await centre.api.post(`/incidents/${id}/alarm`)).status).toBe(200);
  return id;
}

const unit = (id) => CHAM.units.find((each) => each.id === id);
const placeOf = (name) => CHAM.zones.find((zone) => zone.name === name).position;
const fixAt = (id, zone, ageSeconds = 0) => ({
  kind: "position",
  issi: unit(id).issi,
  position: placeOf(zone),
  ageSeconds,
});
const key = (id, status) => centre.api.post(`/units/${id}/status`, { status });
const loopsThatAre = (standing) => `.loops dt:text-is("${standing}") + dd`;
const links = (within) => desk.page.locator(`${within} a`).evaluateAll((all) => all.map(({ href }) => href));

it("shows what waits in the agent's order, moves no control, and follows each call", async () => {
  const agent = await playAgent("Wache", [ENCODER, PAGERS, RECEIVER]);
  await desk.sees(".lamp", "Alarmgeber bereit");
  const controls = () =>
    desk.page
      .locator("#call button, .alarm-button, #radio-line, #board input, #incidents input")
      .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().top));
  const before = await controls();
  expect(await desk.page.locator("#queue").count()).toBe(0);

  await alarm("THL 1", "Roding", { priority: 3 });
  await desk.sees('.lane[aria-label="Digitalmelder"]', "Roding");
  await desk.sees(".loops", /\d{7}A Digitalmelder/);
  await alarm("B 3", "Chameregg");
  await desk.sees('.lane[aria-label="Kanal 462"] li:first-child', /1Chameregg.*B 3 Chameregg≈ 8 s/);
  const calls = await agent.jobs("five-tone");
  const rows = await desk.page
    .locator('.lane[aria-label="Kanal 462"] li')
    .evaluateAll((all) => all.map(({ title }) => title));
  expect(rows.map((row) => row.match(/\d{5}/)[0])).toEqual(calls.map(({ loop }) => loop));
  expect(await desk.text('.lane[aria-label="Digitalmelder"]')).not.toContain("≈");
  expect(await controls()).toEqual(before);

  await desk.page.locator(".incident-row", { hasText: "Chameregg" }).click();
  const [first, second, third] = calls;
  await desk.sees(`${loopsThatAre("wartet")} > span`, new RegExp(`^3\\. .*${third.loop}`));
  // Reported after an outage, so that the receiver's time is already up.
  agent.hear(
    { kind: "job-sent", job: second.id, maybeTwice: false, readBack: true },
    { secondsAgo: 15, emergency: true },
  );
  agent.hear({ kind: "job-sent", job: first.id, maybeTwice: true, readBack: true });
  agent.hear({ kind: "job-heard", job: first.id });
  await desk.sees(loopsThatAre("im Funk gehört"), new RegExp(`${first.loop}.*evtl. doppelt`));
  await desk.sees(`${loopsThatAre("wartet")} > span`, new RegExp(`^1\\. .*${third.loop}`));
  await desk.sees(loopsThatAre("nicht gehört"), second.loop);
  await desk.sees('.task.tone-danger[data-kind="alarm-unheard"]', second.loop);
  await desk.sees(".incident-row", "Alarm gestört");

  agent.report(lost(ENCODER), PAGERS, RECEIVER);
  await desk.sees('.lane[aria-label="Kanal 462"]', "kein Alarmgeber");
  expect(await desk.text("#queue")).not.toContain("≈");
  for (const { id } of (await centre.api.read("/incidents")).incidents)
    await centre.api.post(`/incidents/${id}/close`, { reason: "Übung" });
  await desk.page.locator("#queue").waitFor({ state: "detached" });
});

it("is red only for what neither agent can do, and leads to the emergency page", async () => {
  const [near, far] = ["http://127.0.0.1:8701/", "http://127.0.0.1:8702/"];
  const active = await playAgent("Wache", [ENCODER, RECEIVER, TETRA], near);
  const standby = await playAgent("Keller", [ENCODER, RECEIVER], far);
  active.report(lost(ENCODER), RECEIVER, TETRA);
  await desk.sees('.lamp[data-state="weak"]', "Funkanbindung eingeschränkt");
  await desk.sees(".task.tone-warning", "S2000");
  expect(await desk.page.locator('.outage:visible, .lamp[data-state="bad"], .tone-danger').count()).toBe(0);

  active.report(lost(ENCODER), RECEIVER, lost(TETRA));
  await desk.sees(".outage", "TETRA-Empfang gestört");
  await desk.sees(".task.tone-danger", "PEI");
  expect(await desk.text(".outage")).not.toMatch(/Alarmgeber|FMS/);
  await desk.press("Shift+F1");
  await desk.sees('dialog [aria-label="Wache"]', /aktiv.*S2000.*Kanal 462getrennt, ersetzt.*PEI.*überallgetrenntSeite/);
  await desk.sees('dialog [aria-label="Keller"]', /Reserve.*S2000.*Kanal 462verbunden/);
  await desk.press("Escape");

  active.leave();
  await desk.sees(".lamp", "Funkanbindung ohne Reserve");
  standby.leave();
  await desk.sees(".outage", /Funkanbindung getrennt.*Im Notbetrieb/);
  expect(await links(".outage")).toEqual([far, near]);

  await desk.cutOff();
  await desk.page.reload();
  await desk.sees(".door", "Die Leitstelle antwortet nicht");
  expect(await links(".door")).toEqual([far, near]);
});

it("draws units that are out by the age of their position, and redraws only the one that moves", async () => {
  const agent = await playAgent("Wache", [ENCODER, TETRA]);
  for (const id of ["cham-40-1", "roding-40-1", "rimbach-40-1"]) await key(id, 1);
  agent.hear(fixAt("wald-40-1", "Wald"));
  agent.hear(fixAt("rimbach-40-1", "Rimbach", 16 * 60));
  agent.hear(fixAt("roding-40-1", "Falkenstein", 3 * 60));
  agent.hear(fixAt("cham-40-1", "Runding"));
  await desk.sees(".map-vehicle:not(.is-old) .map-vehicle-body", "1Cham 40/1 <1 min");
  await desk.sees(".map-vehicle.is-old .map-vehicle-body", "1Roding 40/1 3 min");
  expect(await desk.page.locator(".map-vehicle").count()).toBe(2);

  const moving = desk.page.locator(".map-vehicle", { hasText: "Cham 40/1" });
  const drawn = await desk.page.locator("#map path, #map .leaflet-marker-icon").evaluateAll((all) => {
    globalThis.drawn = all;
    return all.length;
  });
  const from = await moving.getAttribute("style");
  agent.hear(fixAt("cham-40-1", "Waldmünchen"));
  await expect.poll(() => moving.getAttribute("style")).not.toBe(from);
  expect(await desk.page.evaluate(() => globalThis.drawn.filter((each) => each.isConnected).length)).toBe(drawn - 1);
  await key("cham-40-1", 2);
  await moving.waitFor({ state: "detached" });
});

it("proposes a unit that has come near, where the profile lets positions count", async () => {
  const profile = { ...CHAM.profile, positionFreshSeconds: 120 };
  expect((await centre.admin.post("/plans", { ...CHAM, profile })).status).toBe(201);
  const agent = await playAgent("Wache", [ENCODER, TETRA]);
  await key("rimbach-40-1", 1);
  await desk.takeCall("zimmer", "Chameregg");
  expect(await desk.proposedUnits()).not.toContain("Rimbach 40/1");
  agent.hear(fixAt("rimbach-40-1", "Chameregg"));
  await desk.sees('[aria-label="Zu alarmieren"]', "Rimbach 40/1");
});

it("follows a text to the display, and sends one only where that can work", async () => {
  const agent = await playAgent("Wache", [ENCODER, RECEIVER]);
  await desk.press("F7");
  await desk.type("cham 40/1");
  await desk.press("Enter");
  await desk.sees("dialog h2", "Cham 40/1");
  const field = desk.page.getByLabel("Text ans Display");
  expect(await field.count()).toBe(0);
  agent.report(ENCODER, RECEIVER, TETRA);
  await field.fill("x".repeat(141));
  await desk.press("Enter");
  await desk.sees("dialog", /141\/140.*höchstens 140 Zeichen/);
  await field.fill("<b>Tor 3</b>");
  await desk.page.getByLabel("Flash").check();
  await field.press("Enter");
  await desk.sees(".last-text", "Flash wartet <b>Tor 3</b>");
  const [flash] = await agent.jobs("display-text");
  expect(flash).toMatchObject({ text: "<b>Tor 3</b>", flash: true });
  agent.hear({ kind: "job-sent", job: flash.id, maybeTwice: false });
  await desk.sees(".last-text", "gesendet, Empfang unbestätigt");
  agent.hear({ kind: "text-report", job: flash.id, outcome: "read" });
  await desk.sees(".last-text", "Flash gelesen");
  await desk.press("Escape");

  await alarm("B 3", "Cham");
  await desk.page.locator(".forces button", { hasText: "Cham 40/1" }).getByLabel("wartet").waitFor();
  const job = (await agent.jobs("display-text")).find(({ issi }) => issi === flash.issi);
  agent.hear({ kind: "job-sent", job: job.id, maybeTwice: false });
  agent.hear({ kind: "text-report", job: job.id, outcome: "failed", detail: "Gerät ausgeschaltet" });
  await desk.sees(".unit-marks", /nicht zugestellt: .*Gerät ausgeschaltet/);
});

it("marks what was done in emergency mode", async () => {
  const { keyword, keywordName, phrase, traits, priority, location } = await centre.api.read(
    `/incidents/${await alarm("B 1", "Hof")}`,
  );
  const call = {
    keyword,
    keywordName,
    phrase,
    traits,
    priority,
    location,
    caller: null,
    callerNumber: null,
    notes: null,
  };
  const agent = await playAgent("Wache", [ENCODER, RECEIVER]);
  const act = (action) => agent.hear({ kind: "emergency-action", action }, { secondsAgo: 60, emergency: true });
  act({ type: "opened", incident: "n1", number: "N-1", call, knownUntil: new Date().toISOString() });
  act({ type: "noted", incident: "n1", text: "Feuer aus" });
  await desk.page.locator(".incident-row", { hasText: "Notbetrieb" }).click();
  await desk.sees("#incident .notice", /Notbetrieb.*N-1/);
  await desk.sees(".lines li", /Feuer aus.*Notbetrieb/);
  expect(await desk.page.locator(".incident-row", { hasNotText: "Notbetrieb" }).count()).toBe(1);
});
