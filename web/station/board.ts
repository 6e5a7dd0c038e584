import { signal } from "@preact/signals";
import type { StationBoard } from "../../schema/stations.ts";
import { follow } from "../centre/link.ts";
import { zoneWithoutPlan } from "../components/time.tsx";

export const board = signal<StationBoard | null>(null);

/** Whoever belongs to no single station names one in the address. */
export const stationQuery = location.search.match(/[?&](station=[\w-]+)/)?.[1] ?? "";

export function keepBoard(): () => void {
  return follow({
    path: () => `/station/socket?${stationQuery}`,
    apply(message: StationBoard): void {
      zoneWithoutPlan.value = message.timeZone;
      board.value = message;
    },
  });
}
