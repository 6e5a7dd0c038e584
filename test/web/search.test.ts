import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadPlan } from "../../cli/plan/files.ts";
import { groupByArea, matchesFilter } from "../../web/console/board/grouping.ts";
import { createKeywordSearch } from "../../web/search/keywords.ts";
import { withListedPlaces } from "../../web/search/listed-places.ts";
import { createPlaceSearch } from "../../web/search/places.ts";
import { searchWords } from "../../web/search/ranking.ts";
import { createRequestSearch } from "../../web/search/requests.ts";
import { createRequestReading } from "../../web/search/spoken-request.ts";

const { plan } = await loadPlan(join(import.meta.dirname, "../../samples/cham"));

/** What is taken without asking. */
const taken = ({ hits, isClear }) => (isClear ? hits[0] : null);

describe("the search for a Schlagwort", () => {
  const search = createKeywordSearch(plan.keywords);

  it.each(["zimmer", "ZIMM", "zimmerbrand", "brand zimmer", "zimer", "zimemr", "zimerbrand", "b3 zimmer"])(
    "takes %s for Brand Zimmer",
    (text) => {
      expect(taken(search(text))).toEqual({ keyword: "b-3", phrase: "Brand Zimmer" });
    },
  );

  it.each([
    ["b3", "b-3"],
    ["B 3", "b-3"],
    ["b3 person", "b-3-person"],
    ["thl1", "thl-1"],
    ["zimmer person", "b-3-person"],
    ["oelspur", "thl-1"],
    ["Ölspur", "thl-1"],
    ["waldbrand", "b-wald"],
    ["verkehrsunfall lkw", "vu-2"],
    ["pkw ohne eingeklemmt", "vu-1"],
  ])("leads from %s to %s", (text, keyword) => {
    expect(search(text).hits[0].keyword).toBe(keyword);
  });

  it("shows a phrase under both of its keywords, and takes neither", () => {
    const { hits, isClear } = search("hochhaus");
    expect(hits.map((hit) => hit.keyword)).toEqual(["b-4", "b-5"]);
    expect(isClear).toBe(false);
  });

  it.each(["brand", "keller", "vu pkw", "tür", "vu eingeklemmt pkw"])("leaves %s to the dispatcher", (text) => {
    expect(search(text).hits).not.toEqual([]);
    expect(taken(search(text))).toBeNull();
  });

  it.each([
    ["brand auto", "Brand PKW"],
    ["autobrand", "Brand PKW"],
    ["pkw brennt", "Brand PKW"],
    ["feuer auto", "Brand PKW"],
    ["küchenbrand", "Brand Zimmer"],
    ["scheunenbrand", "Brand Scheune"],
    ["hausbrand", "Brand Wohnhaus"],
    ["türöffnung", "Person in Wohnung"],
    ["brandmeldeanlage", "Brandmelder Landkreise"],
    ["bma", "Brandmelder Landkreise"],
  ])("takes the everyday %s for %s", (text, phrase) => {
    expect(taken(search(text))?.phrase).toBe(phrase);
  });

  it.each([
    ["wohnungsbrand", ["Brand Zimmer", "Brand Wohnhaus"]],
    ["brand autobahn", ["Brand PKW auf BAB"]],
  ])("offers %s first as %j", (text, phrases) => {
    expect(
      search(text)
        .hits.slice(0, phrases.length)
        .map((hit) => hit.phrase),
    ).toEqual(phrases);
  });

  it.each([
    "brand kinder",
    "brand super",
    "brand ele",
    "brand bahn",
    "heubrand",
    "brand kina",
    "wohnungsbrand",
    "unfall",
    "autounfall",
    "feuer",
  ])("offers hits for %s, but has too little to take one", (text) => {
    expect(search(text).hits).not.toEqual([]);
    expect(taken(search(text))).toBeNull();
  });

  it("puts a phrase that denies what was typed last", () => {
    const denies = search("vu eingeklemmt").hits.map((hit) => /ohne/.test(hit.phrase));
    expect([denies[0], denies.at(-1)]).toEqual([false, true]);
  });

  it.each(["b9", "", " ,/ ", "x ".repeat(100)])("finds nothing for %j", (text) => {
    expect(search(text).hits).toEqual([]);
  });

  it("offers every phrase of the plan when it is typed out", () => {
    for (const { id, phrases } of plan.keywords) {
      for (const phrase of phrases) expect(search(phrase).hits).toContainEqual({ keyword: id, phrase });
    }
  });
});

