import { describe, expect, it } from "vitest";
import { Entry } from "../../../schema/journal.ts";
import { Problem } from "../../../schema/problem.ts";
import { IncidentReply, UnitsReply } from "../../../schema/replies.ts";
import { CentreState } from "../../../workers/dispatch/state/centre-state.ts";
import { Draft } from "../../../workers/dispatch/state/draft.ts";
import { evolve } from "../../../workers/dispatch/state/evolve.ts";
import { useCentre } from "./fixture.ts";
import { watch } from "./sockets.ts";

const the = useCentre();
const times = (count, work) => Promise.all(Array.from({ length: count }, (_, n) => work(n)));

describe("one writer", () => {
  it("numbers 50 concurrent incidents apart, and lets exactly one of them alarm the unit", async () => {
    const incidents = await times(50, () => the.open());
    expect(new Set(incidents.map(({ number }) => number)).size).toBe(50);
    const replies = await times(50, (n) =>
      the.api.post(`/incidents/${incidents[n].id}/alarm`, { units: ["c-tlf"], reason: "Test" }),
    );
    const [won, lost] = [200, 409].map((code) => replies.filter(({ status }) => status === code));
    expect([won.length, lost.length]).toEqual([1, 49]);
    expect(lost[0].body).toMatchObject({ code: "unit-taken", proposal: { stations: ["a"] } });
    expect((await the.api.unit("c-tlf")).incident).toBe(won[0].body.id);
    expect((await the.api.journal()).filter(({ event }) => event.type === "JobsQueued")).toHaveLength(1);
  });

  it("changes nothing for a proposal or a refused command", async () => {
    const { id } = await the.open();
    const before = await the.api.read("/journal");
    expect((await the.api.post("/proposals", { keyword: "b3", location: { zone: "a" } })).body.stations).toEqual([
      "a",
      "b",
    ]);
    expect((await the.api.post(`/incidents/${id}/alarm`, { units: ["a-lf", "x"], reason: "y" })).status).toBe(404);
    expect(await the.api.read("/journal")).toBe(before);
  });
});

describe("Idempotency-Key", () => {
  const call = { keyword: "B 1", location: { zone: "A" } };
  const key = { "Idempotency-Key": "one" };

  it("gives repeats the first reply, at once and after a restart", async () => {
    const replies = await times(10, () => the.api.post("/incidents", call, key));
    await the.service.restart();
    replies.push(await the.api.post("/incidents", call, key));
    expect(new Set(replies.map(({ status, body }) => `${status} ${body.id}`)).size).toBe(1);
    expect((await the.api.read("/incidents")).incidents).toHaveLength(1);
  });

  it("refuses the key for another request", async () => {
    await the.api.post("/incidents", call, key);
    expect((await the.api.post("/incidents", { ...call, keyword: "B 3" }, key)).body.code).toBe(
      "idempotency-key-reused",
    );
  });

  it("lets a refused command be tried again under its key", async () => {
    const path = `/incidents/${(await the.open()).id}/close`;
    expect((await the.api.post(path, {}, key)).body.code).toBe("reason-required");
    expect((await the.api.post(path, { reason: "Fehlalarm" }, key)).body.state).toBe("closed");
  });
});

