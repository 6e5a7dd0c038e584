import type { Id } from "../../../schema/basics.ts";
import { nameKey } from "../../../schema/names.ts";
import type { Neighbour } from "../../../schema/plan.ts";
import type { PlanIndex } from "../plan-index.ts";
import { Refusal } from "../refusal.ts";

/** A centre on this deployment, or a participant of UCRI. */
export type Sender = { centre: Id } | { oid: string };

export function neighbourById({ plan }: PlanIndex, id: Id): Neighbour | undefined {
  return plan.neighbours.find((each) => each.id === id);
}

/** An incident may name a neighbour that a later plan no longer has. */
export function neighbourName(index: PlanIndex, id: Id): string {
  return neighbourById(index, id)?.name ?? "Frühere Nachbarleitstelle";
}

/** The plan decides whom a centre listens to. */
export function neighbourBehind({ plan }: PlanIndex, sender: Sender): Neighbour {
  const neighbour = plan.neighbours.find((each) =>
    "centre" in sender ? each.centre === sender.centre : each.oid === sender.oid,
  );
  if (!neighbour) throw new Refusal("forbidden", `${plan.name} führt diese Leitstelle nicht als Nachbarn.`);
  return neighbour;
}

/** One that a command names, and that can be reached. */
export function requestedPartner({ plan }: PlanIndex, reference: string): Neighbour {
  const linked = plan.neighbours.filter(({ centre, oid }) => centre ?? oid);
  const neighbour =
    linked.find(({ centre }) => centre === reference) ??
    linked.find(({ id, name }) => [id, name].map(nameKey).includes(nameKey(reference)));
  if (neighbour) return neighbour;
  const known = linked.map(({ name }) => name).join(", ") || "keiner";
  throw new Refusal(
    "unknown-neighbour",
    `Zu „${reference}“ besteht keine Verbindung. Im Alarmplan verbunden: ${known}.`,
  );
}
