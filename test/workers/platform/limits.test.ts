import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { DIST, ROOT } from "../../../cli/build.ts";
import { Timer } from "../../../workers/centre/timer.ts";
import { addCall, mergeIncident } from "../../../workers/dispatch/incidents/duplicates.ts";
import { feedOf } from "../../../workers/dispatch/stations/prefill.ts";
import { plan } from "../centre/fixture.ts";
import { refusalOf, scenario } from "../dispatch/scenario.ts";
import { readPlanFiles } from "../plan/reading.ts";

function filesWith(glob, pattern) {
  const files = globSync(glob, { cwd: ROOT }).sort();
  expect(files).not.toEqual([]);
  return files.filter((file) => pattern.test(readFileSync(join(ROOT, file), "utf8")));
}

describe("what works locally and fails on Cloudflare", () => {
  const CODE = "workers/**/*.ts";
  it.each([
    [
      "a stub past the jurisdiction",
      CODE,
      /\.(getByName|idFromName|idFromString|newUniqueId)\(/,
      ["workers/centre/platform/stub.ts"],
    ],
    ["PBKDF2, which is capped there", CODE, /pbkdf2/i, []],
    ["a stopwatch, which stands still there", CODE, /performance\.now/, []],
    ["a loop that waits for the clock", CODE, /while \(Date\.now\(\)/, []],
    ["what keeps a centre from hibernating", "workers/centre/**/*.ts", /setInterval|\.accept\(\)/, []],
    ["a transaction that awaits", CODE, /\.transaction(Sync)?\(\s*async/, []],
    ["a cascade, which a rebuilt table sets off", "migrations/**/*.sql", /on delete cascade/i, []],
    ["a virtual table, which prevents export", "migrations/**/*.sql", /virtual table/i, []],
  ])("is not in the source: %s", (_what, glob, pattern, allowed) => {
    expect(filesWith(glob, pattern)).toEqual(allowed);
  });
});

it("keeps the bundle under 10 MB gzipped, and the heavy libraries out of the start", () => {
  const parts = globSync(join(DIST, "worker/*.{js,sql,ttf}")).map((file) => readFileSync(file));
  expect(gzipSync(Buffer.concat(parts), { level: 1 }).length).toBeLessThan(10e6);
  const lazy = ["workers/access/library.ts", "workers/printing/document.ts", "workers/printing/tabular.ts"];
  expect(filesWith("workers/**/*.ts", /^import (?!type)[^;]*"(better-auth|@cantoo)/m)).toEqual(lazy);
  // The bundler wraps a module in a function of this name only if nothing imports it at the start.
  const bundle = readFileSync(join(DIST, "worker/index.js"), "utf8");
  expect(lazy.filter((file) => !bundle.includes(`"${file}"() {`))).toEqual([]);
});

it("sets an alarm anew that the runtime has given up, but not one that may be about to fire", () => {
  vi.useFakeTimers({ now: 1_000_000 });
  onTestFinished(() => vi.useRealTimers());
  const alarmsAfterWaking = (storedMs) => {
    const storage = { kv: { put: vi.fn() }, setAlarm: vi.fn() };
    new Timer(storage, storedMs).wakeBy(new Date(1_005_000).toISOString());
    return storage.setAlarm.mock.calls;
  };
  expect([alarmsAfterWaking(950_000), alarmsAfterWaking(800_000)]).toEqual([[], [[1_005_000]]]);
});

it("refuses CSV files whose cells would not fit into memory, before parsing them", async () => {
  const bytes = Buffer.from(`${"ab;".repeat(49)}\n`.repeat(16_000));
  const { problems } = await readPlanFiles(["Fahrzeuge.csv", "Feuerwehren.csv"].map((name) => ({ name, bytes })));
  expect(problems).toMatchObject([{ cause: expect.stringContaining("1.500.000 Zellen") }]);
});

describe("a row of 2 MB", () => {
  const notes = "€".repeat(2000);
  const withCalls = (centre, count) => {
    for (let n = 0; n < count; n++) centre.run((context) => addCall(context, centre.current, { notes }));
    return centre;
  };

  it("is not filled by further calls, nor by merging them", () => {
    const centre = withCalls(scenario(plan).open("B 1", "A"), 81);
    expect(refusalOf(() => withCalls(centre, 1))).toMatchObject({ code: "too-large" });
    const first = centre.current;
    withCalls(centre.open("B 1", "A"), 1);
    const merge = () => centre.run((context) => mergeIncident(context, centre.current, first));
    expect(refusalOf(merge)).toMatchObject({ code: "too-large" });
  });

  it("holds a report on any number of situation reports, which says what it leaves out", () => {
    const { index, incident, now } = scenario(plan).dispatch("B 1", "A");
    const line = (_, seq) => ({ type: "SituationReported", seq, at: now, text: `${seq} ${notes}` });
    const [{ situation }] = feedOf(index, incident, Array.from({ length: 1000 }, line), 1).prefills;
    expect(Buffer.byteLength(JSON.stringify(situation))).toBeLessThan(400_000);
    expect([0, 1, -1].map((at) => situation.at(at).text)).toEqual([
      `0 ${notes}`,
      expect.stringContaining(`fehlen Lagemeldungen (${1001 - situation.length})`),
      `999 ${notes}`,
    ]);
  });
});
