import { computed, effect, untracked } from "@preact/signals";
import { createRef } from "preact";
import type { AlarmSheet } from "../../schema/stations.ts";
import { apiPath, exchange } from "../centre/api.ts";
import { centreTime } from "../centre/clock.ts";
import { keepAsking } from "../centre/keep-asking.ts";
import { isBlocked, keepAudio, play, type Tune } from "../components/audio.ts";
import { place } from "../components/hash-place.ts";
import { storedSignal } from "../components/stored-signal.ts";
import { board, stationQuery } from "./board.ts";

const GONG: Tune = { hertz: [784, 659, 523, 784, 659, 523], noteSeconds: 0.8, wave: "triangle", volume: 0.6 };

/** A screen that comes back later shows the alarm, but neither sounds nor prints it. */
const FRESH_FOR_MS = 10 * 60_000;

/** It stands in the address, where a wall computer's start-up keeps it. */
export const PRINTING = "drucken";
export const isPrinting = computed(() => place.value[0] === PRINTING);

/** Holds the Alarmfax, which is all that the page shows on paper. It is written at once, since printing does not wait. */
export const printout = createRef<HTMLPreElement>();

/** By incident: the station's last alarm to it, and the keyword and place as first and last announced. */
const announced = storedSignal("announced", {
  alarms: {} as Record<string, { at: string | null; first: string; last: string }>,
});

function callOf({ keyword, place }: AlarmSheet): string {
  return `${keyword} ${place.label}`;
}

export function isChanged(sheet: AlarmSheet): boolean {
  return (announced.value.alarms[sheet.id]?.first ?? callOf(sheet)) !== callOf(sheet);
}

function isNews(sheet: AlarmSheet): boolean {
  const known = announced.value.alarms[sheet.id];
  if (known && known.last !== callOf(sheet)) return true;
  const at = sheet.alarmedAt ?? "";
  return at > (known?.at ?? "") && centreTime() - Date.parse(at) < FRESH_FOR_MS;
}

function printFax({ id }: AlarmSheet): void {
  keepAsking(
    () => exchange(apiPath(`/incidents/${id}/fax.txt?${stationQuery}`), {}, (response) => response.text()),
    (outcome) => {
      if (!outcome.ok || !printout.current) return;
      printout.current.textContent = outcome.reply;
      print();
    },
  );
}

function announceAlarms(audio: AudioContext): () => void {
  return effect(() => {
    if (!board.value) return;
    const sheets = board.value.alarms.map(({ sheet }) => sheet);
    untracked(() => {
      const fresh = sheets.filter(isNews);
      const entries = sheets.map((sheet) => {
        const last = callOf(sheet);
        return [sheet.id, { at: sheet.alarmedAt, first: announced.value.alarms[sheet.id]?.first ?? last, last }];
      });
      announced.value = { alarms: Object.fromEntries(entries) };
      if (fresh.length > 0 && !isBlocked.value) play(audio, GONG);
      if (isPrinting.value) for (const sheet of fresh) printFax(sheet);
    });
  });
}

export function keepAlerts(): () => void {
  return keepAudio(announceAlarms);
}
