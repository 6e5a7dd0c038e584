import { computed, signal } from "@preact/signals";
import type { LentUnit, StormBoard, StormIncident, StormMessage } from "../../schema/storm.ts";
import { session } from "../centre/access.ts";
import { command, type Outcome } from "../centre/api.ts";
import { follow } from "../centre/link.ts";
import { RecordSet } from "../centre/records.ts";
import { zoneWithoutPlan } from "../components/time.tsx";

/** As text, since every message repeats it, and a status must not redraw what shows it. */
const headText = signal("null");

export const head = computed((): Pick<StormBoard, "district" | "storm" | "requests"> | null =>
  JSON.parse(headText.value),
);
export const posts = computed(() => head.value?.storm?.posts ?? []);
export const work = new RecordSet<StormIncident>();
export const lentUnits = new RecordSet<LentUnit>();

function absentFrom(known: string[], present: { id: string }[]): string[] {
  const ids = new Set(present.map(({ id }) => id));
  return known.filter((id) => !ids.has(id));
}

function apply(message: StormMessage): void {
  const { district, storm, requests, incidents, units } = message;
  const isSnapshot = message.type === "snapshot";
  zoneWithoutPlan.value = message.timeZone;
  headText.value = JSON.stringify({ district, storm, requests });
  work.drop(isSnapshot ? absentFrom(work.ids.peek(), incidents) : message.goneIncidents);
  lentUnits.drop(isSnapshot ? absentFrom(lentUnits.ids.peek(), units) : message.goneUnits);
  work.put(incidents);
  lentUnits.put(units);
}

export function stormPath(step: string): string {
  return `/storms/${session.peek()?.area}/${step}`;
}

export function keepBoard(): () => void {
  return follow({ path: () => stormPath("socket"), apply });
}

export function send(step: string, body: object): Promise<Outcome<unknown>> {
  return command(stormPath(step), body);
}

export function postName(id: string | null): string | undefined {
  return posts.value.find((post) => post.id === id)?.name;
}

const unitNames = lentUnits.view(({ id, name }) => ({ id, name }));

/** By name. It does not change with a status. */
export const namedUnits = computed(() =>
  unitNames.value.toSorted((a, b) => a.name.localeCompare(b.name, "de", { numeric: true })),
);
