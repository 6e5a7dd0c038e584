import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { ROOT } from "../../../cli/build.ts";
import { CentreHealth } from "../../../schema/health.ts";
import { DAY_MS } from "../../../schema/local-time.ts";
import { findingsIn } from "../../../workers/centre/health/findings.ts";
import { centreAt, rowsIn, stepsAt } from "../../backup/deployment.ts";
import { must } from "../../backup/furnish.ts";
import { clientFor } from "../../system/rig.ts";
import { browser, invite, PASSWORD } from "../access/people.ts";
import { plan } from "../centre/fixture.ts";
import { connectAgent } from "../centre/sockets.ts";
import { standIn } from "../channels/stand-in.ts";
import { borderPlans } from "../dispatch/border.ts";
import { DEVICES } from "../dispatch/scenario.ts";
import { configOf, startProduction } from "./production.ts";

const CALL = { keyword: "B 1", location: { zone: "A" } };
const gateways = standIn();
let service;
let centre;
let count = 0;

beforeAll(async () => {
  service = await startProduction(gateways.outside);
});
beforeEach(async () => {
  centre = await service.addCentre(`centre-${++count}`, plan);
});
afterEach(() => service.standIn({ faults: [], aheadMs: 0 }));
afterAll(() => service.stop());

const fail = (times, fault) => service.standIn({ faults: Array(times).fill(fault) });
const faultsLeft = async () => (await service.standIn()).faults.length;

async function dispatch(more = {}) {
  const { id } = (await centre.api.post("/incidents", { ...CALL, ...more })).body;
  await centre.api.post(`/incidents/${id}/alarm`);
  return id;
}

it("reaches every kind of object through the EU", async () => {
  const channel = await gateways.addChannel(centre.admin, "webhook");
  await dispatch();
  await expect.poll(() => channel.calls).toHaveLength(1);
  expect((await centre.admin.read("/ucri")).code).toBe("not-found");
  const bindings = configOf("production").durable_objects.bindings.map(({ name }) => name);
  expect((await service.standIn()).reached.sort()).toEqual(bindings.sort());
});

it("sends the assets' security headers with the Worker's replies too", async () => {
  const rules = readFileSync(join(ROOT, "web/public/_headers"), "utf8");
  const replies = [
    await centre.api.request("GET", "/units"),
    await centre.api.request("GET", "/nothing"),
    await centre.api.request("GET", "/journal"),
    await centre.api.request("DELETE", "/session"),
    await centre.api.request("GET", `/incidents/${await dispatch()}/fax.txt`),
  ];
  for (const { headers } of replies) {
    for (const name of ["Strict-Transport-Security", "X-Content-Type-Options"])
      expect(rules).toContain(`${name}: ${headers.get(name)}\n`);
    expect(headers.get("Content-Security-Policy")).toContain("frame-ancestors 'none'");
    expect(headers.get("Cache-Control")).toBe("no-store");
  }
});

