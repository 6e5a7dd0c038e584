import { randomUUID } from "node:crypto";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { UcriStatus } from "../../../schema/ucri.ts";
import { startService, until } from "../../system/rig.ts";
import { smallPlan } from "../dispatch/small-plan.ts";
import { envelopeOf, makeSigner, signatureForm } from "./partner.ts";
import { PASSWORD, startBroker } from "./stand-in-broker.ts";

const [OWN, EAST, WEST, STRANGER] = ["1.2.3.1", "1.2.3.2", "1.2.3.3", "1.2.3.9"];
const TIME = "2026-03-14T10:42:00+01:00";
const [signer, forger] = [makeSigner(), makeSigner()];
const plan = {
  ...smallPlan({ stations: { Adorf: ["lf"], Bdorf: ["lf"] } }),
  neighbours: [
    { id: "ost", name: "ILS Ost", channel: "463", sameCentre: false, oid: EAST },
    { id: "west", name: "ILS West", channel: "471", sameCentre: false, oid: WEST },
  ],
};

let service;
let centre;
let broker;
let publicKey;

const configure = (more = {}) =>
  centre.admin.request("PUT", "/ucri", { url: broker.url, oid: OWN, user: "ils", password: PASSWORD, ...more });
const status = () => centre.admin.read("/ucri");
const incident = (id) => centre.api.read(`/incidents/${id}`);
const tasksOf = async (id) => (await centre.api.read("/tasks")).tasks.filter((task) => task.incident === id);
const texts = async (id) => (await tasksOf(id)).map(({ text }) => text);
const expectTask = (id, text) => expect.poll(() => texts(id)).toContainEqual(expect.stringContaining(text));
const sentCount = (count) => until(() => broker.sent.length >= count, `message ${count} at the broker`);
const drained = () => until(() => broker.queue.length === 0, "the commit");
const from = (source, schemaId, content) => envelopeOf(source, OWN, schemaId, content);
const post = (schemaId, content, source = EAST) => broker.post(signer.sign(from(source, schemaId, content)));
const tell = (id, text) => centre.api.post(`/incidents/${id}/neighbour-notes`, { centre: "ost", text });
const remarks = (...messages) => messages.map((message) => ({ timestamp: TIME, message }));
const transfer = (more = {}) => ({
  sharedIncidentId: randomUUID(),
  sentByDispatcherAt: TIME,
  classifications: ["B 1"],
  flashingLights: true,
  missionLocation: { address: { street: "Dorfstraße", houseNumber: "3", city: "Bdorf" } },
  ...more,
});
const idOf = ({ sharedIncidentId }) => `offer-${sharedIncidentId.toLowerCase()}`;
const isKnown = async (content) => (await centre.api.request("GET", `/incidents/${idOf(content)}`)).status === 200;

async function act(id, kind, action) {
  const { tasks, deadlines } = await centre.api.read("/tasks");
  const { id: taskId } = [...tasks, ...deadlines].find((each) => each.incident === id && each.kind === kind);
  expect((await centre.api.post(`/tasks/${encodeURIComponent(taskId)}`, { action })).status).toBe(200);
}

async function offer(to = "ost") {
  const location = { zone: "Adorf", address: "Hauptstraße 12a, 93413 Markt" };
  const { id } = (await centre.api.post("/incidents", { keyword: "B 1", location, callerNumber: "09971 1" })).body;
  expect((await centre.api.post(`/incidents/${id}/handover`, { centre: to })).status).toBe(200);
  return id;
}

async function taken() {
  const content = transfer();
  post("incident", content);
  await drained();
  return content;
}

beforeAll(async () => {
  service = await startService();
  centre = await service.addCentre("muster", plan);
});
beforeEach(async () => {
  broker = await startBroker(OWN);
  for (const oid of [EAST, WEST, STRANGER]) broker.registry.set(oid, { id: oid, key: signer.key });
  ({ publicKey } = (await configure()).body);
});
afterEach(async () => {
  await broker.close();
  // The next test's broker would never confirm what is still under way. Removal costs a new key, so it is the exception.
  const { waiting, unconfirmed } = (await status()).backlog;
  if (waiting + unconfirmed > 0) await centre.admin.request("DELETE", "/ucri");
});
afterAll(() => service.stop());

