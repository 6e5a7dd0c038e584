export type Entry = { text: string; fate: "kept" | "removed" | "added" };

/** The comparison takes the product of two lengths. Past this, a cell counts as one entry. */
const MAX_ENTRIES = 300;

function entriesOf(list: string, joint: string): string[] {
  const entries = list.split(joint).filter((entry) => entry !== "");
  return entries.length > MAX_ENTRIES ? [list] : entries;
}

/** What stands between the entries of these lists. */
export function jointOf(...lists: string[]): string {
  return lists.some((list) => list.includes(" | ")) ? " | " : ", ";
}

/** The entries of two versions of a list. The longest run that they share, in order, is kept. */
export function listDifference(before: string, after: string): Entry[] {
  const joint = jointOf(before, after);
  const [old, now] = [entriesOf(before, joint), entriesOf(after, joint)];
  const width = now.length + 1;
  const shared = new Uint16Array((old.length + 1) * width);
  const sharedFrom = (a: number, b: number): number => shared[a * width + b] ?? 0;
  for (let a = old.length - 1; a >= 0; a--) {
    for (let b = now.length - 1; b >= 0; b--) {
      shared[a * width + b] =
        old[a] === now[b] ? sharedFrom(a + 1, b + 1) + 1 : Math.max(sharedFrom(a + 1, b), sharedFrom(a, b + 1));
    }
  }
  const entries: Entry[] = [];
  for (let [a, b] = [0, 0]; a < old.length || b < now.length; ) {
    if (old[a] === now[b]) {
      entries.push({ text: old[a++] ?? "", fate: "kept" });
      b++;
    } else if (b === now.length || (a < old.length && sharedFrom(a + 1, b) >= sharedFrom(a, b + 1))) {
      entries.push({ text: old[a++] ?? "", fate: "removed" });
    } else entries.push({ text: now[b++] ?? "", fate: "added" });
  }
  return entries;
}
