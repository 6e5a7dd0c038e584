import { PDFDocument } from "@cantoo/pdf-lib";
import { drizzle } from "drizzle-orm/d1";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { planOf } from "../../../cli/demo/centres.ts";
import { fileSampleHistory } from "../../../cli/demo/history.ts";
import { ReportState, ReportType } from "../../../schema/reports.ts";
import { costsOf } from "../../../workers/reports/costs.ts";
import { printoutOf } from "../../../workers/reports/printout.ts";
import { monthsOf } from "../../../workers/statistics/statistics.ts";
import { scenario } from "../dispatch/scenario.ts";
import { smallPlan } from "../dispatch/small-plan.ts";
import { clientAs, plan, useOffice } from "./office.ts";
import { fillYear, rowsRead } from "./year.ts";

const the = useOffice();
const work = (startedAt, more = {}) => {
  const endedAt = new Date(Date.parse(startedAt) + 2 * 3_600_000).toISOString();
  return { type: "watch", title: "Wache", place: "", startedAt, endedAt, ...more };
};

/** `runs` has, for each unit, the minutes after the alarm of its statuses 3, 4 and 2. */
async function play(centre, calledAt, keyword, zone, secondsToAlarm, runs, more = {}) {
  centre.now = new Date(calledAt).toISOString();
  centre.open(keyword, zone, more).wait({ seconds: secondsToAlarm }).alarm().sound();
  const alarmedAt = Date.parse(centre.now);
  const statuses = Object.entries(runs).flatMap(([unit, minutes]) =>
    minutes.map((minute, at) => ({ unit, minute, status: [3, 4, 2][at] })),
  );
  for (const { unit, minute, status } of statuses.sort((a, b) => a.minute - b.minute)) {
    centre.now = new Date(alarmedAt + minute * 60_000).toISOString();
    centre.radio(unit, status);
  }
  await the.file(centre.close("Ende"));
  return centre.current;
}

async function type(client, incident, crew, more = {}) {
  const report = await client.reportOf(incident);
  return (await client.edit(report, { vehicles: { [report.vehicles[0].key]: crew }, ...more })).body;
}

function counted(months) {
  return months.flatMap((types, at) =>
    Object.entries(types).flatMap(([type, count]) => (count > 0 ? `${at + 1}: ${count} ${type}` : [])),
  );
}

