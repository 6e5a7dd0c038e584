import type { ChainRule, Load, Need, Plan } from "../../../schema/plan.ts";
import { parseChain } from "../chains/chain.ts";
import { parseChange } from "../chains/change.ts";
import { type Vocabulary, vocabularyOf } from "../chains/vocabulary.ts";

/** Equal for needs that ask for the same, whatever their labels. */
function meaningOf(items: (Need | ChainRule["removes"][number])[]): string {
  const meanings = items.map((item) =>
    "types" in item ? [item.count, item.types.toSorted()] : Object.values(item).map(String).sort(),
  );
  return JSON.stringify(meanings);
}

/** Writes chains in the planner's notation. A text that came with the plan is kept if it says what the needs say. */
export class ChainWriter {
  readonly #vocabulary: Vocabulary;
  readonly #plan: Plan;

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#vocabulary = vocabularyOf(plan);
  }

  chain(text: string, needs: Need[]): string {
    return this.#says(text, needs) ? text : needs.map((need) => this.#link(need)).join(", ");
  }

  load(load: Load): string {
    return Object.entries(load)
      .map(([equipment, amount]) => this.#link({ kind: "equipment", equipment, amount }))
      .join(", ");
  }

  change({ change, removes, adds }: ChainRule): string {
    const read = parseChange(change, this.#vocabulary);
    const isSame = meaningOf(read.removes) === meaningOf(removes) && meaningOf(read.adds) === meaningOf(adds);
    if (isSame && read.faults.length === 0) return change;
    return [
      ...removes.map(({ types, count }) => `ohne ${count === null ? "" : `${count}x `}${this.#alternatives(types)}`),
      ...adds.map((need) => `mit ${this.#link(need)}`),
    ].join(", ");
  }

  #says(text: string, needs: Need[]): boolean {
    const read = parseChain(text, this.#vocabulary);
    return read.faults.length === 0 && meaningOf(read.needs) === meaningOf(needs);
  }

  #link(need: Need): string {
    if (need.kind === "local") return "OF";
    if (need.kind === "group") return `Dispogruppe ${this.#plan.groups.find(({ id }) => id === need.group)?.name}`;
    if (need.kind === "equipment") {
      const item = this.#plan.equipment.find(({ id }) => id === need.equipment);
      return [need.amount, item?.measuredIn, item?.name].filter(Boolean).join(" ");
    }
    const labelled = `${need.count}x ${need.label}`;
    return this.#says(labelled, [need]) ? labelled : `${need.count}x ${this.#alternatives(need.types)}`;
  }

  #alternatives(types: string[]): string {
    return this.#plan.unitTypes.flatMap(({ id, name }) => (types.includes(id) ? name : [])).join(" od. ");
  }
}
