import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { startService } from "../../system/rig.ts";
import { plannerAt } from "../workshop/planners.ts";
import { houseFile } from "./houses.ts";

const service = await startService();
const { api, base, tokens } = await service.addCentre("cham");
const admin = plannerAt(base, tokens.admin);
afterAll(service.stop);

const search = (text) => api.read(`/places?q=${encodeURIComponent(text)}`);
const open = async (location, keyword = "B 3") =>
  api.read(`/incidents/${(await api.post("/incidents", { keyword, location })).body.id}`);

describe("search", () => {
  it.each([
    ["Rachelstr 6 Cham", "address", "cham"],
    ["cham, rachelstrasse 6", "address", "cham"],
    ["Rachel-Str. 6, 93413 Cham", "address", "cham"],
    ["Lindenweg 2 Windischbergerdorf", "address", "windischbergerdorf"],
    ["Mühlbachgasse 3 Cham", "address", "chameregg"],
    ["Altenheim Regenbogen", "object", "cham"],
    ["Schulweg 2, Chammünster", "object", "chammuenster"],
    ["Am Regenbogen 4 Cham", "object", "cham"],
    ["B 20 km 12+500", "road", "windischbergerdorf"],
    ["BMA 4712", "object", "roding"],
    ["B20 km 12,5", "road", "windischbergerdorf"],
    ["B 20 km 3", "road", "traitsching"],
    ["B 85 18 km", "road", "chammuenster"],
    ["Chameregg", "zone", "chameregg"],
  ])("is sure of %s", async (text, kind, zone) => {
    const { places, isClear } = await search(text);
    expect([places[0], isClear]).toMatchObject([{ kind, zone }, true]);
  });

  it.each([
    ["Rachlestraße 6 Cham", "Rachelstraße 6"],
    ["Rachelstraße 60 Cham", "Rachelstraße 60"],
    ["Werstraße 3 Roding", "Werkstraße 3"],
    ["Wrekstraße 3 Roding", "Werkstraße 3"],
    ["Lindenweg 2", "Lindenweg 2"],
    ["Möbelwek", "Werkstraße 12"],
  ])("offers %s, but leaves the choice to the dispatcher", async (text, address) => {
    const { places, isClear } = await search(text);
    expect([places[0].address, isClear]).toEqual([address, false]);
  });

  // One point, converted with PROJ to EPSG:25832, 25833 and 31468.
  it.each([
    "49.2257, 12.655",
    "49,2257 12,655",
    "49°13'32.5\"N 12°39'18\"E",
    "geo:49.2257,12.655;u=20",
    "https://maps.example/?z=17&q=49.2257%2C12.655",
    "32U 766099 5458978",
    "33329264 5455193",
    "R 4547817 H 5454493",
  ])("places %s within 5 m", async (text) => {
    const { places, isClear } = await search(text);
    expect([places[0], isClear]).toMatchObject([{ kind: "coordinates", zone: "cham" }, true]);
    const { lat, lon } = places[0].position;
    expect(Math.hypot((lat - 49.2257) * 111_200, (lon - 12.655) * 72_600)).toBeLessThan(5);
  });

  it.each(["Xyzzy 5", "52.52, 13.4", "48.9, 12.57", "Schulweg 2", "B 20 km 400", "'; DROP TABLE streets; --"])(
    "is not sure of %s",
    async (text) => {
      expect((await search(text)).isClear).toBe(false);
    },
  );
});