describe("statistics", () => {
  /*
   * By the clock of Berlin      to alarm   out   travel   call to arrival   people × minutes
   * 1 Jan 00:30, B 3 in A         60 s   A 240 s  180 s    8 min            9 × 60, and 2 at the station
   *                                      B 300 s  420 s                     6 × 50
   * 10 Jan, B 1 in B, blind       90 s   B 360 s  240 s   11.5 min          5 × 20
   * 5 July, THL 1 in D            30 s   D 180 s  120 s    5.5 min          4 × 30
   * 6 July, ABC 1 in A            40 s   A 120 s    –       –               3 × 10
   * 7 July, exercise in A        300 s   A 600 s  600 s   25 min            8 × 90
   * 1 August, watch of B                                                    3 × 120
   */
  it("agree with a year that was worked out on paper", async () => {
    const [centre, d] = [scenario(plan, "2024-12-31T00:00:00.000Z"), await the.as("author", { station: "d" })];
    const fire = await play(centre, "2024-12-31T23:30Z", "B 3", "A", 60, { "a-lf": [4, 7, 60], "b-lf": [5, 12, 50] });
    await the.a.release(await type(the.a, fire, { crew: 9 }, { standby: 2, rescued: 1, injured: 2, summary: "Aus." }));
    await type(the.b, fire, { crew: 6 }, { ownInjured: 1 });
    const blind = await play(centre, "2025-01-10T10:00Z", "B 1", "B", 90, { "b-lf": [6, 10, 20] });
    await type(the.b, blind, { crew: 5 }, { falseAlarm: "blind" });
    await type(
      d,
      await play(centre, "2025-07-05T10:00Z", "THL 1", "D", 30, { "d-lf": [3, 5, 30] }),
      { crew: 4 },
      { dead: 1 },
    );
    const gas = await play(centre, "2025-07-06T10:00Z", "ABC 1", "A", 40, { "a-lf": [2] });
    await type(the.a, gas, { crew: 3, endedAt: "2025-07-06T10:10:40Z" });
    centre.radio("a-lf", 2);
    const drill = await play(
      centre,
      "2025-07-07T10:00Z",
      "B 1",
      "A",
      300,
      { "a-lf": [10, 20, 90] },
      { exercise: true },
    );
    await type(the.a, drill, { crew: 8 }, { injured: 5, falseAlarm: "malicious" });
    await the.b.edit((await the.b.post("/reports", work("2025-08-01T18:00:00Z"))).body, { standby: 3 });

    const read = async (client, scope = "") => {
      const statistics = await client.read(`/statistics?year=2025${scope}`);
      return { ...statistics, months: counted(statistics.months) };
    };
    const whole = {
      year: 2025,
      months: ["1: 2 fire", "7: 1 technical", "7: 1 hazmat", "7: 1 exercise", "8: 1 watch"],
      falseAlarms: { deceived: 0, blind: 1, malicious: 0, unknown: 0 },
      personnelMinutes: { fire: 1060, technical: 120, hazmat: 30, watch: 360, exercise: 720, other: 0 },
      casualties: { rescued: 1, injured: 2, dead: 1, ownInjured: 1 },
      callToAlarm: { seconds: 55, cases: 4 },
      turnOut: { seconds: 240, cases: 5 },
      travel: { seconds: 240, cases: 4 },
      helpDeadline: { kept: 2, cases: 3 },
      reports: { all: 7, released: 1, samples: 0 },
      stations: [
        { id: "a", name: "A", incidents: 2, personnelMinutes: 1410 },
        { id: "b", name: "B", incidents: 2, personnelMinutes: 760 },
        { id: "d", name: "D", incidents: 1, personnelMinutes: 120 },
      ],
    };
    expect(await read(the.api)).toEqual({ ...whole, name: "Landkreis Muster" });
    expect(await read(await the.as("inspector", { area: "district" }))).toMatchObject(whole);
    expect(await read(the.api, "&area=west")).toMatchObject({
      months: ["1: 2 fire", "7: 1 hazmat", "7: 1 exercise", "8: 1 watch"],
      callToAlarm: { seconds: 63, cases: 3 },
      turnOut: { seconds: 255, cases: 4 },
      travel: { seconds: 280, cases: 3 },
      helpDeadline: { kept: 1, cases: 2 },
    });
    expect(await read(the.b)).toMatchObject({
      months: ["1: 2 fire", "8: 1 watch"],
      personnelMinutes: { fire: 400, watch: 360 },
      casualties: { rescued: 0, injured: 0, dead: 0, ownInjured: 1 },
      turnOut: { seconds: 330, cases: 2 },
      travel: { seconds: 330, cases: 2 },
      helpDeadline: { kept: 0, cases: 1 },
    });
    expect(await read(the.api, "&station=b")).toEqual(await read(the.b));
    expect(await the.api.read("/statistics?year=2024")).toMatchObject({ travel: { seconds: null }, stations: [] });
  });

  it("follow a report into another month", async () => {
    const report = (await the.a.post("/reports", work("2025-03-01T10:00:00Z"))).body;
    await the.a.edit(report, { startedAt: "2025-02-28T20:00:00Z" });
    expect(counted((await the.a.read("/statistics?year=2025")).months)).toEqual(["2: 1 watch"]);
  });

  it("sum the Stärkemeldungen of a year, and show whose is missing", async () => {
    const file = async (client, year, strength) => (await client.request("PUT", `/strength/${year}`, strength)).status;
    const strength = { members: 40, women: 6, youth: 12, paWearers: 15, vehicles: 2 };
    for (const [client, year, members] of [
      [the.a, 2025, 99],
      [the.a, 2025, 40],
      [the.b, 2025, 21],
      [the.b, 2024, 30],
    ])
      expect(await file(client, year, { ...strength, members })).toBe(204);
    expect(await file(the.a, 2025, { ...strength, paWearers: 41 })).toBe(400);
    expect(await file(the.a, "heuer", strength)).toBe(400);
    expect(await file(await the.as("author", { station: "a" }), 2025, strength)).toBe(403);
    expect(await the.api.read("/strength?year=2025&area=west")).toMatchObject({
      stations: [{ filed: { members: 40, by: "commander a" } }, { filed: { members: 21 } }, { id: "c", filed: null }],
      total: { members: 61, women: 12, youth: 24, paWearers: 30, vehicles: 4 },
    });
  });
});

