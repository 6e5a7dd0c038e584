import { computed, effect, signal } from "@preact/signals";
import type { NeighboursReply } from "../../schema/replies.ts";
import { session } from "./access.ts";
import { read } from "./api.ts";
import { centre, neighboursVersion, snapshotCount } from "./records.ts";

const PAUSE_MS = 250;
const RETRY_AFTER_MS = 2000;

export type Partner = NeighboursReply["neighbours"][number];

export const partners = signal<Partner[]>([]);

/** Neighbours' shared units, by the ids that proposals call them. */
export const guests = computed(
  () => new Map(partners.value.flatMap((owner) => owner.units.map((unit) => [unit.id, { ...unit, owner }] as const))),
);

export const guestStations = computed(
  () => new Map(partners.value.flatMap(({ stations }) => stations.map((station) => [station.id, station] as const))),
);

/** One load at a time, and none is dropped: steady radio traffic at a neighbour would otherwise starve it. */
export function keepNeighbours(): void {
  const wanted = computed(() => `${centre.value?.planVersion} ${snapshotCount.value} ${neighboursVersion.value}`);
  const isLoading = signal(false);
  let loaded: string | null = null;
  async function load(version: string): Promise<void> {
    isLoading.value = true;
    const outcome = await read<NeighboursReply>("/neighbours");
    if (outcome.ok) partners.value = outcome.reply.neighbours;
    if (outcome.ok || outcome.problem) loaded = version;
    setTimeout(
      () => {
        isLoading.value = false;
      },
      outcome.ok ? PAUSE_MS : RETRY_AFTER_MS,
    );
  }
  effect(() => {
    if (!session.value) loaded = null;
    else if (!isLoading.value && wanted.value !== loaded) void load(wanted.value);
  });
}