describe("a transfer out", () => {
  it("is signed, stays here until it is accepted, and then ends here", async () => {
    const id = await offer();
    await sentCount(1);
    const [sent] = broker.sent;
    expect(signatureForm(sent, publicKey)).toBe("reference");
    expect(sent.content).toMatchObject({
      classifications: ["B 1"],
      flashingLights: true,
      informers: [{ name: "Unbekannt", phone: "09971 1" }],
      missionLocation: { address: { street: "Hauptstraße", houseNumber: "12a", postalCode: "93413", city: "Markt" } },
    });
    const answer = { sharedIncidentId: sent.content.sharedIncidentId.toUpperCase(), acknowledgedByDispatcherAt: TIME };
    post("acknowledgement", { ...answer, status: "accepted" }, WEST);
    await drained();
    expect((await incident(id)).state).not.toBe("closed");
    post("acknowledgement", { ...answer, status: "accepted" });
    await drained();
    expect((await incident(id)).state).toBe("closed");
    post("completion", { sharedIncidentId: answer.sharedIncidentId, completedAt: TIME, status: "aborted" });
    await expectTask(id, "ILS Ost: Der Einsatz wurde dort abgebrochen.");
  });

  it("becomes a task when it is rejected, and is signed in the partner's form", async () => {
    await configure({ signatureFor: { [EAST]: "specification" } });
    const id = await offer();
    await sentCount(1);
    expect(signatureForm(broker.sent[0], publicKey)).toBe("specification");
    const { sharedIncidentId } = broker.sent[0].content;
    post("acknowledgement", { sharedIncidentId, acknowledgedByDispatcherAt: TIME, status: "rejected", cause: "Voll" });
    await expectTask(id, "ILS Ost übernimmt nicht, der Einsatz bleibt hier. Voll");
  });

  it("becomes a task when the broker refuses it, reports a failure or a time-out", async () => {
    broker.registry.delete(WEST);
    broker.confirms = false;
    await expectTask(await offer("west"), "Die UCRI-Adresse ist unbekannt (UCRI-Fehler 470)");
    const [failed, late] = [await offer(), await offer()];
    await sentCount(2);
    await expect.poll(async () => (await status()).backlog).toEqual({ waiting: 0, unconfirmed: 2 });
    broker.report(broker.sent[0], 502, { cause: { code: 479, reason: "Bad signature" } });
    broker.report(broker.sent[1], 504);
    await expectTask(failed, "Die Signatur wurde nicht anerkannt");
    await expectTask(late, "nicht rechtzeitig abgeholt");
  });

  it("is withdrawn by a notification", async () => {
    const id = await offer();
    await sentCount(1);
    await act(id, "handover-open", "withdraw");
    await sentCount(2);
    expect(broker.sent[1].content).toMatchObject({
      sharedIncidentId: broker.sent[0].content.sharedIncidentId,
      notifications: [{ message: expect.stringContaining("zurückgezogen") }],
    });
  });

  it("never reaches the partner, nor does its withdrawal, if it is withdrawn before it has left", async () => {
    broker.interfere = (path) => (path === "/token" ? [503] : undefined);
    await configure();
    const id = await offer();
    await expect.poll(async () => (await status()).backlog.waiting).toBe(1);
    await act(id, "handover-open", "withdraw");
    await expect.poll(async () => (await status()).backlog.waiting).toBe(0);
    broker.interfere = () => undefined;
    const { number } = await incident(await offer());
    await sentCount(1);
    expect(broker.sent.map(({ content }) => content.internalId)).toEqual([number]);
  });
});