describe("costs", () => {
  const rates = {
    statute: "Satzung vom 1. Mai",
    minutesPerStep: 30,
    personnelCentsPerHour: 2800,
    watchCentsPerHour: 1690,
    vehicles: [{ type: "lf", centsPerHour: 14_311, centsPerKilometre: 795 }],
    items: [{ name: "Ölbinder", cents: 1850 }],
  };

  it("agree with a statement that was worked out on paper, and print", async () => {
    const id = await play(scenario(plan, "2025-05-01T00:00:00.000Z"), "2025-05-02T10:00Z", "THL 1", "A", 60, {
      "a-lf": [4, 7, 61],
    });
    const report = await type(
      the.a,
      id,
      { crew: 6, kilometres: 7.5 },
      {
        standby: 2,
        materials: [{ name: "ölbinder", amount: 2.5, measuredIn: "Sack" }],
        equipment: [{ name: "Besen", amount: 3, measuredIn: "" }],
        summary: "Ölspur Richtung Domažlice, Česká Kubice und Všeruby.\n".repeat(60),
      },
    );
    expect((await the.a.read(`/reports/${report.id}/costs`)).code).toBe("not-now");
    await the.b.request("PUT", "/rates", rates);
    expect(await the.a.read("/rates")).toEqual({ municipality: "Markt", rates });
    const { lines, totalCents, unpriced } = await the.a.read(`/reports/${report.id}/costs`);
    // 61 minutes are three half hours. 1.5 × 143.11 € is 214.665 €, and 7.5 × 7.95 € is 59.625 €.
    expect(lines.map(({ amount, measuredIn, cents }) => [amount, measuredIn, cents])).toEqual([
      [1.5, "h", 21_467],
      [7.5, "km", 5963],
      [9, "h", 25_200],
      [3, "h", 8400],
      [2.5, "Sack", 4625],
    ]);
    expect([totalCents, unpriced]).toEqual([65_655, ["Besen"]]);
    for (const [file, title, pages] of [
      ["report", "Einsatzbericht", 2],
      ["costs", "Kostenaufstellung", 1],
    ]) {
      const bytes = await (await the.a.download(`/reports/${report.id}/${file}.pdf`)).arrayBuffer();
      const document = await PDFDocument.load(bytes);
      expect([document.getTitle(), document.getPageCount()]).toEqual([
        `${title}, Feuerwehr A · Einsatz 2025-00001 · Entwurf`,
        pages,
      ]);
    }
  });

  it.each([
    ["18:00:00", "19:00:59", 1],
    ["18:00:59", "19:01:00", 1.5],
    ["18:00:10", "18:00:20", 0.5],
  ])("go by the minutes that are printed: %s to %s is %d h", (from, until, hours) => {
    const [startedAt, endedAt] = [from, until].map((time) => `2025-08-01T${time}.000Z`);
    const report = { type: "watch", startedAt, endedAt, standby: 1, vehicles: [], equipment: [], materials: [] };
    expect(costsOf(report, rates).lines).toMatchObject([{ amount: hours, cents: hours * 1690 }]);
  });

  it("take a Sicherheitswache at its own rate, and a vehicle without statuses only if it drove", async () => {
    await the.a.request("PUT", "/rates", rates);
    const total = async ({ id }) => (await the.a.read(`/reports/${id}/costs`)).totalCents;
    const watch = (await the.a.post("/reports", work("2025-08-01T18:00:00Z"))).body;
    await the.a.edit(watch, { standby: 3 });
    expect(await total(watch)).toBe(3 * 2 * 1690);
    const id = await play(scenario(plan, "2025-05-01T00:00:00.000Z"), "2025-05-02T10:00Z", "THL 1", "A", 0, {});
    const endedAt = "2025-05-02T11:00:00Z";
    expect(await total(await type(the.a, id, { endedAt }))).toBe(0);
    expect(await total(await type(the.a, id, { kilometres: 2 }))).toBe(14_311 + 2 * 795);
  });
});

it("prints a vehicle's time with its day once that is not the report's first", async () => {
  const report = (await the.a.post("/reports", work("2025-08-01T21:00:00Z", { units: ["a-lf"] }))).body;
  const { rows } = printoutOf(report).blocks.find(({ heading }) => heading === "Fahrzeuge");
  expect(rows[0].slice(1, 5)).toEqual(["23:00", "–", "–", "02.08. 01:00"]);
});

it("exports the local year as CSV in which no text is a formula", async () => {
  const typed = { title: "=1+1", place: "@Halle; hinten", summary: '\t-2+3\n"Všeruby"', standby: 3 };
  await the.a.edit(
    (await the.a.post("/reports", work("2024-12-31T23:00:00Z", { endedAt: "2024-12-31T23:50:00Z" }))).body,
    typed,
  );
  for (const outside of ["2024-12-31T22:59:59Z", "2025-12-31T23:00:00Z"]) await the.a.post("/reports", work(outside));
  const bytes = Buffer.from(await (await the.a.download("/reports.csv?year=2025")).arrayBuffer());
  expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect(Papa.parse(bytes.toString(), { header: true, delimiter: ";", skipEmptyLines: true }).data).toMatchObject([
    {
      Anlass: "'=1+1",
      Ort: "'@Halle; hinten",
      Kurzbericht: `'-2+3\n"Všeruby"`,
      Art: "Sicherheitswache",
      Beginn: "01.01.2025 00:00",
      Personalstunden: "2,5",
      Stand: "Entwurf",
    },
  ]);
});

