import type { Id } from "../../../schema/basics.ts";
import type { Unit } from "../../../schema/plan.ts";

/** Room for exactly one unit of one of these types. */
export interface Slot {
  types: readonly Id[];
  /** Several only where Dispogruppen share the member that is being replaced. */
  needs: Id[];
  reason: string;
}

export function fitsAnySlot(slots: readonly Slot[], unit: Unit): boolean {
  return slots.some((slot) => slot.types.includes(unit.type));
}

/**
 * Fills as many slots as can be, each unit at most one, by augmenting paths. Earlier slots are served first, and
 * from earlier units.
 */
export function fillSlots(slots: readonly Slot[], units: readonly Unit[]): Map<Unit, Slot> {
  const filled = new Map<Unit, Slot>();
  const fill = (slot: Slot, tried: Unit[]): boolean => {
    const fitting = units.filter((unit) => slot.types.includes(unit.type));
    const chosen =
      fitting.find((unit) => !filled.has(unit)) ??
      fitting.find((unit) => {
        const held = filled.get(unit);
        if (!held || tried.includes(unit)) return false;
        tried.push(unit);
        return fill(held, tried);
      });
    if (chosen) filled.set(chosen, slot);
    return chosen !== undefined;
  };
  for (const slot of slots) fill(slot, []);
  return filled;
}

/** As `fillSlots`, but a unit that was needed for a slot when it was taken never loses it to a later one. */
export function fillSlotsInTurn(slots: readonly Slot[], units: readonly Unit[]): Map<Unit, Slot> {
  const seated: Unit[] = [];
  for (const unit of units) {
    const mayFit = seated.length < slots.length && fitsAnySlot(slots, unit);
    if (mayFit && fillSlots(slots, [...seated, unit]).size > seated.length) seated.push(unit);
  }
  return fillSlots(slots, seated);
}
