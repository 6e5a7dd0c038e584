import { setTimeout as sleep } from "node:timers/promises";
import { startCham } from "./cham.ts";
import { keying } from "./clients.ts";
import { withMeter } from "./meter.ts";

const CENTRES = 26;
const MONTH_SECONDS = 30 * 24 * 3600;
const IDLE_SECONDS = 60;
/** The reports are fed 3 s after a change. */
const SETTLE_MS = 3500;

/** Assumed, in US dollars per million. No included allowance is taken off. */
const PRICES = {
  workerRequests: 0.3 + 10 * 0.02,
  objectRequests: 0.15,
  socketMessages: 0.15 / 20,
  rowsRead: 0.001,
  rowsWritten: 1,
  d1Read: 0.001,
  d1Written: 1,
};
const PER_GIGABYTE = { bytes: 0.2, d1Bytes: 0.75 };
const ALWAYS_AWAKE = (MONTH_SECONDS * 0.128 * 12.5) / 1e6;
const PAID_PLAN = 5;
const MONTHS_STORED = 60;
/** Of one object, and of one D1 database. */
const STORAGE_LIMIT = 10e9;

/** From the call to the archive, with each status after the last has reached the reports, as in real time. */
async function playIncident({ centre, post, key }, keyword, zone) {
  const call = {
    keyword,
    location: { zone, address: "Hauptstraße 1" },
    caller: "Anruferin",
    callerNumber: "0123 456789",
  };
  const command = (path, body) => centre.api.post(path, body, { "Idempotency-Key": crypto.randomUUID() });
  for (let typed = 0; typed < 15; typed++) await centre.api.read("/places?q=Hauptstr");
  for (let asked = 0; asked < 5; asked++) await post("/proposals", { keyword, location: call.location });
  const { id } = (await command("/incidents", call)).body;
  const read = () => centre.api.read(`/incidents/${id}`);
  await command(`/incidents/${id}/alarm`);
  while ((await read()).jobs.some(({ state }) => state === "queued")) await sleep(500);
  const { assignments } = await read();
  for (const status of [3, 4, 1, 2]) {
    for (const { unit } of assignments) {
      await key(unit, status);
      await sleep(SETTLE_MS);
    }
  }
  await command(`/incidents/${id}/close`, { reason: "Einsatzende" });
  await sleep(SETTLE_MS);
  if ((await read()).state !== "closed") throw new Error("The incident is still open");
}

export async function benchCost() {
  await using stack = new AsyncDisposableStack();
  const { service, centre, post, receiver, watch } = await startCham(stack, withMeter());
  const time = await watch();
  const desk = { centre, post, key: (unit, status) => post(`/units/${unit}/status`, { status }) };
  const status = await keying(centre, receiver, time, "roding-40-1", [1, 2]);
  const statuses = async () => {
    for (let n = 0; n < 1000; n++) await status(n);
  };
  const { zones } = (await centre.api.read("/plan")).plan;
  // Several at once, since a database grows by whole pages.
  const playIncidents = (keyword, count) =>
    Promise.all(Array.from({ length: count }, (_, n) => playIncident(desk, keyword, zones[n * 9].id)));
  const meter = async () => (await fetch(`${service.url}/api/meter`)).json();

  // Each kind of work: what is played, how many of it that is, and how many a month is assumed to have.
  const kinds = [
    ["Idle minute", () => sleep(IDLE_SECONDS * 1000), 1, MONTH_SECONDS / IDLE_SECONDS],
    ["Status", statuses, 1000, 100_000],
    ["THL 1", () => playIncidents("THL 1", 20), 20, 900],
    ["B 3", () => playIncidents("B 3", 8), 8, 100],
  ];
  const [each, month] = [{}, {}];
  for (const [label, play, count, perMonth] of kinds) {
    const before = await meter();
    await play();
    const after = await meter();
    each[label] = {};
    for (const item of Object.keys(after)) {
      const used = (after[item] - before[item]) / count;
      each[label][item] = Number(used.toFixed(1));
      month[item] = Math.round((month[item] ?? 0) + used * perMonth);
    }
  }
  if (Object.values(month).includes(0)) throw new Error(`The meter missed something: ${JSON.stringify(month)}`);
  console.table({ ...each, "A month": month });
  const sum = (prices, scale) =>
    Object.entries(prices).reduce((all, [item, price]) => all + month[item] * price * scale, 0);
  const [usage, storage] = [sum(PRICES, 1e-6), sum(PER_GIGABYTE, MONTHS_STORED / 1e9)];
  const dollars = (amount) => `$${amount.toFixed(2)}`;
  const one = ALWAYS_AWAKE + usage + storage;
  console.log(
    `Awake ${dollars(ALWAYS_AWAKE)}, requests and rows ${dollars(usage)}, five years' storage ${dollars(storage)}`,
  );
  console.log(
    `A month: one centre ${dollars(PAID_PLAN + one)}, ${CENTRES} centres ${dollars(PAID_PLAN + CENTRES * one)}`,
  );
  const years = (bytes) => (STORAGE_LIMIT / bytes / 12).toFixed(1);
  const perSecond = (month.objectRequests + month.socketMessages) / MONTH_SECONDS;
  console.log(`One object takes ${perSecond.toFixed(2)} events a second, and is full in ${years(month.bytes)} years`);
  console.log(`With ${CENTRES} centres, D1 is full in ${years(CENTRES * month.d1Bytes)} years`);
}