describe("a passing error", () => {
  const lostAnswer = { method: "fetch", retryable: true, tookEffect: true };
  const incidents = async () => (await centre.api.read("/incidents")).incidents;

  it("is outlasted by a read, and by a command with a key, which takes effect once", async () => {
    await fail(2, lostAnswer);
    expect((await centre.api.post("/incidents", CALL, { "Idempotency-Key": "one" })).status).toBe(201);
    await fail(1, lostAnswer);
    expect(await incidents()).toHaveLength(1);
    await fail(1, { method: "admit", retryable: true });
    expect((await centre.api.request("GET", "/plans")).status).toBe(200);
    await service.standIn({ faults: ["dossier", "status"].map((method) => ({ method, retryable: true })) });
    expect((await centre.api.read("/incidents/none/record.pdf")).code).toBe("unknown-incident");
    expect((await centre.admin.read("/ucri")).code).toBe("not-found");
    expect(await faultsLeft()).toBe(0);
  });

  it("repeats nothing that could take effect twice", async () => {
    await fail(1, lostAnswer);
    expect((await centre.api.post("/incidents", CALL)).body.code).toBe("unavailable");
    expect(await incidents()).toHaveLength(1);
    await fail(1, lostAnswer);
    const token = { name: "Einmal", role: "monitor" };
    expect((await centre.admin.post("/tokens", token, { "Idempotency-Key": "unheeded" })).status).toBe(503);
  });

  it("is not taken for one if the object is overloaded", async () => {
    for (const [method, path] of [
      ["fetch", "/units"],
      ["admit", "/plans"],
    ]) {
      await fail(2, { method, retryable: true, overloaded: true });
      expect([(await centre.api.read(path)).code, await faultsLeft()]).toEqual(["unavailable", 1]);
    }
  });

  it("of D1 does not stop a publication, but its overload does", async () => {
    await fail(1, { method: "batch", message: "D1_ERROR: Network connection lost.", tookEffect: true });
    expect((await centre.admin.post("/plans", { ...plan, name: "Neu" })).body.version).toBe(2);
    await fail(2, { method: "batch", message: "D1_ERROR: D1 DB is overloaded. Too many requests queued." });
    const { status } = await centre.admin.post("/plans", { ...plan, name: "Neuer" });
    expect([status, await faultsLeft()]).toEqual([503, 1]);
  });
});

it("refuses to let an incident outgrow its row, and still hears the radio and closes it", async () => {
  const id = await dispatch();
  await centre.query(
    "update live_records set record = json_set(record, '$.notes', hex(zeroblob(750000))) where kind = 'incident'",
  );
  await centre.evict();
  const call = () => centre.api.post(`/incidents/${id}/calls`, { notes: "x".repeat(2000) });
  await call();
  expect((await call()).body).toMatchObject({ code: "too-large", detail: expect.stringContaining("neuen Einsatz") });
  const agent = await connectAgent(centre);
  agent.signal(1, { kind: "fms-status", fmsId: (await centre.api.unit("a-lf")).fmsId, status: 3 });
  await expect.poll(async () => (await centre.api.unit("a-lf")).status).toBe(3);
  expect((await centre.api.post(`/incidents/${id}/close`, { reason: "Zu groß" })).body.state).toBe("closed");
  agent.socket.close();
});

