import { batch, computed, signal } from "@preact/signals";
import { work } from "./board.ts";
import { entryOf, type Filter, type Line, linesOf } from "./listing.ts";

export const entries = work.view(entryOf);
export const filter = signal<Filter>({ text: "", stage: "open", order: "urgency" });
export const lines = computed(() => linesOf(entries.value, filter.value));

/** It never moves by itself, so that a key cannot hit an incident that nobody has looked at. */
export const cursor = signal<{ key: string; index: number } | null>(null);
export const cursorKey = computed(() => cursor.value?.key);
export const current = computed(() => work.get(cursorKey.value ?? ""));

export const ticked = signal<ReadonlySet<string>>(new Set());

export const cursorLine = computed(() => lines.value.find(({ key }) => key === cursorKey.value));

/** What an action is meant for: all that are ticked, or else the cursor's incident or bundle. */
export const chosen = computed((): string[] => {
  const present = new Set(work.ids.value);
  const meant = ticked.value.size > 0 ? [...ticked.value] : (cursorLine.value?.incidents ?? [cursorKey.value ?? ""]);
  return meant.filter((id) => present.has(id));
});

export function untickAll(): void {
  ticked.value = new Set();
}

export function changeFilter(change: Partial<Filter>): void {
  batch(() => {
    filter.value = { ...filter.value, ...change };
    cursor.value = null;
    untickAll();
  });
}

export function pointAt(key: string): void {
  cursor.value = {
    key,
    index: Math.max(
      0,
      lines.value.findIndex((line) => line.key === key),
    ),
  };
}

export function isTicked({ incidents }: Line): boolean {
  return incidents.every((id) => ticked.value.has(id));
}

export function tick(some: Line[]): void {
  ticked.value = new Set([...ticked.value, ...some.flatMap(({ incidents }) => incidents)]);
}

export function untick(incidents: string[]): void {
  const gone = new Set(incidents);
  ticked.value = new Set([...ticked.value].filter((id) => !gone.has(id)));
}

export function toggle(line: Line): void {
  if (isTicked(line)) untick(line.incidents);
  else tick([line]);
}

/** Where the cursor's line has left the list, the one that took its place is the next. */
function placeAfter(rows: number): number {
  const found = cursorLine.value ? lines.value.indexOf(cursorLine.value) : null;
  const place = found === null ? (cursor.value?.index ?? 0) + rows - Number(rows > 0) : found + rows;
  return Math.max(0, Math.min(lines.value.length - 1, place));
}

export function moveTo(index: number, isTicking: boolean): void {
  const line = lines.value[index];
  if (!line) return;
  const from = cursorLine.value ? lines.value.indexOf(cursorLine.value) : index;
  batch(() => {
    if (isTicking) tick(lines.value.slice(Math.min(from, index), Math.max(from, index) + 1));
    cursor.value = { key: line.key, index };
  });
}

export function moveBy(rows: number, isTicking: boolean): void {
  moveTo(placeAfter(rows), isTicking);
}
