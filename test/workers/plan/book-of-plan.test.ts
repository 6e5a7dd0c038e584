import { describe, expect, it } from "vitest";
import { loadPlan } from "../../../cli/plan/files.ts";
import { Book } from "../../../schema/book.ts";
import { columnsOf, LAYOUTS } from "../../../schema/plan-tables.ts";
import { readBook } from "../../../workers/plan/reading/book.ts";
import { bookOfPlan } from "../../../workers/plan/writing/book-of-plan.ts";

const sample = async (name) => (await loadPlan(`samples/${name}`)).plan;

describe("the tables of a plan that was published without any", () => {
  it.each(["cham", "nachbar", "stadt"])("give the plan %s again", async (name) => {
    const plan = await sample(name);
    const book = Book.parse(bookOfPlan(plan));
    expect(readBook(book).plan).toEqual(plan);
    const strays = Object.entries(book).flatMap(([table, rows]) =>
      rows.flatMap(({ cells }) => Object.keys(cells).filter((column) => !columnsOf(LAYOUTS[table]).includes(column))),
    );
    expect(strays).toEqual([]);
  });

  it("keep ids, call signs, outlines and travel times that a program chose", async () => {
    const plan = await sample("nachbar");
    plan.units.push({
      ...plan.units[0],
      id: "u17",
      name: "Kater",
      callSign: "Kater Nord",
      radio: "voice",
      fmsId: null,
      issi: null,
    });
    const [zone] = plan.zones;
    const { lat, lon } = zone.position;
    const round = (degrees) => Number(degrees.toFixed(5));
    zone.outline = [
      Array.from({ length: 900 }, (_, at) => [
        round(lat + Math.sin(at / 143.3) / 99),
        round(lon + Math.cos(at / 143.3) / 99),
      ]),
    ];
    zone.travelSeconds = { [plan.stations[1].id]: 437 };
    const read = readBook(bookOfPlan(plan)).plan;
    expect(read.zones).toEqual(plan.zones);
    expect(read.units).toContainEqual(plan.units.at(-1));
  });

  it("go by a chain's needs where its text says something else", async () => {
    const plan = await sample("stadt");
    const mute = {
      ...plan,
      keywords: plan.keywords.map((keyword) => ({ ...keyword, chain: "siehe Aushang" })),
      rules: plan.rules.map((rule) => ({ ...rule, change: "" })),
    };
    const read = readBook(bookOfPlan(mute)).plan;
    expect(read.keywords.map(({ needs }) => needs)).toEqual(plan.keywords.map(({ needs }) => needs));
    const effectOf = ({ adds, removes }) => [adds, removes.map(({ types, count }) => [types.toSorted(), count])];
    expect(read.rules.map(effectOf)).toEqual(plan.rules.map(effectOf));
  });

  it("give a row the same id in the next plan", async () => {
    const plan = await sample("nachbar");
    const [, ...rest] = bookOfPlan(plan).keywords;
    expect(bookOfPlan({ ...plan, keywords: plan.keywords.slice(1) }).keywords).toEqual(rest);
  });
});
