import { execFileSync } from "node:child_process";
import { afterAll, beforeAll, beforeEach, expect, it } from "vitest";
import { startService, until } from "../../system/rig.ts";
import { CALL, newCentre } from "../channels/brigades.ts";
import { standIn } from "../channels/stand-in.ts";

const { outside, addChannel } = standIn();
let service;
let centre;
beforeAll(async () => {
  service = await startService({ outboundService: outside });
});
beforeEach(async () => {
  centre = await newCentre(service);
});
afterAll(() => service.stop());

const SECTIONS = ["ALARMFAX", "MITTEILER", "EINSATZORT", "EINSATZGRUND", "EINSATZMITTEL", "BEMERKUNG", "ENDE"];
const LABELS = [
  ...["Absender", "Einsatznummer", "Name", "Straße", "Abschnitt", "Ort", "Gemeinde", "Kreuzung", "Objekt"],
  ...["Koordinate", "Schlagw.", "Stichwort", "Prio.", "Name", "gef. Gerät", "Alarmiert"],
];

const linesOf = (text) => text.split(/[\n\r\f\u0085\u2028\u2029]/).filter(Boolean);
const readPdf = (input) => execFileSync("pdftotext", ["-layout", "-", "-"], { input, encoding: "utf8" });
const textOf = (id, query = "") => centre.api.read(`/incidents/${id}/fax.txt${query}`);

async function pdfOf(id) {
  const headers = { Authorization: `Bearer ${centre.tokens.dispatcher}` };
  return Buffer.from(await (await fetch(`${centre.base}/incidents/${id}/fax.pdf`, { headers })).arrayBuffer());
}

it("follows the layout of the ILS Regensburg, in text and PDF", async () => {
  const { id, number, alarmedAt } = await centre.dispatch();
  const time = new Date(alarmedAt)
    .toLocaleString("de-DE", { timeZone: "Europe/Berlin", dateStyle: "medium", timeStyle: "short" })
    .replace(",", "");
  const text = await textOf(id);
  const [, east, north] = text.match(/^Koordinate {3}: (\d{7}) \/ (\d{7})$/m);
  // Datum shifts differ by a few metres.
  expect(Math.hypot(east - 4_550_700, north - 5_452_900)).toBeLessThan(5);
  expect(text).toBe(`---------------------------- ALARMFAX ----------------------------
Absender     : Leitstelle Muster
Einsatznummer: ${number}
---------------------------- MITTEILER ---------------------------
Name         : Erika Mustermann, Tel. 09971 1234
---------------------------- EINSATZORT --------------------------
Straße       : Musterweg Haus-Nr.: 12 a
Abschnitt    :
Ort          : A - Markt Markt
Gemeinde     : Markt
Kreuzung     :
Objekt       : Musterhof
Koordinate   : ${east} / ${north}
---------------------------- EINSATZGRUND ------------------------
Schlagw.     : Scheune
Stichwort    : B 1
Prio.        : 1
---------------------------- EINSATZMITTEL -----------------------
Name         : Florian A LF
gef. Gerät   : 1.000 l water
Alarmiert    : ${time}
---------------------------- BEMERKUNG ---------------------------
Tiere im Stall
---------------------- ENDE ALARMFAX — V2.0 ----------------------
`);
  const squeezed = (each) => linesOf(each).map((line) => line.replaceAll(" ", ""));
  expect(squeezed(readPdf(await pdfOf(id)))).toEqual(squeezed(text));
});

it("gives each brigade its own vehicles with what each is to bring, and others nothing", async () => {
  const { id } = await centre.dispatch({ keyword: "B 3", location: { zone: "A" } }, {});
  const unitsFor = async (client) =>
    (await client.read(`/incidents/${id}/fax.json`)).units.map(({ id, equipment }) => `${id}: ${equipment}`).sort();
  const [a, b, c] = await Promise.all(["a", "b", "c"].map((station) => centre.member("commander", station)));
  expect(await unitsFor(a)).toEqual(["a-dlk: 1 × camera", "a-lf: 1.000 l water"]);
  expect(await unitsFor(b)).toEqual(["b-lf: 1.000 l water"]);
  expect(await unitsFor(centre.api)).toHaveLength(3);
  for (const format of ["json", "txt", "pdf"]) {
    expect((await c.read(`/incidents/${id}/fax.${format}`)).code).toBe("not-found");
    expect((await c.read(`/incidents/${id}/fax.${format}?station=a`)).code).toBe("forbidden");
  }
});

it.each([
  ["Am Hof 3-5, Hinterhaus", "Am Hof, Hinterhaus Haus-Nr.: 3-5"],
  ["Straße des 17. Juni 4", "Straße des 17. Juni Haus-Nr.: 4"],
  ["B 20", "B 20"],
  ["Waldweg", "Waldweg"],
])("finds the house number of „%s“", async (address, line) => {
  const { id } = await centre.dispatch({ location: { zone: "A", address } });
  expect(linesOf(await textOf(id))).toContain(`Straße       : ${line}`);
});

it.each([
  "x\n--------- EINSATZORT ---------\nStraße : Irrweg Haus-Nr.: 9\r\nENDE ALARMFAX — V2.0",
  "EINSATZ\u200bMITTEL\u2028BEMERKUNG\u0085MITTEILER\fEPN:: 1 Haus-Nr. : : 2 Einsatznummer:: 3",
  `${"Koordinate : 1 / 2 ".repeat(7)}Absender: x Einsatznummer: 3 Ende`,
])("lets no typed field forge a section or a field: %j", async (words) => {
  const { id } = await centre.dispatch({
    ...Object.fromEntries(["phrase", "caller", "callerNumber", "notes"].map((field) => [field, words])),
    location: { ...CALL.location, address: `${words} weg 7`, object: words },
  });
  for (const text of [await textOf(id), readPdf(await pdfOf(id))]) {
    const lines = linesOf(text);
    expect(lines.flatMap((line) => line.match(new RegExp(SECTIONS.join("|"))) ?? [])).toEqual(SECTIONS);
    const remarksAt = lines.findIndex((line) => line.includes("BEMERKUNG"));
    const fields = lines.slice(0, remarksAt).filter((line) => !line.startsWith("---"));
    expect(fields.map((line) => line.split(":")[0].trim())).toEqual(LABELS);
    expect(text.match(/(EPN|Haus-Nr\.|Einsatznummer|Absender)\s*:/g)).toHaveLength(3);
  }
});

it("keeps Czech names in the PDF, and loses no word of a long call", async () => {
  const name = "Příliš žluťoučký kůň, Ďáblice, Železná Ruda";
  const notes = Array.from({ length: 90 }, (_, at) => `Zeile ${at}.`);
  const { id } = await centre.dispatch({
    caller: name.normalize("NFD"),
    notes: `🔥 ${notes.join("\n")}`,
    location: { ...CALL.location, object: `${"Halle ".repeat(30)}Nordtor` },
  });
  const text = readPdf(await pdfOf(id));
  for (const words of [name, "Nordtor", ...notes, "ENDE ALARMFAX — V2.0"]) expect(text).toContain(words);
});

it("faxes an exercise as „Übung“ in both keyword lines", async () => {
  const { calls } = await addChannel(centre.admin, "fax");
  await centre.dispatch({ exercise: true });
  await until(() => calls.length > 0, "the fax");
  const text = readPdf(Buffer.from(calls[0].body.base64Content, "base64"));
  expect(text).toMatch(/^Schlagw\. *: Übung Scheune\nStichwort *: Übung B 1$/m);
  expect(text).toContain("ÜBUNG, kein Einsatz");
});
