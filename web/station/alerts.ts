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

const announced = storedSignal("announced", { alarms: [] as string[] });

/** A further vehicle of the station is a further alarm. */
function lastAlarmOf({ alarmedAt, units }: AlarmSheet, ownUnits: string[]): number {
  const own = units.filter(({ id }) => ownUnits.includes(id)).map((unit) => Date.parse(unit.alarmedAt));
  return Math.max(alarmedAt ? Date.parse(alarmedAt) : 0, ...own);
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
    const ownUnits = board.value.units.map(({ id }) => id);
    const alarms = board.value.alarms.map(({ sheet }) => {
      const at = lastAlarmOf(sheet, ownUnits);
      return { sheet, at, key: `${sheet.id} ${at}` };
    });
    untracked(() => {
      const fresh = alarms.filter(
        ({ at, key }) => centreTime() - at < FRESH_FOR_MS && !announced.value.alarms.includes(key),
      );
      announced.value = { alarms: alarms.map(({ key }) => key) };
      if (fresh.length > 0 && !isBlocked.value) play(audio, GONG);
      if (isPrinting.value) for (const { sheet } of fresh) printFax(sheet);
    });
  });
}

export function keepAlerts(): () => void {
  return keepAudio(announceAlarms);
}
