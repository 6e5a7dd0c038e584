import type { Role } from "../../schema/access.ts";
import { formatInstant, joined } from "../components/wording.ts";

export const ROLE_LABELS: Record<Role, string> = {
  admin: "Verwaltung der Leitstelle",
  dispatcher: "Disposition",
  observer: "Mitlesen",
  kez: "Kreiseinsatzzentrale",
  planner: "Alarmplanung",
  inspector: "Kreisbrandinspektion",
  commander: "Kommandant",
  author: "Einsatzberichte",
  screen: "Wachenbildschirm",
  agent: "Funkanbindung",
  integration: "Fremdsystem",
  monitor: "Überwachung",
};

/** For the pages that have no plan to take a zone from. */
export const GERMAN_TIME = "Europe/Berlin";

export function grantLabel({ role, scopeName }: { role?: Role; scopeName?: string }): string {
  return joined(role && ROLE_LABELS[role], scopeName);
}

export function dateAndTime(at: string, timeZone: string): string {
  return `${formatInstant(at, "date", timeZone)}, ${formatInstant(at, "minute", timeZone)}`;
}
