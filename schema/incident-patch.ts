import type { IncidentPatch } from "./console-protocol.ts";
import type { Incident } from "./incident.ts";

type Change = IncidentPatch["changes"][number];

function isSame(was: unknown, value: unknown): boolean {
  return value === was || (value instanceof Object && JSON.stringify(value) === JSON.stringify(was));
}

/** An item of which little has changed goes member by member. */
function itemChanges(field: string, index: number, was: unknown, item: unknown): Change[] {
  if (item === was) return [];
  const whole = [{ field, index, value: item }];
  if (!(was instanceof Object && item instanceof Object) || Object.keys(was).some((key) => !(key in item)))
    return whole;
  const members = Object.entries(item);
  const changed = members.filter(([member, value]) => !isSame(Reflect.get(was, member), value));
  if (changed.length * 2 > members.length) return whole;
  return changed.map(([member, value]) => ({ field, index, member, value }));
}

function idOf(item: unknown): unknown {
  return item instanceof Object ? Reflect.get(item, "id") : undefined;
}

/** Most statuses end a task. Dropping it by its place spares sending all that stand behind it. */
function listChanges(field: string, was: unknown[], items: unknown[]): Change[] {
  const ids = new Set(items.map(idOf));
  const kept = was.filter((item) => ids.has(idOf(item)));
  if (kept.length > items.length) return [{ field, value: items }];
  const dropped = was.flatMap((item, index): Change[] => (ids.has(idOf(item)) ? [] : [{ field, index, drop: true }]));
  return [...dropped.reverse(), ...items.flatMap((item, index) => itemChanges(field, index, kept[index], item))];
}

/** Records are never changed in place, so what is the same object has not changed. */
export function patchBetween(before: Incident, after: Incident): IncidentPatch {
  const changes: Change[] = [];
  for (const field in before) if (!(field in after)) changes.push({ field });
  for (const field in after) {
    const [was, value]: unknown[] = [Reflect.get(before, field), Reflect.get(after, field)];
    if (value === was) continue;
    if (Array.isArray(value) && Array.isArray(was)) changes.push(...listChanges(field, was, value));
    else changes.push({ field, value });
  }
  return { id: after.id, changes };
}

export function applyPatch(incident: Incident, { changes }: IncidentPatch): Incident {
  const patched = { ...incident };
  const fields: Record<string, unknown> = patched;
  for (const { field, index, member, value, drop } of changes) {
    const list = fields[field];
    if (index === undefined || !Array.isArray(list)) fields[field] = value;
    else if (drop) fields[field] = list.toSpliced(index, 1);
    else fields[field] = list.toSpliced(index, 1, member === undefined ? value : { ...list[index], [member]: value });
  }
  return patched;
}
