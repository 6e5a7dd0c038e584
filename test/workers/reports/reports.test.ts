import { describe, expect, it } from "vitest";
import { feedOf } from "../../../workers/dispatch/stations/prefill.ts";
import { borderPlans } from "../dispatch/border.ts";
import { scenario } from "../dispatch/scenario.ts";
import { smallPlan, vehicle } from "../dispatch/small-plan.ts";
import { clientAs, plan, useOffice } from "./office.ts";

const the = useOffice();
const year = new Date().toLocaleDateString("sv-SE", { timeZone: "Europe/Berlin" }).slice(0, 4);
const watch = {
  type: "watch",
  title: "Theaterabend",
  place: "Stadthalle",
  startedAt: "2025-03-01T19:00:00+01:00",
  endedAt: "2025-03-01T22:00:00+01:00",
};
const refusal = ({ status, body }) => [status, body.code];

async function fires(client) {
  const { months, casualties } = await client.read(`/statistics?year=${year}`);
  return { fires: months.reduce((sum, { fire }) => sum + fire, 0), injured: casualties.injured };
}

/** A's report of a small fire that is over, ready to be signed. */
async function finished() {
  const id = await the.dispatch("B 1", "A");
  await the.statuses("a-lf", 3, 4, 2);
  const set = { summary: "Gelöscht.", injured: 1, vehicles: { "a-lf": { crew: 9 } } };
  return (await the.a.edit(await the.a.reportOf(id), set)).body;
}

