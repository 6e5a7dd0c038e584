import type { Id } from "../../../schema/basics.ts";
import type { Equipment, Group, Plan, UnitType } from "../../../schema/plan.ts";
import { Register } from "../reading/register.ts";

/** The names that a chain may use. */
export type Vocabulary = {
  things: Register<Equipment | UnitType>;
  groups: Register<Group>;
  unitTypes: UnitType[];
  /** By type id, the types that count as it directly. */
  standIns: Map<Id, UnitType[]>;
};

export function vocabularyOf(plan: Pick<Plan, "equipment" | "unitTypes" | "groups">): Vocabulary {
  const standIns = new Map<Id, UnitType[]>(plan.unitTypes.map(({ id }) => [id, []]));
  for (const type of plan.unitTypes) {
    for (const id of type.countsAs) standIns.get(id)?.push(type);
  }
  return {
    things: registerOf<Equipment | UnitType>([...plan.equipment, ...plan.unitTypes]),
    groups: registerOf(plan.groups),
    unitTypes: plan.unitTypes,
    standIns,
  };
}

function registerOf<Value extends { name: string; synonyms: string[] }>(values: Value[]): Register<Value> {
  const register = new Register<Value>();
  for (const value of values) {
    for (const name of [value.name, ...value.synonyms]) register.add(name, value);
  }
  return register;
}

export function isUnitType(thing: Equipment | UnitType): thing is UnitType {
  return "kind" in thing;
}

/** Trailers and stores are asked for like vehicles. */
export function needKindOf({ kind }: UnitType): "vehicle" | "officer" | "service" {
  return kind === "officer" || kind === "service" ? kind : "vehicle";
}

/** These types, and all that count as one of them, directly or through another. */
export function typesServingAs(types: UnitType[], vocabulary: Vocabulary): Id[] {
  const ids = new Set(types.map(({ id }) => id));
  for (const id of ids) {
    for (const standIn of vocabulary.standIns.get(id) ?? []) ids.add(standIn.id);
  }
  return [...ids];
}
