import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { tables } from "../plan/tables.ts";
import { csvFiles, textFile, twoDistricts, useWorkshop } from "./planners.ts";

const the = useWorkshop();
const causesOf = ({ problems }) => problems.map(({ cause }) => cause);
const TURN_OUT = "Ausrückezeit (min)";

describe("editing", () => {
  it("keeps an edit across a restart, apart from the plan in force", async () => {
    await the.south.change("brigades", "49,25", { [TURN_OUT]: "9" });
    await the.service.restart();
    expect((await the.south.read("/draft")).changes).toMatchObject([
      { before: { [TURN_OUT]: "5" }, after: { [TURN_OUT]: "9" } },
    ]);
    expect((await the.north.read("/draft")).changes).toEqual([]);
    expect((await the.admin.read("/plan")).version).toBe(1);
  });

  it("refuses an edit to a row that changed since it was read, and takes a repeated one once", async () => {
    const { id, cells } = await the.admin.row("brigades", "49,25");
    const edit = (minutes) =>
      the.admin.edit({
        action: "change",
        table: "brigades",
        row: id,
        seen: cells,
        cells: { ...cells, [TURN_OUT]: minutes },
      });
    expect([(await edit("6")).status, (await edit("6")).status]).toEqual([200, 200]);
    expect((await edit("7")).body.code).toBe("edit-conflict");
    await the.admin.edit({ action: "revert", table: "brigades", row: id });
    expect((await the.admin.read("/draft")).changes).toEqual([]);
  });

  it("carries a rename that went by way of a name in use", async () => {
    await the.admin.change("brigades", "49,4", { Feuerwehr: "Großdorf" });
    expect((await the.admin.change("brigades", "49,4", { Feuerwehr: "Neuheim" })).body.problems).toEqual([]);
  });

  it("warns of a deadline that was probably meant in minutes", async () => {
    const { body } = await the.admin.add("settings", { Einstellung: "Hilfsfrist (s)", Wert: "10" });
    expect(body.problems).toMatchObject([{ severity: "warning", cause: expect.stringContaining("Minuten") }]);
  });

  it("reads a chain link by link", async () => {
    const { body } = await the.south.post("/draft/chain-reading", {
      kind: "chain",
      text: "OF, 3.500 l Löschwasser, 2x TLFF",
    });
    expect(body.links).toMatchObject([
      { reading: "Örtliche Feuerwehr", fault: null },
      { reading: "3.500 l Löschwasser", fault: null },
      { reading: null, fault: expect.stringContaining("meinten Sie „TLF“") },
    ]);
  });

  it.each([
    ["an unknown name", "vehicles", "63130211", { Typ: "TFL" }, "meinten Sie „TLF“"],
    ["a doubled Kennung", "vehicles", "63130211", { "FMS-Kennung": "63120211" }, "hat schon „Aheim (Süd) 21/1“"],
    ["a station without an alarm way", "loops", "22001", { Tageszeit: "Tag" }, "„Nordheim“ hat nachts keine Schleife"],
  ])("does not publish %s", async (_, table, text, cells, cause) => {
    expect(causesOf((await the.admin.change(table, text, cells)).body)).toEqual([expect.stringContaining(cause)]);
    expect((await the.admin.publish()).body.code).toBe("invalid-plan");
    expect((await the.admin.read("/plan")).version).toBe(1);
  });

  it("names a zone without a brigade, and warns of a chain that cannot be met", async () => {
    const { body } = await the.admin.change("keywords", "B 1", { Einsatzmittelkette: "OF, 3x TLF" });
    expect(body.problems).toMatchObject([
      { severity: "warning", cause: expect.stringContaining("verlangt 3, der ganze Plan hat 2") },
    ]);
    const added = await the.admin.add("zones", { Schutzbereich: "See", Breite: "49,2", Länge: "12,8" });
    expect(added.body.problems).toMatchObject([{ severity: "error", file: "Schutzbereiche", column: "Feuerwehr" }]);
  });
});