describe("the journal", () => {
  it("replays to the state that the object holds after waking", async () => {
    const first = await the.dispatch({ keyword: "B 3" });
    for (const status of [5, 3, 4, 1]) await the.api.post("/units/a-lf/status", { status });
    await the.dispatch();
    await the.api.post(`/incidents/${first.id}/close`);
    await the.service.restart();

    const replayed = new Draft(new CentreState(() => undefined));
    for (const entry of await the.api.journal())
      evolve(replayed, Entry.parse(entry).event, entry.occurredAt ?? entry.at);
    const { messages, socket } = await watch(the.centre);
    await expect.poll(() => messages.length).toBe(1);
    socket.close();
    const byId = (records) => Object.fromEntries(records.map((record) => [record.id, record]));
    expect(messages[0].centre).toEqual(replayed.centre);
    expect(byId(messages[0].units)).toEqual(byId(replayed.units()));
    expect(messages[0].incidents).toEqual(replayed.liveIncidents());
    expect(await the.api.read(`/incidents/${first.id}`)).toEqual({ ...replayed.incident(first.id), deadlines: [] });
  });

  it("names time, actor and source, and starts where it is asked to", async () => {
    const { seq } = (await the.api.post("/units/b-lf/status", { status: 6 })).body;
    const { body, headers } = await the.api.request("GET", `/journal?after=${seq - 1}`);
    expect(headers.get("Content-Type")).toBe("application/x-ndjson");
    expect(Entry.parse(JSON.parse(body))).toMatchObject({ seq, actor: { role: "dispatcher" }, source: "api" });
  });

  it("keeps users' text as it was typed", async () => {
    const notes = `'); DROP TABLE journal; --\n<b>Dvořák</b> \u2028 🚒`;
    const { id } = await the.dispatch({ notes });
    expect(IncidentReply.parse(await the.api.read(`/incidents/${id}`)).notes).toBe(notes);
    expect((await the.api.journal()).find(({ event }) => event.call).event.call.notes).toBe(notes);
  });
});

describe("deadlines", () => {
  it("fall due with nobody watching, and across a restart", async () => {
    await the.centre.admin.request("PATCH", "/settings", { confirmWithinSeconds: 3 });
    const { id, deadlines } = await the.dispatch();
    expect(deadlines.map(({ kind }) => kind)).toContain("unconfirmed-alarm");
    await the.service.restart();
    await expect
      .poll(async () => (await the.api.read(`/incidents/${id}`)).tasks.map(({ kind }) => kind))
      .toContain("unconfirmed-alarm");
    expect((await the.api.journal()).at(-1)).toMatchObject({ source: "timer", event: { type: "TaskFellDue" } });
  });
});

describe("bad input", () => {
  it.each([
    ["POST", "/incidents", "{", 400, "invalid-request", /kein gültiges JSON/],
    ["POST", "/incidents", "[".repeat(30_000) + "]".repeat(30_000), 400, "invalid-request", /32 Ebenen/],
    ["POST", "/incidents", "[]", 400, "invalid-request", /Ungültige Eingabe/],
    ["POST", "/incidents", { keyword: "B 1" }, 400, "invalid-request", /„location“/],
    ["POST", "/incidents", { keyword: "B 99", location: { zone: "A" } }, 422, "unknown-keyword", /„B 99“/],
    ["POST", "/incidents", { notes: "x".repeat(70_000) }, 413, "too-large", /64 KiB/],
    ["POST", "/incidents/x/alarm", { unit: ["a-lf"] }, 400, "invalid-request", /unit/],
    ["POST", "/incidents/x/alarm", {}, 404, "unknown-incident", /Einsatz/],
    ["POST", "/units/a-lf/status", { status: 12 }, 400, "invalid-request", /„status“.*Zahl <=9/],
    ["POST", "/units/constructor/status", { status: 3 }, 404, "unknown-unit", /„constructor“/],
    ["GET", "/journal?after=-1", undefined, 400, "invalid-request", /„after“/],
    ["GET", "/socket", undefined, 426, "upgrade-required", /WebSocket/],
    ["DELETE", "/units", undefined, 404, "not-found", /Adresse/],
  ])("%s %s, case %#", async (method, path, sent, status, code, detail) => {
    const { body, headers } = await the.api.request(method, path, sent);
    expect(headers.get("Content-Type")).toBe("application/problem+json");
    expect(Problem.parse(body)).toMatchObject({ status, code, detail: expect.stringMatching(detail) });
  });
});

it("lists units, stations and keywords", async () => {
  expect(UnitsReply.parse(await the.api.read("/units")).units[0]).toMatchObject({
    id: "a-lf",
    callSign: "Florian A LF",
    status: 2,
    available: true,
    equipment: { water: 1000 },
  });
  expect((await the.api.read("/stations")).stations[0]).toEqual({ id: "a", name: "A", zone: "a" });
  expect((await the.api.read("/keywords")).keywords[1]).toEqual({ id: "b-3", name: "B 3", phrases: [] });
});
