import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import type { Context } from "../context.ts";

/** Each event as a German line, given the state before it; null for bookkeeping. */
export type Describers = { [Type in CentreEvent["type"]]: (event: EventOf<Type>, context: Context) => string | null };

export function unitNames({ index, guests }: Context, units: Id[]): string {
  return units.map((unit) => (guests?.index ?? index).units.nameOf(unit)).join(", ");
}

/** The parts that are there, joined. */
export function listed(parts: (string | null | undefined | false)[], separator = ", "): string {
  return parts.filter(Boolean).join(separator);
}