describe("a transfer in", () => {
  it("opens one incident however often it comes, and is answered under the id as the partner spells it", async () => {
    const content = transfer({ sharedIncidentId: randomUUID().toUpperCase() });
    const before = (await centre.api.read("/incidents")).incidents.length;
    for (const each of [content, content, { ...content, issue: "Person im Haus" }]) post("incident", each);
    await drained();
    expect((await centre.api.read("/incidents")).incidents).toHaveLength(before + 1);
    expect(await incident(idOf(content))).toMatchObject({ keyword: "b-1", location: { zone: "bdorf" } });
    await expectTask(idOf(content), "mit anderen Angaben: B 1; Person im Haus");
    await act(idOf(content), "handover-offer", "accept");
    await sentCount(1);
    expect(broker.sent[0].content).toMatchObject({ sharedIncidentId: content.sharedIncidentId, status: "accepted" });
    expect(broker.requests.filter((request) => request.includes("/registry"))).toHaveLength(1);
  });

  it("carries notes both ways, and each remark once", async () => {
    const content = await taken();
    const { sharedIncidentId } = content;
    post("notification", { sharedIncidentId, notifications: remarks("Zufahrt von Süden", "Hund im Hof") });
    post("notification", { sharedIncidentId, notifications: remarks("Hund im Hof", "Gas abgestellt") });
    await drained();
    expect((await texts(idOf(content))).filter((text) => text.startsWith("ILS Ost:")).toSorted()).toEqual([
      "ILS Ost: Gas abgestellt",
      "ILS Ost: Hund im Hof",
      "ILS Ost: Zufahrt von Süden",
    ]);
    await tell(idOf(content), "Größe „klein“ 🔥");
    await sentCount(1);
    expect(broker.sent[0].content).toMatchObject({
      sharedIncidentId,
      notifications: [{ message: "Größe „klein“ 🔥" }],
    });
    expect(signatureForm(broker.sent[0], publicKey)).toBe("reference");
  });

  it("is taken in each form of signature, with a new key, and unsigned where the registry says so", async () => {
    const contents = Array.from({ length: 5 }, () => transfer());
    const envelope = (place) => from(EAST, "incident", contents[place]);
    broker.post(signer.sign(envelope(0), "specification"));
    broker.post(signer.sign(envelope(1), "specification-hex"));
    broker.post(signer.sign({ ...envelope(2), description: "Übergabe", tags: ["a"] }));
    await drained();
    broker.registry.set(EAST, { id: EAST, key: forger.key });
    broker.post(forger.sign(envelope(3)));
    broker.registry.set(WEST, { id: WEST, transmitsUnsignedMessages: true });
    broker.post(from(WEST, "incident", contents[4]));
    await drained();
    expect(await Promise.all(contents.map(isKnown))).toEqual([true, true, true, true, true]);
  });

  it("is listed, and neither taken nor answered, unless its sender is proven", async () => {
    const content = transfer();
    const envelope = from(EAST, "incident", content);
    broker.post(forger.sign(envelope));
    broker.post({ ...envelope, signature: signer.sign(from(EAST, "incident", transfer())).signature });
    broker.post(envelope);
    broker.post(signer.sign({ ...envelope, destinations: [WEST] }));
    broker.post(signer.sign({ ...envelope, source: "1.2.3.77" }));
    broker.post({ source: EAST });
    expect(await isKnown(await taken())).toBe(true);
    const { problems, backlog } = await status();
    expect(problems.slice(0, 6).toReversed()).toMatchObject(
      ["ist falsch", "ist falsch", "Signatur fehlt", "anderen Leitstelle", "Verzeichnis", "payload"].map((cause) => ({
        cause: expect.stringContaining(cause),
      })),
    );
    expect((await texts(null)).filter((text) => text.includes("UCRI-Nachricht wurde abgewiesen"))).toHaveLength(1);
    expect(problems[1].excerpt).toContain("Dorfstraße");
    expect([await isKnown(content), backlog.waiting, broker.sent]).toEqual([false, 0, []]);
  });

  it("is rejected to a proven sender if it cannot be taken, unless a dispatcher already has it", async () => {
    const known = await taken();
    const [foreign, placeless] = [transfer(), transfer({ missionLocation: {} })];
    post("incident", { ...known, missionLocation: {} });
    post("incident", foreign, STRANGER);
    post("incident", placeless);
    post("incident", known, WEST);
    await sentCount(3);
    const answers = broker.sent.map(({ destinations: [to], content }) => [to, content]);
    const rejection = ({ sharedIncidentId }, cause) => ({
      sharedIncidentId,
      status: "rejected",
      cause: expect.stringContaining(cause),
    });
    expect(Object.fromEntries(answers)).toMatchObject({
      [STRANGER]: rejection(foreign, "nicht als Nachbarn"),
      [EAST]: rejection(placeless, "Koordinate oder Adresse fehlt"),
      [WEST]: rejection(known, "anderen Leitstelle"),
    });
    expect([answers.length, await isKnown(foreign), await isKnown(placeless)]).toEqual([3, false, false]);
  });

  it("stays at the broker until the centre has it, and may come again if the commit is lost", async () => {
    const content = transfer();
    const failing = new Set([`/registry/${EAST}`, "/messaging/commit"]);
    broker.interfere = (path) => (failing.delete(path) ? [500] : undefined);
    post("incident", content);
    await drained();
    expect([failing.size, await texts(idOf(content))]).toEqual([0, ["ILS Ost übergibt diesen Einsatz"]]);
  });
});