describe("lists", () => {
  it("call a report overdue after 14 days, until it is released", async () => {
    const aged = async (days) =>
      (await the.a.post("/reports", work(new Date(Date.now() - days * 86_400_000).toISOString()))).body;
    const [, draft, signed, released] = [await aged(13), await aged(15), await aged(16), await aged(17)];
    await the.a.step(signed, "sign");
    await the.a.release(released);
    expect((await the.a.read("/reports?state=overdue")).reports).toMatchObject([{ id: draft.id }, { id: signed.id }]);
    expect((await the.a.read("/reports")).reports.map(({ isOverdue }) => isOverdue)).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect((await the.a.read("/reports?before=gestern")).code).toBe("invalid-request");
  });

  /** Brigades s0 to s2 lie in the west, and the other 57 in the east. */
  async function largeCentre(id, count, isBusy = (_station) => true) {
    const stations = Array.from({ length: 60 }, (_, at) => `s${at}`);
    const centre = await the.service.addCentre(
      id,
      smallPlan({ stations: Object.fromEntries(stations.map((name) => [name, ["lf"]])) }),
    );
    const author = await clientAs(centre, "author", { station: "s0" });
    const template = (await author.post("/reports", work("2024-06-01T10:00:00Z"))).body;
    await fillYear(the.d1, id, template.id, stations.filter(isBusy), count);
    await author.request("DELETE", `/reports/${template.id}`);
    return centre;
  }

  it("page through every report once, newest first, in any scope", async () => {
    const { api } = await largeCentre("paged", 540);
    const { results } = await the.d1
      .prepare("select id, station, state from reports where centre = 'paged' order by started_at desc, id desc")
      .all();
    const scopes = {
      "": () => true,
      "area=east": ({ station }) => !/^s[012]$/.test(station),
      "area=district&state=released": ({ state }) => state === "released",
      "station=s7": ({ station }) => station === "s7",
    };
    for (const [scope, isIn] of Object.entries(scopes)) {
      const listed = [];
      for (let next = ""; next !== null; ) {
        const page = await api.read(`/reports?${scope}${next && `&before=${next}`}`);
        listed.push(...page.reports.map(({ id }) => id));
        next = page.next;
      }
      expect(listed).toEqual(results.filter(isIn).map(({ id }) => id));
    }
    expect((await api.read("/reports.csv?year=2025&area=east")).trim().split("\n")).toHaveLength(1 + 57 * 9);
  });

  it("and sums never scan a year of 20,000 reports, not even for an area that has none", async () => {
    const east = Array.from({ length: 57 }, (_, at) => `s${at + 3}`);
    const page =
      (stations, before = "9") =>
      (store) =>
        store.page({ stations, states: ReportState.options, before: [before, ""], limit: 51 });
    const asked = [
      page(null),
      page(null, "2025-10"),
      page(["s0"]),
      page(["s0", "s1", "s2"]),
      page(east),
      (store) => store.sums(monthsOf(2025), null),
    ];
    await largeCentre("year", 20_000, (station) => !east.includes(station));
    for (const ask of asked) {
      const rows = await rowsRead(the.d1, "year", ask);
      expect(rows).toBeGreaterThan(0);
      // At most a page for each of three brigades and four states. D1 counts a row in each index and sort it passes.
      expect(rows).toBeLessThan(3 * 4 * 51 * 5);
    }
  });
});

it("gives the demo weeks of reports, each of which says that it is generated", async () => {
  const { api, url, tokens } = await the.service.addCentre("cham");
  await fileSampleHistory(drizzle(the.d1), "cham", await planOf(url, "cham", tokens));
  const { reports } = await api.read("/reports");
  expect(reports.map(({ isSample }) => isSample)).toEqual(Array(50).fill(true));
  const { reports: overdue } = await api.read("/reports?state=overdue");
  expect((await api.read(`/reports/${overdue[0].id}`)).summary).toContain("Erzeugtes Beispiel");
  const [own] = (await api.read("/reports?station=cham")).reports;
  expect((await api.read(`/reports/${own.id}/costs`)).statute).toBe("Erfundene Beispielsätze");
  const { reports: all } = await api.read("/reports?station=cham");
  expect([...new Set(all.map(({ type }) => type))].sort()).toEqual(ReportType.options.toSorted());
});