describe("a call", () => {
  it("finds its zone and position by its address", async () => {
    const { location } = await open({ address: "Rachelstr 6 Cham" });
    expect(location).toMatchObject({
      zone: "cham",
      address: "Rachelstraße 6",
      position: { lat: expect.closeTo(49.22662, 4), lon: expect.closeTo(12.6597, 4) },
    });
  });

  it("goes by the street, not the postal town, and never by a direction", async () => {
    expect((await open({ address: "Mühlbachgasse 9 Cham" })).location.zone).toBe("chameregg");
    expect((await open({ address: "B 22 km 3 Richtung Cham" })).location.unplaced).toBe(true);
    expect((await open({ listed: "seniorenheim-regenbogen", zone: "Roding" })).location.zone).toBe("cham");
  });

  it("gets an object's own chain and its contact, for the keywords that it names", async () => {
    const litres = async (keyword, location) =>
      (await api.post("/proposals", { keyword, location })).body.needs.map(({ required }) => required);
    expect(await litres("B 2", { object: "BMA 4711" })).toContain(3000);
    expect(await litres("B 2", { zone: "cham", address: "Am Regenbogen 4" })).toContain(3000);
    expect(await litres("B 1", { object: "BMA 4711" })).not.toContain(3000);
    expect((await open({ object: "BMA 4711" })).location.listed).toMatchObject({ contact: "Pflegedienstleitung" });
  });

  it("is taken and alarmed though its place is not found, and gets its place later", async () => {
    const { id, location, revision } = await open({ address: "Waldweg beim Sender" }, "B 1");
    expect(location).toMatchObject({ unplaced: true, label: "Waldweg beim Sender" });
    expect((await api.post(`/incidents/${id}/proposal`)).body.units).toEqual([]);
    const alarm = await api.post(`/incidents/${id}/alarm`, { units: ["roding-40-1"], reason: "Anrufer sieht Roding" });
    expect(alarm.body.stations).toMatchObject([{ station: "roding" }]);
    await api.request("PATCH", `/incidents/${id}`, { revision, location: { zone: "Wetterfeld", address: "Waldweg" } });
    expect((await api.read(`/incidents/${id}`)).location).toEqual(expect.not.objectContaining({ unplaced: true }));
  });
});

describe("an import", () => {
  const house = ["Cham", "Cham", "Arberweg", 3, 766099.475, 5458977.8];
  const put = (content) => admin.putFile("/addresses?area=landkreis-cham", content);
  beforeAll(() => put(houseFile([house])));

  it("stays beside the others, and outlasts a restart", async () => {
    await service.restart();
    expect((await search("Arberweg 3")).places).toMatchObject([
      { zone: "cham", position: { lat: expect.closeTo(49.2257, 5) } },
    ]);
    expect((await search("Rachelstraße 6")).isClear).toBe(true);
  });

  it("changes nothing if a line is faulty", async () => {
    const { status, body } = await put(houseFile([house.with(2, "Osserweg"), house.with(4, "abc")]));
    expect([status, body.problems]).toMatchObject([400, [{ row: 3, column: "ostwert" }]]);
    expect([(await search("Arberweg 3")).isClear, (await search("Osserweg 3")).isClear]).toEqual([true, false]);
  });

  it("changes nothing if all of it lies far away", async () => {
    expect((await put(houseFile([house]).replace(";32;", ";33;"))).body.detail).toContain("UTM-Zone");
    expect((await search("Arberweg 3")).isClear).toBe(true);
  });

  it("names the cause for a large file of another kind, and for an unknown district", async () => {
    expect((await put("a;b\n".repeat(2 ** 21))).body.problems[0].cause).toContain("str");
    expect((await admin.putFile("/addresses?area=nirgends", houseFile([house]))).status).toBe(404);
  });

  it.each(["5.458.977,8", "5,458,977.8", "5 458 977,8", "5.458.978"])(
    "reads %s as a spreadsheet groups it",
    async (north) => {
      await put(houseFile([house.with(5, north)]));
      expect((await search("Arberweg 3")).places[0].position.lat).toBeCloseTo(49.2257, 4);
    },
  );

  it.each([
    ["93.413", "93413"],
    ["93413,00", "93413"],
    ["1 067", "01067"],
  ])("reads the postcode %s and the number 3,0 without their formats", async (written, postcode) => {
    await put(houseFile([house.with(3, "3,0")]).replace(";93413;", `;${written};`));
    expect((await search("Arberweg 3")).places[0].label).toBe(`Arberweg 3, ${postcode} Cham`);
  });

  it("replaces its district's earlier one, from any encoding", async () => {
    await put(Buffer.from(houseFile([house.with(2, "Höhenweg")]), "latin1"));
    expect([(await search("Arberweg 3")).isClear, (await search("Höhenweg 3")).places[0].address]).toEqual([
      false,
      "Höhenweg 3",
    ]);
  });
});
