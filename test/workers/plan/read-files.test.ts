import { describe, expect, it } from "vitest";
import { formatProblem } from "../../../workers/plan/problem.ts";
import { readPlan, readPlanFiles } from "./reading.ts";
import { csvText, tables, workbookOf } from "./tables.ts";

const clean = { plan: readPlan(tables()).plan, problems: [] };
const utf8 = (text) => Buffer.from(text);
const saved = (save, given = tables()) => given.map(({ name, rows }) => ({ name: `${name}.csv`, bytes: save(rows) }));
const plain = (rows) => utf8(csvText(rows));
const mapCells = (change) => (rows) => plain(rows.map((cells) => cells.map(change)));
const linesOf = async (files) => (await readPlanFiles(files)).problems.map(formatProblem);
const replacing = (name, bytes) => saved(plain).map((file) => (file.name === name ? { name, bytes } : file));

describe("CSV files", () => {
  it.each(
    Object.entries({
      "UTF-8 with BOM": (rows) => utf8(`\ufeff${csvText(rows)}`),
      "UTF-16 with tabs": (rows) => Buffer.from(`\ufeff${csvText(rows, "\t", "\r\n")}`, "utf16le"),
      "UTF-16 big-endian without BOM": (rows) => Buffer.from(csvText(rows), "utf16le").swap16(),
      "Windows-1252": (rows) => Buffer.from(csvText(rows, ";", "\r\n"), "latin1"),
      commas: (rows) => utf8(csvText(rows, ",")),
      "bare carriage returns": (rows) => utf8(csvText(rows, ";", "\r")),
      "Excel's delimiter hint": (rows) => utf8(`sep=;\r\n${csvText(rows)}`),
      "decomposed umlauts": (rows) => utf8(csvText(rows).normalize("NFD")),
      "headers in capitals": ([header, ...rows]) => plain([header.map((cell) => cell.toUpperCase()), ...rows]),
      "columns reversed": (rows) => plain(rows.map((cells) => cells.toReversed())),
      "a title and empty rows": (rows) =>
        plain([["Stand: Mai, Entwurf"], [], ...rows.flatMap((cells) => [cells, ["", ""]])]),
      "empty columns around": (rows) => plain(rows.map((cells) => ["", ...cells, ""])),
      "stray and unbreakable spaces": mapCells((cell) => ` ${cell.replaceAll(" ", "\u00a0 ")}\u200b `),
      "decimal points": mapCells((cell) => cell.replace(/^(\d+),(\d+)$/, "$1.$2")),
      "loops grouped in thousands": mapCells((cell) => cell.replace(/^(2\d)(\d{3})$/, "$1.$2")),
      "loops as the AAO prints them": mapCells((cell) => cell.replace(/^(2\d)(\d{3})$/, "$1 $2")),
      "minutes with their unit": mapCells((cell) => cell.replace(/^4,5$/, "4,5 min")),
      "minutes spelled out": mapCells((cell) => cell.replace(/^4,5$/, "4,5 Minuten")),
      "minutes and seconds": mapCells((cell) => cell.replace(/^4,5$/, "4:30")),
      "minutes and seconds that Excel took for hours": mapCells((cell) => cell.replace(/^4,5$/, "04:30:00")),
      "a duration": mapCells((cell) => cell.replace(/^4,5$/, "00:04:30")),
      "degrees, minutes and seconds": mapCells(
        (cell) => ({ "49,21": `49°12'36"N`, "12,7": "O 12° 42,0′" })[cell] ?? cell,
      ),
      "degrees with their hemisphere": mapCells((cell) => ({ "49,21": "49.21° N", "12,7": "12,7 E" })[cell] ?? cell),
      "a Kennung in its five fields": mapCells((cell) => cell.replace("6D12A441", "6-D-12-A4-41")),
      "an exponent in an amount": mapCells((cell) => cell.replace(/^4,5$/, "4,5E+00")),
      "one link per line": mapCells((cell) => (cell.startsWith("OF") ? cell.replaceAll(", ", ",\n") : cell)),
    }),
  )("gives the same plan with %s", async (_, save) => {
    expect(await readPlanFiles(saved(save))).toEqual(clean);
  });

  it("finds tables under exported names, and ignores other files", async () => {
    const files = saved(plain).map(({ name, bytes }) => ({ name: `Plan - ${name.toUpperCase()}`, bytes }));
    const others = ["README.md", "~$Plan.xlsx", "._Typen.csv"].map((name) => ({ name, bytes: utf8("\0") }));
    expect(await readPlanFiles([...files, ...others])).toEqual(clean);
  });

  it("numbers rows as a spreadsheet does, not as lines", async () => {
    const text = 'sep=;\nTitel\n\nBereich;Gehört zu;Bemerkung\nKreis;;"zwei\nZeilen"\nSüd;Kreiss\n';
    expect(await linesOf(replacing("Bereiche.csv", utf8(text)))).toEqual([
      expect.stringMatching(/^Bereiche.csv, Zeile 5,/),
    ]);
  });

  it.each([
    ["an open quote", utf8('Bereich;Gehört zu\nKreis;\n"Süd;Kreis\n'), /Zeile 3: .*Anführungszeichen/],
    ["a DOS code page", Buffer.from("Bereich;Geh\x94rt zu\nKreis;\n", "latin1"), /Zeile 1: .*Umlaute/],
    ["UTF-8 encoded twice", utf8("Bereich;GehÃ¶rt zu\nKreis;\n"), /Zeile 1: .*Umlaute/],
    ["a workbook named .csv", workbookOf(tables()), /keine Textdatei/],
    ["an empty file", utf8(""), /Kopfzeile fehlt/],
    ["too many bytes", new Uint8Array(10 * 2 ** 20 + 1), /größer als 10 MB/],
    ["too many rows", utf8("a;b\n".repeat(60_001)), /höchstens 60.000 Zeilen/],
  ])("refuses %s with one error", async (_, bytes, message) => {
    expect(await linesOf(replacing("Bereiche.csv", bytes))).toEqual([expect.stringMatching(message)]);
  });

  it("says so when there is nothing to read", async () => {
    expect(await linesOf([])).toEqual([expect.stringContaining("weder CSV-Dateien")]);
    expect(await linesOf([{ name: "Plan.ods", bytes: utf8("") }])).toEqual([
      expect.stringContaining("Speichern unter"),
    ]);
  });
});

