import * as fc from "fast-check";
import { expect, it } from "vitest";
import { displayable, textTransfer } from "../../../edge-agent/devices/tetra-pei/texts.ts";
import { letter } from "../test-centre.ts";
import { cuts, noise, readInPieces } from "./pieces.ts";
import { error, OK, peiBench, sds, status, text, transferIn } from "./tetra-pei-bench.ts";

const ISSI = "7047441";
const report = (job, outcome, words) => ({
  kind: "text-report",
  job,
  outcome,
  ...(words && { detail: expect.stringContaining(words) }),
});
const limitedTo = (bits) => (command) =>
  command === "AT+CMGS=?\r" ? `\r\n+CMGS: (0-16777214,1-255),(8-${bits})\r\n${OK}` : OK;

it.each([
  [{ words: "Übung", flash: false }, {}, "82042A01DC62756E67"],
  [{ words: "Status 3", flash: true }, { shortReports: false }, "89062A015374617475732033"],
  [{ words: "A", flash: false }, { readReports: true }, "820C2A0141"],
])("encodes %j with %j", (transfer, settings, hex) => {
  const defaults = { readReports: false, shortReports: true };
  expect(textTransfer({ ...transfer, reference: 0x2a }, { ...defaults, ...settings })).toBe(hex);
});

it.each([
  ["Größe: 5 m² § 3 ÄÖÜ é", "Größe: 5 m² § 3 ÄÖÜ é"],
  ["Mu\u0308ller", "Müller"],
  ["„Zur Post“ – Wirt’s Hof … 5 €", '"Zur Post" - Wirt\'s Hof ... 5 EUR'],
  ["Česká Kubice → Domažlice, CO₂", "Ceská Kubice -> Domazlice, CO2"],
  ["B 3\r\n\tHof\x1a\x00\x1b\x9b\u202e\u00ad", "B 3 Hof"],
  ["Brand 🔥 火 \ud800", "Brand ? ? ?"],
])("shows %j as %j", (written, shown) => {
  expect(displayable(written)).toBe(shown);
});

it("selects the service before each job, and sends none that the radio would send by another", async () => {
  const bench = await peiBench({ encryptTexts: false });
  bench.commands.length = 0;
  const jobs = [text("a", "Übung", { flash: true }), letter("b", "J", "12")];
  expect(await Promise.all(jobs.map(bench.send))).toEqual([null, null]);
  expect(bench.commands).toEqual([
    "AT+CTSDS=12,0,0,0,0\r",
    `AT+CMGS=${ISSI},72\r\n8904${bench.transfers()[0].reference}01DC62756E67\x1a`,
    "AT+CTSDS=13,0\r",
    "AT+CMGS=12,16\r\n80F7\x1a",
  ]);
  bench.commands.length = 0;
  bench.answer = () => error(42);
  expect(await Promise.all(jobs.map(bench.send))).toEqual([
    "Das Funkgerät lehnt den Text ab: belegt (Fehler 42).",
    "Das Funkgerät lehnt die Anweisung ab: belegt (Fehler 42).",
  ]);
  expect(bench.commands).toEqual(["AT+CTSDS=12,0,0,0,0\r", "AT+CTSDS=13,0\r"]);
});

it.each([
  [{}, 400],
  [{ maxTextBits: 400 }, 1184],
])("cuts a text to the smaller limit of %j and %i bits, and says so", async (settings, bits) => {
  const bench = await peiBench(settings, limitedTo(bits));
  await bench.send(text("fits", "x".repeat(46)));
  await bench.send(text("long", "x".repeat(47)));
  const [fits, long] = bench.transfers();
  expect([fits.words, long.words, long.bits]).toEqual(["x".repeat(46), `${"x".repeat(43)}...`, 400]);
  bench.say(sds(ISSI, `821000${long.reference}`));
  expect(bench.heard).toEqual([report("long", "received", "nach 43 Zeichen abgeschnitten")]);
});

it("fails a text of which nothing useful would be left", async () => {
  const bench = await peiBench({}, limitedTo(64));
  expect(await bench.send(text("a", "Brand in Hof"))).toContain("höchstens 64 Bit");
  expect(await bench.send(text("b", "\x1a\x00"))).toContain("kein darstellbares Zeichen");
  expect(bench.transfers()).toEqual([]);
});

const long =
  (result, from = ISSI) =>
  (reference) =>
    sds(from, `8210${result}${reference}`);
const short =
  (start, from = ISSI) =>
  (reference) =>
    status(from, `${start}${reference}`);
const sending = (state) => (reference) => `\r\n+CMGS: 0,${state},${Number.parseInt(reference, 16)}\r\n`;

