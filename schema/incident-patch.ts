import type { IncidentPatch } from "./console-protocol.ts";
import type { Incident } from "./incident.ts";

type Change = IncidentPatch["changes"][number];

/** An item of which little has changed goes member by member. All items of one list have the same members. */
function itemChanges(field: string, index: number, was: unknown, item: unknown): Change[] {
  if (item === was) return [];
  if (!(was instanceof Object) || !(item instanceof Object)) return [{ field, index, value: item }];
  const members = Object.entries(item);
  const changed = members.filter(([member, value]) => value !== Reflect.get(was, member));
  if (changed.length * 2 > members.length) return [{ field, index, value: item }];
  return changed.map(([member, value]) => ({ field, index, member, value }));
}

/** Records are never changed in place, so what is not the same object is taken to have changed. */
export function patchBetween(before: Incident, after: Incident): IncidentPatch {
  const changes = Object.entries(after).flatMap(([field, value]: [string, unknown]): Change[] => {
    const was: unknown = Reflect.get(before, field);
    if (value === was) return [];
    if (!Array.isArray(value) || !Array.isArray(was) || value.length < was.length) return [{ field, value }];
    return value.flatMap((item, index) => itemChanges(field, index, was[index], item));
  });
  return { id: after.id, changes };
}

export function applyPatch(incident: Incident, { changes }: IncidentPatch): Incident {
  const patched = { ...incident };
  const fields: Record<string, unknown> = patched;
  for (const { field, index, member, value } of changes) {
    const list = fields[field];
    if (index === undefined || !Array.isArray(list)) fields[field] = value;
    else fields[field] = list.toSpliced(index, 1, member === undefined ? value : { ...list[index], [member]: value });
  }
  return patched;
}

/** One patch with the effect of both. A change keeps the place of the one it replaces, so lists still grow in order. */
export function combinePatches(earlier: IncidentPatch, later: IncidentPatch): IncidentPatch {
  const liesWithin = (inner: Change, outer: Change): boolean =>
    inner.field === outer.field &&
    (outer.index === undefined ||
      (outer.index === inner.index && outer.member === undefined && inner.member !== undefined));
  const kept = earlier.changes.filter((change) => !later.changes.some((each) => liesWithin(change, each)));
  const byPlace = [...kept, ...later.changes].map(
    (each) => [`${each.field} ${each.index} ${each.member}`, each] as const,
  );
  return { id: later.id, changes: [...new Map(byPlace).values()] };
}