describe("a backup and its restore", () => {
  const beginBackup = () => must(stepsAt(service, centre.id).post("/backup"));
  const cutsLeft = () => centre.query("select name from sqlite_master where name glob '_cut_*'");

  async function partsAfter(begun) {
    const parts = [];
    for (let { next } = begun; next; ) {
      const step = await must(stepsAt(service, centre.id).post("/backup/parts", next));
      parts.push(...step.parts);
      next = step.next;
    }
    return parts;
  }

  /** Under another name, which spares a second deployment. */
  async function restoreCopy(header, parts, beforePart = (_part) => undefined) {
    const copy = centreAt(service, { id: `copy-${count}`, tokens: centre.tokens });
    const renamed = (value) => JSON.parse(JSON.stringify(value).replaceAll(centre.id, copy.id));
    const steps = stepsAt(service, copy.id);
    const { run } = await must(steps.post("/restore", renamed(header)));
    for (const part of parts) {
      await beforePart(part);
      await must(steps.post("/restore/parts", { run, part: renamed(part) }));
    }
    await must(steps.post("/restore/end", { run }));
    expect((await steps.post("/restore/parts", { run, part: parts[0] })).body.detail).toContain("schon abgeschlossen");
    return copy;
  }

  it("stay in the EU, and outlast a lost answer at every step", async () => {
    const id = await dispatch();
    const lost = (method) => ({ method, retryable: true, tookEffect: true });
    await service.standIn({ faults: [lost("beginBackup"), lost("read"), lost("cut")] });
    const begun = await beginBackup();
    const parts = await partsAfter(begun);
    expect([await faultsLeft(), await cutsLeft()]).toEqual([0, []]);
    expect(rowsIn(parts)["centre.journal"]).toHaveLength(begun.header.head.seq);

    await service.standIn({ faults: [lost("beginRestore"), lost("write")] });
    // The first batch of a step reads D1's columns, and the second writes.
    const inD1 = [
      { method: "batch", passes: true },
      { method: "batch", tookEffect: true, message: "D1_ERROR: Network connection lost." },
    ];
    const beforePart = async (part) => {
      if (part !== parts.at(-1)) return;
      expect([part.store, await faultsLeft()]).toEqual(["database", 0]);
      await service.standIn({ faults: [...inD1, lost("endRestore")] });
    };
    const { api, admin } = await restoreCopy(begun.header, parts, beforePart);
    expect(await faultsLeft()).toBe(0);
    expect((await api.read(`/incidents/${id}`)).state).toBe("open");
    expect((await admin.read("/plans")).versions).toHaveLength(1);
    expect((await api.read("/tasks")).tasks.filter(({ kind }) => kind === "restored")).toHaveLength(1);
  });

  it("bring back no caller for good, whether erased or first heard while the backup ran", async () => {
    const NAME = "Anrufername";
    const inD1 = async ({ id }) => {
      const query = `select id as incident, record as text from archived_incidents where centre = ?1
        union all select incident, latest from reports where centre = ?1`;
      const { results } = await service.d1.prepare(query).bind(id).all();
      return results.filter(({ text }) => text.includes(NAME)).map(({ incident }) => incident);
    };
    const closeOne = async () => {
      const id = await dispatch({ caller: NAME });
      await must(centre.api.post(`/incidents/${id}/close`, { finalReport: `${NAME} angetroffen` }));
      await centre.api.read(`/reports?incident=${id}`);
      await expect.poll(() => inD1(centre)).toEqual([id, id]);
      return id;
    };
    const eraseAll = async (where) => {
      await must(where.admin.request("PATCH", "/settings", { eraseAfterDays: 0 }));
      await expect.poll(() => where.api.read("/journal")).not.toContain(NAME);
      await expect.poll(() => inD1(where)).toEqual([]);
    };
    const early = await closeOne();
    const begun = await beginBackup();
    await eraseAll(centre);
    await must(centre.admin.request("PATCH", "/settings", { eraseAfterDays: 1 }));
    const late = await closeOne();
    const parts = await partsAfter(begun);
    expect(await cutsLeft()).toEqual([]);

    const copy = await restoreCopy(begun.header, parts);
    expect((await copy.api.read("/archive")).incidents.map(({ id }) => id)).toEqual([early]);
    expect((await copy.admin.read("/reports")).reports.map(({ incident }) => incident)).toContain(late);
    expect((await copy.api.read(`/incidents/${early}`)).caller).toBe(NAME);
    await eraseAll(copy);
  });
});

