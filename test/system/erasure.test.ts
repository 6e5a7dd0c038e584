import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { verifyJournal } from "../../cli/verify-journal.ts";
import { startAgent } from "../../edge-agent/agent.ts";
import { AgentConfig } from "../../edge-agent/config.ts";
import { Entry } from "../../schema/journal.ts";
import { CentreState } from "../../workers/dispatch/state/centre-state.ts";
import { Draft } from "../../workers/dispatch/state/draft.ts";
import { evolve } from "../../workers/dispatch/state/evolve.ts";
import { connectAgent } from "../workers/centre/sockets.ts";
import { standIn } from "../workers/channels/stand-in.ts";
import { borderPlans } from "../workers/dispatch/border.ts";
import { WITH_TEXTS } from "../workers/dispatch/random-commands.ts";
import { clientFor, freePort, scratchFolder, startService, until } from "./rig.ts";

const [NAME, NUMBER, KEPT] = ["Qwertzuiop", "0171-9998887", "Bleibtnoch"];
const CALL = { keyword: "B 1", location: { zone: "A" }, caller: NAME, callerNumber: NUMBER, notes: `Bei ${NAME}` };

const { outside, addChannel } = standIn();
let service;
beforeAll(async () => {
  service = await startService({ outboundService: outside });
});
afterAll(() => service.stop());

const holds = (bytes, words = [NAME, NUMBER]) =>
  words
    .flatMap((word) => [word, word.toLowerCase()])
    .some((word) => ["latin1", "utf16le"].some((encoding) => bytes.includes(word, 0, encoding)));

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((each) => each.isFile())
    .map((each) => join(each.parentPath, each.name));

/** Every table of every object and of D1 that holds one of the words. */
function tablesWith(words?) {
  const found = filesIn(join(service.folder, "state"))
    .filter((path) => path.endsWith(".sqlite"))
    .flatMap((path) => {
      using database = new DatabaseSync(path, { readOnly: true, readBigInts: true, timeout: 10_000 });
      const tables = database.prepare("select name from sqlite_master where type = 'table'").all();
      const cellsOf = (name) => database.prepare(`select * from "${name}"`).all().flatMap(Object.values);
      const bytesOf = (cell) => Buffer.from(cell instanceof Uint8Array ? cell : String(cell));
      return tables.map(({ name }) => name).filter((name) => cellsOf(name).some((cell) => holds(bytesOf(cell), words)));
    });
  return [...new Set(found)].sort();
}

function untilOnlyIn(tables) {
  return expect.poll(() => tablesWith(), { interval: 300, timeout: 60_000 }).toEqual(tables);
}

async function must(reply) {
  const { status, body } = await reply;
  if (status >= 300) throw new Error(body.detail);
  return body;
}

async function settleTasks({ api }, isMeant) {
  await until(async () => {
    const [task] = (await api.read("/tasks")).tasks.filter(isMeant);
    if (task)
      await must(api.post(`/tasks/${encodeURIComponent(task.id)}`, { action: "done", note: `Mit ${NAME} gesprochen` }));
    return !task;
  }, "the tasks");
}

/** A real agent, which first takes a call in emergency mode. */
async function agentWithEmergencyCall(centre) {
  const dataDir = scratchFolder();
  const encoder = createServer((socket) => socket.resume().on("error", () => undefined)).listen(0, "127.0.0.1");
  const [listen, password, logged] = [`127.0.0.1:${await freePort()}`, "Florian hört mit", []];
  const devices = [{ protocol: "s2000", port: `tcp://127.0.0.1:${encoder.address().port}`, callSeconds: 0.1 }];
  const config = { url: centre.url, centre: centre.id, token: centre.tokens.agent, dataDir, devices };
  const agent = await startAgent(AgentConfig.parse({ ...config, emergency: { listen, password } }), (entry) =>
    logged.push(entry),
  );
  onTestFinished(async () => {
    await agent.stop();
    encoder.close();
    rmSync(dataDir, { recursive: true });
  });
  const logs = (event) => until(() => logged.some((entry) => entry.event === event), event);
  const send = (path, form, Cookie = "") =>
    fetch(`http://${listen}${path}`, {
      method: "POST",
      headers: { Origin: `http://${listen}`, Cookie },
      body: new URLSearchParams(form),
      redirect: "manual",
    });
  await logs("link-up");
  await service.halt();
  await logs("emergency-began");
  const [cookie] = (await send("/sign-in", { password })).headers.get("Set-Cookie").split(";");
  await send("/enter/open", { key: "1", keyword: "B 1", place: "B", caller: NAME, callerNumber: NUMBER }, cookie);
  await service.resume();
  await until(async () => (await centre.api.read("/incidents")).incidents.length === 1, "the emergency call");
  return { logged, traces: () => filesIn(dataDir).filter((path) => holds(readFileSync(path))) };
}

