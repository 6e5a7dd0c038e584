import type { LocationInput } from "../../../schema/commands.ts";
import { keysOfObject, nameKey } from "../../../schema/names.ts";
import type { PlanObject, Zone } from "../../../schema/plan.ts";
import type { PlanIndex } from "../plan-index.ts";
import { itemOf } from "../proposal/rule-conditions.ts";
import { Refusal } from "../refusal.ts";

const registers = new WeakMap<PlanIndex, Map<string, PlanObject[]>>();

function addressKey(zone: string, address: string): string {
  return `${zone} ${nameKey(address.replace(/stra(ß|ss)e/gi, "str"))}`;
}

function registerOf(index: PlanIndex): Map<string, PlanObject[]> {
  const known = registers.get(index);
  if (known) return known;
  const register = new Map<string, PlanObject[]>();
  for (const object of index.plan.objects ?? []) {
    const { zone, address } = object;
    for (const key of new Set([...keysOfObject(object), ...(address ? [addressKey(zone, address)] : [])])) {
      register.set(key, [...(register.get(key) ?? []), object]);
    }
  }
  registers.set(index, register);
  return register;
}

/** By name, synonym or BMA number. */
export function objectsNamed(index: PlanIndex, text: string): PlanObject[] {
  return registerOf(index).get(nameKey(text)) ?? [];
}

/** The one that the input gives by id, or else the only one of its name. */
export function objectGiven(index: PlanIndex, { listed, object }: LocationInput): PlanObject | undefined {
  if (!listed) {
    const [only, ...others] = objectsNamed(index, object ?? "");
    return others.length === 0 ? only : undefined;
  }
  const found = itemOf(index.plan.objects, listed);
  if (!found) throw new Refusal("unknown-location", `Das Objekt „${listed}“ steht nicht im Alarmplan.`);
  return found;
}

/** The only one at this house. A street without a number is not enough. */
export function objectAt(index: PlanIndex, zone: Zone, address: string): PlanObject | undefined {
  const [only, ...others] = (/\d/.test(address) && registerOf(index).get(addressKey(zone.id, address))) || [];
  return others.length === 0 ? only : undefined;
}
