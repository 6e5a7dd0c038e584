import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { request as plainRequest } from "node:http";
import { request as tlsRequest } from "node:https";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { ROOT } from "../../cli/build.ts";
import { loadPlan } from "../../cli/plan/files.ts";
import { MirrorStore } from "../../edge-agent/emergency/mirror-store.ts";
import { Guesses } from "../../edge-agent/emergency/page/guesses.ts";
import { findKeyword, findPlace, findUnit, unitLabel } from "../../edge-agent/emergency/page/search.ts";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { Spool } from "../../edge-agent/spool.ts";
import { reportAgent } from "../../workers/dispatch/agents/roster.ts";
import { PlanIndex } from "../../workers/dispatch/plan-index.ts";
import { freePort } from "../system/rig.ts";
import { Scenario } from "../workers/dispatch/scenario.ts";
import { radioRoom, scratchDirectory } from "./radio-room.ts";

const { plan } = await loadPlan(join(ROOT, "samples/cham"));
const index = new PlanIndex(plan);
const PASSWORD = "Florian hört mit";
const CALL = { key: "first", keyword: "zimmerbrand", place: "chameregg" };

function writeMirror(dataDir, { state, now } = new Scenario(plan, new Date().toISOString())) {
  const packed = gzipSync(JSON.stringify(plan)).toString("base64");
  const records = { centre: state.centre, units: state.units(), incidents: state.liveIncidents() };
  mkdirSync(dataDir, { recursive: true });
  const store = new MirrorStore(dataDir, "cham");
  store.write({ now, plan: { digest: "cham", packed }, records }, 0, true);
  store.close();
}

