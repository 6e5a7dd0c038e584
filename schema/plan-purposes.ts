import type { TableKey } from "./plan-tables.ts";

/** What each table is for, as the editor and the workbook's guide say it. */
export const PURPOSES: Record<TableKey, string> = {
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
