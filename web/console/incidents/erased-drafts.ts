import { effect, type Signal } from "@preact/signals";
import { incidents } from "../../centre/records.ts";

const erased = incidents.view(({ id, erasedAt }) => (erasedAt ? id : undefined));

/** Drops the drafts whose key names an incident, when this console first sees that incident erased. */
export function dropWhenErased(drafts: Signal<Record<string, unknown>>): void {
  const seen = new Set<string>();
  effect(() => {
    const ids = erased.value.filter((id) => !seen.has(id));
    for (const id of ids) seen.add(id);
    const kept = Object.entries(drafts.peek()).filter(([key]) => !ids.some((id) => key.includes(id)));
    if (ids.length > 0) drafts.value = Object.fromEntries(kept);
  });
}
