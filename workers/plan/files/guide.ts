import { PURPOSES } from "../../../schema/plan-purposes.ts";
import { FIRST_NAME_COLUMN, LAYOUTS, NOTES_COLUMN, TABLE_KEYS } from "../../../schema/plan-tables.ts";
import { GUIDE_TITLE } from "./find-tables.ts";
import type { XlsxCell, XlsxSheet } from "./xlsx-package.ts";

const BASICS = {
  Aufbau:
    "Jedes Blatt ist eine Tabelle des Alarmplans. Lassen Sie die Namen der Blätter und Spalten, wie sie sind. Dieses Blatt wird nicht gelesen.",
  Anfangen:
    "Füllen Sie zuerst Einstellungen, Bereiche, Feuerwehren, Geräte, Typen, Fahrzeuge, Schleifen und Stichwörter aus. Die übrigen Blätter dürfen leer bleiben.",
  Spalten: `Spalten mit dunkler Überschrift müssen vorhanden sein, helle dürfen fehlen. „${NOTES_COLUMN}“ ist für Ihre Notizen.`,
  Namen:
    "Zeilen verweisen über Namen aufeinander. Groß- und Kleinschreibung, Leerzeichen und ä oder ae sind dabei gleich.",
  Listen: "Trennen Sie mehrere Namen mit Komma, mehrere Schlagwörter oder Maßnahmen mit |.",
  Kennungen:
    "Kennzahl, Schleife und FMS-Kennung sind als Text formatiert, damit aus 11/1 kein Datum wird und führende Nullen bleiben. Fügen Sie Kopiertes mit „Inhalte einfügen: Werte“ ein.",
  Umbenennen: `Tragen Sie den alten Namen unter „${FIRST_NAME_COLUMN}“ ein, wenn dort noch nichts steht. So behält ein Fahrzeug seinen Status und seine Einsätze.`,
  Einlesen:
    "Laden Sie die Mappe im Alarmplan hoch. Jedes Blatt ersetzt seine Tabelle im Entwurf, auch ein leeres. Fehler werden mit Blatt, Zeile und Spalte genannt. In Kraft tritt der Plan erst, wenn Sie ihn veröffentlichen.",
};

const LINKS = {
  OF: "Die örtlich zuständige Feuerwehr.",
  "12 PA": "So viele Geräte, von den nächsten Fahrzeugen zusammen.",
  "3.500 l Löschwasser": "Eine Menge in l, kg oder m.",
  "2x DLK": "So viele Einsatzmittel dieses Typs.",
  "1x MZF od. ELW 1": "Einer dieser Typen.",
  "1 Fahrzeug ab TSF": "Ein Löschfahrzeug mit diesem oder einem höheren Rang.",
  "Dispogruppe Messen": "Alle Mitglieder der Dispogruppe.",
};

/** The sheet that explains the others. */
export function guideSheet(): XlsxSheet {
  const purposes = TABLE_KEYS.map((table) => [LAYOUTS[table].title, PURPOSES[table]]);
  return {
    name: GUIDE_TITLE,
    isTable: false,
    columns: [
      { width: 26, style: "prose" },
      { width: 110, style: "prose" },
    ],
    rows: [
      ...section("Alarmplan", "So arbeiten Sie mit dieser Mappe", Object.entries(BASICS)),
      ...section("Einsatzmittelkette", "Die Glieder stehen mit Komma hintereinander", Object.entries(LINKS)),
      ...section("Blatt", "Inhalt", purposes),
    ],
  };
}

function section(title: string, subtitle: string, lines: string[][]): XlsxCell[][] {
  return [
    [title, subtitle].map((value) => ({ value, style: "requiredHeader" })),
    ...lines.map((line) => line.map((value, at): XlsxCell => ({ value, style: at === 0 ? "heading" : "prose" }))),
    [],
  ];
}
