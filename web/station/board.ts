import { signal } from "@preact/signals";
import type { StationBoard } from "../../schema/stations.ts";
import { follow, isLive } from "../centre/link.ts";
import { inCentreZone, zoneWithoutPlan } from "../components/time.tsx";

export const board = signal<StationBoard | null>(null);

const TELL_OF_END_FOR_MS = 15 * 60_000;

const ended = signal<{ id: string; text: string; at: number }[]>([]);

/** Whoever reaches the station after an alarm was called off learns so here. */
export function endedAlarms(now: number): string[] {
  return ended.value.filter(({ at }) => now - at < TELL_OF_END_FOR_MS).map(({ text }) => text);
}

function noteEnds(next: StationBoard): void {
  const at = Date.parse(next.now);
  const gone = board.peek()?.alarms.filter(({ sheet }) => !next.alarms.some((alarm) => alarm.sheet.id === sheet.id));
  const news = (gone ?? []).map(({ sheet: { id, keyword, place } }) => ({
    id,
    at,
    // After a gap the centre may have been restored, and lack an alarm that still holds.
    text: isLive.peek()
      ? `Beendet oder abbestellt (${inCentreZone(at, "minute")} Uhr): ${keyword}, ${place.label}. Dorthin muss niemand mehr ausrücken.`
      : `Nach der Unterbrechung nicht mehr geführt: ${keyword}, ${place.label}. Bitte bei der Leitstelle nachfragen.`,
  }));
  ended.value = [...news, ...ended.peek()].filter(
    ({ id, at: since }) => at - since < TELL_OF_END_FOR_MS && !next.alarms.some(({ sheet }) => sheet.id === id),
  );
}

/** Whoever belongs to no single station names one in the address. */
export const stationQuery = location.search.match(/[?&](station=[\w-]+)/)?.[1] ?? "";

export function keepBoard(): () => void {
  return follow({
    path: () => `/station/socket?${stationQuery}`,
    apply(message: StationBoard): void {
      zoneWithoutPlan.value = message.timeZone;
      noteEnds(message);
      board.value = message;
    },
  });
}