describe("the prefill", () => {
  it("arrives by itself, one report for each brigade, without the vehicles that came unasked", async () => {
    const id = await the.dispatch("B 3", "A");
    await the.statuses("a-lf", 3, 4);
    await the.statuses("b-mzf", 3);
    await the.statuses("d-lf", 3);
    for (const unit of ["b-mzf", "d-lf"])
      expect((await the.api.post(`/incidents/${id}/turn-outs`, { unit, as: "unrequested" })).status).toBe(200);
    await the.api.post("/units/a-lf/crew", { leaders: 1, others: 8 });
    await the.api.post(`/incidents/${id}/situation-reports`, { situation: "Schuppen brennt" });
    const { assignments, number } = await the.api.read(`/incidents/${id}`);
    const { alarmedAt, enRouteAt, onSceneAt } = assignments.find(({ unit }) => unit === "a-lf");
    const all = async () => {
      const { reports } = await the.api.read("/reports");
      reports.sort((a, b) => a.station.localeCompare(b.station));
      return Promise.all(reports.map((line) => the.api.read(`/reports/${line.id}`)));
    };
    await expect.poll(all).toMatchObject([
      {
        ...{ station: "a", number, type: "fire", title: "B 3", place: "A", state: "draft", isLead: true },
        ...{ startedAt: alarmedAt, endedAt: null },
        vehicles: [{ name: "A LF", alarmedAt, enRouteAt, onSceneAt, crew: 9 }],
        situation: [{ text: expect.stringContaining("Schuppen brennt") }],
      },
      { station: "b", isLead: false, leadName: "A", vehicles: [{ name: "B LF", enRouteAt: null, crew: null }] },
    ]);
  });

  it("has the status times, and a Rüstzeit that outlasts the closing", async () => {
    const played = scenario(plan, "2025-06-01T10:00:00.000Z").dispatch("B 1", "A");
    played.wait({ minutes: 4 }).radio("a-lf", 3).wait({ minutes: 3 }).radio("a-lf", 4);
    played.wait({ minutes: 33 }).radio("a-lf", 6).close("Ende");
    await the.file(played);
    expect((await the.a.reportOf(played.current)).gaps).toContain("Das Ende fehlt.");
    await the.file(played.wait({ minutes: 25 }).radio("a-lf", 2));
    const at = (time) => `2025-06-01T${time}:00.000Z`;
    expect(await the.a.reportOf(played.current)).toMatchObject({
      endedAt: at("11:05"),
      vehicles: [{ alarmedAt: at("10:00"), enRouteAt: at("10:04"), onSceneAt: at("10:07"), refitMinutes: 25 }],
    });
  });

  it("is not set back by a feed that comes late", async () => {
    const played = scenario(plan).dispatch("B 1", "A");
    const early = { index: played.index, incident: played.incident, journal: [...played.journal] };
    await the.file(played.radio("a-lf", 3));
    await the.file(early);
    expect((await the.a.reportOf(played.current)).vehicles).toMatchObject([{ enRouteAt: played.now }]);
  });

  it("takes later statuses, also after the closing, and overwrites nothing that was typed", async () => {
    const id = await the.dispatch("B 1", "A");
    const enRouteAt = new Date().toISOString();
    await the.a.edit(await the.a.reportOf(id), { place: "Am Bach", vehicles: { "a-lf": { enRouteAt, crew: 7 } } });
    await the.statuses("a-lf", 3, 4);
    await the.api.post("/units/a-lf/crew", { leaders: 1, others: 8 });
    await the.api.post(`/incidents/${id}/close`, { reason: "Ende" });
    await the.statuses("a-lf", 2);
    const [{ onSceneAt, homeAt }] = (await the.api.read(`/incidents/${id}`)).assignments;
    expect(await the.a.reportOf(id)).toMatchObject({
      place: "Am Bach",
      endedAt: homeAt,
      vehicles: [{ enRouteAt, crew: 7, onSceneAt, endedAt: homeAt }],
    });
  });

  it("asks for the crew of a vehicle without FMS, but not of one that is known to have stayed home", async () => {
    const [first, second] = [await the.dispatch("THL 1", "C"), await the.dispatch("THL 1", "A")];
    for (const id of [first, second]) await the.api.post(`/incidents/${id}/close`, { reason: "Ende" });
    const c = await the.as("author", { station: "c" });
    expect(await c.reportOf(first)).toMatchObject({ type: "technical", vehicles: [{ crew: null }] });
    expect((await the.a.reportOf(second)).vehicles).toMatchObject([{ crew: 0 }]);
  });

  it.each([
    [["tsa"], [null]],
    [
      ["lf", "tsa"],
      [null, 0],
    ],
  ])("asks for a trailer's crew only where no vehicle came with it: %j", (types, crews) => {
    const trailers = smallPlan({ stations: { A: types }, keywords: { "B 1": types.map((type) => vehicle(1, type)) } });
    const { index, incident } = scenario(trailers).open("B 1", "A").alarm();
    const { vehicles } = feedOf(index, incident, [], 0).prefills[0];
    expect(vehicles.toSorted((a, b) => a.key.localeCompare(b.key)).map(({ crew }) => crew)).toEqual(crews);
  });

  it("ends with the last vehicle, whose end may be typed", async () => {
    const report = await the.a.reportOf(await the.dispatch("B 1", "A"));
    const endAfter = async (minutes, seen?) => {
      const endedAt = new Date(Date.parse(report.startedAt) + minutes * 60_000).toISOString();
      return (await the.a.edit(report, { vehicles: { "a-lf": { endedAt, crew: 6 } } }, seen)).body;
    };
    const early = await endAfter(-5);
    expect(early.gaps).toContain("Die Zeiten von A LF sind nicht der Reihe nach.");
    expect(await endAfter(30, early.entries)).toMatchObject({
      personnelMinutes: 180,
      gaps: ["Der Kurzbericht fehlt."],
    });
  });

  it("outlasts a plan that drops its vehicle or its brigade", async () => {
    const id = await the.dispatch("B 3", "A");
    await the.api.post(`/incidents/${id}/close`, { reason: "Ende" });
    const before = await the.a.reportOf(id);
    const { status } = await the.centre.admin.post("/plans", {
      ...plan,
      stations: plan.stations.filter((each) => each.id !== "b"),
      zones: plan.zones.filter((each) => each.id !== "b"),
      loops: plan.loops.filter(({ station }) => station !== "b"),
      units: plan.units.filter((each) => each.station !== "b" && each.id !== "a-lf"),
    });
    expect(status).toBe(201);
    expect((await the.a.reportOf(id)).vehicles).toMatchObject([{ name: before.vehicles[0].name, type: "LF" }]);
    expect((await the.api.read(`/reports?incident=${id}`)).reports).toHaveLength(2);
  });

  it("lies at home for a brigade that helped a neighbouring centre, where the incident does not count", async () => {
    const plans = borderPlans();
    const [west, east] = [
      await the.service.addCentre("west", plans.west),
      await the.service.addCentre("east", plans.east),
    ];
    await expect.poll(async () => (await west.api.read("/neighbours")).neighbours[0].units).toHaveLength(3);
    const { id } = (await west.api.post("/incidents", { keyword: "B 1", location: { zone: "C" } })).body;
    await west.api.post(`/incidents/${id}/alarm`);
    await west.api.post(`/incidents/${id}/aid`, { centre: "east", units: ["x-dlk"] });
    const [lent] = (await east.api.read("/incidents")).incidents;
    const x = await clientAs(east, "author", { station: "x" });
    expect(await x.reportOf(lent.id)).toMatchObject({ type: "fire", isLead: false, vehicles: [{ name: "X DLK" }] });
    expect((await west.api.read(`/reports?incident=${id}`)).reports).toMatchObject([{ station: "c" }]);
    expect([await fires(x), await fires(east.api), await fires(west.api)].map((each) => each.fires)).toEqual([1, 0, 1]);
  });
});

