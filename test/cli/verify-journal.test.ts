import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { afterAll, expect, it } from "vitest";
import { verifyJournal } from "../../cli/verify-journal.ts";
import { EMPTY_HEAD, erasedEntry, hashOf } from "../../workers/centre/journal-chain.ts";
import { chainEntries, SYSTEM } from "../../workers/centre/storage/journal.ts";
import { scratchFolder } from "../system/rig.ts";
import { scenario } from "../workers/dispatch/scenario.ts";
import { smallPlan } from "../workers/dispatch/small-plan.ts";

const folder = scratchFolder();
afterAll(() => rmSync(folder, { recursive: true }));

/** Two incidents, of which the first is erased. */
function playedJournal() {
  const call = { caller: "Erika Mustermann", notes: 'Tor "Süd"\u2028links\n🚒' };
  const centre = scenario(smallPlan({ stations: { A: ["lf"] } }));
  centre.open("B 1", "A", call).alarm().sound().voice("a-lf", 3, 4, 2).close("Ende");
  const entries = chainEntries(EMPTY_HEAD, centre.journal, centre.now, SYSTEM).flatMap((each) =>
    each.personal ? [each.seq] : [],
  );
  centre.run(() => [{ type: "IncidentErased", incident: centre.current, entries }]);
  centre.open("B 1", "A", call).alarm();
  const chain = chainEntries(EMPTY_HEAD, centre.journal, centre.now, SYSTEM);
  return JSON.parse(JSON.stringify(chain.map((entry) => (entries.includes(entry.seq) ? erasedEntry(entry) : entry))));
}

const journal = playedJournal();
const headOf = ({ seq, hash }) => `${seq}:${hash}`;
const exported = (entries, { seq, hash } = entries.at(-1)) =>
  entries.with(0, { ...entries[0], export: { from: entries[0].seq, head: { seq, hash } } });
const textOf = (entries) =>
  entries.map((each) => `${typeof each === "string" ? each : JSON.stringify(each)}\n`).join("");

function verdictOn(content, head?) {
  const path = join(folder, "journal.ndjson");
  writeFileSync(path, Array.isArray(content) ? textOf(content) : content);
  return verifyJournal(path, head).catch((error) => `Fehler. ${error.message}`);
}

/** Every way to spoil one value: each leaf changed, each member or item dropped, and one added. */
function spoilt(value) {
  if (value === null || typeof value !== "object") return [typeof value === "number" ? value + 1 : `${value}x`];
  if (Array.isArray(value)) {
    const changed = value.flatMap((item, at) => [
      value.toSpliced(at, 1),
      ...spoilt(item).map((each) => value.with(at, each)),
    ]);
    return [[...value, 0], ...changed];
  }
  const changed = Object.entries(value).flatMap(([key, member]) =>
    [undefined, ...spoilt(member)].map((each) => ({ ...value, [key]: each })),
  );
  return [{ ...value, more: 0 }, ...changed];
}

/** Each gives the damaged lines, and the entry that is the first bad one. */
const DAMAGES = {
  changed: (lines, at, pick) => {
    const { export: range, ...entry } = lines[at];
    return [lines.with(at, { ...pick(spoilt(entry)), export: range }), at];
  },
  removed: (lines, at, pick) => [lines.toSpliced(at, pick([1, 1, 2, 5])), at],
  "cut off": (lines, at) => [lines.slice(0, at || 1), at || 1],
  torn: (lines, at, pick) => [[...lines.slice(0, at), JSON.stringify(lines[at]).slice(0, pick([1, 60, -1]))], at],
  moved: (lines, at, pick) => {
    const other = pick([...lines.keys()].filter((each) => each !== at));
    return [lines.with(at, lines[other]).with(other, lines[at]), Math.min(at, other)];
  },
  doubled: (lines, at) => [lines.toSpliced(at, 0, lines[at]), at + 1],
  "given a second text": (lines, at) => [lines.with(at, JSON.stringify(lines[at]).replace("{", '{"text":"x",')), at],
  "changed and hashed again": (lines, at) => {
    const entry = { ...lines[at], at: "2000-01-01T00:00:00.000Z" };
    const forged = { ...entry, hash: hashOf({ ...entry, export: undefined }) };
    return [lines.with(at, forged), Math.min(at + 1, lines.length - 1)];
  },
  blanked: (lines, _, pick) => {
    const at = pick([...lines.keys()].filter((each) => lines[each].personal));
    return [lines.with(at, erasedEntry(lines[at])), at];
  },
};

