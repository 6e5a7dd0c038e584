import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Role } from "../../schema/access.ts";
import type { Roster } from "../../schema/stations.ts";
import { session } from "../centre/access.ts";

export interface PartProps {
  roster: Roster;
}

/** "area=…" or "station=…". Empty means all that the access covers. */
export const scopeQuery = signal("");

export const chosenStation = computed(
  () => session.value?.station ?? new URLSearchParams(scopeQuery.value).get("station"),
);

export function isRole(...roles: Role[]): boolean {
  return roles.some((role) => role === session.value?.role);
}

export function ScopeChoice({ roster }: PartProps): JSX.Element | null {
  if (session.value?.station) return null;
  const groups = [
    { label: "Bereiche", key: "area", entries: roster.areas.filter(({ id }) => id !== session.value?.area) },
    { label: "Feuerwehren", key: "station", entries: roster.stations },
  ];
  return (
    <select
      class="scope-choice"
      aria-label="Bereich oder Feuerwehr"
      value={scopeQuery.value}
      onChange={({ currentTarget }): void => {
        scopeQuery.value = currentTarget.value;
      }}
    >
      <option value="">{roster.name}: alle Feuerwehren</option>
      {groups.map(({ label, key, entries }) => (
        <optgroup key={key} label={label}>
          {entries
            .toSorted((a, b) => a.name.localeCompare(b.name, "de"))
            .map(({ id, name }) => (
              <option key={id} value={`${key}=${id}`}>
                {name}
              </option>
            ))}
        </optgroup>
      ))}
    </select>
  );
}