describe("a workbook", () => {
  const asFile = (bytes) => [{ name: "Plan.xlsx", bytes }];
  const sheet = (rows) => ({ "xl/worksheets/0.xml": `<worksheet><sheetData>${rows}</sheetData></worksheet>` });

  it("gives the same plan as CSV files", async () => {
    expect(await readPlanFiles(asFile(workbookOf(tables())))).toEqual(clean);
  });

  it("keeps the seconds of a duration", async () => {
    const duration = (seconds) => `<c s="1"><v>${seconds / 86_400}</v></c>`;
    const given = tables(
      ["Feuerwehren", 2, "Ausrückezeit (min)", duration(270)],
      ["Feuerwehren", 3, "Ausrückezeit (min)", duration(300)],
    );
    expect(await readPlanFiles(asFile(workbookOf(given)))).toEqual(clean);
  });

  it("names sheet and row of a date and of a formula error", async () => {
    const given = tables(
      ["Fahrzeuge", 2, "Kennzahl", '<c s="1"><v>45678</v></c>'],
      ["Fahrzeuge", 3, "Zusatzbeladung", '<c t="e"><v>#REF!</v></c>'],
    ).map(({ name, rows }) => ({ name, rows: [[], [], ...rows] }));
    expect(await linesOf(asFile(workbookOf(given)))).toEqual([
      expect.stringMatching(/^Fahrzeuge, Zeile 4, Spalte „Kennzahl“: .*Datum „21.1.2025“/),
      expect.stringMatching(/^Fahrzeuge, Zeile 5, Spalte „Zusatzbeladung“: .*#REF!/),
    ]);
  });

  it.each([
    ["text", () => utf8("Bereich;Gehört zu"), "keine lesbare Arbeitsmappe"],
    ["a truncated file", () => workbookOf(tables()).subarray(0, 1500), "keine lesbare Arbeitsmappe"],
    [
      "what unpacks too large",
      () => workbookOf(tables(), { "xl/big.xml": " ".repeat(21 * 2 ** 20) }),
      "mehr als 20 MB",
    ],
    ["a far row", () => workbookOf(tables(), sheet('<row r="1000000"></row>')), "60.000 Zeilen"],
    ["a far column", () => workbookOf(tables(), sheet('<row><c r="XFD1"><v>1</v></c></row>')), "100 Spalten"],
    ["too many sheets", () => workbookOf(Array.from({ length: 6 }, () => tables()).flat()), "50 Blätter"],
  ])("refuses %s with one error", async (_, bytesOf, cause) => {
    expect(await linesOf(asFile(bytesOf()))).toEqual([expect.stringContaining(cause)]);
  });
});