describe("faults", () => {
  it("goes on both ways, with a new token, when the broker is back", async () => {
    const id = idOf(await taken());
    await broker.close();
    await tell(id, "Erste");
    await tell(id, "Zweite");
    await expect.poll(status).toMatchObject({
      broker: { reached: false, fault: "Der UCRI-Vermittler ist nicht erreichbar." },
      backlog: { waiting: 2 },
    });
    broker.tokens.clear();
    await broker.open();
    expect(await isKnown(await taken())).toBe(true);
    await expect.poll(status).toMatchObject({ broker: { reached: true }, backlog: { waiting: 0, unconfirmed: 0 } });
    expect(broker.sent.map(({ content }) => content.notifications[0].message)).toEqual(["Erste", "Zweite"]);
  });

  it("bounces a note and an answer when the broker stays away", async () => {
    await configure({ deliverWithinSeconds: 1 });
    const id = idOf(await taken());
    await broker.close();
    await tell(id, "Lage?");
    await act(id, "handover-offer", "accept");
    await expectTask(id, "Nicht bei ILS Ost angekommen: „Lage?“. Der UCRI-Vermittler ist nicht erreichbar.");
    await expectTask(id, "Die Antwort auf die Übergabe ist nicht bei ILS Ost angekommen");
  });

  it("resumes by itself after a restart, and repeats a message under its first id", async () => {
    const tried = [];
    broker.interfere = (path, body) => (path === "/messaging/send" && tried.push(body.messageId) ? [500] : undefined);
    await offer();
    await until(() => tried.length > 0, "the first try");
    await service.halt();
    broker.interfere = () => undefined;
    const content = transfer();
    post("incident", content);
    await service.resume();
    await sentCount(1);
    await drained();
    expect(broker.sent.map(({ messageId }) => messageId)).toEqual([tried[0]]);
    expect(await isKnown(content)).toBe(true);
  });
});

describe("the admin's routes", () => {
  it("show no secret, and only to the admin", async () => {
    const shown = await status();
    expect(UcriStatus.parse(shown)).toEqual(shown);
    expect(JSON.stringify(shown)).not.toContain(PASSWORD);
    expect(Object.keys(shown.publicKey).toSorted()).toEqual(["e", "kty", "n"]);
    expect((await centre.api.request("GET", "/ucri")).status).toBe(403);
    expect((await configure({ url: broker.url.replace("http", "ftp") })).body.detail).toContain("Verlangt ist https");
  });

  it("tell of a wrong password and of a redirect, which is not followed", async () => {
    await configure({ password: "falsch" });
    await expect.poll(async () => (await status()).broker.fault).toContain("lehnt die Anmeldung ab");
    broker.interfere = () => [307, undefined, { Location: `${broker.url}/elsewhere` }];
    await expect.poll(async () => (await status()).broker.fault).toContain("leitet um");
    expect(broker.requests).not.toContain("GET /elsewhere");
  });

  it("bounce what is under way on removal, and all that follows", async () => {
    broker.confirms = false;
    const id = await offer();
    await sentCount(1);
    expect((await centre.admin.request("DELETE", "/ucri")).status).toBe(204);
    await expectTask(id, "Die UCRI-Anbindung wurde entfernt.");
    await expectTask(await offer(), "UCRI ist für diese Leitstelle nicht eingerichtet.");
    expect((await centre.admin.request("GET", "/ucri")).status).toBe(404);
    expect((await configure()).body.publicKey).not.toEqual(publicKey);
  });
});
