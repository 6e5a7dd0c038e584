import { computed } from "@preact/signals";
import type { Absence } from "../../../schema/readiness.ts";
import { plan } from "../../centre/plan.ts";
import { formatAmount } from "../../components/wording.ts";

const items = computed(() => new Map(plan.value.equipment.map((item) => [item.id, item])));

/** "2 × Pressluftatmer", "500 l Wasser". */
export function itemText({ id, amount }: NonNullable<Absence["equipment"]>): string {
  const item = items.value.get(id);
  return `${formatAmount(amount)} ${item?.measuredIn ?? "×"} ${item?.name ?? "Früheres Gerät"}`;
}
