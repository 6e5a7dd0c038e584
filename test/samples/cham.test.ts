import { describe, expect, it } from "vitest";
import { checkPlan } from "../../workers/plan/checking/check-plan.ts";
import { chamPlan } from "./cham.ts";

const plan = await chamPlan();
const brigades = plan.stations.filter(({ kind }) => kind === "brigade");
const named = (list, name) => list.find((item) => item.name === name);
const namesOfType = (type) => plan.units.filter((unit) => unit.type === type).map(({ name }) => name);
const countBy = (items, keyOf) =>
  Object.fromEntries([...Map.groupBy(items, keyOf)].map(([key, group]) => [key, group.length]));
const areaOf = (id) => plan.areas.find((area) => area.id === id);

it("is consistent", () => {
  expect(checkPlan(plan)).toEqual([]);
});

describe("brigades (Anlage 3)", () => {
  it("has as many per KBI area as the organigram", () => {
    expect(countBy(brigades, ({ area }) => areaOf(areaOf(area).parent).name)).toEqual({
      "KBI Roding": 45,
      "KBI Cham": 47,
      "KBI Bad Kötzting": 34,
      "KBI Waldmünchen": 42,
      "KBI Furth im Wald": 22,
    });
  });

  it("has as many per KBM area as the organigram", () => {
    const counts = Object.entries(countBy(brigades, ({ area }) => areaOf(area).name.split(" ")[1]));
    expect(counts.map(([area, count]) => `${area}:${count}`).join(" ")).toBe(
      "2.1:10 2.2:10 2.3:13 2.4:12 3.1:12 3.2:11 3.3:14 3.4:10 4.1:13 4.2:12 4.3:9 5.1:11 5.2:10 5.3:11 5.4:10 6.1:22",
    );
  });

  it("puts each in a place of its own in the district's 39 municipalities, with a zone", () => {
    expect(new Set(brigades.map(({ municipality }) => municipality)).size).toBe(39);
    expect(new Set(brigades.map(({ position }) => `${position.lat} ${position.lon}`)).size).toBe(190);
    const outside = brigades.filter(({ position: { lat, lon } }) => lat < 49 || lat > 49.5 || lon < 12.3 || lon > 13.2);
    expect(outside).toEqual([]);
    expect(plan.zones.map(({ name, localStation }) => [name, localStation])).toEqual(
      brigades.map(({ name, id }) => [name, id]),
    );
  });

  it("has one KBM or KBI for each area below the district", () => {
    const officers = plan.units.filter(({ type }) => type === "kbm" || type === "kbi");
    expect(officers.map(({ area }) => area).sort()).toEqual(
      plan.areas.flatMap(({ id, parent }) => (parent ? id : [])).sort(),
    );
    expect(named(plan.units, "KBM Gefahrgut")).toMatchObject({ callSign: "Florian Cham 1/3", area: "landkreis-cham" });
  });
});

describe("units (Anlage 2)", () => {
  it("gives every brigade something to turn out with", () => {
    expect(brigades.filter(({ id }) => !plan.units.some(({ station }) => station === id))).toEqual([]);
  });

  it("has the district's five Drehleitern and two ELW 2", () => {
    expect(namesOfType("dlk-23-12")).toEqual([
      "Roding 30/1",
      "Cham 30/1",
      "Bad Kötzting 30/1",
      "Waldmünchen 30/1",
      "Furth im Wald 30/1",
    ]);
    expect(namesOfType("elw-2")).toEqual(["Loibling-Katzbach 12/1", "Arrach (Lamer Winkel) 12/1"]);
  });

  it("tells the two Arrach and the two Katzbach apart by name, not by call sign", () => {
    const names = [
      "Arrach (Falkenstein) 44/1",
      "Arrach (Lamer Winkel) 40/1",
      "Loibling-Katzbach 47/1",
      "Katzbach (Waldmünchen) 43/1",
    ];
    expect(names.map((name) => named(plan.units, name).callSign)).toEqual([
      "Florian Arrach 44/1",
      "Florian Arrach 40/1",
      "Florian Katzbach 47/1",
      "Florian Katzbach 43/1",
    ]);
  });

  it("gives trailers and stores neither radio nor call sign", () => {
    const types = plan.unitTypes.filter(({ kind }) => kind === "trailer" || kind === "store").map(({ id }) => id);
    const units = plan.units.filter(({ type }) => types.includes(type));
    expect(new Set(units.map(({ radio, callSign }) => `${radio} ${callSign}`))).toEqual(new Set(["none null"]));
    expect(namesOfType("tsa")).toHaveLength(25);
  });
});

