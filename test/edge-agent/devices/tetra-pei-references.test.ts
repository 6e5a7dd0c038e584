import * as fc from "fast-check";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { SentTexts } from "../../../edge-agent/devices/tetra-pei/sent-texts.ts";

const HOUR_MS = 3_600_000;
const confirmed = (texts, issi, reference) =>
  texts.match({ issi, reference, verdict: { outcome: "received" } }).map(({ job }) => job);
const fill = (texts, count, issiOf) => Array.from({ length: count }, (_, n) => texts.add(`job-${n}`, issiOf(n)));

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

it("confirms each text's own job, in any order, while the references wrap round", async () => {
  const sends = fc.array(fc.record({ issi: fc.nat(3), rank: fc.nat() }), { minLength: 300, maxLength: 600 });
  const property = fc.property(sends, (sends) => {
    const texts = new SentTexts();
    const sent = sends.map((send, n) => ({
      ...send,
      job: `job-${n}`,
      reference: texts.add(`job-${n}`, `0${send.issi}`),
    }));
    sent.sort((a, b) => a.rank - b.rank);
    expect(sent.flatMap(({ reference }) => confirmed(texts, "4", reference))).toEqual([]);
    expect(sent.map(({ issi, reference }) => confirmed(texts, String(issi), reference))).toEqual(
      sent.map(({ job }) => [job]),
    );
  });
  await fc.assert(property, { seed: 112, numRuns: 20 });
});

it("uses a reference again for an ISSI only when all are taken, the oldest first, and not within an hour", () => {
  const texts = new SentTexts();
  const references = fill(texts, 256, () => "7");
  expect([new Set(references).size, texts.add("too-many", "7")]).toEqual([256, null]);
  expect(texts.add("other", "77")).not.toBeNull();
  vi.advanceTimersByTime(HOUR_MS);
  expect(texts.add("later", "7")).toBe(references[0]);
  expect(confirmed(texts, "7", references[1])).toEqual(["job-1"]);
});

it("holds 10,000 texts at most", () => {
  const texts = new SentTexts();
  const [first, second] = fill(texts, 10_000, String);
  expect(texts.add("too-many", "77777")).toBeNull();
  vi.advanceTimersByTime(HOUR_MS);
  expect(texts.add("later", "77777")).not.toBeNull();
  expect([confirmed(texts, "0", first), confirmed(texts, "1", second)]).toEqual([[], ["job-1"]]);
});

it("does not begin after a restart with the reference from before it", () => {
  const before = new SentTexts().add("a", "7");
  vi.advanceTimersByTime(2000);
  expect(new SentTexts().add("b", "7")).not.toBe(before);
});

it("fails no text on the radio's word if that could mean another, or comes a minute late", () => {
  const texts = new SentTexts();
  const [twice, once, late] = fill(texts, 257, String);
  expect(texts.matchSending(twice, true)).toEqual([]);
  expect(texts.matchSending(once, true)).toMatchObject([{ job: "job-1", outcome: "failed" }]);
  vi.advanceTimersByTime(60_000);
  expect(texts.matchSending(late, true)).toEqual([]);
});
