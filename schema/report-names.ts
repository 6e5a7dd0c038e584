import type { FalseAlarm, ReportFields, ReportState, ReportStep, ReportType } from "./reports.ts";

export const TYPE_NAMES: Record<ReportType, string> = {
  fire: "Brand",
  technical: "THL",
  hazmat: "ABC",
  watch: "Sicherheitswache",
  exercise: "Übung",
  other: "Sonstige Tätigkeit",
};

export const FALSE_ALARM_NAMES: Record<FalseAlarm, string> = {
  deceived: "Täuschungsalarm",
  blind: "Blinder Alarm",
  malicious: "Böswilliger Alarm",
  unknown: "Fehlalarm, Ursache unbekannt",
};

export const FIRE_SIZE_NAMES: Record<NonNullable<ReportFields["fireSize"]>, string> = {
  out: "Bei Eintreffen gelöscht",
  small: "Kleinbrand",
  medium: "Mittelbrand",
  large: "Großbrand",
};

export const STATE_NAMES: Record<ReportState, string> = {
  draft: "Entwurf",
  signed: "Unterschrieben",
  released: "Freigegeben",
  checked: "Geprüft",
};

export const STEP_NAMES: Record<ReportStep, string> = {
  sign: "Unterschrieben",
  release: "Freigegeben",
  return: "Zurückgegeben",
  check: "Geprüft",
  reopen: "Wieder geöffnet",
};

export function hoursText(minutes: number): string {
  return (minutes / 60).toLocaleString("de-DE", { maximumFractionDigits: 2 });
}

export function euroText(cents: number): string {
  return (cents / 100).toLocaleString("de-DE", { style: "currency", currency: "EUR" });
}
