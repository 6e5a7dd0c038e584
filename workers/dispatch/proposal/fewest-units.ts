import type { Unit } from "../../../schema/plan.ts";
import { fillSlots, fitsAnySlot, type Slot } from "./slots.ts";

/**
 * A contrived station could keep an exact search busy for minutes while an alarm waits. Past this many steps the
 * best choice so far is taken: it still brings everything and holds no unit that could stay home.
 */
const MAX_STEPS = 200_000;

export interface Candidate {
  unit: Unit;
  size: number;
  /** What it brings towards each gap. */
  amounts: number[];
}

export interface StationTask {
  candidates: Candidate[];
  gaps: number[];
  slots: readonly Slot[];
  /** Units from before this station that can fill slots. */
  fillers: readonly Unit[];
}

/** Fewer units win. Among as many, the choice whose largest unit is smaller wins, then the next largest. */
function isBetter(choice: Candidate[], best: Candidate[]): boolean {
  if (choice.length !== best.length) return choice.length < best.length;
  const differences = choice.map((candidate, place) => candidate.size - (best[place]?.size ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

function isAlike(a: Candidate, b: Candidate): boolean {
  return a.unit.type === b.unit.type && a.amounts.every((amount, gap) => amount === b.amounts[gap]);
}

/** How many of `rest` it takes at least to close the gaps; Infinity if all of them do not. */
function unitsStillNeeded(gaps: number[], rest: Candidate[]): number {
  let needed = 0;
  for (const [place, gap] of gaps.entries()) {
    if (gap <= 0) continue;
    let total = 0;
    let most = 0;
    for (const candidate of rest) {
      const amount = candidate.amounts[place] ?? 0;
      total += amount;
      most = Math.max(most, amount);
    }
    if (total < gap) return Infinity;
    needed = Math.max(needed, Math.ceil(gap / most));
  }
  return needed;
}

/** The fewest of a station's units that bring as much as all of them could, by branch and bound. */
export function fewestUnits({ candidates, gaps, slots, fillers }: StationTask): Unit[] {
  // Largest first, each left out before it is tried, so that the first choice found is already a good one.
  const sorted = candidates.toReversed().sort((a, b) => b.size - a.size);
  const reachable = gaps.map((gap, place) =>
    Math.min(
      gap,
      sorted.reduce((sum, candidate) => sum + (candidate.amounts[place] ?? 0), 0),
    ),
  );
  const hasFiller = sorted.some((candidate) => fitsAnySlot(slots, candidate.unit));
  const slotsFilledWith = (choice: Candidate[]): number =>
    hasFiller ? fillSlots(slots, [...fillers, ...choice.map((candidate) => candidate.unit)]).size : 0;
  const fillable = slotsFilledWith(sorted);

  let best = sorted;
  let steps = 0;
  const search = (chosen: Candidate[], rest: Candidate[], open: number[]): void => {
    if (++steps > MAX_STEPS) return;
    const needed = Math.max(unitsStillNeeded(open, rest), fillable - slotsFilledWith(chosen));
    if (needed === 0) {
      if (isBetter(chosen, best)) best = chosen;
      return;
    }
    const [next, ...later] = rest;
    if (!next || chosen.length + needed > best.length) return;
    // Of units that are alike only the last ones are tried, since it does not matter which go.
    const mustTake = chosen.some((candidate) => isAlike(candidate, next));
    if (!mustTake && slotsFilledWith([...chosen, ...later]) === fillable) search(chosen, later, open);
    const stillOpen = open.map((gap, place) => gap - (next.amounts[place] ?? 0));
    search([...chosen, next], later, stillOpen);
  };
  search([], sorted, reachable);
  return best.map((candidate) => candidate.unit);
}
