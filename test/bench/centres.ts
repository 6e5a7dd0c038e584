import { join } from "node:path";
import { ROOT } from "../../cli/build.ts";
import { loadPlan } from "../../cli/plan/files.ts";
import { clientFor, startService, until } from "../system/rig.ts";
import { connectAgent, watch } from "../workers/centre/sockets.ts";
import { poster } from "./clients.ts";
import { ms, quantile, report, timed } from "./figures.ts";

const CENTRES = 26;
const CALLS = 200;
const STATUSES_PER_CALL = 5;
const ALARM_EVERY = 20;
const MARK = /Sturmweg (centre-\d+) (\d+)/g;

const callsIn = (value) => new Set(JSON.stringify(value).match(MARK));

/** Calls, statuses and alarms all at once. The agent is a bare socket that reports every job as sent. */
async function weather(centre, plan, stack) {
  const post = poster(centre.base, centre.tokens.dispatcher, stack);
  const [agent, screen] = [await connectAgent(centre), await watch(centre)];
  for (const { socket } of [agent, screen]) stack.defer(() => socket.terminate());
  const sounded = new Set();
  let seq = 0;
  const signal = (...signals) => {
    agent.signal(seq + 1, ...signals);
    seq += signals.length;
  };
  agent.socket.on("message", () => {
    for (const { id } of agent.last("jobs")?.jobs.filter((job) => !sounded.has(job.id)) ?? []) {
      sounded.add(id);
      signal({ kind: "job-sent", job: id, maybeTwice: false });
    }
  });
  await post(`/storms/${plan.areas.find(({ kez }) => kez).id}/switch`, { active: true });
  const { fmsId } = await centre.api.unit("roding-40-1");
  const times = [];
  for (let n = 0; n < CALLS; n++) {
    const location = { zone: plan.zones[n % plan.zones.length].id, address: `Sturmweg ${centre.id} ${n}` };
    const isUrgent = n % ALARM_EVERY === 0;
    signal(
      ...Array.from({ length: STATUSES_PER_CALL }, (_, k) => ({ kind: "fms-status", fmsId, status: 1 + (k % 2) })),
    );
    times.push(
      await timed(async () => {
        const { id } = await post("/incidents", { keyword: "THL 1", priority: isUrgent ? 1 : 3, location });
        if (isUrgent) await post(`/incidents/${id}/alarm`);
      }),
    );
  }
  await until(
    () => agent.last("ack")?.acknowledged === seq && agent.last("jobs").jobs.every(({ id }) => sounded.has(id)),
    "the agent's ack",
  );
  return { sounded, screen, times };
}

async function faultsOf(centre, other, { sounded, screen }) {
  const journal = await centre.api.journal();
  await until(() => screen.messages.at(-1).seq >= journal.length, "the console");
  const events = (type) => journal.map(({ event }) => event).filter((event) => event.type === type);
  const jobs = events("JobsQueued").flatMap((event) => event.jobs);
  const shown = screen.messages.flatMap(({ lines }) => lines).filter(({ type }) => type === "StatusReported");
  const seen = [journal, screen.messages, await centre.api.read("/incidents")].map(callsIn);
  const isOwn = (call) => call.includes(` ${centre.id} `);
  const intrusion = await clientFor(centre.base, other.tokens.admin).request("GET", "/incidents");
  if (jobs.length < CALLS / ALARM_EVERY) throw new Error("The alarms queued too few calls");
  const off = (count, wanted) => Math.abs(wanted - count);
  return {
    lost: [
      ...seen.map((calls) => off([...calls].filter(isOwn).length, CALLS)),
      ...[events("StatusReported"), shown].map(({ length }) => off(length, CALLS * STATUSES_PER_CALL)),
      jobs.filter(({ id }) => !sounded.has(id)).length,
    ],
    foreign: [...seen.map((calls) => [...calls].filter((call) => !isOwn(call)).length), off(intrusion.status, 401)],
  };
}

export async function benchCentres() {
  await using stack = new AsyncDisposableStack();
  const service = await startService();
  stack.defer(service.stop);
  const { plan } = await loadPlan(join(ROOT, "samples/cham"));
  const centres = [];
  for (let n = 0; n < CENTRES; n++) centres.push(await service.addCentre(`centre-${n}`, { ...plan, neighbours: [] }));
  const start = performance.now();
  const storms = await Promise.all(centres.map((centre) => weather(centre, plan, stack)));
  const [seconds, times] = [(performance.now() - start) / 1000, storms.flatMap((storm) => storm.times)];
  console.log(
    `${CENTRES} centres took ${CENTRES * CALLS} calls and ${CENTRES * CALLS * STATUSES_PER_CALL} statuses in ${seconds.toFixed(0)} s, a call in ${ms(quantile(times, 0.5))}`,
  );
  const faults = [];
  for (const [n, centre] of centres.entries()) faults.push(await faultsOf(centre, centres.at(n - 1), storms[n]));
  for (const [kind, label] of [
    ["lost", "Calls, statuses and alarms lost or doubled"],
    ["foreign", "Seen of another centre"],
  ]) {
    const count = faults.flatMap((each) => each[kind]).reduce((sum, each) => sum + each);
    report(label, `${count}`, count === 0, "0");
  }
}
