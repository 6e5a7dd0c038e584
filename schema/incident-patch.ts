import type { IncidentPatch } from "./console-protocol.ts";
import type { Incident } from "./incident.ts";

type Change = IncidentPatch["changes"][number];

/** Records are never changed in place, so what is not the same object is taken to have changed. */
export function patchBetween(before: Incident, after: Incident): IncidentPatch {
  const old: Record<string, unknown> = before;
  const changes = Object.entries(after).flatMap(([field, value]: [string, unknown]): Change[] => {
    const was = old[field];
    if (value === was) return [];
    if (!Array.isArray(value) || !Array.isArray(was) || value.length < was.length) return [{ field, value }];
    return value.flatMap((item, index) => (item === was[index] ? [] : [{ field, index, value: item }]));
  });
  return { id: after.id, changes };
}

export function applyPatch(incident: Incident, { changes }: IncidentPatch): Incident {
  const patched = { ...incident };
  const fields: Record<string, unknown> = patched;
  for (const { field, index, value } of changes) {
    const list = fields[field];
    fields[field] = index !== undefined && Array.isArray(list) ? list.toSpliced(index, 1, value) : value;
  }
  return patched;
}

/** One patch with the effect of both. A change keeps the place of the one it replaces, so lists still grow in order. */
export function combinePatches(earlier: IncidentPatch, later: IncidentPatch): IncidentPatch {
  const isReplaced = ({ field }: Change): boolean =>
    later.changes.some((each) => each.field === field && each.index === undefined);
  const changes = [...earlier.changes.filter((change) => !isReplaced(change)), ...later.changes];
  return {
    id: later.id,
    changes: [...new Map(changes.map((change) => [`${change.field} ${change.index}`, change])).values()],
  };
}