describe("the search for a place", () => {
  const search = createPlaceSearch(plan.zones);

  it.each([
    ["Chameregg", "chameregg", null],
    ["chamerregg", "chameregg", null],
    ["cham", "cham", null],
    ["loibling", "loibling-katzbach", null],
    ["windisch", "windischbergerdorf", null],
    ["kötzting", "bad-koetzting", null],
    ["koetzting", "bad-koetzting", null],
    ["kotzting", "bad-koetzting", null],
    ["arrach falk", "arrach-falkenstein", null],
    ["Rachelstraße 6, Cham", "cham", "Rachelstraße 6"],
    ["Rachelstraße 6 93413 Cham", "cham", "Rachelstraße 6"],
    ["Cham, Rachelstraße 6", "cham", "Rachelstraße 6"],
    ["Chamer Straße 5, Roding", "roding", "Chamer Straße 5"],
    ["Hauptstr. 3 furth im wald", "furth-im-wald", "Hauptstr. 3"],
  ])("takes %s for %s", (text, zone, address) => {
    expect(taken(search(text))).toEqual({ zone, address, position: null });
  });

  it.each(["49.22, 12.66", "49,22 12,66", "49.22°N 12.66°E"])("reads %s as coordinates", (text) => {
    expect(taken(search(text))).toEqual({ zone: "cham", address: null, position: { lat: 49.22, lon: 12.66 } });
  });

  it.each([
    "arrach",
    "Katzbach",
    "Dorfstraße 2, Katzbach",
    "Regen",
    "chamer",
    "Chamer Straße 5",
    "Am Hof 3, Regensburg",
    "12.66, 49.22",
  ])("does not guess at %s", (text) => {
    expect(taken(search(text))).toBeNull();
  });

  it("takes every zone of the plan by its name, alone and after a street", () => {
    for (const { id, name } of plan.zones) {
      expect(taken(search(name))?.zone).toBe(id);
      expect(taken(search(`Schulweg 2, ${name}`))).toMatchObject({ zone: id, address: "Schulweg 2" });
    }
  });
});

describe("the search for a request", () => {
  const search = createRequestSearch(plan);

  it.each([
    ["messen", "Dispogruppe Messen"],
    ["dispogruppe gefahrstoff", "Dispogruppe Gefahrgut"],
    ["2x Drehleiter, 1 wbk", "2x DLK 23-12, 1 Wärmebildkamera"],
    ["3.000 l wasser,", "3.000 l Löschwasser"],
    ["Fahrzeug ab TSF, 2 motorsägen", "Fahrzeug ab TSF, 2 Motorsäge"],
  ])("completes %s to %s", (text, request) => {
    expect(taken(search(text))?.request).toBe(request);
  });

  it("offers every Dispogruppe, and takes none", () => {
    expect(search("dispo").hits).toHaveLength(plan.groups.length);
    expect(taken(search("dispo"))).toBeNull();
  });
});

describe("a request in ordinary words", async () => {
  const city = await loadPlan(join(import.meta.dirname, "../../samples/stadt"));

  it.each([
    ["2 Drehleitern und ein RTW", "2 Drehleiter, 1 RTW"],
    [
      "Zwei RTWs, eine Drehleiter sowie drei Hilfeleistungslöschfahrzeuge",
      "2 RTW, 1 Drehleiter, 3 Hilfeleistungslöschfahrzeug",
    ],
    ["ein Einhorn und zwo HLF", "1 Einhorn, 2 HLF"],
  ])("reads %s as %s", (text, request) => {
    expect(createRequestReading(city.plan)(text)).toBe(request);
  });

  it("completes a Dispogruppe, and keeps an amount", () => {
    expect(createRequestReading(plan)("messen und 3.000 l Löschwasser")).toBe(
      "Dispogruppe Messen, 3.000 l Löschwasser",
    );
  });
});

describe("the status board", () => {
  const entries = groupByArea(plan).flatMap((group) => group.units);
  const filtered = (text) =>
    entries.filter((each) => matchesFilter(each, searchWords(text))).map(({ unit }) => unit.name);

  it("holds every unit once", () => {
    expect(filtered("").sort()).toEqual(plan.units.map((unit) => unit.name).sort());
  });

  it("filters by name and by type", () => {
    expect(filtered("roding 40/1")).toEqual(["Roding 40/1"]);
    expect(filtered("roding dlk")).toEqual(["Roding 30/1"]);
  });
});

describe("with what the service has listed", () => {
  const own = { hits: [{ zone: "cham", address: "Lindenweg 2", position: null }], isClear: true };
  const listed = (zone, kind = "address") => ({
    kind,
    label: zone,
    zone,
    position: null,
    address: null,
    object: null,
    caveat: null,
  });
  const verdict = (places, isClear) => {
    const found = withListedPlaces(own, { places, isClear });
    return found && [found.hits[0].label ?? "own", found.isClear];
  };

  it("takes a sure address, keeps its own zone while nothing speaks against it, and otherwise asks", () => {
    expect(verdict([listed("cham", "zone")], false)).toBeNull();
    expect(verdict([listed("chameregg")], true)).toEqual(["chameregg", true]);
    expect(verdict([listed("cham")], false)).toEqual(["own", true]);
    expect(verdict([listed("cham", "zone"), listed("roding")], true)).toEqual(["own", true]);
    expect(verdict([{ ...listed("cham", "object"), object: "heim" }], false)).toEqual(["cham", false]);
    expect(verdict([listed("cham"), listed("roding")], false)).toEqual(["cham", false]);
  });
});

it("finds a catalogue's Schlagwort, and its code only when it is exact", () => {
  const keyword = { id: "b-1", name: "B 1", number: null, synonyms: [], phrases: [] };
  const search = createKeywordSearch([keyword], [{ code: "B1010", keyword: "b-1", phrase: "Brandgeruch" }]);
  const found = { hits: [{ keyword: "b-1", phrase: "Brandgeruch" }], isClear: true };
  expect([search("b1010"), search("Brandgeruch"), search("B1011").isClear]).toEqual([found, found, false]);
});

it("takes no direction for the place", () => {
  const search = createPlaceSearch(plan.zones);
  expect(search("B 22 km 3 Richtung Cham").hits).toEqual([]);
  expect(search("B 22 Richtung Cham, Rötz").hits[0]).toMatchObject({ zone: "roetz", address: "B 22 Richtung Cham" });
});