it("leaves a caller's name and number nowhere, with D1 down meanwhile, and changes no hash", async () => {
  const plans = borderPlans();
  plans.west.profile = { ...plans.west.profile, announcement: ["keyword", "notes"] };
  const [west, east] = [await service.addCentre("west", plans.west), await service.addCentre("east", plans.east)];
  const { api } = west;
  const agent = await agentWithEmergencyCall(west);
  const [early] = (await api.read("/incidents")).incidents;
  const webhook = await addChannel(west.admin, "webhook");

  const { id } = await must(api.post("/incidents", CALL));
  const step = (path, body, headers?) => must(api.post(`/incidents/${id}/${path}`, body, headers));
  const alarm = () => step("alarm", { units: ["a-dlk"], reason: `Wunsch von ${NAME}` }, { "Idempotency-Key": "1" });
  await alarm();
  await must(api.request("PATCH", `/incidents/${id}`, { revision: 0, caller: `Frau ${NAME}`, callerNumber: "" }));
  await must(api.post(`/incidents/${early.id}/calls`, { callerNumber: NUMBER }));
  await must(api.post(`/incidents/${early.id}/merge`, { into: id }));
  await step("notes", { text: `Rückruf ${NUMBER}` });
  await step("false-alarm", { reportedBy: NAME });
  await step("aid", { centre: "east", request: `Schlüssel bei ${NAME}` });
  await step("neighbour-notes", { centre: "east", text: NUMBER });
  for (const status of [3, 4]) await must(api.post("/units/a-dlk/status", { status }));
  const { seq } = await step("situation-reports", { situation: `${NAME} angetroffen` });
  await step("corrections", {
    seq: (await api.journal()).findLast(({ text }) => text?.includes("angetroffen")).seq,
    text: NAME,
  });
  await must(api.post("/units/a-dlk/status", { status: 2 }));
  await until(() => webhook.calls.length > 0, "the webhook");
  await step("close", { reason: NAME, finalReport: `An ${NAME} übergeben` });

  const passed = await must(api.post("/incidents", CALL));
  await must(api.post(`/incidents/${passed.id}/handover`, { centre: "east" }));
  const offer = async () => (await east.api.read("/tasks")).tasks.find(({ kind }) => kind === "handover-offer");
  await until(offer, "the offer");
  await must(east.api.post(`/tasks/${(await offer()).id}`, { action: "accept" }));
  await until(async () => (await api.read(`/incidents/${passed.id}`)).handovers[0].state === "accepted", "the answer");
  for (const centre of [west, east]) {
    for (const each of (await centre.api.read("/incidents")).incidents)
      await must(centre.api.post(`/incidents/${each.id}/close`, { reason: "Ende" }));
    await settleTasks(centre, ({ incident }) => incident);
  }
  const open = await must(api.post("/incidents", { ...CALL, caller: KEPT, callerNumber: "", notes: "" }));

  const { token } = await must(west.admin.post("/tokens", { name: "Kommandant", role: "commander", station: "a" }));
  const commander = clientFor(west.base, token);
  const [{ id: report }] = (await commander.read(`/reports?incident=${id}`)).reports;
  const set = { summary: "Nichts gefunden", vehicles: { "a-dlk": { crew: 3 } } };
  let { revision } = await must(commander.request("PATCH", `/reports/${report}`, { set }));
  for (const name of ["sign", "release"])
    ({ revision } = await must(commander.post(`/reports/${report}/steps`, { step: name, revision })));
  await untilOnlyIn(["archived_incidents", "journal", "receipts", "reports", "retired_incidents"]);
  expect(agent.traces()).toHaveLength(2);

  const d1 = async (from, to) => {
    const database = await service.miniflare().getD1Database("DB");
    for (const table of ["reports", "archived_incidents"])
      await database.exec(`alter table ${table}${from} rename to ${table}${to}`);
  };
  await d1("", "_gone");
  await must(api.post(`/incidents/${id}/reopen`, { reason: NAME }));
  await step("close", { reason: "Ende" });
  await settleTasks(west, ({ incident }) => incident === id);
  const before = await api.journal();
  expect(before.filter(({ event }) => event.type === "StatusReported").some((each) => "personal" in each)).toBe(false);
  expect(before.some(({ erased }) => erased)).toBe(false);
  for (const { admin } of [west, east]) await must(admin.request("PATCH", "/settings", { eraseAfterDays: 0 }));
  await untilOnlyIn(["archived_incidents_gone", "reports_gone"]);
  await d1("_gone", "");
  await untilOnlyIn([]);
  await expect.poll(agent.traces).toEqual([]);
  expect(holds(Buffer.from(JSON.stringify(agent.logged)))).toBe(false);
  expect(tablesWith([KEPT])).toEqual(["journal", "live_records"]);

  const paths = ["", "/timeline", "/fax.txt", "/fax.json"].map((part) => `/incidents/${id}${part}`);
  for (const path of [
    ...paths,
    "/journal",
    "/archive",
    `/reports/${report}`,
    `/reports.csv?year=${early.number.slice(0, 4)}`,
  ]) {
    const reply = await must(west.admin.request("GET", path));
    expect(holds(Buffer.from(JSON.stringify(reply))), path).toBe(false);
  }
  expect(await alarm()).toMatchObject({ id, caller: null });
  expect(await api.read(`/archive?text=${NAME}`)).toEqual({ incidents: [] });
  expect(await commander.read(`/reports/${report}`)).toMatchObject({
    state: "released",
    summary: "Nichts gefunden",
    erasedAt: expect.any(String),
  });

  const after = await api.journal();
  expect(after.slice(0, before.length).map(({ hash }) => hash)).toEqual(before.map(({ hash }) => hash));
  expect(after.find(({ event }) => event.type === "NoteAdded" && event.incident === id).text).toBe("Notiz: [gelöscht]");
  const file = join(service.folder, "journal.ndjson");
  writeFileSync(file, await api.read("/journal"));
  expect(await verifyJournal(file, `${seq}:${before[seq - 1].hash}`)).toMatch(/^Journal in Ordnung.*\n.*gelöscht/);
  const replayed = new Draft(new CentreState(() => undefined));
  for (const { event, at, occurredAt = at } of after.map((each) => Entry.parse(each)))
    evolve(replayed, event, occurredAt);
  for (const each of [id, early.id, passed.id])
    expect({ ...replayed.incident(each), deadlines: [] }).toEqual(await api.read(`/incidents/${each}`));
  expect(replayed.incident(open.id).caller).toBe(KEPT);
}, 240_000);

