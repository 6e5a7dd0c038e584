import type { BookRow } from "../../../schema/book.ts";

type Place = { id: string; was: number };

/** The fewest rows whose moving turns one order into the other. Order matters, since rules apply one after another. */
export function movedRows(before: BookRow[], after: BookRow[], isPinned: (row: string) => boolean): Set<string> {
  const positions = new Map(before.map(({ id }, at) => [id, at]));
  const places = after.map(({ id }) => ({ id, was: positions.get(id) ?? -1 })).filter(({ was }) => was >= 0);
  const moved = new Set(places.map(({ id }) => id));
  for (const { id } of longestRise(inStepWithPinned(places, isPinned))) moved.delete(id);
  return moved;
}

/** Leaves out the rows that have passed a pinned one. */
function inStepWithPinned(places: Place[], isPinned: (row: string) => boolean): Place[] {
  const sweep = (each: Place[], sign: number): Place[] => {
    let bound = -Infinity;
    return each.filter(({ id, was }) => {
      if (isPinned(id)) bound = sign * was;
      return sign * was >= bound;
    });
  };
  return sweep(sweep(places, 1).reverse(), -1).reverse();
}

/** A longest increasing subsequence, by patience sorting, last first. */
function longestRise(places: Place[]): Place[] {
  type Link = Place & { previous: Link | undefined };
  const ends: Link[] = [];
  for (const place of places) {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ends[middle]?.was ?? 0) < place.was) low = middle + 1;
      else high = middle;
    }
    ends[low] = { ...place, previous: ends[low - 1] };
  }
  const rise: Place[] = [];
  for (let link = ends.at(-1); link; link = link.previous) rise.push(link);
  return rise;
}

/** Puts each guest into the frame, behind the nearest row of the frame that precedes it in `model`. */
export function weave(frame: BookRow[], guests: BookRow[], model: BookRow[]): BookRow[] {
  const inFrame = new Set(frame.map(({ id }) => id));
  const waiting = new Map(guests.map((row) => [row.id, row]));
  const first: BookRow[] = [];
  const followers = new Map<string, BookRow[]>();
  let line = first;
  for (const { id } of model) {
    const guest = waiting.get(id);
    if (guest) line.push(guest);
    else if (inFrame.has(id)) {
      line = [];
      followers.set(id, line);
    }
  }
  return first.concat(frame.flatMap((row) => [row, ...(followers.get(row.id) ?? [])]));
}
