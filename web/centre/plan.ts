import { computed, effect, signal } from "@preact/signals";
import type { Area, Keyword, Plan, Station, Unit, UnitType, Zone } from "../../schema/plan.ts";
import type { PlanReply } from "../../schema/replies.ts";
import { session } from "./access.ts";
import { read } from "./api.ts";
import { guestStations, guests, keepNeighbours } from "./neighbours.ts";
import { centre, snapshotCount } from "./records.ts";

const RETRY_AFTER_MS = 2000;
const LOAD_WITHIN_MS = 30_000;

export const loadedPlan = signal<PlanReply | null>(null);
export const planFailure = signal<string | null>(null);

/** For the screens, which are drawn only once a plan is loaded. */
export const plan = computed((): Plan => {
  if (!loadedPlan.value) throw new Error("The plan is not loaded yet.");
  return loadedPlan.value.plan;
});

function byId<Item extends { id: string }>(items: Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.id, item]));
}

export const areas = computed(() => byId<Area>(plan.value.areas));
export const keywords = computed(() => byId<Keyword>(plan.value.keywords));
export const stations = computed(() => byId<Station>(plan.value.stations));
export const units = computed(() => byId<Unit>(plan.value.units));
export const zones = computed(() => byId<Zone>(plan.value.zones));
const unitTypes = computed(() => byId<UnitType>(plan.value.unitTypes));

export function unitName(id: string): string {
  return (units.value.get(id) ?? guests.value.get(id))?.name ?? "Früheres Einsatzmittel";
}

export function unitTypeName(id: string): string {
  const own = units.value.get(id);
  return (own ? unitTypes.value.get(own.type)?.name : guests.value.get(id)?.typeName) ?? "";
}

/** The type, to stand beside the name, unless the name already says it: "KBI Cham 4", or "LE 15 LF" of an "LF (FF)". */
export function unitTypeBesideName(id: string): string {
  const bare = unitTypeName(id).replace(/ \(.*\)$/, "");
  return ` ${unitName(id)} `.includes(` ${bare} `) ? "" : unitTypeName(id);
}

export function stationName(id: string): string {
  return (stations.value.get(id) ?? guestStations.value.get(id))?.name ?? "Frühere Dienststelle";
}

export function statusLabel(status: number): string {
  return plan.value.profile.statuses.find((entry) => entry.status === status)?.label ?? "Nicht belegt";
}

/** With what the neighbours share, which widens it. */
export function keepPlan(): void {
  keepNeighbours();
  const wantedVersion = computed(() => centre.value?.planVersion);
  const attempt = signal(0);
  let isLoading = false;
  // After a restore, the same version may be another plan. The first snapshot comes with the page.
  let loadedAtSnapshot = 1;
  async function load(): Promise<void> {
    isLoading = true;
    const snapshot = Math.max(snapshotCount.peek(), 1);
    const outcome = await read<PlanReply>("/plan", LOAD_WITHIN_MS);
    if (outcome.ok) {
      loadedAtSnapshot = snapshot;
      loadedPlan.value = outcome.reply;
    }
    planFailure.value = outcome.ok ? null : outcome.text;
    setTimeout(() => {
      isLoading = false;
      attempt.value += 1;
    }, RETRY_AFTER_MS);
  }
  effect(() => {
    void attempt.value;
    const loaded = loadedPlan.value?.version;
    const isCurrent = loaded !== undefined && loaded === (wantedVersion.value ?? loaded);
    const isInDoubt = snapshotCount.value > loadedAtSnapshot;
    if (session.value && (isInDoubt || !isCurrent) && !isLoading) void load();
  });
}
