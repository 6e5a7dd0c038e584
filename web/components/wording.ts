import type { Priority, Programme } from "../../schema/basics.ts";
import type { Place } from "../../schema/places.ts";

export const PRIORITY_LABELS: Record<Priority, string> = {
  1: "Mit Sondersignal",
  2: "Dringend, ohne Sondersignal",
  3: "Nicht zeitkritisch",
};

export const PROGRAMME_LABELS: Record<Programme, string> = {
  pager: "Schleife",
  siren: "Sirene",
  text: "Digitalmelder",
};

/** The service's limits on a one-line field and on free text. */
export const MAX_LINE_LENGTH = 200;
export const MAX_TEXT_LENGTH = 2000;

const formats = new Map<string, Intl.DateTimeFormat>();
const STYLES = {
  time: { hour: "2-digit", minute: "2-digit", second: "2-digit" },
  minute: { hour: "2-digit", minute: "2-digit" },
  day: { day: "2-digit", month: "2-digit" },
  date: { weekday: "short", day: "2-digit", month: "2-digit", year: "numeric" },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

export type InstantStyle = keyof typeof STYLES;

export function formatInstant(at: string | number, style: InstantStyle, timeZone: string): string {
  const key = `${style} ${timeZone}`;
  const format = formats.get(key) ?? new Intl.DateTimeFormat("de-DE", { ...STYLES[style], timeZone });
  formats.set(key, format);
  return format.format(new Date(at));
}

/** "4:05 min", and from an hour on "1:04 h". */
export function formatDuration(ms: number): string {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  const [count, unit] = seconds < 3600 ? [seconds, "min"] : [Math.floor(seconds / 60), "h"];
  return `${Math.floor(count / 60)}:${String(count % 60).padStart(2, "0")} ${unit}`;
}

export function formatMinutes(seconds: number): string {
  return `${Math.max(1, Math.round(seconds / 60))} min`;
}

export function formatAmount(amount: number): string {
  return amount.toLocaleString("de-DE");
}

export function counted(count: number, one: string, many: string): string {
  return `${formatAmount(count)} ${count === 1 ? one : many}`;
}

export function joined(...parts: (string | null | undefined | false)[]): string {
  return parts.filter(Boolean).join(" · ");
}

export const PLACE_KIND_LABELS: Record<Place["kind"], string> = {
  address: "Adresse",
  street: "Straße",
  object: "Objekt",
  road: "Strecke",
  coordinates: "Koordinaten",
  zone: "Schutzbereich",
};
