import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { startService } from "../system/rig.ts";
import { ms, quantile, report } from "./figures.ts";
import { openConsoles, startReceiver } from "./status.ts";

const OPEN = 2000;
const ROUNDS = 10;
const WARM_UP_ROUNDS = 3;
const PER_ROUND = 100;

async function post({ api }, path, body) {
  const reply = await api.post(path, body);
  if (reply.status >= 300) throw new Error(`${path}: ${reply.body.detail}`);
  return reply.body;
}

/** Each has a runtime of its own, so that the full one's memory does not slow the empty one. */
async function startCentre(stack, count, priority = 3) {
  const service = await startService();
  stack.defer(service.stop);
  const centre = await service.addCentre("cham");
  const receiver = await startReceiver(centre, service.folder, stack);
  const { areas, zones } = (await centre.api.read("/plan")).plan;
  const storm = `/storms/${areas.find(({ kez }) => kez).id}`;
  await post(centre, `${storm}/switch`, { active: true });
  await post(centre, `${storm}/lend`, { units: ["cham-40-1"], alarm: false });
  const incidents = [];
  for (let n = 0; n < count; n++) {
    const location = { zone: zones[n % zones.length].id, address: `Hauptstraße ${n}` };
    incidents.push((await post(centre, "/incidents", { keyword: "THL 1", priority, location })).id);
  }
  if (count > 0 && priority === 3)
    await post(centre, `${storm}/arrange`, { incidents: incidents.slice(0, 20), unit: "cham-40-1" });

  const time = await openConsoles(`${centre.base}/socket`, centre.tokens.observer, stack);
  return async (unit, statuses) => {
    const { fmsId } = await centre.api.unit(unit);
    const lines = statuses.map((status) => fmsLine(fmsId, status));
    return { samples: [], time: (n) => time(() => receiver.write(lines[n % lines.length])) };
  };
}

export async function benchStorm() {
  await using stack = new AsyncDisposableStack();
  const centres = [await startCentre(stack, 0), await startCentre(stack, OPEN)];
  const cases = [];
  for (const [label, unit, statuses] of [
    ["unit on no incident", "roding-40-1", [1, 2]],
    ["unasked turn-out", "chameregg-44-1", [3, 2]],
    ["lent unit", "cham-40-1", [3, 1]],
  ]) {
    cases.push({ label, sides: await Promise.all(centres.map((keys) => keys(unit, statuses))) });
  }

  const unaided = [centres[0], await startCentre(stack, OPEN, 2)];
  cases.push({ label: "none with a KEZ", sides: await Promise.all(unaided.map((keys) => keys("cham-21-1", [3, 2]))) });

  // The sides take turns, so that whatever else the machine does falls on both alike.
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const { time, samples } of cases.flatMap(({ sides }) => sides)) {
      for (let n = 0; n < PER_ROUND; n++) {
        const took = await time(n);
        if (round >= 0) samples.push(took);
      }
    }
  }
  for (const { label, sides } of cases) {
    const [none, full] = sides.map(({ samples }) => quantile(samples, 0.5));
    const shown = `${(full / none).toFixed(2)}× (${ms(full)}, with none ${ms(none)})`;
    report(`Status with ${OPEN} open, ${label}`, shown, full <= 1.5 * none, "≤ 1.5×");
  }
}
