import { startService } from "../system/rig.ts";
import { keying, openConsoles, poster, startAgent } from "./clients.ts";
import { reportRatio, takeTurns } from "./figures.ts";

const OPEN = 2000;

/** Each has a runtime of its own, so that the full one's memory does not slow the empty one. */
async function startCentre(stack, count, priority = 3) {
  const service = await startService();
  stack.defer(service.stop);
  const centre = await service.addCentre("cham");
  const post = poster(centre.base, centre.tokens.dispatcher, stack);
  const { receiver } = await startAgent(centre, service.folder, stack);
  const { areas, zones } = (await centre.api.read("/plan")).plan;
  const storm = `/storms/${areas.find(({ kez }) => kez).id}`;
  await post(`${storm}/switch`, { active: true });
  await post(`${storm}/lend`, { units: ["cham-40-1"], alarm: false });
  const incidents = [];
  for (let n = 0; n < count; n++) {
    const location = { zone: zones[n % zones.length].id, address: `Hauptstraße ${n}` };
    incidents.push((await post("/incidents", { keyword: "THL 1", priority, location })).id);
  }
  if (count > 0 && priority === 3)
    await post(`${storm}/arrange`, { incidents: incidents.slice(0, 20), unit: "cham-40-1" });

  const time = await openConsoles(`${centre.base}/socket`, centre.tokens.observer, stack);
  return (unit, statuses) => keying(centre, receiver, time, unit, statuses);
}

export async function benchStorm() {
  await using stack = new AsyncDisposableStack();
  const [calm, withKez, unaided] = [
    await startCentre(stack, 0),
    await startCentre(stack, OPEN),
    await startCentre(stack, OPEN, 2),
  ];
  const cases = [
    ["unit on no incident", withKez, "roding-40-1", [1, 2]],
    ["unasked turn-out", withKez, "chameregg-44-1", [3, 2]],
    ["lent unit", withKez, "cham-40-1", [3, 1]],
    ["none with a KEZ", unaided, "cham-21-1", [3, 2]],
  ];
  const sides = await Promise.all(cases.flatMap(([, full, ...keys]) => [calm(...keys), full(...keys)]));
  const samples = await takeTurns(sides, { rounds: 10, warmUpRounds: 3 });
  for (const [place, [label]] of cases.entries())
    reportRatio(`Status with ${OPEN} open, ${label}`, samples[2 * place + 1], samples[2 * place], 1.5);
}