it("waits for the period and for the closing, works in steps, and comes back for a later note", async () => {
  const { api, admin } = await service.addCentre("steps", { ...borderPlans().west, neighbours: [] });
  const erasures = async () => (await api.journal()).filter(({ event }) => event.type === "IncidentErased");
  expect((await api.read("/settings")).eraseAfterDays).toBe(180);
  for (const eraseAfterDays of [-1, 0.5, 3651])
    expect((await admin.request("PATCH", "/settings", { eraseAfterDays })).status).toBe(400);

  await must(admin.request("PATCH", "/settings", { eraseAfterDays: 0 }));
  const [long, short] = [await must(api.post("/incidents", CALL)), await must(api.post("/incidents", CALL))];
  await Promise.all(Array.from({ length: 200 }, () => must(api.post(`/incidents/${long.id}/notes`, { text: NAME }))));
  await must(api.post(`/incidents/${short.id}/close`, { reason: "Ende" }));
  await expect.poll(erasures).toMatchObject([{ incident: short.id }]);

  await must(admin.request("PATCH", "/settings", { eraseAfterDays: 1 }));
  await must(api.post(`/incidents/${long.id}/close`, { reason: "Ende" }));
  await must(api.post(`/incidents/${short.id}/notes`, { text: NAME }));
  await service.restart();
  expect((await api.read(`/incidents/${long.id}`)).caller).toBe(NAME);
  await must(admin.request("PATCH", "/settings", { eraseAfterDays: 0 }));
  await expect.poll(async () => (await erasures()).map(({ event }) => event.entries.length)).toEqual([2, 200, 2, 1]);
  expect(await api.read("/journal")).not.toContain(NAME);
});

it("erases words that belong to no incident once no task shows them", async () => {
  const centre = await service.addCentre("loose", { ...borderPlans().west, neighbours: [] });
  const agent = await connectAgent(centre, { hello: { devices: WITH_TEXTS } });
  await must(centre.api.post("/units/a-lf/text", { text: `${NAME} anrufen` }));
  await until(() => agent.last("jobs")?.jobs.length > 0, "the text");
  agent.signal(1, { kind: "job-failed", job: agent.last("jobs").jobs[0].id, detail: "Kein Netz" });
  await expect.poll(async () => JSON.stringify(await centre.api.read("/tasks"))).toContain(NAME);
  await must(centre.admin.request("PATCH", "/settings", { eraseAfterDays: 0 }));
  expect(JSON.stringify(await centre.api.read("/tasks"))).toContain(NAME);
  await settleTasks(centre, ({ kind }) => kind === "text-failed");
  await expect.poll(() => centre.api.read("/journal")).not.toContain(NAME);
  expect(tablesWith()).toEqual([]);
  const file = join(service.folder, "journal.ndjson");
  writeFileSync(file, await centre.api.read("/journal"));
  expect(await verifyJournal(file)).toMatch(/gelöscht/);
});
