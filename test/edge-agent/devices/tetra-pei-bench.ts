import { expect, onTestFinished } from "vitest";
import { driverFor } from "../../../edge-agent/devices/protocols.ts";

export const OK = "\r\nOK\r\n";
export const START_UP = [
  "ATE0\r",
  "AT+CSCS=8859-1\r",
  "AT+CTSP=2,2,20\r",
  "AT+CTSP=1,3,10\r",
  "AT+CTSP=2,3,130\r",
  "AT+CTSP=2,3,137\r",
  "AT+CTSDS=12,0,0,0,1\r",
  "AT+CMGS=?\r",
  "AT+CTSDS=13,0\r",
];

export const error = (code) => `\r\n+CME ERROR: ${code}\r\n`;
export const sds = (issi, hex) => `\r\n+CTSDSR: 12,${issi},0,1,0,${hex.length * 4}\r\n${hex}\r\n`;
export const status = (issi, hex) => `\r\n+CTSDSR: 13,${issi},0,1,0,16\r\n${hex}\r\n`;

export function text(id, text, more = {}) {
  return { id, kind: "display-text", issi: "7047441", text, flash: false, validForMs: 60_000, ...more };
}

/** The parts of a command that sends a text; null for any other. The reference is in hex. */
export function transferIn(command) {
  const [, issi, bits, hex] = /^AT\+CMGS=(\d+),(\d+)\r\n([0-9A-F]{10,}).$/.exec(command) ?? [];
  if (!hex) return null;
  return {
    issi,
    bits: Number(bits),
    hex,
    reference: hex.slice(4, 6),
    words: Buffer.from(hex.slice(8), "hex").toString("latin1"),
  };
}

/** The driver on a line without a port. `answer` gives the radio's reply to a command, in one piece or several. */
export async function peiBench(settings = {}, answer = (_command) => OK) {
  const driver = driverFor({ protocol: "tetra-pei", port: "/dev/ttyS0", keepAliveSeconds: 60, ...settings });
  const bench = {
    driver,
    answer,
    dialogue: null,
    commands: [],
    faults: [],
    heard: [],
    warnings: [],
    transfers: () => bench.commands.map(transferIn).filter(Boolean),
    say(piece) {
      bench.heard.push(...read(Buffer.from(piece, "latin1")));
      bench.dialogue.hear(Buffer.from(piece, "latin1"));
    },
    async send(job) {
      const result = await bench.dialogue.send(job);
      await new Promise(setImmediate);
      return result;
    },
    async open() {
      bench.dialogue?.end();
      bench.faults = [];
      bench.dialogue = driver.transceiver.begin(line);
      await expect.poll(() => bench.faults, { interval: 10 }).toContain(null);
    },
  };
  const read = driver.receiver.listen((reason) => bench.warnings.push(reason));
  const line = {
    async write(bytes) {
      const command = bytes.toString("latin1");
      bench.commands.push(command);
      await null;
      for (const piece of [bench.answer(command) ?? []].flat()) bench.say(piece);
    },
    report: (fault) => bench.faults.push(fault),
    heard: (signals) => bench.heard.push(...signals),
  };
  onTestFinished(() => bench.dialogue.end());
  await bench.open();
  return bench;
}
