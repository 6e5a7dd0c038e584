import { expect, it } from "vitest";
import { letter } from "../test-centre.ts";
import { error, OK, peiBench, START_UP, text } from "./tetra-pei-bench.ts";

const refusing = (pattern, code) => (command) => (pattern.test(command) ? error(code) : OK);
const setUps = ({ commands }) => commands.filter((command) => command === "ATE0\r").length;

/** A radio that has just been switched on. */
function echoingUntilTold() {
  let echoes = true;
  return (command) => {
    const answer = (echoes ? command : "") + OK;
    if (command === "ATE0\r") echoes = false;
    return answer;
  };
}

it("sends letters, and says why it sends no text, when the radio routes nothing but statuses", async () => {
  const bench = await peiBench({}, refusing(/CTSP=\d,3|CMGS=\?/, 4));
  expect(await bench.send(letter("a", "J", "1"))).toBeNull();
  expect(await bench.send(text("b", "Probe"))).toBe(
    "Der Text wurde nicht gesendet, weil kein Zustellbericht käme. " +
      "Das Funkgerät lehnt AT+CTSP=1,3,130 ab: nicht unterstützt (Fehler 4).",
  );
  expect(bench.transfers()).toEqual([]);
  expect(bench.warnings).toEqual([expect.stringContaining("keine Positionen")]);
});

it("tells texts from flash texts in what the radio has refused", async () => {
  const bench = await peiBench({}, refusing(/,137/, 4));
  expect(await bench.send(text("a", "Probe"))).toBeNull();
  expect(await bench.send(text("b", "Probe", { flash: true }))).toContain("AT+CTSP=1,3,137");
});

it("routes texts to the computer alone where the radio will not share them", async () => {
  const bench = await peiBench({}, refusing(/CTSP=2,3/, 34));
  expect(bench.commands).toContain("AT+CTSP=1,3,130\r");
  expect(await bench.send(text("a", "Probe"))).toBeNull();
});

it("neither routes nor claims what is switched off", async () => {
  const { commands, driver } = await peiBench({ texts: false, positions: false });
  expect(commands).toEqual(["ATE0\r", "AT+CSCS=8859-1\r", "AT+CTSP=2,2,20\r", "AT+CTSDS=13,0\r"]);
  expect([driver.transceiver.abilities, driver.transceiver.serves(text("a", "Probe"))]).toEqual([["letters"], false]);
});

it("sets a radio up again whose echo is back", async () => {
  const bench = await peiBench({ keepAliveSeconds: 0.05 }, echoingUntilTold());
  bench.answer = echoingUntilTold();
  bench.commands.length = 0;
  await expect.poll(() => bench.commands.slice(0, START_UP.length + 3)).toEqual(["AT\r", ...START_UP, "AT\r", "AT\r"]);
});

it("does so before a job that finds the echo back", async () => {
  const bench = await peiBench({}, echoingUntilTold());
  bench.answer = echoingUntilTold();
  bench.commands.length = 0;
  expect(await bench.send(text("a", "Probe"))).toBeNull();
  const select = "AT+CTSDS=12,0,0,0,1\r";
  expect(bench.commands).toEqual([select, ...START_UP, select, expect.stringContaining("AT+CMGS=7047441,72")]);
});

it("leaves a radio alone that always echoes", async () => {
  const bench = await peiBench({ keepAliveSeconds: 0.05 }, (command) => command + OK);
  await expect.poll(() => bench.commands.length).toBeGreaterThan(START_UP.length + 2);
  expect(await bench.send(text("a", "Probe"))).toBeNull();
  expect(setUps(bench)).toBe(1);
});

it("repeats the set-up now and then, which can win an ability and cannot lose one", async () => {
  const bench = await peiBench({ keepAliveSeconds: 0.05, setUpEverySeconds: 0.05 }, refusing(/,130/, 3));
  for (const answer of [() => OK, refusing(/CTSP/, 3)]) {
    bench.answer = answer;
    const before = setUps(bench);
    await expect.poll(() => setUps(bench)).toBeGreaterThan(before + 1);
    expect(await bench.send(text("a", "Probe"))).toBeNull();
  }
  expect(new Set(bench.faults)).toEqual(new Set([null]));
});
