import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { startCham, UNITS } from "./cham.ts";
import { CONSOLES, keying, recordUpdates, untilFirstByte } from "./clients.ts";
import { quantile, ratioOf, report, reportRatio, takeTurns, timed } from "./figures.ts";
import { startFloor } from "./floor.ts";

const BURST = 5000;

async function startBoth(stack) {
  const cham = await startCham(stack);
  return { ...cham, floor: await startFloor(cham.service.folder, stack) };
}

/** A case that sends by `bare` what the consoles got in so many runs of `real`. */
async function replayed(centre, type, real, bare, runs) {
  const updates = await recordUpdates(centre, type, async () => {
    for (let n = 0; n < runs; n++) await real(n);
  });
  return (n) => bare(updates[n % updates.length]);
}

function printBare(samples, yardstick) {
  console.log(`${"  its messages through a bare relay and object".padEnd(58)}${ratioOf(samples, yardstick)}`);
}

export async function benchStatus() {
  await using stack = new AsyncDisposableStack();
  const { floor, centre, receiver, watch, startFire } = await startBoth(stack);
  await startFire();
  const time = await watch();
  const cases = await Promise.all(UNITS.map(([, unit, statuses]) => keying(centre, receiver, time, unit, statuses)));
  const relay = await floor.withRelay();
  const bare = [];
  for (const each of cases) bare.push(await replayed(centre, "StatusReported", each, relay.status, 200));
  const [yardstick, ...ours] = await takeTurns([floor.broadcast, ...cases, ...bare], { warmUpRounds: 10 });
  for (const [place, [label]] of UNITS.entries()) {
    reportRatio(`Status to ${CONSOLES} consoles, ${label}`, ours[place], yardstick, 1.5);
    reportRatio(`Status to ${CONSOLES} consoles, ${label}, p99`, ours[place], yardstick, 2, 0.99);
    printBare(ours[place + UNITS.length], yardstick);
  }
}

export async function benchHttp() {
  await using stack = new AsyncDisposableStack();
  const { floor, centre, post, startFire } = await startBoth(stack);
  await startFire();
  const { keywords, zones } = (await centre.api.read("/plan")).plan;
  const largest = keywords.reduce((most, each) => (each.needs.length > most.needs.length ? each : most));
  const statuses = UNITS.map(
    ([, unit, digits]) =>
      (n) =>
        timed(() => post(`/units/${unit}/status`, { status: digits[n % 2] })),
  );
  const proposal = (n) =>
    timed(() => post("/proposals", { keyword: largest.id, location: { zone: zones[n % zones.length].id } }));
  const [yardstick, proposals, ...ours] = await takeTurns([floor.request, proposal, ...statuses], { warmUpRounds: 10 });
  for (const [place, [label]] of UNITS.entries())
    reportRatio(`Status over HTTP, ${label}`, ours[place], yardstick, 1.5);
  reportRatio(`Proposal over HTTP, largest chain (${largest.name})`, proposals, yardstick, 2);
}

export async function benchBurst() {
  await using stack = new AsyncDisposableStack();
  const { floor, centre, receiver, watch } = await startBoth(stack);
  const time = await watch();
  const radios = (await centre.api.read("/units")).units.flatMap(({ fmsId }) => fmsId ?? []);
  const line = (n) => fmsLine(radios[n % radios.length], 1 + (Math.floor(n / radios.length) % 2));
  const burst = (round) => {
    const lines = Array.from({ length: BURST }, (_, n) => line(round * BURST + n)).join("");
    return time(() => receiver.write(lines), BURST);
  };
  const samples = await takeTurns([() => floor.burst(BURST), burst], { rounds: 3, warmUpRounds: 1, perRound: 1 });
  const [theirs, ours] = samples.map((times) => Math.round((1000 * BURST) / quantile(times, 0.5)));
  const shown = `${(ours / theirs).toFixed(2)}× (${ours}/s against ${theirs}/s)`;
  report(`Throughput in a burst of ${BURST} statuses`, shown, ours >= theirs, "≥ 1×");
}

export async function benchAlarm() {
  await using stack = new AsyncDisposableStack();
  const { floor, centre, encoder, watch, playFire } = await startBoth(stack);
  await watch();
  const alarm = () => playFire((send) => untilFirstByte(encoder, send));
  const cases = [floor.broadcast, alarm, await replayed(centre, "Alarmed", alarm, (await floor.withRelay()).alarm, 10)];
  const [yardstick, ours, bare] = await takeTurns(cases, { rounds: 10, warmUpRounds: 10, perRound: 20 });
  reportRatio("Alarm for a B 3 to the encoder's first byte", ours, yardstick, 3);
  printBare(bare, yardstick);
}
