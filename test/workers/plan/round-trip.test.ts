import * as fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { loadPlan } from "../../../cli/plan/files.ts";
import { templateBook } from "../../../workers/plan/files/template.ts";
import { writeCsvArchive } from "../../../workers/plan/files/write-csv.ts";
import { writeWorkbook } from "../../../workers/plan/files/write-workbook.ts";
import { importPlan } from "./reading.ts";

const cellsOf = (book) => Object.values(book).map((rows) => rows.map(({ cells }) => cells));

function withNotes(notes) {
  const book = templateBook();
  for (const [at, note] of notes.entries()) book.keywords[at].cells.Bemerkung = note;
  return book;
}

describe.each([
  ["Plan.xlsx", writeWorkbook],
  ["Plan.zip", writeCsvArchive],
])("%s", (name, write) => {
  const reread = (book) => importPlan([{ name, bytes: write(book) }]);

  it.each(["cham", "stadt", "nachbar"])("holds the sample %s unchanged", async (sample) => {
    const { book, plan } = await loadPlan(`samples/${sample}`);
    expect(await reread(book)).toMatchObject({ book, plan, report: { problems: [] } });
  });

  it("holds a template that is a faultless plan", async () => {
    expect(await reread(templateBook())).toMatchObject({ plan: { name: "Musterkreis" }, report: { problems: [] } });
  });

  it("holds any text unchanged", async () => {
    const piece = fc.constantFrom(
      ..."=+-@'\";,|<>&äč€🚒0",
      "a b",
      "a\nb",
      "_x000A_",
      "SUM(A1)",
      "007",
      "1,50",
      "&amp;",
    );
    const note = fc.array(piece, { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join(""));
    const property = fc.asyncProperty(fc.array(note, { minLength: 3, maxLength: 3 }), async (notes) => {
      expect(cellsOf((await reread(withNotes(notes))).book)).toEqual(cellsOf(withNotes(notes)));
    });
    await fc.assert(property, { seed: 112, numRuns: 60 });
  });
});

it("writes no cell that a spreadsheet would take for a formula", () => {
  const book = withNotes(["=HYPERLINK(A1)", "+1+cmd|x", "@SUM(A1)"]);
  const texts = (bytes) =>
    Object.values(unzipSync(bytes))
      .map((part) => strFromU8(part))
      .join("\n");
  expect(texts(writeCsvArchive(book)).match(/.[=+@](HYPERLINK|1\+cmd|SUM)/g)).toEqual([
    "'=HYPERLINK",
    "'+1+cmd",
    "'@SUM",
  ]);
  expect(texts(writeWorkbook(book))).toContain("=HYPERLINK(A1)");
  expect(texts(writeWorkbook(book))).not.toMatch(/<f[ >]/);
});
