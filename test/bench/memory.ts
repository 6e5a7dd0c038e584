import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { freePort, startCommand, startService, startTerminal, until } from "../system/rig.ts";
import { quantile, report } from "./figures.ts";

const STATUSES = 100_000;
const PER_ROUND = 200;
const PER_WRITE = 5;
const LIMIT_MB = 150;
const FLAT_RATIO = 1.1;

/** Linux counts in KiB. A megabyte here is a million bytes. */
function megabytes(pid, field) {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  return (Number(status.match(new RegExp(`^${field}:\\s*(\\d+)`, "m"))[1]) * 1024) / 1e6;
}

/** Counts the statuses in the journal, reading only what is new. */
function statusCounter({ api }) {
  let [after, count] = [0, 0];
  return async () => {
    const lines = (await api.read(`/journal?after=${after}`)).split("\n").filter(Boolean);
    after += lines.length;
    count += lines.filter((line) => line.includes('"StatusReported"')).length;
    return count;
  };
}

async function measure(label, settings) {
  await using stack = new AsyncDisposableStack();
  const own = (part) => stack.adopt(part, () => part.stop());
  const service = own(await startService());
  const { folder } = service;
  const centre = await service.addCentre("cham");
  const [receiver, encoder] = [
    own(await startTerminal(join(folder, "fms"))),
    own(await startTerminal(join(folder, "s2000"))),
  ];
  const devices = [
    { protocol: "multimon", port: receiver.path },
    { protocol: "s2000", port: encoder.path },
  ];
  const access = { url: centre.url, centre: centre.id, token: centre.tokens.agent };
  const agent = own(startCommand("agent", folder, { ...access, dataDir: folder, devices, ...settings }));
  await until(
    () => agent.output.includes("link-up"),
    () => `the agent: ${agent.output}`,
  );

  const radios = (await centre.api.read("/units")).units.flatMap(({ fmsId }) => fmsId ?? []);
  const line = (n) => fmsLine(radios[n % radios.length], 1 + (Math.floor(n / radios.length) % 2));
  const journalled = statusCounter(centre);
  const samples = [];
  for (let sent = 0; sent < STATUSES; ) {
    for (const end = sent + PER_ROUND; sent < end; sent++) {
      receiver.write(line(sent));
      if (sent % PER_WRITE === 0) await sleep(1);
    }
    await until(async () => (await journalled()) === sent, `status no. ${sent}`);
    samples.push(megabytes(agent.pid, "VmRSS"));
  }

  const peak = megabytes(agent.pid, "VmHWM");
  const fifth = (n) => quantile(samples.slice(((n - 1) * samples.length) / 5, (n * samples.length) / 5), 0.5);
  const ratio = fifth(5) / fifth(2);
  report(`Agent's memory${label}, peak`, `${peak.toFixed(0)} MB`, peak < LIMIT_MB, `< ${LIMIT_MB} MB`);
  const shown = `${ratio.toFixed(2)}× (${[1, 2, 3, 4, 5].map((n) => fifth(n).toFixed(0)).join(", ")} MB)`;
  report(`Agent's memory${label}, growth`, shown, ratio <= FLAT_RATIO, `≤ ${FLAT_RATIO}×`);
}

export function benchMemory() {
  return measure("", {});
}

export async function benchEmergencyMemory() {
  const emergency = { listen: `127.0.0.1:${await freePort()}`, password: "only for the benchmark" };
  await measure(" with emergency mode", { emergency });
}