describe("the log", () => {
  const NAME = "Geheimname";
  const logged = (event) =>
    expect.poll(() =>
      service.log.filter((line) => line.includes(`"event":"${event}"`)).map((line) => JSON.parse(line)),
    );
  const forCentre = (more = {}) => expect.objectContaining({ level: "error", centre: centre.id, ...more });
  const expectNoName = () => expect(service.log.filter((line) => line.match(/geheim/i))).toEqual([]);

  it("tells what failed in D1 and for which centre, but nothing that was to be written", async () => {
    const tables = ["archived_incidents", "reports", "plan_versions", "account_centres"];
    const code = await invite(centre, `${NAME}@example.org`);
    for (const table of tables)
      await service.d1.exec(
        `create trigger no_${table} before insert on ${table} begin select raise(fail, '${NAME}'); end`,
      );
    const id = await dispatch({ caller: NAME, location: { zone: "A", address: `${NAME} 1` } });
    await centre.api.request("GET", `/reports?incident=${id}`);
    await centre.api.post(`/incidents/${id}/close`, { reason: NAME });
    await centre.admin.post("/plans", { ...plan, name: NAME });
    await browser(service).post("/account/invitation", { code, password: PASSWORD + NAME });
    for (const event of ["outbox-archive-incident-failed", "Workshop.publishPlan-failed", "Centre.feedReports-failed"])
      await logged(event).toContainEqual(forCentre({ stack: expect.stringMatching(/index\.js:\d+/) }));
    await logged("accounts-failed").not.toEqual([]);
    for (const table of tables) await service.d1.exec(`drop trigger no_${table}`);
    expectNoName();
  });

  it("holds nothing that the account library was given", async () => {
    await service.d1.exec("alter table accounts rename to gone");
    const { status } = await browser(service).signIn(`${NAME}@example.org`, PASSWORD + NAME);
    await service.d1.exec("alter table gone rename to accounts");
    expect(status).toBe(503);
    await logged("accounts-failed").toContainEqual(expect.objectContaining({ reason: "no such table" }));
    expectNoName();
  });

  it("quotes no damaged record, no query, and no gateway", async () => {
    const channel = await gateways.addChannel(centre.admin, "divera", () => new Response(NAME));
    await dispatch({ caller: NAME });
    await expect.poll(() => channel.calls).not.toEqual([]);
    await fail(1, { method: "fetch", message: `${NAME}\n    at ${NAME} (index.js:1:1)` });
    await centre.api.read(`/places?q=${NAME}`);
    await logged("centre-unreachable").toContainEqual(forCentre());
    await centre.query(`insert into live_records (key, kind, seq, record) values ('unit:x', 'unit', 1, '${NAME}')`);
    await centre.evict();
    expect((await centre.api.read("/units")).code).toBe("unavailable");
    await logged("waking-failed").toContainEqual(forCentre({ error: "SyntaxError", reason: "JSON" }));
    expectNoName();
  });
});

