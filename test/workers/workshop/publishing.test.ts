import { describe, expect, it } from "vitest";
import { textFile, useWorkshop } from "./planners.ts";

const the = useWorkshop();
const TURN_OUT = "Ausrückezeit (min)";
const turnOuts = async () => {
  const { version } = await the.admin.read("/plan");
  return (await the.admin.read(`/plans/${version}/book`)).book.brigades.map(({ cells }) => cells[TURN_OUT]);
};
const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000).toISOString();

describe("publishing", () => {
  it("records author and note, and refuses a revision that was not the one checked", async () => {
    const { revision } = (await the.south.change("brigades", "49,25", { [TURN_OUT]: "8" })).body;
    await the.south.change("brigades", "49,25", { [TURN_OUT]: "9" });
    expect((await the.south.publish({ revision })).body.code).toBe("edit-conflict");
    await the.south.publish({ note: "Gerätehaus im Umbau" });
    expect((await the.admin.read("/plans")).versions).toMatchObject([
      { version: 2, author: "Planung kreis", note: "Gerätehaus im Umbau", district: "Kreis" },
      { version: 1, note: "Anfang" },
    ]);
    expect((await the.admin.read("/plans/2/changes")).changes).toMatchObject([{ after: { [TURN_OUT]: "9" } }]);
  });

  it("keeps an open incident and its vehicle's status, though the brigade is renamed", async () => {
    const { id } = (await the.api.post("/incidents", { keyword: "B 1", location: { zone: "Nordheim" } })).body;
    await the.api.post(`/incidents/${id}/alarm`);
    await the.api.post("/units/nordheim-21-1/status", { status: 3 });
    const [incident, { status }] = [await the.api.read(`/incidents/${id}`), await the.api.unit("nordheim-21-1")];
    await the.north.change("brigades", "49,4", { Feuerwehr: "Neuheim" });
    expect((await the.north.publish()).status).toBe(201);
    expect((await the.admin.read("/plan")).plan.units.find((unit) => unit.id === "nordheim-21-1").name).toBe(
      "Neuheim 21/1",
    );
    expect([status, (await the.api.unit("nordheim-21-1")).status]).toEqual([3, 3]);
    expect(await the.api.read(`/incidents/${id}`)).toEqual({ ...incident, tasks: expect.any(Array) });
  });

  it("does not take a vehicle out of the plan while it is on an incident", async () => {
    const { id } = (await the.api.post("/incidents", { keyword: "B 1", location: { zone: "Nordheim" } })).body;
    await the.api.post(`/incidents/${id}/alarm`);
    const { id: row, cells } = await the.north.row("vehicles", "63130211");
    await the.north.edit({ action: "delete", table: "vehicles", row, seen: cells });
    expect((await the.north.publish()).body).toMatchObject({
      code: "plan-conflict",
      detail: expect.stringContaining("Nordheim 21/1"),
    });
    expect((await the.admin.read("/plans")).versions).toHaveLength(1);
    expect((await the.north.read("/draft")).changes).toHaveLength(1);
  });

  it("rolls back a district's own rows for its planner, and all for an admin", async () => {
    await the.south.change("brigades", "49,25", { [TURN_OUT]: "9" });
    await the.south.publish();
    await the.north.change("brigades", "49,4", { [TURN_OUT]: "2" });
    await the.north.publish();
    expect((await the.south.post("/plans/1/restore", { note: "Irrtum" })).body).toMatchObject({
      version: 4,
      restores: 1,
    });
    expect(await turnOuts()).toEqual(["4,5", "5", "2"]);
    await the.admin.post("/plans/1/restore", { note: "Alles zurück" });
    expect(await turnOuts()).toEqual(["4,5", "5", "5"]);
  });

  it("publishes at the set time, across a restart, on top of what came in between", async () => {
    await the.north.change("brigades", "49,4", { [TURN_OUT]: "2" });
    await the.south.change("brigades", "49,25", { [TURN_OUT]: "9" });
    const at = inSeconds(4);
    expect((await the.south.publish({ at })).body).toMatchObject({ published: null, scheduled: { at, changes: 1 } });
    await the.north.publish();
    await the.service.restart();
    await expect.poll(turnOuts).toEqual(["4,5", "9", "2"]);
    const { versions, scheduled } = await the.admin.read("/plans");
    expect([versions.find(({ district }) => district === "Kreis").publishedAt >= at, scheduled]).toEqual([true, []]);
  });

  it("carries a rename into what waits, and into a district's rollback", async () => {
    await the.north.add("rules", { Stichwörter: "B 1", Bereiche: "Nordkreis", Änderung: "mit TSF" });
    await the.north.publish();
    await the.north.change("rules", "mit TSF", { Änderung: "mit 2 PA" });
    await the.north.publish();
    await the.north.add("objects", {
      Objekt: "Klinik",
      Schutzbereich: "Nordheim",
      "Für Stichwörter": "B 1",
      Einsatzmittelkette: "OF, TSF",
    });
    await the.north.publish({ at: inSeconds(3600) });
    await the.admin.change("keywords", "B 1", { Stichwort: "B klein" });
    await the.admin.change("unitTypes", "TSF", { Typ: "KLF" });
    await the.admin.publish();
    expect((await the.north.read("/plans")).scheduled).toMatchObject([{ hindrance: null }]);
    expect((await the.north.post("/plans/2/restore", { note: "Zurück" })).status).toBe(201);
    expect((await the.north.read("/plans/5/changes?against=1")).changes).toContainEqual(
      expect.objectContaining({ after: { Stichwörter: "B klein", Bereiche: "Nordkreis", Änderung: "mit KLF" } }),
    );
  });

  it("says before its time that a later publication has spoilt one that waits", async () => {
    await the.south.change("brigades", "49,25", { [TURN_OUT]: "9" });
    await the.south.publish({ at: inSeconds(3600) });
    await the.admin.change("brigades", "49,25", { [TURN_OUT]: "3" });
    await the.admin.publish();
    expect((await the.south.read("/plans")).scheduled).toMatchObject([
      { hindrance: expect.stringContaining("dieselben Zeilen") },
    ]);
  });

  it("gives a withdrawn publication back to its draft, and only to its own district", async () => {
    await the.south.change("brigades", "49,25", { [TURN_OUT]: "9" });
    expect((await the.south.publish({ at: inSeconds(-3600) })).status).toBe(400);
    const path = `/scheduled-plans/${(await the.south.publish({ at: inSeconds(3600) })).body.scheduled.id}`;
    expect((await the.south.read("/draft")).changes).toEqual([]);
    expect((await the.north.request("DELETE", path)).status).toBe(403);
    expect((await the.south.request("DELETE", path)).status).toBe(204);
    expect((await the.south.read("/draft")).changes).toHaveLength(1);
  });

  it("tells the dispatchers of a publication that could not take effect at its time", async () => {
    const { id } = (await the.api.post("/incidents", { keyword: "B 1", location: { zone: "Nordheim" } })).body;
    await the.api.post(`/incidents/${id}/alarm`);
    const { id: row, cells } = await the.north.row("vehicles", "63130211");
    await the.north.edit({ action: "delete", table: "vehicles", row, seen: cells });
    await the.north.publish({ at: inSeconds(2) });
    await expect
      .poll(async () => (await the.api.read("/tasks")).tasks.map(({ kind }) => kind))
      .toContain("plan-overdue");
    expect((await the.north.read("/plans")).scheduled).toMatchObject([
      { hindrance: expect.stringContaining("Nordheim 21/1") },
    ]);
  });
});

