import { readFileSync } from "node:fs";
import { workerModules } from "../../cli/runtime.ts";
import { startCham, UNITS } from "./cham.ts";
import { keying } from "./clients.ts";
import { inspect, WITH_INSPECTOR } from "./inspector.ts";

const [STATUSES, ALARMS] = [2000, 100];

/** A sample counts for the innermost function on its stack that lies in one of these. */
const STAGES = Object.entries({
  rules: /^workers\/dispatch\//,
  hashing: /journal-chain|personal-parts/,
  storing: /centre\/(storage|outgoing|erasure)\/|drizzle-orm/,
  sending: /sockets\/(consoles|backlog|socket)/,
});

/** The source file of each line of the bundle, which names each in a comment. */
function filesByLine() {
  let file = "";
  return readFileSync(workerModules()[0].path, "utf8")
    .split("\n")
    .map((line) => {
      file = /^\/\/ (\S+\.[cm]?[jt]s)$/.exec(line)?.[1] ?? file;
      return file;
    });
}

/** The share of each stage among the samples at or below the function named `entry`. */
function sharesIn(profiles, entry) {
  const files = filesByLine();
  const counts = Object.fromEntries([...STAGES.map(([name]) => name), "the rest"].map((name) => [name, 0]));
  for (const { nodes, samples } of profiles) {
    const byId = new Map(nodes.map((node) => [node.id, node]));
    const hits = Map.groupBy(samples, (id) => id);
    const visit = ({ id, callFrame: { functionName, url, lineNumber }, children = [] }, outer) => {
      const own = url.endsWith("index.js") && STAGES.find(([, pattern]) => pattern.test(files[lineNumber]))?.[0];
      const stage = outer ? own || outer : functionName === entry && "the rest";
      if (stage) counts[stage] += hits.get(id)?.length ?? 0;
      for (const child of children) visit(byId.get(child), stage);
    };
    visit(nodes[0], false);
  }
  const all = Object.values(counts).reduce((sum, count) => sum + count);
  if (Object.values(counts).includes(0)) throw new Error(`The profile missed a stage: ${JSON.stringify(counts)}`);
  return Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, Math.round((100 * count) / all)]));
}

export async function benchProfile() {
  await using stack = new AsyncDisposableStack();
  const { service, centre, receiver, watch, startFire, playFire } = await startCham(stack, WITH_INSPECTOR);
  const [time, call] = [await watch(), await inspect(service, stack)];
  await call("Profiler.enable");
  await call("Profiler.setSamplingInterval", { interval: 100 });
  const profiled = async (work) => {
    await call("Profiler.start");
    await work();
    return (await call("Profiler.stop")).profile;
  };
  const alarms = [];
  for (let n = 0; n < 2 * ALARMS; n++) alarms.push(await playFire(n < ALARMS ? undefined : profiled));
  const shares = { "Alarm for a B 3": sharesIn(alarms.slice(ALARMS), "respond") };
  await startFire();
  for (const [label, unit, digits] of UNITS) {
    const key = await keying(centre, receiver, time, unit, digits);
    const statuses = async () => {
      for (let n = 0; n < STATUSES; n++) await key(n);
    };
    await statuses();
    shares[`Status, ${label}`] = sharesIn([await profiled(statuses)], "webSocketMessage");
  }
  console.log("Where the centre's own code spends its time, in per cent");
  console.table(shares);
}
