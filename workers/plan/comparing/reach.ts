import type { Arrival, ReachReply, ZoneReach } from "../../../schema/effects.ts";
import type { Need, Plan, Zone } from "../../../schema/plan.ts";
import { arrivalOf } from "../../dispatch/geography.ts";
import { chainOfNeeds } from "../../dispatch/proposal/chain.ts";
import { needId } from "../../dispatch/proposal/demand.ts";
import { propose } from "../../dispatch/proposal/propose.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { type LinkFault, parseLink } from "../chains/link.ts";
import { vocabularyOf } from "../chains/vocabulary.ts";
import { pause } from "../pause.ts";
import type { Side } from "./compare.ts";

const ZONES_BETWEEN_PAUSES = 25;

/** The smallest alarm: the local brigade, and an engine if it has none. */
function anyEngine({ unitTypes }: Plan): Need {
  const types = unitTypes.filter(({ engineRank }) => engineRank !== null).map(({ id }) => id);
  return types.length > 0 ? { kind: "vehicle", label: "Löschfahrzeug", count: 1, types } : { kind: "local" };
}

function needIn(plan: Plan, text: string | undefined): Need | LinkFault {
  return text === undefined ? anyEngine(plan) : parseLink(text, vocabularyOf(plan));
}

/** Of the units that would really be proposed: the first to arrive, or the one that completes the need. */
function arrivalIn({ index, situation }: Side, zone: Zone, need: Need, isFirst: boolean): Arrival | null {
  const { units, shortfalls } = propose(index, chainOfNeeds([need]), zone, situation);
  const id = needId(need);
  const required = need.kind === "equipment" ? need.amount : "count" in need ? need.count : Infinity;
  const coming = units
    .filter(({ covers }) => isFirst || covers[id])
    .sort((a, b) => a.arrivalSeconds - b.arrivalSeconds);
  let brought = 0;
  const completing = coming.find(({ covers }) => {
    brought += covers[id] ?? 0;
    return isFirst || brought >= required;
  });
  const unit = completing ?? (shortfalls.some((each) => each.need === id) ? undefined : coming.at(-1));
  if (!unit) return null;
  return {
    seconds: index.plan.profile.deadlines.alarmWithinSeconds + unit.arrivalSeconds,
    unit: index.units.nameOf(unit.id),
    isEstimate: arrivalOf(index.plan, index.stations.get(unit.station), zone).isEstimate,
  };
}

/** `text` is one link of a chain. Without it, the first unit is meant. */
export async function reachOf(before: Side | null, after: Side, text: string | undefined): Promise<ReachReply> {
  const { index } = after;
  const need = needIn(index.plan, text);
  if ("cause" in need) throw new Refusal("unreadable-request", need.cause);
  const former = before && needIn(before.index.plan, text);
  const zones: ZoneReach[] = [];
  for (const zone of index.plan.zones) {
    const { id, name, position, outline } = zone;
    const reach: ZoneReach = { id, name, position, outline, arrival: arrivalIn(after, zone, need, !text) };
    const was = before?.index.zones.find(id);
    if (before && was && former && !("cause" in former)) reach.before = arrivalIn(before, was, former, !text);
    if (zones.push(reach) % ZONES_BETWEEN_PAUSES === 0) await pause();
  }
  const { helpWithinSeconds, alarmWithinSeconds } = index.plan.profile.deadlines;
  const vehicles = index.plan.units
    .filter((unit) => ["vehicle", "trailer"].includes(index.typeOf(unit).kind))
    .map((unit) => ({ id: unit.id, name: unit.name, type: index.typeOf(unit).name }));
  return { helpWithinSeconds, dispatchSeconds: alarmWithinSeconds, zones, vehicles };
}