describe("an incident counts once", () => {
  it("with the casualties of the local brigade", async () => {
    const id = await the.dispatch("B 3", "B");
    const refused = await the.a.edit(await the.a.reportOf(id), { injured: 2 });
    expect([refused.status, refused.body.detail]).toEqual([400, expect.stringContaining("Feuerwehr B")]);
    await the.b.edit(await the.b.reportOf(id), { injured: 2 });
    expect(await fires(the.api)).toEqual({ fires: 1, injured: 2 });
    expect(await fires(the.a)).toEqual({ fires: 1, injured: 0 });
  });

  it("when its place is corrected after the first local brigade has released its report", async () => {
    const id = await the.dispatch("B 3", "A");
    await the.statuses("a-lf", 3, 4, 2);
    const report = await the.a.reportOf(id);
    await the.a.edit(report, { summary: "Gelöscht.", injured: 2, vehicles: { "a-lf": { crew: 9 } } });
    expect((await the.a.release(report)).state).toBe("released");
    await the.api.request("PATCH", `/incidents/${id}`, { revision: 0, location: { zone: "B" } });
    await the.b.edit(await the.b.reportOf(id), { injured: 2 });
    expect(await fires(the.api)).toEqual({ fires: 1, injured: 2 });
  });

  it("when it is merged, which keeps only a report that was typed into", async () => {
    const [from, into] = [await the.dispatch("B 3", "A"), await the.dispatch("B 1", "D")];
    await the.api.post(`/incidents/${from}/situation-reports`, { situation: "Schuppen brennt" });
    const typed = (await the.a.edit(await the.a.reportOf(from), { summary: "Notiz", injured: 1 })).body;
    expect((await the.api.post(`/incidents/${from}/merge`, { into })).status).toBe(200);
    expect((await the.api.read(`/reports?incident=${from}`)).reports).toMatchObject([{ id: typed.id, isMerged: true }]);
    expect(await the.a.reportOf(into)).toMatchObject({
      vehicles: [{ name: "A LF" }],
      situation: [{ text: expect.stringContaining("Schuppen brennt") }],
    });
    for (const client of [the.api, the.a, the.b]) expect(await fires(client)).toEqual({ fires: 1, injured: 0 });
    expect((await the.a.request("DELETE", `/reports/${typed.id}`)).status).toBe(204);
  });

  it("and an exercise not at all, whatever is typed", async () => {
    const report = await the.a.reportOf(await the.dispatch("B 1", "A", { exercise: true }));
    expect(refusal(await the.a.edit(report, { type: "fire" }))).toEqual([400, "invalid-request"]);
    expect([report.type, await fires(the.a)]).toEqual(["exercise", { fires: 0, injured: 0 }]);
  });
});