describe("effects", () => {
  it("compares every Stichwort in every zone, and names what differs", async () => {
    expect(await the.admin.read("/draft/comparison")).toMatchObject({
      zones: 3,
      next: null,
      compared: 6,
      differing: 0,
    });
    await the.north.add("rules", {
      Stichwörter: "B 1",
      Bereiche: "Nordkreis",
      Wochentage: "Sa-So",
      Änderung: "mit TSF",
    });
    expect(await the.north.read("/draft/comparison")).toMatchObject({
      differing: 1,
      differences: [
        { zone: "Nordheim", calls: [expect.stringMatching(/^B 1 \(Sa/)], added: ["Großdorf 44/1"], removed: [] },
      ],
    });
  });

  it("takes no rename for a change", async () => {
    await the.admin.change("keywords", "B 2", { Einsatzmittelkette: "OF, 3x TLF" });
    await the.admin.publish();
    await the.admin.change("brigades", "49,4", { Feuerwehr: "Neuheim" });
    await the.admin.change("unitTypes", "TLF", { Typ: "Tanker" });
    expect(await the.admin.read("/draft/comparison")).toMatchObject({ compared: 6, differences: [] });
  });

  it("shows what a vehicle's absence does", async () => {
    const { differences } = await the.admin.read("/draft/comparison?away=nordheim-21-1");
    expect(differences).toContainEqual(
      expect.objectContaining({ zone: "Nordheim", removed: ["Nordheim 21/1"], added: ["Aheim (Süd) 21/1"] }),
    );
    const { zones } = await the.admin.read("/draft/reach?need=TLF&away=nordheim-21-1");
    // 60 s to the alarm and 5 min to turn out, on the spot.
    expect(zones.at(-1)).toMatchObject({
      before: { seconds: 360 },
      arrival: { unit: "Aheim (Süd) 21/1", isEstimate: true },
    });
    expect(zones.at(-1).arrival.seconds).toBeGreaterThan(600);
  });

  it("takes a travel time from the planner's table, and says so", async () => {
    await the.admin.upload("/draft/import", [
      textFile("Fahrzeiten.csv", "Schutzbereich;Feuerwehr;Fahrzeit (min)", "Großdorf;Aheim (Süd);2,5"),
    ]);
    const { zones } = await the.admin.read("/draft/reach?need=TLF");
    expect(zones[1]).toMatchObject({
      name: "Großdorf",
      arrival: { seconds: 60 + 270 + 150, isEstimate: false },
      before: { isEstimate: true },
    });
  });
});
