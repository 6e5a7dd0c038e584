import { all } from "./elements.ts";

/** About the time from seeing a change to holding back a press that is under way. */
const REACTION_MS = 600;

const sightings: WeakMap<Element, { aim?: string; changedAt: number; movedAt: number }> = new WeakMap();

/** Carries out a change of the page, and notes which buttons it has brought, moved or given another meaning. */
export function watchingAims(change: () => void): void {
  const tops = new Map(all("[data-aim]").map((button) => [button, button.getBoundingClientRect().top]));
  change();
  const at = performance.now();
  for (const button of all("[data-aim]")) {
    const { aim } = button.dataset;
    const before = sightings.get(button);
    const isStill = Math.abs((tops.get(button) ?? Number.NaN) - button.getBoundingClientRect().top) < 2;
    sightings.set(button, {
      aim,
      changedAt: before && before.aim === aim ? before.changedAt : at,
      movedAt: before && isStill ? before.movedAt : at,
    });
  }
}

/** Such a press was meant for something else. A key follows its button when that moves, and a pointer does not. */
export function isHasty(button: Element, byPointer: boolean): boolean {
  const seen = sightings.get(button);
  return !!seen && performance.now() - Math.max(seen.changedAt, byPointer ? seen.movedAt : 0) < REACTION_MS;
}
