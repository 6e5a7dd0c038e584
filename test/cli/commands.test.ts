import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ROOT } from "../../cli/build.ts";
import { leitfeuer, scratchFolder, startService } from "../system/rig.ts";

const CHAM = join(ROOT, "samples/cham");
const folder = scratchFolder();
let service;
let centre;

beforeAll(async () => {
  service = await startService();
  centre = await service.addCentre("cham");
});

afterAll(async () => {
  await service.stop();
  rmSync(folder, { recursive: true });
});

describe("plan check", () => {
  it("accepts the sample", async () => {
    expect(await leitfeuer("plan", "check", CHAM)).toEqual({
      code: 0,
      output: expect.stringMatching(/190 Feuerwehren.*67 Stichwörter/),
    });
  });

  it("names file, row and cause", async () => {
    const copy = join(folder, "plan");
    cpSync(CHAM, copy, { recursive: true });
    const path = join(copy, "Stichwoerter.csv");
    writeFileSync(path, readFileSync(path, "utf8").replace("4 PA", "4 Zauberstäbe"));
    expect(await leitfeuer("plan", "check", copy)).toEqual({
      code: 1,
      output: expect.stringMatching(/Stichwoerter\.csv.*Zeile 2.*Zauberstäbe/),
    });
  });
});

describe("propose", () => {
  it("prints what the route returns", async () => {
    const { output } = await leitfeuer("propose", "--plan", CHAM, "--keyword", "b3", "--zone", "Chameregg", "--json");
    expect(JSON.parse(output)).toEqual(
      (await centre.api.post("/proposals", { keyword: "B 3", location: { zone: "chameregg" } })).body,
    );
  });

  it("explains itself in German", async () => {
    const { output } = await leitfeuer("propose", "--plan", CHAM, "--keyword", "B 3", "--zone", "Chameregg");
    expect(output).toMatch(/^B 3 in Chameregg\n\nEinsatzmittel\n {2}Chameregg 44\/1 .*Örtlich zuständig/);
  });
});

describe("journal verify", () => {
  let lines;
  const verify = (changed, ...options) => {
    writeFileSync(join(folder, "journal.ndjson"), changed.join("\n"));
    return leitfeuer("journal", "verify", join(folder, "journal.ndjson"), ...options);
  };

  beforeAll(async () => {
    for (const status of [3, 4, 1, 2]) await centre.api.post("/units/cham-40-1/status", { status });
    lines = (await centre.api.read("/journal")).trim().split("\n");
  });

  it("accepts an export, however it was saved, and says when it is an extract", async () => {
    const reordered = lines.map(
      (line) => `${JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(line)).reverse()))}\r`,
    );
    expect(await verify([`\uFEFF${reordered[0]}`, ...reordered.slice(1), ""])).toMatchObject({ code: 0 });
    const extract = await centre.api.read("/journal?after=2");
    expect(await verify([extract])).toEqual({ code: 0, output: expect.stringMatching(/^Auszug/) });
  });

  it("takes a head that was kept elsewhere", async () => {
    const { headers } = await centre.api.request("GET", "/journal");
    const unnamed = lines.map((line) => JSON.stringify({ ...JSON.parse(line), export: undefined }));
    expect(await verify(unnamed, "--head", headers.get("Journal-Head"))).toMatchObject({ code: 0 });
  });

  it.each([
    ["changed", () => lines.with(3, lines[3].replace('"status":3', '"status":6')), /^Eintrag 4 .*verändert/],
    ["missing", () => lines.toSpliced(3, 1), /^Eintrag 4 .*fehlt/],
    ["doubled", () => lines.toSpliced(3, 0, lines[2]), /^Eintrag 4 /],
    ["cut short", () => [...lines.slice(0, 3), lines[3].slice(0, 50)], /^Eintrag 4 .*kein lesbarer/],
    ["absent", () => [], /keinen Journaleintrag/],
  ])("names the first entry that is %s", async (_, change, message) => {
    expect(await verify(change())).toEqual({ code: 1, output: expect.stringMatching(message) });
  });
});

it.each([
  [["plan", "check", "/nirgends"], "/nirgends: nicht gefunden"],
  [["propose", "--plan", CHAM, "--keyword", "B 9", "--zone", "Cham"], "Das Stichwort „B 9“ steht nicht im Alarmplan."],
  [["propose", "--plan", CHAM], "Die Option '--keyword <STICHWORT>' fehlt"],
  [["serve", "--port", "achtzig"], "„achtzig“ ist kein Port. Erlaubt sind 1 bis 65535, oder 0 für einen freien."],
  [["serve", "--laut"], "Unbekannte Option '--laut'"],
])("answers %j with one line", async (args, line) => {
  expect(await leitfeuer(...args)).toEqual({ code: 1, output: `${line}\n` });
});