describe("a centre's health", () => {
  const texts = ({ findings }) => findings.map(({ text }) => text);
  const backlog = (list, name) => list.find((each) => each.name === name);

  async function monitorOf({ admin, base }) {
    const monitor = clientFor(base, (await admin.post("/tokens", { name: "Wächter", role: "monitor" })).body.token);
    return async (only = "") => {
      const { status, body } = await monitor.request("GET", `/health${only && `?only=${only}`}`);
      return { status, ...CentreHealth.parse(body) };
    };
  }

  it("is good while an agent is there with all its devices, and needs no D1", async () => {
    const health = await monitorOf(centre);
    await fail(9, { method: "prepare" });
    expect(await health()).toMatchObject({ status: 503, ok: false, findings: [{ check: "agents" }] });
    expect((await health("plan,timers")).status).toBe(200);
    expect((await health()).outboxes.map(({ name }) => name).sort()).toEqual([
      "archive-incident",
      "parcel",
      "report",
      "report-erasure",
    ]);
    const agent = await connectAgent(centre, { hello: { name: "Funkraum" } });
    expect(await health()).toMatchObject({ status: 200, ok: true, agents: [{ name: "Funkraum", connected: true }] });
    agent.send({ type: "devices", devices: DEVICES.map((device, at) => ({ ...device, connected: at > 0 })) });
    await expect
      .poll(async () => texts(await health()))
      .toEqual([`Agent „Funkraum“: Das Gerät „${DEVICES[0].name}“ fehlt.`]);
    agent.socket.close();
    await expect.poll(async () => texts(await health())).toEqual(["Der Agent „Funkraum“ ist nicht verbunden."]);
    expect((await centre.api.read("/health?only=radio")).detail).toContain("plan, agents, outboxes");
  });

  it("counts what waits for D1, a channel and a neighbour, and minds it once it is old", async () => {
    const plans = borderPlans();
    centre = await service.addCentre("west", plans.west);
    await service.addCentre("east", plans.east);
    const health = await monitorOf(centre);
    await gateways.addChannel(centre.admin, "webhook");
    await service.d1.exec("alter table archived_incidents rename to gone");
    await service.standIn({ faults: ["take", "receive"].flatMap((method) => Array(20).fill({ method })) });
    const id = await dispatch();
    await centre.api.post(`/incidents/${(await centre.api.post("/incidents", CALL)).body.id}/close`, {
      reason: "Irrtum",
    });
    const asking = centre.api.post(`/incidents/${id}/aid`, { centre: "east", units: ["x-dlk"] });
    const waiting = async () => {
      const { outboxes, neighbours } = await health();
      return [backlog(outboxes, "parcel"), backlog(outboxes, "archive-incident"), backlog(neighbours, "east")];
    };
    await expect.poll(waiting).toMatchObject([{ count: 1 }, { count: 1 }, { count: 1 }]);
    const setAll = async (values) => {
      for (const table of ["outbox", "neighbour_post"]) await centre.query(`update ${table} set ${values}`);
    };
    // An attempt that is under way would put its own count back.
    const aged = async () => {
      await setAll("attempts = 12, due_at = strftime('%Y-%m-%dT%H:%M:%fZ', 'now', '+60 seconds')");
      return texts(await health("outboxes,neighbours"));
    };
    const ages = [/„parcel“: 1 Nachricht wartet seit 13\d\d s/, /„archive-incident“/, /Nachbar „east“: .* seit \d\d s/];
    await expect.poll(aged).toEqual(expect.arrayContaining(ages.map((age) => expect.stringMatching(age))));
    await service.d1.exec("alter table gone rename to archived_incidents");
    await service.standIn({ faults: [] });
    await setAll("due_at = '2020-01-01T00:00:00.000Z'");
    await centre.evict();
    await asking;
    await expect.poll(async () => (await health("outboxes,neighbours")).status).toBe(200);
  });

  it("minds an erasure that is overdue, and a storage that is nearly full", async () => {
    const health = await monitorOf(centre);
    const { id } = (await centre.api.post("/incidents", { ...CALL, caller: "Anruferin" })).body;
    await centre.api.post(`/incidents/${id}/close`, { reason: "Irrtum" });
    await expect.poll(async () => backlog((await health()).outboxes, "archive-incident").count).toBe(0);
    const good = await health("storage,erasure");
    expect(good).toMatchObject({ status: 200, erasure: { overdueSeconds: null } });
    expect(good.storage.bytes).toBeGreaterThan(100_000);
    expect(findingsIn({ ...good, storage: { bytes: 8.15e9 } }, ["storage"])).toEqual([
      { check: "storage", text: "Der Speicher ist zu 81 % voll." },
    ]);
    await service.standIn({ aheadMs: 181 * DAY_MS });
    expect(texts(await health("erasure"))).toEqual(["Das Löschen der Anruferdaten ist überfällig."]);
  });

  it("shows an overdue timer, and that it was late even if the question itself wakes the centre", async () => {
    const health = await monitorOf(centre);
    await centre.api.post("/incidents", CALL);
    const tasks = async () => (await centre.api.read("/tasks")).tasks.filter(({ due }) => due).length;
    const before = await tasks();
    expect(await health("timers")).toMatchObject({ status: 200, timers: { overdue: 0, oldestSeconds: null } });
    await service.standIn({ aheadMs: 3_600_000 });
    const overdue = await health("timers");
    expect(overdue.status).toBe(503);
    expect(overdue.timers.overdue).toBeGreaterThan(0);
    expect(overdue.timers.oldestSeconds).toBeGreaterThan(3000);
    await centre.evict();
    const woken = await health("timers");
    expect(woken).toMatchObject({ status: 503, timers: { overdue: 0, oldestSeconds: null } });
    expect(woken.timers.lastDelay.seconds).toBeGreaterThan(3000);
    expect(await tasks()).toBeGreaterThan(before);
  });
});