describe("work without an incident", () => {
  it("is entered once however often the request is repeated, and can be deleted until it is signed", async () => {
    const work = { ...watch, id: crypto.randomUUID(), units: ["a-lf"] };
    for (const _ of [1, 2]) expect((await the.a.post("/reports", work)).status).toBe(201);
    const { body } = await the.a.edit(work, { standby: 2, vehicles: { "a-lf": { crew: 3 } } });
    expect(body).toMatchObject({ incident: null, personnelMinutes: 5 * 180, gaps: [] });
    const spare = (await the.a.post("/reports", watch)).body;
    await the.a.step(work, "sign");
    expect((await the.a.request("DELETE", `/reports/${spare.id}`)).status).toBe(204);
    for (const { id } of [work, await finished()])
      expect(refusal(await the.a.request("DELETE", `/reports/${id}`))).toEqual([409, "not-now"]);
    expect((await the.a.read("/statistics?year=2025")).reports.all).toBe(1);
  });

  it("is refused as an incident, with another's vehicle, or with times that cannot be", async () => {
    const tried = async (change) => refusal(await the.a.post("/reports", { ...watch, ...change }));
    expect(await tried({ units: ["b-lf"] })).toEqual([404, "unknown-unit"]);
    for (const change of [{ type: "fire" }, { endedAt: watch.startedAt }, { startedAt: "0202-03-01T19:00:00Z" }])
      expect(await tried(change)).toEqual([400, "invalid-request"]);
  });
});

describe("two editors", () => {
  it("clash only in the same field, and a repeated request clashes with nothing", async () => {
    const report = await the.a.reportOf(await the.dispatch("B 1", "A"));
    const author = await the.as("author", { station: "a" });
    const mine = { summary: "Eins", vehicles: { "a-lf": { crew: 6 } } };
    for (const _ of [1, 2]) expect((await the.a.edit(report, mine)).status).toBe(200);
    expect((await author.edit(report, { vehicles: { "a-lf": { kilometres: 4 } } })).status).toBe(200);
    for (const set of [{ summary: "Zwei", leader: "Kommandant" }, { vehicles: { "a-lf": { crew: 5 } } }])
      expect(refusal(await author.edit(report, set))).toEqual([409, "edit-conflict"]);
    const { body } = await author.edit(report, { summary: "Eins, zwei" }, { summary: "Eins" });
    expect(body.entries).toEqual({ summary: "Eins, zwei", vehicles: { "a-lf": { crew: 6, kilometres: 4 } } });
  });

  it("lose nothing when they save at the same moment, and only one wins a field", async () => {
    const report = await the.a.reportOf(await the.dispatch("B 1", "A"));
    const all = { standby: 1, rescued: 2, injured: 3, dead: 4, ownInjured: 5, leader: "Kommandant", debtor: "Halter" };
    await Promise.all(Object.entries(all).map(([name, value]) => the.a.edit(report, { [name]: value })));
    const replies = await Promise.all([..."abcdef"].map((summary) => the.a.edit(report, { summary })));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409, 409]);
    const { summary } = replies.find(({ status }) => status === 200).body;
    expect((await the.a.read(`/reports/${report.id}`)).entries).toEqual({ ...all, summary, vehicles: {} });
    const { casualties } = await the.a.read(`/statistics?year=${year}`);
    expect(casualties).toEqual({ rescued: 2, injured: 3, dead: 4, ownInjured: 5 });
  });
});