/** An agent that holds the Cham plan, and a client of its page. */
async function pageRoom({ tls, hasPlan = true } = {}) {
  const room = await radioRoom();
  const listen = `127.0.0.1:${await freePort()}`;
  const origin = `http${tls ? "s" : ""}://${listen}`;
  room.config.emergency = { listen, password: PASSWORD, tls };
  if (hasPlan) writeMirror(room.config.dataDir);
  let cookie = "";
  async function send(path, form?, { headers, ...options } = {}) {
    const request = (tls ? tlsRequest : plainRequest)(origin + path, {
      method: form ? "POST" : "GET",
      headers: { Cookie: cookie, Origin: origin, ...headers },
      agent: false,
      ca: tls && readFileSync(tls.certificate),
      ...options,
    });
    const fields = Object.entries(form ?? {}).flatMap(([name, value]) => [value].flat().map((each) => [name, each]));
    request.end(`${new URLSearchParams(fields)}`);
    const [response] = await once(request, "response");
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  async function signIn(password = PASSWORD, options = {}) {
    const reply = await send("/sign-in", { password }, options);
    cookie = reply.headers["set-cookie"]?.[0].split(";")[0] ?? cookie;
    return reply;
  }
  const desk = async (query = "") => (await send(`/desk?${query}`)).body;
  return {
    ...room,
    send,
    signIn,
    desk,
    async enter(entry, form) {
      const { status, body } = await send(`/enter/${entry}`, form);
      return { status, ...JSON.parse(body) };
    },
    proposed: async (query) => [...(await desk(query)).matchAll(/name="units" value="(.*?)"/g)].map(([, id]) => id),
    actions: () => room.events("emergency-action").map(({ action }) => action),
    async startCutOff() {
      room.centre.cut("Gestört");
      await room.start();
      await expect.poll(() => room.events("emergency-began")).toHaveLength(1);
      await signIn();
    },
  };
}

it("logs its centre, and nothing of a call even if an error quotes it", async () => {
  const room = await pageRoom();
  await room.startCutOff();
  const call = { ...CALL, caller: "Geheimname", notes: "Geheimname" };
  expect((await room.enter("open", call)).status).toBe(200);
  const append = vi.spyOn(Spool.prototype, "append").mockImplementation((signals) => {
    throw new Error(`disk I/O error: ${JSON.stringify(signals)}`);
  });
  onTestFinished(() => append.mockRestore());
  await room.send("/enter/open", { ...call, key: "second" });
  expect(JSON.stringify(append.mock.calls)).toContain("Geheimname");
  expect(room.events("page-failed")).toMatchObject([{ route: "/enter/open", reason: "disk I/O error" }]);
  expect(JSON.stringify(room.logged)).not.toContain("Geheimname");
  expect(new Set(room.logged.map(({ centre }) => centre))).toEqual(new Set([room.config.centre]));
});

describe("access", () => {
  it("shows nothing but the sign-in form without the password", async () => {
    const room = await pageRoom();
    await room.start();
    for (const [path, form, status] of [
      ["/", undefined, 200],
      ["/desk", undefined, 401],
      ["/enter/open", CALL, 401],
    ]) {
      const reply = await room.send(path, form);
      expect(reply).toMatchObject({ status, body: expect.stringContaining("Notfallpasswort") });
      expect(reply.body).not.toContain("Cham");
      expect(reply.headers["cache-control"]).toBe("no-store");
      expect(reply.headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self';/);
    }
    expect(await room.signIn("falsch")).toMatchObject({ status: 401, body: expect.stringContaining("stimmt nicht") });
    const [cookie] = (await room.signIn()).headers["set-cookie"];
    expect(cookie).toMatch(/HttpOnly; SameSite=Lax/);
    expect(await room.desk()).toContain("Landkreis Cham");

    const prolonged = cookie.split(";")[0].replace("=", "=9");
    expect((await room.send("/desk", undefined, { headers: { Cookie: prolonged } })).status).toBe(401);
    expect((await room.send("/assets/tsconfig.json")).status).toBe(404);
    expect((await room.send("/sign-out", {})).headers["set-cookie"][0]).toContain("Max-Age=0");
    expect(JSON.stringify(room.logged)).not.toContain(PASSWORD);
  });

  it("keeps a session over a restart, but not past three days or a new password", async () => {
    const room = await pageRoom();
    const first = await room.start();
    await room.signIn();
    await first.stop();
    const second = await room.start();
    expect((await room.send("/desk")).status).toBe(200);

    onTestFinished(() => vi.useRealTimers());
    vi.setSystemTime(Date.now() + 73 * 3_600_000);
    expect((await room.send("/desk")).status).toBe(401);
    vi.useRealTimers();

    await second.stop();
    room.config.emergency.password = "Ein neues Passwort";
    await room.start();
    expect((await room.send("/desk")).status).toBe(401);
  });

  it("makes an address wait after five wrong passwords, and no other", async () => {
    const room = await pageRoom();
    await room.start();
    const guesses = await Promise.all(Array.from({ length: 8 }, () => room.signIn("falsch")));
    expect(guesses.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429, 429]);
    expect((await room.signIn()).status).toBe(429);
    expect((await room.signIn(PASSWORD, { localAddress: "127.0.0.2" })).status).toBe(303);
  });

  it("doubles the wait up to a minute, and forgets after a quarter of an hour", () => {
    const guesses = new Guesses();
    const waits = Array.from({ length: 10 }, () => {
      guesses.countWrong("desk", 0);
      return guesses.waitSeconds("desk", 0);
    });
    expect(waits).toEqual([0, 0, 0, 0, 5, 10, 20, 40, 60, 60]);
    expect(guesses.waitSeconds("desk", 60_000)).toBe(0);
    guesses.countWrong("desk", 900_000);
    expect(guesses.waitSeconds("desk", 900_000)).toBe(0);
  });

  it("refuses forms from other pages, and bodies over 64 KB", async () => {
    const room = await pageRoom();
    await room.start();
    await room.signIn();
    for (const Origin of ["http://127.0.0.1", "null", ""]) {
      for (const path of ["/enter/open", "/sign-in", "/sign-out"]) {
        expect((await room.send(path, CALL, { headers: { Origin } })).status).toBe(403);
      }
    }
    const long = { ...CALL, notes: "x".repeat(66_000) };
    expect(await room.enter("open", long)).toEqual({ status: 413, text: "Die Eingabe ist zu lang." });
    expect((await room.send("/sign-in", long, { headers: { "Transfer-Encoding": "chunked" } })).status).toBe(413);
  });

  it("serves https with a certificate, and does not start with an unreadable one", async () => {
    const folder = scratchDirectory();
    const tls = { certificate: join(folder, "certificate.pem"), key: join(folder, "key.pem") };
    const options = "req -x509 -newkey ed25519 -nodes -subj /CN=agent -addext subjectAltName=IP:127.0.0.1".split(" ");
    execFileSync("openssl", [...options, "-keyout", tls.key, "-out", tls.certificate], { stdio: "ignore" });
    const room = await pageRoom({ tls });
    const agent = await room.start();
    expect((await room.signIn()).headers["set-cookie"][0]).toContain("Secure");
    await agent.stop();
    rmSync(tls.key);
    await expect(room.start()).rejects.toThrow(/^emergency\.tls: Zertifikat oder Schlüssel/);
  });
});

describe("the desk", () => {
  it("says so if there is no plan", async () => {
    const room = await pageRoom({ hasPlan: false });
    await room.start();
    await room.signIn();
    expect(await room.desk()).toContain("Kein Alarmplan.");
    expect(await room.enter("open", CALL)).toMatchObject({ status: 409, text: expect.stringContaining("Alarmplan") });
  });

  it("claims no link while it is still looking for one", async () => {
    const room = await pageRoom();
    room.centre.cut("Gestört");
    vi.useFakeTimers({ toFake: ["setTimeout"] });
    onTestFinished(() => vi.useRealTimers());
    await room.start();
    await room.signIn();
    expect(await room.desk()).toContain("sucht die Verbindung");
    expect((await room.enter("open", CALL)).text).toContain("beginnt gleich");
  });

  it("only shows while the link is up, and names a device that is down", async () => {
    const room = await pageRoom();
    await room.startLinked();
    await room.signIn();
    expect(await room.desk()).toContain("Kein Notbetrieb");
    expect(await room.enter("open", CALL)).toMatchObject({ status: 409, text: expect.stringContaining("Konsole") });
    await room.encoder.unplug();
    await expect.poll(room.desk).toContain("Alarmgeber getrennt");
  });

  it("refuses bad input by its field, keeps text as text, and opens a call once", async () => {
    const room = await pageRoom();
    await room.startCutOff();
    for (const [change, field, words] of [
      [{ keyword: " " }, "keyword", "ausfüllen"],
      [{ keyword: "brand" }, "keyword", "nicht eindeutig"],
      [{ place: "Chameregk" }, "place", "Chameregg"],
      [{ place: "Atlantis" }, "place", "nicht im Alarmplan"],
      [{ address: "x".repeat(201) }, "address", "höchstens 200 Zeichen"],
      [{ notes: "x".repeat(2001) }, "notes", "höchstens 2000 Zeichen"],
    ]) {
      const refusal = { status: 400, field, text: expect.stringContaining(words) };
      expect(await room.enter("open", { ...CALL, ...change })).toEqual(refusal);
    }
    expect((await room.enter("open", { ...CALL, key: "Kein Schlüssel" })).status).toBe(400);
    expect(await room.enter("status", { unit: "cham 40/1", status: "" })).toMatchObject({ field: "status" });
    expect((await room.enter("note", { incident: "none", text: "Lage" })).status).toBe(404);
    expect(room.actions()).toEqual([]);

    const markup = `"'><script>alert(1)</script>`;
    const call = { ...CALL, address: markup, caller: markup, callerNumber: markup, notes: markup };
    const opened = { status: 200, view: "?incident=first" };
    expect(await Promise.all([room.enter("open", call), room.enter("open", call)])).toEqual([opened, opened]);
    await room.enter("alarm", { incident: "first", units: await room.proposed("incident=first") });
    await room.enter("note", { incident: "first", text: markup });
    expect(room.actions()).toEqual(["opened", "alarmed", "noted"]);
    const typed = { "call-place": markup, "board-unit": markup, add: markup };
    const shown = await room.desk(new URLSearchParams({ incident: "first", ...typed }));
    expect(shown).toContain("&quot;&#39;&gt;&lt;script&gt;alert(1)");
    expect(shown).not.toContain("<script");
  });

  it.each([
    ["goes on with the centre's waiting calls if it is the only agent", () => [], "21047 Sirene gesendet"],
    ["offers them for repeating as one of two", (c) => reportAgent(c, { id: "b", devices: [] }), "Erneut alarmieren"],
  ])("%s", async (_, joins, shown) => {
    const room = await pageRoom();
    const centre = new Scenario(plan, new Date().toISOString()).run(joins).open("B 1", "Chameregg").alarm();
    writeMirror(room.config.dataDir, centre);
    await room.startCutOff();
    await expect.poll(() => room.desk(`incident=${centre.current}`)).toContain(shown);
    expect(room.encoder.received.includes("21047")).toBe(shown.includes("gesendet"));
  });

  it("alarms only what was shown, takes every later step once, and hands all to the centre", async () => {
    const room = await pageRoom();
    await room.startCutOff();
    const incident = "first";
    const alarm = (units, more = {}) => room.enter("alarm", { incident, units, ...more });
    const press = (unit, status) => room.receiver.write(fmsLine(index.units.get(unit).fmsId, status));
    await room.enter("open", { ...CALL, keyword: "b2" });

    await room.enter("status", { unit: "chameregg 44/1", status: "6" });
    const stale = await room.proposed("incident=first");
    await room.enter("status", { unit: "chameregg 44/1", status: "2" });
    expect((await alarm(stale)).text).toContain("Der Vorschlag hat sich eben geändert");

    const plain = await room.proposed("incident=first");
    const chosen = await room.proposed(`incident=first&without=${plain[1]}`);
    expect(chosen).not.toContain(plain[1]);
    expect(await alarm(chosen, { reason: "" })).toMatchObject({ status: 422, field: "reason" });
    expect(room.encoder.received).toBe("");
    expect((await alarm(chosen, { reason: "Brücke gesperrt" })).text).toContain("Alarm erteilt");
    expect((await alarm(chosen, { reason: "Brücke gesperrt" })).text).toContain("schon alarmiert");
    await expect.poll(() => room.desk("incident=first")).toContain("21047 Sirene gesendet");

    const station = "chameregg";
    expect((await room.enter("repeat", { incident, station, calls: "1" })).status).toBe(200);
    expect((await room.enter("repeat", { incident, station, calls: "1" })).text).toContain("eben schon");
    await room.enter("confirm", { incident, station });

    await press("chameregg-44-1", 4);
    await press("chameregg-44-1", 5);
    await expect.poll(room.desk).toContain("Sprechwunsch von Chameregg 44/1");
    expect((await room.enter("answer", { unit: "chameregg-44-1", level: "emergency" })).status).toBe(409);
    expect((await room.enter("answer", { unit: "chameregg-44-1", level: "speech-request" })).status).toBe(200);

    const { view } = await room.enter("add-unit", { view: "?incident=first", unit: "roding 30/1" });
    const named = await room.proposed(view.slice(1));
    expect(named).toEqual(["roding-30-1"]);
    expect(await alarm(named, { named })).toMatchObject({ field: "requestedBy" });
    expect((await alarm(named, { named, requestedBy: "Einsatzleiter" })).status).toBe(200);

    const replacement = await room.proposed("incident=first&replace=roding-30-1");
    expect(replacement).toContain("cham-30-1");
    expect((await alarm(replacement, { replace: named })).status).toBe(200);

    await room.enter("keyword", { incident, keyword: "B 4", revision: "0" });
    const difference = await room.proposed("incident=first");
    expect(difference.filter((unit) => chosen.includes(unit))).toEqual([]);
    expect((await alarm(difference, { requestedBy: "Einsatzleiter" })).text).toContain("Alarm erteilt");

    await room.enter("place", { incident, place: "Zandt", address: "Kirchplatz 2", revision: "1" });
    expect(await room.desk("incident=first")).toContain("Kirchplatz 2, Zandt");
    await room.enter("reached", { incident, station });

    room.centre.refusal = null;
    await expect.poll(room.desk).toContain("Bitte zurück an die Konsole");
    expect((await room.enter("close", { incident, finalReport: "Feuer aus" })).status).toBe(200);
    expect(room.centre.hellos[0].emergencyUntil).toBeGreaterThan(10);
    const entered = () => room.centre.journal.flatMap(({ action }) => action?.type ?? []).join(" ");
    await expect
      .poll(entered)
      .toBe(
        "opened status-entered status-entered alarmed repeated confirmed answered alarmed alarmed corrected alarmed corrected reached closed",
      );
  });
});

describe("the search", () => {
  it.each([
    [findKeyword, "b3", "B 3"],
    [findKeyword, "Zimmerbrand", "B 3 · Brand Zimmer"],
    [findKeyword, "baum fahrbahn", "THL 1 · Baum auf Fahrbahn"],
    [findPlace, "bad kotzting", "Bad Kötzting · Bad Kötzting"],
    [findUnit, "florian cham 40/1", "Cham 40/1 · LF 16/12"],
    [findKeyword, "keller", undefined],
    [findKeyword, "autobahn", undefined],
    [findPlace, "windisch", undefined],
    [findPlace, "Arrach", undefined],
    [findPlace, "Chamregg", undefined],
    [findUnit, "cham 40", undefined],
  ])("takes only what is sure, and offers the rest (%#)", (find, typed, label) => {
    const { sure, hits } = find(index, typed);
    expect(sure?.label).toBe(label);
    expect(hits.length).toBeGreaterThan(0);
  });

  it("never takes a Schlagwort that denies what was typed", () => {
    const keywords = [{ ...plan.keywords[0], phrases: ["Unfall ohne eingeklemmte Person"] }];
    const find = (typed) => findKeyword(new PlanIndex({ ...plan, keywords }), typed);
    expect(find("eingeklemmte Person")).toMatchObject({ sure: undefined, hits: [{}] });
    expect(find("ohne eingeklemmte").sure).toBeDefined();
  });

  it("finds every choice that it offers", () => {
    const offered = [
      ...plan.keywords.flatMap(({ name }) => findKeyword(index, name).hits.map((hit) => [findKeyword, hit])),
      ...plan.zones.map((zone) => [findPlace, findPlace(index, zone.name).hits.find(({ item }) => item === zone)]),
      ...plan.units.map((unit) => [findUnit, { item: unit, label: unitLabel(index, unit) }]),
    ];
    for (const [find, { item, label }] of offered) expect(find(index, label).sure?.item).toBe(item);
  });
});