it("marks for signing off the equipment that Anlage 4 marks", () => {
  expect(plan.equipment.filter(({ signOffRequired }) => signOffRequired).map(({ name }) => name)).toEqual([
    "Ex-Warngerät",
    "Gerüstsystem",
    "Hebekissensatz",
    "Hydraulischer Rettungssatz Schwer",
    "Hydraulischer Rettungssatz",
    "Löschwasser",
    "Pressluftatmer",
    "Pressluftatmer Langzeit",
    "Rettungszylinder",
    "Schlauchboot",
    "Seilwinde",
    "Sprungpolster/Sprungretter",
    "Tragkraftspritze TS 8/8",
    "Wasserrettungsanzug",
    "Werkzeugsatz Türöffnung",
    "Wärmebildkamera",
    "Überdrucklüfter",
  ]);
});

describe("groups (Anlage 5)", () => {
  it("has each with its strength and loops", () => {
    const tones = (loops) => loops.filter((code) => code.length === 5).join(" ");
    expect(plan.groups.map(({ name, members, loops }) => [name, members.length, tones(loops)])).toEqual([
      ["ABC-Zug", 7, "29263 29267 29231 29232"],
      ["Gefahrgut", 6, "29263 29262 29212"],
      ["Strahlenschutz", 12, "29263 29262 29267 29231 29232 29212 29200"],
      ["Messen", 4, "29263 29267 29232"],
      ["Rüstsatz Bahn", 2, "29211"],
      ["Schlauchwagengruppe", 2, "29257 29204"],
      ["UG ÖEL Loibling-Katzbach", 1, "29004"],
      ["UG ÖEL Arrach", 1, "29240"],
    ]);
  });

  it("reaches with a group's loops exactly the stations of its members", () => {
    for (const { members, loops } of plan.groups) {
      const reached = plan.loops.filter(({ code }) => loops.includes(code)).map(({ station }) => station);
      const homes = plan.units.filter(({ id }) => members.includes(id)).map(({ station }) => station);
      expect(new Set(reached)).toEqual(new Set(homes));
    }
  });
});