describe("the steps", () => {
  it("are each taken by their role, and recorded", async () => {
    const report = await finished();
    const [author, inspector] = [await the.as("author", { station: "a" }), await the.as("inspector", { area: "west" })];
    const course = [
      [the.a, "release", undefined, "not-now"],
      [inspector, "sign", undefined, "forbidden"],
      [author, "sign", undefined, "signed"],
      [author, "release", undefined, "forbidden"],
      [the.a, "return", " ", "reason-required"],
      [the.a, "return", "Kilometer fehlen", "draft"],
      [author, "sign", undefined, "signed"],
      [the.a, "release", undefined, "released"],
      [the.a, "check", undefined, "forbidden"],
      [inspector, "check", undefined, "checked"],
      [author, "reopen", "Tippfehler", "forbidden"],
      [inspector, "reopen", undefined, "reason-required"],
      [inspector, "reopen", "Zahl stimmt nicht", "draft"],
    ];
    for (const [client, step, note, outcome] of course) {
      const { body } = await client.step(report, step, note);
      expect([step, body.code ?? body.state]).toEqual([step, outcome]);
    }
    expect((await the.a.read(`/reports/${report.id}`)).history.map(({ step, by, note }) => [step, by, note])).toEqual([
      ["sign", "author a", null],
      ["return", "commander a", "Kilometer fehlen"],
      ["sign", "author a", null],
      ["release", "commander a", null],
      ["check", "inspector west", null],
      ["reopen", "inspector west", "Zahl stimmt nicht"],
    ]);
  });

  it("need a complete report, read as it is now", async () => {
    const empty = await the.b.reportOf(await the.dispatch("B 1", "B"));
    expect((await the.b.step(empty, "sign")).body.detail).toBe(
      "Das Ende fehlt. Der Kurzbericht fehlt. Die Besatzung von B LF fehlt.",
    );
    const { id, revision } = await finished();
    await the.a.edit({ id }, { dead: 1 });
    expect(refusal(await the.a.post(`/reports/${id}/steps`, { step: "sign", revision }))).toEqual([
      409,
      "edit-conflict",
    ]);
  });

  it("freeze a released report, which catches up when it is reopened", async () => {
    const report = await finished();
    const { revision: _, ...released } = await the.a.release(report);
    await the.api.post(`/incidents/${report.incident}/situation-reports`, { situation: "Nachschau ohne Befund" });
    expect(await the.a.reportOf(report.incident)).toMatchObject({ ...released, state: "released", situation: [] });
    expect(refusal(await the.a.edit(report, { standby: 3 }))).toEqual([409, "not-now"]);
    expect((await the.a.step(report, "reopen", "Nachtrag")).body.situation).toHaveLength(1);
  });
});

it("hides a report from other brigades, areas and centres, and lets the centre only read it", async () => {
  const { id, incident } = await finished();
  const east = await the.as("inspector", { area: "east" });
  for (const client of [the.b, east, (await the.service.addCentre("elsewhere", plan)).api]) {
    for (const path of ["", "/report.pdf", "/costs", "/costs.pdf"])
      expect((await client.request("GET", `/reports/${id}${path}`)).status).toBe(404);
    for (const query of ["", `?incident=${incident}`])
      expect((await client.read(`/reports${query}`)).reports).toEqual([]);
    expect((await client.read(`/reports.csv?year=${year}`)).trim().split("\n")).toHaveLength(1);
  }
  for (const client of [the.b, east]) {
    expect((await client.post(`/reports/${id}/steps`, { step: "sign", revision: 2 })).status).toBe(404);
    for (const path of ["/reports", "/reports.csv", "/statistics", "/strength", "/rates"])
      for (const scope of ["station=a", "area=west"])
        expect((await client.request("GET", `${path}?year=${year}&${scope}`)).status).toBe(403);
  }
  expect((await the.b.edit({ id }, { standby: 1 })).status).toBe(404);
  expect((await the.b.request("DELETE", `/reports/${id}`)).status).toBe(404);
  expect((await the.api.request("PATCH", `/reports/${id}`, { set: {} })).status).toBe(403);
  expect((await (await the.as("screen", { station: "a" })).request("GET", `/reports/${id}`)).status).toBe(403);
});

describe("slips", () => {
  it("drops a class that a later choice has made void", async () => {
    const edit = async (report, set) => (await the.a.edit(report, set)).body;
    const large = await edit(await finished(), { fireSize: "large" });
    const blind = await edit(large, { falseAlarm: "blind" });
    expect([large.fireSize, blind.fireSize, blind.falseAlarm]).toEqual(["large", null, "blind"]);
    expect(await edit(blind, { type: "exercise" })).toMatchObject({ fireSize: null, falseAlarm: null });
  });

  it("signs no report that ends in the future", async () => {
    const { id, revision } = (await the.a.post("/reports", { ...watch, endedAt: "2125-03-01T22:00:00+01:00" })).body;
    const { body } = await the.a.post(`/reports/${id}/steps`, { step: "sign", revision });
    expect(body.detail).toBe("Das Ende liegt in der Zukunft.");
  });
});
