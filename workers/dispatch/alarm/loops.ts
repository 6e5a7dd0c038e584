import type { Id, Instant } from "../../../schema/basics.ts";
import type { Group, Loop, Plan, Unit } from "../../../schema/plan.ts";
import { devicesFor } from "../agents/devices.ts";
import type { Context } from "../context.ts";
import type { PlanIndex } from "../plan-index.ts";
import { weekdayWithin } from "../time.ts";

/** What wakes the fewest people: the lowest threshold, and pagers before sirens. Of equals, one of each kind of pager. */
function smallestWay(loops: Loop[]): Loop[] {
  const reach = (loop: Loop): number => (loop.fromUnits ?? 1000) * 2 + (loop.programme === "siren" ? 1 : 0);
  const least = Math.min(...loops.map(reach));
  const smallest = loops.filter((loop) => reach(loop) === least);
  return smallest.filter((loop) => loop === smallest.find(({ programme }) => programme === loop.programme));
}

export type TimeOfDay = "day" | "night";

export function timeOfDay({ day, timeZone }: Plan, now: Instant): TimeOfDay {
  return weekdayWithin(day, now, timeZone) === null ? "night" : "day";
}

export function loopsDuring(index: PlanIndex, station: Id, hours: TimeOfDay): Loop[] {
  return index.loopsAt(station).filter((loop) => loop.hours === "always" || loop.hours === hours);
}

/**
 * Digital pagers are called where a transmitter serves the station, even a broken one. They are also called where
 * nothing else would reach its people, so that the missing transmitter becomes a task.
 */
function loopsInUse({ state, index, now }: Context, station: Id): Loop[] {
  const loops = loopsDuring(index, station, timeOfDay(index.plan, now));
  const tones = loops.filter(({ programme }) => programme !== "text");
  const hasTransmitter = devicesFor(state, "pager-text", index.airwayOf(station)).length > 0;
  return hasTransmitter || tones.every(({ fromUnits }) => fromUnits === null) ? loops : tones;
}

/**
 * A station's loops go by the hour and the number of its units that are needed (Dienstanweisung ILS Donau-Iller, 1.1.1), and a
 * Dispogruppe has its own (AAO Landkreis Cham, Anlage 5). An alarmed station always hears at least one.
 */
export function loopsCalled(loops: Loop[], here: readonly Unit[], groups: readonly Group[], alreadyAtWork = 0): Loop[] {
  const called = groups.filter(
    (group) =>
      here.some((unit) => group.members.includes(unit.id)) && loops.some((loop) => group.loops.includes(loop.code)),
  );
  const isGroupsOnly = here.every((unit) => called.some((group) => group.members.includes(unit.id)));
  const chosen = loops.filter(
    (loop) =>
      called.some((group) => group.loops.includes(loop.code)) ||
      (!isGroupsOnly && loop.fromUnits !== null && here.length + alreadyAtWork >= loop.fromUnits),
  );
  return chosen.length > 0 ? chosen : smallestWay(loops);
}

export function loopsFor(
  context: Context,
  station: Id,
  units: readonly Unit[],
  groups: readonly Group[],
  alreadyAtWork = 0,
): Loop[] {
  const here = units.filter((unit) => unit.station === station);
  return loopsCalled(loopsInUse(context, station), here, groups, alreadyAtWork);
}
