import { FIRST_NAME_COLUMN, LAYOUTS, NOTES_COLUMN, TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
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

const PURPOSES: Record<TableKey, string> = {
  settings: "Name und Funkrufname der Leitstelle, Zeitzone, Profil und die Annahmen für geschätzte Fahrzeiten.",
  statuses: "Was die Statusziffern bedeuten, wenn es vom Profil abweicht.",
  letters: "Die Anweisungen der Leitstelle an die Fahrzeuge, wenn sie vom Profil abweichen.",
  areas: "Landkreise und ihre Teile. Bei einem Landkreis bleibt „Gehört zu“ leer.",
  brigades:
    "Eine Zeile je Feuerwehr oder Wache, mit Breite und Länge in Grad (WGS 84). Jede hat einen Schutzbereich ihres Namens. Die Bereichsfolge nennt, wer nach ihr kommt.",
  zones: "Weitere Schutzbereiche, ihre zuständige Feuerwehr und ihre Mitte.",
  outlines: "Die Grenzen der Schutzbereiche. Am einfachsten laden Sie dafür eine GeoJSON-Datei hoch.",
  travelTimes: "Minuten von einer Feuerwehr in einen Schutzbereich. Wo keine Zeit steht, wird sie geschätzt.",
  equipment: "Geräte und Löschmittel, die eine Kette verlangen kann.",
  unitTypes:
    "Typen von Fahrzeugen und Führungskräften mit ihrer Normbeladung. Genügen zwei, fährt der mit der kleineren Größe.",
  vehicles: "Eine Zeile je Fahrzeug, Anhänger oder Lager. Bei Funk „FMS“ braucht es eine FMS-Kennung oder eine ISSI.",
  offices: "Führungskräfte und Stellen, die eigens alarmiert werden.",
  loops: "Sirenen und Melder. Jede Feuerwehr braucht zu jeder Tageszeit eine Schleife ab 1 Einsatzmittel.",
  groups: "Einsatzmittel, die gemeinsam ausrücken.",
  keywords: "Stichwörter mit Schlagwörtern, Einsatzmittelkette und Maßnahmen.",
  catalogue: "Der landesweite Katalog der Stichwörter und Schlagwörter mit seinen Codes.",
  duties: "Benannte Zeiten für Regeln, etwa „Mo-Fr“ und „19:00-22:00“.",
  rules: "Abweichende Ketten nach Ort, Objekt oder Zeit, etwa „ohne DLK, + TLF“. Sie gelten von oben nach unten.",
  objects: "Objekte mit BMA-Nummer, Ansprechpartner und eigener Kette.",
  roads: "Abschnitte von Straßen mit Kilometern und ihrem Schutzbereich.",
  neighbours: "Benachbarte Funkkreise und Leitstellen, und was ihnen freigegeben ist.",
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
