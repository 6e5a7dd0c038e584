import { beforeAll, describe, expect, it } from "vitest";
import { loadPlan } from "../../../cli/plan/files.ts";
import { FIRST_NAME_COLUMN } from "../../../schema/plan-tables.ts";
import { changeRow } from "../../../workers/plan/drafting/rename.ts";
import { readBook } from "../../../workers/plan/reading/book.ts";

const books = {};
beforeAll(async () => {
  for (const name of ["cham", "stadt"]) books[name] = (await loadPlan(`samples/${name}`)).book;
});

const rowOf = (book, table, cells) =>
  book[table].find((row) => Object.entries(cells).every(([column, text]) => row.cells[column] === text));

function changed(book, table, which, cells, inForce = book) {
  const row = rowOf(book, table, which);
  return changeRow(book, table, row.id, { ...row.cells, ...cells }, inForce);
}

function added(book, table, cells) {
  return changeRow({ ...book, [table]: [...book[table], { id: "new", cells }] }, table, "new", cells, book);
}

function planOf(book) {
  const { plan, problems } = readBook(book);
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return plan;
}

const WORDING = ["name", "label", "chain", "change", "text", "callSign", "synonyms", "keywordName"];
const substanceOf = (plan) =>
  JSON.parse(JSON.stringify(plan, (key, value) => (WORDING.includes(key) && !value?.needs ? undefined : value)));

describe("renaming a row", () => {
  const TABLES = {
    areas: "Bereich",
    brigades: "Feuerwehr",
    zones: "Schutzbereich",
    equipment: "Gerät",
    unitTypes: "Typ",
    offices: "Name",
    groups: "Dispogruppe",
    keywords: "Stichwort",
    objects: "Objekt",
    neighbours: "Nachbar",
  };

  it.each(["cham", "stadt"])("changes nothing but words in %s, whatever is renamed", (sample) => {
    let book = books[sample];
    for (const [table, column] of Object.entries(TABLES)) {
      for (const [at, { id }] of book[table].slice(0, table === "brigades" ? 12 : undefined).entries()) {
        const { cells } = book[table][at];
        book = changeRow(book, table, id, { ...cells, [column]: `Neu ${column} ${at}` }, books[sample]);
      }
    }
    const plan = planOf(book);
    expect(plan.unitTypes.filter(({ name }) => !name.startsWith("Neu"))).toEqual([]);
    expect(substanceOf(plan)).toEqual(substanceOf(planOf(books[sample])));
  });

  it("carries a brigade's name to its vehicles in Dispogruppen, and back without a trace", () => {
    const renamed = changed(books.cham, "brigades", { Feuerwehr: "Cham" }, { Feuerwehr: "Cham Stadt" });
    expect(rowOf(renamed, "groups", { Dispogruppe: "ABC-Zug" }).cells.Mitglieder).toContain("Cham Stadt 12/1");
    expect(planOf(renamed).units.find(({ id }) => id === "cham-12-1").name).toBe("Cham Stadt 12/1");
    expect(changed(renamed, "brigades", { Feuerwehr: "Cham Stadt" }, { Feuerwehr: "Cham" }, books.cham)).toEqual(
      books.cham,
    );
  });

  it("leaves a type alone whose name only begins with the old one", () => {
    const book = changed(
      books.cham,
      "keywords",
      { Stichwort: "B 1" },
      { Einsatzmittelkette: "2x TSF od. TSF-W, TSF-W" },
    );
    const renamed = changed(book, "unitTypes", { Typ: "TSF" }, { Typ: "Tragkraftspritzenwagen" });
    expect(rowOf(renamed, "keywords", { Stichwort: "B 1" }).cells.Einsatzmittelkette).toBe(
      "2x Tragkraftspritzenwagen od. TSF-W, TSF-W",
    );
  });

  it("does not merge the references of two things when one is given the other's name", () => {
    const renamed = changed(books.cham, "brigades", { Feuerwehr: "Roding" }, { Feuerwehr: "Cham" });
    expect(renamed.vehicles).toEqual(books.cham.vehicles);
    expect(
      readBook(renamed)
        .problems.map(({ cause }) => cause)
        .join(),
    ).toContain("Den Namen „Cham“ gibt es schon");
  });

  it("carries a loop's new code into its Dispogruppen", () => {
    const renamed = changed(books.cham, "loops", { Schleife: "29231" }, { Schleife: "29931" });
    expect(planOf(renamed).groups.find(({ id }) => id === "abc-zug").loops).toContain("29931");
  });

  it("keeps no first name for a row that was never published", () => {
    const book = added(books.cham, "equipment", { Gerät: "Dröhne", Einheit: "Stück" });
    const mended = changed(book, "equipment", { Gerät: "Dröhne" }, { Gerät: "Flugdrohne" }, books.cham);
    expect(mended.equipment.at(-1).cells).toEqual({ Gerät: "Flugdrohne", Einheit: "Stück" });
  });
});

describe("a new vehicle that takes the old one's Kennzahl", () => {
  const successor = { Feuerwehr: "Roding", Kennzahl: "21/1", Typ: "TLF 16/25", Funk: "Sprechfunk" };
  const moved = () => changed(books.cham, "vehicles", { Feuerwehr: "Roding", Kennzahl: "21/1" }, { Kennzahl: "21/9" });

  it("gets an id of its own in the editor", () => {
    const { units } = planOf(added(moved(), "vehicles", successor));
    expect(units.find(({ name }) => name === "Roding 21/9").id).toBe("roding-21-1");
    expect(units.find(({ name }) => name === "Roding 21/1").id).toBe("roding-21-1-2");
  });

  it("is told in a file what to enter", () => {
    const book = moved();
    const { problems } = readBook({ ...book, vehicles: [{ id: "new", cells: successor }, ...book.vehicles] });
    expect(problems.filter(({ severity }) => severity === "error")).toMatchObject([
      { row: 2, column: FIRST_NAME_COLUMN, cause: expect.stringMatching(/schon „Roding 21\/9“.*„Roding 21\/1 neu“/) },
    ]);
  });
});
