import * as fc from "fast-check";
import { smallPlan, vehicle } from "../../workers/dispatch/small-plan.ts";

/** No vehicle speaks twice within so many statuses, so that the journal can be laid against them in one way only. */
const VEHICLES = 60;
const STATUSES_PER_FAULT = 150;
export const MAX_ALARMS = 900;

/**
 * Each alarm has a brigade of its own, with a pager and a siren loop, so that every call at the encoder belongs to
 * exactly one job. The statuses come from other brigades, so that none withdraws an alarm.
 */
export function soakPlan(alarms) {
  const fleet = (kind, n) =>
    ["lf", "tsf"].map((type, place) => ({ type, fmsId: `6D0${kind}${String(2 * n + place).padStart(4, "0")}` }));
  const brigades = (name, kind, count) => Array.from({ length: count }, (_, n) => [`${name} ${n}`, fleet(kind, n)]);
  const stations = Object.fromEntries([...brigades("Alarm", 1, alarms), ...brigades("Funk", 2, VEHICLES / 2)]);
  const plan = smallPlan({ stations, keywords: { "B 2": [vehicle(1, "lf"), vehicle(1, "tsf")] } });
  return { plan, vehicles: plan.units.filter(({ station }) => station.startsWith("funk")) };
}

/** The seed decides what happens in which order. Timing is the machine's. Every kind of fault comes at least once. */
export async function writeScript({ seed, statuses, alarms }, faultNames) {
  const draw = (arbitrary, numRuns, salt) => fc.sample(arbitrary, { seed: seed + salt, numRuns, unbiased: true });
  const count = Math.max(faultNames.length, Math.round(statuses / STATUSES_PER_FAULT));
  if (alarms < count || statuses < 3 * count) {
    throw new Error(`${count} faults need at least ${count} alarms and ${3 * count} statuses.`);
  }
  const faults = (await draw(fc.shuffledSubarray(faultNames, { minLength: faultNames.length }), count, 0)).flat();
  const steps = (
    await draw(
      fc.record({ status: fc.constantFrom(1, 2, 3, 4, 5, 6), pauseMs: fc.integer({ min: 0, max: 30 }) }),
      statuses,
      1,
    )
  ).map((step) => ({ ...step, alarms: 0 }));
  const share = (total, part, parts) => Math.floor((total * part) / parts);
  const places = await draw(fc.nat(), alarms, 2);
  return faults.slice(0, count).map((fault, round) => {
    const own = steps.slice(share(statuses, round, count), share(statuses, round + 1, count));
    // One alarm is the fault's own, and is raised at its worst moment.
    for (const place of places.slice(share(alarms, round, count) + 1, share(alarms, round + 1, count))) {
      own[place % own.length].alarms++;
    }
    const [before, during, after] = [0, 1, 2].map((n) =>
      own.slice(share(own.length, n, 3), share(own.length, n + 1, 3)),
    );
    return { fault, before, during, after };
  });
}