describe("keywords (Anlage 6)", () => {
  it("has all 67", () => {
    const run = Array.from({ length: 45 }, (_, index) => String(13 + index));
    expect(plan.keywords).toHaveLength(67);
    expect(plan.keywords.flatMap(({ number }) => number ?? []).sort()).toEqual(
      [...run, "32a", "83", "84", "86", "87", "88", "89"].sort(),
    );
  });

  it("reads B 3", () => {
    const keyword = named(plan.keywords, "B 3");
    expect(keyword).toMatchObject({ synonyms: ["Brand 3"], priority: 1, ambulance: "RD 1" });
    expect(keyword.phrases).toContain("Brand Zimmer");
    expect(keyword.needs).toEqual([
      { kind: "local" },
      { kind: "vehicle", label: "DLK 23-12", count: 1, types: ["dlk-23-12"] },
      { kind: "vehicle", label: "MZF od. Kodf. od. ELW 1", count: 1, types: ["mzf", "kodf", "elw-1"] },
      { kind: "equipment", equipment: "loeschwasser", amount: 3500 },
      { kind: "equipment", equipment: "pressluftatmer", amount: 12 },
      { kind: "equipment", equipment: "waermebildkamera", amount: 1 },
      { kind: "equipment", equipment: "schaummittel", amount: 60 },
      { kind: "equipment", equipment: "ueberdruckluefter", amount: 1 },
      { kind: "equipment", equipment: "tragkraftspritze-ts-8-8", amount: 3 },
      { kind: "officer", label: "KBM", count: 1, types: ["kbm"] },
      { kind: "officer", label: "KBI", count: 1, types: ["kbi"] },
      { kind: "officer", label: "KBR", count: 1, types: ["kbr"] },
    ]);
    expect(keyword.measures).toEqual([
      { text: "Anfrage Absturzsicherungsausrüstung erforderlich", when: "alarm", withinSeconds: 1200 },
      { text: "Anfrage Ex-Warngerät erforderlich", when: "alarm", withinSeconds: 1200 },
    ]);
  });

  it("calls the local brigade for all but the road tunnel and the storm", () => {
    const without = plan.keywords.filter(({ needs }) => needs[0]?.kind !== "local");
    expect(without).toMatchObject([
      { number: "16", needs: [], remark: "Derzeit keine Planung notwendig" },
      { number: "55", needs: [{ kind: "service", types: ["kez"] }] },
    ]);
  });

  it("keeps a Schlagwort under both of its keywords", () => {
    const keywords = plan.keywords.filter(({ phrases }) => phrases.includes("Brand Hochhaus"));
    expect(keywords.map(({ name }) => name)).toEqual(["B 4", "B 5"]);
  });

  it("calls the Landratsamt once for VU 3, which names it twice", () => {
    expect(named(plan.keywords, "VU 3").needs.filter(({ label }) => label === "LRA")).toMatchObject([{ count: 1 }]);
  });
});

describe("procedure", () => {
  it("gives every vehicle's type a crew class, and no other", () => {
    expect(plan.unitTypes.filter(({ kind, crew }) => (kind === "vehicle") !== (crew !== null))).toEqual([]);
    expect(["TSF", "LF 16/12", "DLK 23-12"].map((name) => named(plan.unitTypes, name).crew)).toEqual([
      "staffel",
      "gruppe",
      "special",
    ]);
  });

  it("sounds Lam's siren for one vehicle at night, and by day for two", () => {
    expect(plan.loops.filter(({ station }) => station === "lam")).toMatchObject([
      { programme: "pager", fromUnits: 1, hours: "always" },
      { programme: "text", fromUnits: 1, hours: "always" },
      { programme: "siren", fromUnits: 2, hours: "day" },
      { programme: "siren", fromUnits: 1, hours: "night" },
    ]);
  });

  it("alarms on channel 462, and lets no position count", () => {
    expect(plan.areas.filter(({ channel }) => channel)).toMatchObject([{ parent: null, channel: "462" }]);
    expect(plan.profile.positionFreshSeconds).toBeUndefined();
  });

  it("has the leadership of section 2 and the neighbours of section 4a", () => {
    expect(plan.leadership).toEqual(["kbr", "kbi", "kbm"]);
    expect(plan.neighbours.map(({ name, channel, sameCentre }) => [name, channel, sameCentre])).toEqual([
      ["Regen", "464", false],
      ["Schwandorf", "484", false],
      ["Straubing-Bogen", "466", false],
      ["Regensburg", "463", true],
      ["Erlengrund", "471", false],
    ]);
  });

  it("marks all fires, the Brandmelder and the Rettungskorb, and changes no chain", () => {
    const fires = plan.keywords.filter(({ synonyms }) => synonyms[0]?.startsWith("Brand ")).map(({ id }) => id);
    expect(fires).toHaveLength(19);
    expect(plan.rules).toMatchObject([
      { keywords: fires, phrases: [], traits: ["fire"], change: "" },
      { phrases: ["Brandmelder Landkreise"], traits: ["fire-alarm-system"], change: "" },
      { keywords: ["rettungskorb"], traits: ["commander-suffices"], change: "" },
    ]);
  });
});