it.each([
  ["received, twice, and read", [sending(4), long("00"), long("00"), long("02")], [["received"], ["read"]]],
  ["read before received", [short("7F"), short("7E")], [["read"]]],
  ["a short report", [short("7E")], [["received"]]],
  [
    "a full identity",
    [(reference) => `+CTSDSR: 12,26210010${ISSI},1,1,0,32\r\n891800${reference}\r\n`],
    [["received"]],
  ],
  ["a full memory", [short("7D")], [["failed", "Speicher"]]],
  ["an unknown protocol", [short("7C")], [["failed", "nicht anzeigen"]]],
  ["a radio that is off", [sending(4), long("4B")], [["failed", "nicht eingebucht"]]],
  ["an unreachable radio", [long("5A")], [["failed", "nicht erreichbar"]]],
  ["a rare failure", [long("5C")], [["failed", "0x5C"]]],
  ["a temporary error, and arrival", [long("22"), long("00")], [["received"]]],
  ["results that decide nothing", [long("01"), long("05"), long("3F"), long("60")], []],
  ["a failure after arrival", [long("00"), long("49")], [["received"]]],
  ["arrival after a failure", [sending(5), long("00")], [["failed", "nicht ins Netz"], ["received"]]],
  ["a failure to send what has been sent", [sending(4), sending(5)], []],
  ["another radio's reports", [long("00", "7047442"), short("7E", "7047442")], []],
  ["a text from the crew", [(reference) => sds(ISSI, `820000${reference}41`)], []],
])("makes sense of %s", async (_name, lines, expected) => {
  const bench = await peiBench();
  await bench.send(text("a", "Probe"));
  for (const line of lines) bench.say(line(bench.transfers()[0].reference));
  expect(bench.heard).toEqual(expected.map(([outcome, words]) => report("a", outcome, words)));
});

it("awaits a report for a text that got no answer, over a new connection, but none for one that was refused", async () => {
  const bench = await peiBench({ answerSeconds: 0.1 });
  bench.answer = (command) => (transferIn(command) ? [error(30), null][bench.transfers().length - 1] : OK);
  expect(await bench.send(text("refused", "Probe"))).toContain("kein Netz");
  expect(await bench.send(text("unclear", "Probe"))).toContain("Ob der Text gesendet wurde, ist unklar");
  await bench.open();
  for (const { reference } of bench.transfers()) bench.say(long("00")(reference));
  expect(bench.heard).toEqual([report("unclear", "received")]);
});

it("never lets a text reach the radio as anything but hex", async () => {
  const bench = await peiBench();
  const unit = fc.oneof(
    fc.constantFrom("\r", "\n", "\x1a", "\x1b", "\x00", "AT", "ATZ\r", "+++", "€", "\u010d", "\u011a", "\u010a"),
    fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
  );
  const property = fc.asyncProperty(fc.string({ unit, maxLength: 138, size: "max" }), async (written) => {
    bench.commands.length = 0;
    expect(await bench.send(text("a", `B ${written}`))).toBeNull();
    const [{ hex, words }] = bench.transfers();
    expect(bench.commands).toEqual(["AT+CTSDS=12,0,0,0,1\r", `AT+CMGS=${ISSI},${hex.length * 4}\r\n${hex}\x1a`]);
    expect(words).toMatch(/^B[ -~\xa0-\xff]{0,143}$/);
  });
  await fc.assert(property, { seed: 112, numRuns: 200 });
});

it("loses nothing that comes amid an answer, split anywhere, and reports only after the job's result", async () => {
  const bench = await peiBench();
  const order = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 });
  const property = fc.asyncProperty(order, noise, cuts, fc.boolean(), async (order, noise, at, accepts) => {
    bench.heard.length = 0;
    bench.answer = (command) => {
      const reference = transferIn(command)?.reference;
      if (!reference) return OK;
      const parts = [
        "\r\n+CMGS: 0\r\n",
        accepts ? OK : error(30),
        accepts ? long("00")(reference) : "",
        status("7", "8005"),
        sds("8", "0A0083B41A23B25958881"),
        noise,
      ];
      return readInPieces((piece) => [piece.toString("latin1")], order.map((index) => parts[index]).join(""), at);
    };
    const reports = () => bench.heard.filter(({ job }) => job);
    expect(await bench.dialogue.send(text("a", "Probe"))).toEqual(
      accepts ? null : expect.stringContaining("kein Netz"),
    );
    expect(reports()).toEqual([]);
    await new Promise(setImmediate);
    expect(reports()).toEqual(accepts ? [report("a", "received")] : []);
    expect(bench.heard.flatMap(({ issi }) => issi ?? []).sort()).toEqual(["7", "8"]);
  });
  await fc.assert(property, { seed: 112 });
});