describe("districts", () => {
  it("lets a planner change neither another district's rows nor the shared tables", async () => {
    const attempts = [
      await the.north.change("brigades", "49,25", { [TURN_OUT]: "9" }),
      await the.north.change("keywords", "B 1", { Einsatzmittelkette: "OF" }),
      await the.north.change("vehicles", "63130211", { Feuerwehr: "Großdorf" }),
      await the.north.add("rules", { Stichwörter: "B 1", Änderung: "mit TSF" }),
    ];
    expect(attempts.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
    expect((await the.north.read("/draft?area=kreis")).code).toBe("forbidden");
    expect((await the.north.read("/draft")).changes).toEqual([]);
  });

  it("lets a planner give the own district its own chain", async () => {
    await the.north.add("rules", { Stichwörter: "B 1", Bereiche: "Nordkreis", Einsatzmittelkette: "OF, TSF" });
    expect((await the.north.publish()).status).toBe(201);
    const unitsIn = async (zone) =>
      (await the.api.post("/proposals", { keyword: "B 1", location: { zone } })).body.units.map(({ id }) => id);
    expect(await unitsIn("Nordheim")).toContain("grossdorf-44-1");
    expect(await unitsIn("Aheim")).not.toContain("grossdorf-44-1");
  });

  it("keeps both districts' changes, whoever publishes first", async () => {
    await the.south.change("brigades", "49,25", { [TURN_OUT]: "9" });
    await the.north.change("brigades", "49,4", { [TURN_OUT]: "2" });
    await the.north.publish();
    await the.south.publish();
    expect((await the.admin.read("/plans/3/book")).book.brigades.map(({ cells }) => cells[TURN_OUT])).toEqual([
      "4,5",
      "9",
      "2",
    ]);
  });

  it("asks whose row counts when two drafts changed the same cell", async () => {
    await the.south.change("brigades", "49,25", { [TURN_OUT]: "9" });
    await the.admin.change("brigades", "49,25", { [TURN_OUT]: "3" });
    await the.admin.publish();
    const { conflicts } = await the.south.read("/draft");
    expect(conflicts).toMatchObject([{ mine: { [TURN_OUT]: "9" }, theirs: { [TURN_OUT]: "3" } }]);
    expect((await the.south.publish()).status).toBe(409);
    await the.south.edit({ action: "insist", table: "brigades", row: conflicts[0].row });
    expect((await the.south.publish()).status).toBe(201);
  });

  it("takes a district's own table without touching the other's rows", async () => {
    const file = textFile("Schleifen.csv", "Schleife;Feuerwehr;Art;Ab Einsatzmitteln", "22002;Nordheim;Sirene;1");
    expect((await the.north.upload("/draft/import", [file])).status).toBe(200);
    expect((await the.north.read("/draft")).book.loops.map(({ cells }) => cells.Schleife)).toEqual([
      "21001",
      "21002",
      "29001",
      "22002",
    ]);
  });
});

describe("files", () => {
  it.each(["xlsx", "csv"])("changes nothing by export and import as %s", async (format) => {
    const bytes = await the.south.download(`/draft/export?format=${format}`);
    const name = format === "xlsx" ? "Plan.xlsx" : "Plan.zip";
    expect((await the.south.upload("/draft/import?whole=true", [{ name, bytes }])).body.problems).toEqual([]);
    expect((await the.south.read("/draft")).changes).toEqual([]);
  });

  it("changes nothing by a failed import, and takes it on request", async () => {
    const files = csvFiles(
      tables(["Fahrzeuge", 2, "Kennzahl", "11. Jan"], ["Fahrzeuge", 3, "FMS-Kennung", "6,31E+07"]),
    );
    const before = await the.admin.read("/draft");
    const { status, body } = await the.admin.upload("/draft/import", files);
    expect([status, body.problems]).toMatchObject([
      422,
      [
        { file: "Fahrzeuge.csv", row: 2, column: "Kennzahl", cause: expect.stringContaining("Datum") },
        { file: "Fahrzeuge.csv", row: 3, column: "FMS-Kennung", cause: expect.stringContaining("6,31E+07") },
      ],
    ]);
    expect(await the.admin.read("/draft")).toEqual(before);
    await the.admin.upload("/draft/import?withErrors=true", files);
    expect((await the.admin.read("/draft")).problems.map(({ anchor }) => anchor.table)).toEqual([
      "vehicles",
      "vehicles",
    ]);
  });

  it("refuses a zip bomb and an oversized upload, each with its cause", async () => {
    const bomb = zipSync({ "xl/workbook.xml": new Uint8Array(60 * 2 ** 20) }, { level: 1 });
    expect(causesOf((await the.admin.upload("/draft/import", [{ name: "Plan.xlsx", bytes: bomb }])).body)).toEqual([
      expect.stringContaining("MB"),
    ]);
    const huge = await the.admin.upload("/draft/import", [{ name: "Typen.csv", bytes: new Uint8Array(21 * 2 ** 20) }]);
    expect(huge.body).toMatchObject({ code: "too-large", detail: expect.stringContaining("20 MB") });
  });

  it("lists the catalogue's Stichwörter that lack a chain, and takes a call by its code", async () => {
    const catalogue = textFile(
      "abek.csv",
      "code;stichwort;kategorie;schlagwort",
      "B1010;B 1;im Freien;Geruch",
      "T1010;THL 1;Wasser;Keller",
      "S0801;SON HILFE;Sonstige;",
    );
    expect((await the.admin.upload("/draft/import", [catalogue])).status).toBe(200);
    expect((await the.admin.read("/draft")).chainless).toMatchObject([
      { name: "THL 1", entries: [{ code: "T1010" }] },
      { name: "SON HILFE" },
    ]);
    await the.admin.publish();
    const { body } = await the.api.post("/incidents", { keyword: "B1010", location: { zone: "Nordheim" } });
    expect(await the.api.read(`/incidents/${body.id}`)).toMatchObject({ keywordName: "B 1", phrase: "Geruch" });
  });

  it("makes no new version of the same files", async () => {
    await the.admin.upload("/plans/files", csvFiles(twoDistricts()));
    expect((await the.admin.read("/plan")).version).toBe(1);
  });
});
