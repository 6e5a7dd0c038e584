import { signal } from "@preact/signals";
import { focusPanel } from "../components/focus.ts";
import { openArchive } from "./archive/archive-search.tsx";
import { openDevices } from "./header/devices.tsx";
import { openCover } from "./map/coverage.ts";
import { pressAlarm, withdrawAlarmWish } from "./proposal/alarm.ts";
import { answerFirst } from "./radio/conversation.ts";
import { turnToForm } from "./storm/quick-call.ts";

export const isHelpOpen = signal(false);

export function openHelp(): void {
  isHelpOpen.value = true;
}

/** F5 is named after status 5. F11 and F12 stay the browser's. F8 and F10 stay free, so that a slip never alarms. */
export const FUNCTION_KEYS: Record<string, { text: string; act(): void }> = {
  F1: { text: "Diese Hilfe", act: openHelp },
  "Umschalt+F1": { text: "Funkanbindung und Geräte", act: openDevices },
  F2: { text: "Notruf annehmen", act: () => turnToForm("emergency") },
  "Umschalt+F2": { text: "Bei Unwetter: Schnellerfassung", act: () => turnToForm("quick") },
  F3: { text: "Alarmvorschlag ändern", act: () => focusPanel("proposal") },
  F4: { text: "Aufgaben", act: () => focusPanel("tasks") },
  F5: { text: "Ersten Sprechwunsch annehmen", act: answerFirst },
  "Umschalt+F5": { text: "Funkzeile: Meldung eintragen", act: () => document.getElementById("radio-line")?.focus() },
  F6: { text: "Einsätze", act: () => focusPanel("incidents") },
  "Umschalt+F6": { text: "Archiv durchsuchen", act: openArchive },
  F7: { text: "Statustableau", act: () => focusPanel("board") },
  "Umschalt+F7": { text: "Gebietsabsicherung", act: openCover },
  F9: { text: "Den gezeigten Vorschlag alarmieren", act: pressAlarm },
};

function onKeyDown(event: KeyboardEvent): void {
  if (event.key === "Escape") withdrawAlarmWish();
  const key = FUNCTION_KEYS[event.shiftKey ? `Umschalt+${event.key}` : event.key];
  if (!key || event.ctrlKey || event.altKey || event.metaKey) return;
  event.preventDefault();
  if (!event.repeat && !document.querySelector("dialog[open]")) key.act();
}

export function listenToKeys(): () => void {
  addEventListener("keydown", onKeyDown);
  return (): void => removeEventListener("keydown", onKeyDown);
}