it("names the first bad entry, however an export is damaged", async () => {
  const lines = exported(journal);
  const seen = new Set();
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(DAMAGES)),
    fc.oneof(fc.constantFrom(0, lines.length - 1), fc.nat(lines.length - 1)),
    fc.nat(9999),
    async (kind, at, choice) => {
      const [damaged, first] = DAMAGES[kind](lines, at, (choices) => choices[choice % choices.length]);
      expect(await verdictOn(damaged)).toMatch(new RegExp(`^Fehler\\. Eintrag ${first + 1}\\b`));
      seen.add(`${kind} ${at === 0}`);
    },
  );
  await fc.assert(property, { seed: 8, numRuns: 300 });
  expect(seen.size).toBe(2 * Object.keys(DAMAGES).length);
});

it("refuses any change to the range that the export names", async () => {
  const [first, ...rest] = exported(journal);
  for (const range of [undefined, ...spoilt(first.export)])
    expect(await verdictOn([{ ...first, export: range }, ...rest])).toMatch(/^Fehler/);
});

it("accepts an export however it was saved, an extract, and exports that continue each other", async () => {
  const text = textOf(exported(journal));
  const utf16 = Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const continued = [...exported(journal.slice(0, 2)), "", ...exported(journal.slice(2))];
  for (const content of [text, utf16, Buffer.from(utf16).swap16(), text.replaceAll("\n", "\r"), continued]) {
    expect(await verdictOn(content)).toBe(
      `Journal in Ordnung: Einträge 1 bis ${journal.length}, Stand ${headOf(journal.at(-1))}\nIn 3 Einträgen sind personenbezogene Angaben gelöscht.`,
    );
  }
  expect(await verdictOn(exported(journal.slice(4)), headOf(journal[3]))).toMatch(/^Auszug .* Einträge 5 bis/);
});

it("reads a line end that falls between two chunks of the file", async () => {
  const [first, ...others] = exported(journal).map((entry) => JSON.stringify(entry));
  const filled = first + " ".repeat(64 * 1024 - 1 - Buffer.byteLength(first));
  expect(await verdictOn([filled, ...others].join("\r"))).toMatch(/^Journal in Ordnung/);
  expect(await verdictOn(`${filled}\r\n{}`)).toMatch(/^Fehler\. Eintrag 2 \(Zeile 2\)/);
});

it("holds a file to a head that was kept elsewhere", async () => {
  const [noted, cut] = [journal[9], journal.slice(0, 8)];
  expect(await verdictOn(journal)).toMatch(/^Fehler.*--head/);
  expect(await verdictOn(journal, journal.at(-1).hash)).toMatch(/^Journal in Ordnung/);
  expect(await verdictOn(journal, headOf(noted))).toMatch(/bis Eintrag 10\.\nOb danach am Ende etwas fehlt, ist offen/);
  expect(await verdictOn(journal.slice(1), headOf(noted))).toMatch(/^Fehler\. Eintrag 1 .*fehlt/);
  expect(await verdictOn(exported(cut), headOf(noted))).toMatch(/^Fehler\. Eintrag 9: fehlt/);
  expect(await verdictOn(exported(cut), noted.hash)).toMatch(/^Fehler.*kommt in den Einträgen 1 bis 8 nicht vor/);
  expect(await verdictOn(exported(playedJournal()), headOf(noted))).toMatch(/^Fehler\. Eintrag 10 .*--head/);
  expect(await verdictOn(exported(journal), "10")).toMatch(/^Fehler.*kein Journalstand/);
});
