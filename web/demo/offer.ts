import type { DemoRole } from "../../schema/demo.ts";
import { administrationPage, workshopPage } from "../account/addresses.ts";
import type { IconName } from "../components/icon.tsx";

export interface OfferedRole {
  role: DemoRole | "operator";
  title: string;
  text: string;
  icon: IconName;
  /** Where it starts, if not at the centre's own address. */
  page?(centre: string): string;
}

export const GUIDED_CENTRE = "cham";

export const CENTRE_TEXTS: Record<string, string> = {
  cham: "Freiwillige Feuerwehren, nach der Alarm- und Ausrückordnung eines echten Landkreises.",
  nachbar: "Der erfundene Nachbar von Cham. Beide leihen einander Fahrzeuge.",
  stadt: "Eine erfundene Stadt mit Berufsfeuerwehr, Dienstplan und Ausnahmezustand.",
};

export const ROLE_GROUPS: { title: string; isBrigade?: true; roles: OfferedRole[] }[] = [
  {
    title: "In der Leitstelle",
    roles: [
      {
        role: "dispatcher",
        title: "Disposition",
        icon: "bell",
        text: "Nimmt Notrufe an, alarmiert und führt den Funk.",
      },
      { role: "observer", title: "Mitlesen", icon: "eye", text: "Sieht die ganze Lage und kann nichts ändern." },
      {
        role: "admin",
        title: "Verwaltung",
        icon: "key",
        text: "Lädt Personen ein, vergibt und entzieht Zugänge.",
        page: administrationPage,
      },
    ],
  },
  {
    title: "Im Landkreis",
    roles: [
      {
        role: "planner",
        title: "Alarmplanung",
        icon: "table",
        text: "Ändert den Alarmplan und sieht vorher, was das bewirkt.",
        page: workshopPage,
      },
      {
        role: "inspector",
        title: "Kreisbrandinspektion",
        icon: "shield",
        text: "Prüft Berichte, entscheidet Meldungen, liest die Statistik.",
      },
      {
        role: "kez",
        title: "Kreiseinsatzzentrale",
        icon: "storm",
        text: "Arbeitet Einsätze ab, sobald die Disposition „Unwetter“ einschaltet.",
      },
    ],
  },
  {
    title: "In der Feuerwehr",
    isBrigade: true,
    roles: [
      {
        role: "commander",
        title: "Kommandant",
        icon: "helmet",
        text: "Bestätigt Alarme, gibt Berichte frei, meldet Fahrzeuge ab.",
      },
      { role: "author", title: "Einsatzberichte", icon: "pen", text: "Schreibt und unterschreibt die Berichte." },
      {
        role: "screen",
        title: "Wachenbildschirm",
        icon: "screen",
        text: "Zeigt im Gerätehaus den Alarm, die Karte und wer ausrückt.",
      },
    ],
  },
  {
    title: "Für alle Leitstellen",
    roles: [
      {
        role: "operator",
        title: "Betrieb",
        icon: "plus",
        text: "Legt Leitstellen an und lädt ihre erste Verwaltung ein. Dafür wählen Sie einmal ein Passwort.",
      },
    ],
  },
];
