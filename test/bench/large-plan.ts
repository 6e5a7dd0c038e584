import { join } from "node:path";
import { ROOT } from "../../cli/build.ts";
import { loadPlan } from "../../cli/plan/files.ts";
import { startService } from "../system/rig.ts";
import { poster } from "./clients.ts";
import { report, reportRatio, takeTurns, timed } from "./figures.ts";
import { heapMegabytes, WITH_INSPECTOR } from "./inspector.ts";

const COPIES = 10;
const HEAP_LIMIT_MB = 64;

/** Districts like Cham side by side, in two rows. All share its keywords, and its Dispogruppen lie in the first. */
function tenTimes(plan) {
  const copies = (items, change) =>
    Array.from({ length: COPIES }, (_, copy) =>
      items.map((item, place) => (copy === 0 ? item : { ...item, ...change(item, tile(copy), copy * 1000 + place) })),
    ).flat();
  const tile = (copy) => {
    const id = (own) => own && `${own}-k${copy}`;
    return {
      id,
      named: (item) => ({ id: id(item.id), name: `${item.name} K${copy}` }),
      moved: ({ lat, lon }) => ({ lat: lat - 0.4 * (copy % 2), lon: lon - 0.8 * Math.floor(copy / 2) }),
    };
  };
  const digits = (first, n, length) => `${first}${String(n).padStart(length - 1, "0")}`;
  return {
    ...plan,
    areas: copies(plan.areas, (area, { id, named }) => ({
      ...named(area),
      parent: id(area.parent),
      kez: id(area.kez),
    })),
    stations: copies(plan.stations, (station, { id, named, moved }) => ({
      ...named(station),
      area: id(station.area),
      position: moved(station.position),
    })),
    zones: copies(plan.zones, (zone, { id, named, moved }) => ({
      ...named(zone),
      area: id(zone.area),
      position: moved(zone.position),
      localStation: id(zone.localStation),
      sequence: zone.sequence.map(id),
      outline: undefined,
    })),
    units: copies(plan.units, (unit, { id, named }, n) => ({
      ...named(unit),
      callSign: unit.callSign && `Florian ${named(unit).name}`,
      station: id(unit.station),
      area: id(unit.area),
      fmsId: unit.fmsId && digits(7, n, unit.fmsId.length),
      issi: unit.issi && digits(8, n, 7),
    })),
    loops: copies(plan.loops, (loop, { id }, n) => ({
      code: loop.code.length === 5 ? digits(7, n, 5) : digits(1, n, 7) + loop.code.slice(7),
      station: id(loop.station),
    })),
  };
}

async function startCentre(stack, plan) {
  const service = await startService(WITH_INSPECTOR);
  stack.defer(service.stop);
  const centre = await service.addCentre("bench", plan);
  // Publishing is the workshop's work, whose garbage is not the centre's.
  await service.restart();
  const post = poster(centre.base, centre.tokens.dispatcher, stack);
  const proposing = (keyword) => (n) =>
    timed(() => post("/proposals", { keyword, location: { zone: plan.zones[(n * 7919) % plan.zones.length].id } }));
  return { service, proposing };
}

export async function benchLargePlan() {
  await using stack = new AsyncDisposableStack();
  const { plan } = await loadPlan(join(ROOT, "samples/cham"));
  const large = tenTimes(plan);
  const centres = [await startCentre(stack, plan), await startCentre(stack, large)];
  console.log(`${large.stations.length} stations and ${large.units.length} units, against Cham's`);
  let heap = 0;
  const lookAtHeap = async (n) => {
    if (n % 100 === 0) heap = Math.max(heap, await heapMegabytes(centres[1].service));
  };
  for (const keyword of ["B 3", "B Explosion"]) {
    const cases = [...centres.map(({ proposing }) => proposing(keyword)), lookAtHeap];
    const [cham, tenfold] = await takeTurns(cases, { rounds: 10 });
    reportRatio(`Proposal for a ${keyword} on ten times Cham`, tenfold, cham, 2);
  }
  report(
    "Largest heap meanwhile, with garbage",
    `${heap.toFixed(0)} MB`,
    heap < HEAP_LIMIT_MB,
    `< ${HEAP_LIMIT_MB} MB`,
  );
}
