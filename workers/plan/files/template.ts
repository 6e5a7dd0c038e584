import type { Book } from "../../../schema/book.ts";
import { TABLE_KEYS, type TableKey } from "../../../schema/plan-tables.ts";
import { emptyBook } from "../reading/book.ts";
import { idMaker } from "./row-identity.ts";

/** Each table's header and rows. All of it is invented. */
const EXAMPLE: Partial<Record<TableKey, string[]>> = {
  settings: [
    "Einstellung;Wert;Bemerkung",
    "Name;Musterkreis;Alle Zeilen der Vorlage sind erfundene Beispiele",
    "Funkrufname;Leitstelle Musterstadt",
    "Zeitzone;Europe/Berlin",
    "Profil;Cham;Fristen und Status nach Cham, Donau-Iller, Nordoberpfalz oder Rhön-Grabfeld",
    "Geschwindigkeit (km/h);50;Für geschätzte Fahrzeiten",
    "Umwegfaktor;1,3;Straße im Verhältnis zur Luftlinie",
  ],
  areas: ["Bereich;Kanal", "Musterkreis;462"],
  brigades: [
    "Feuerwehr;Gemeinde;Bereich;Breite;Länge;Ausrückezeit (min);Bereichsfolge",
    "Musterstadt;Musterstadt;Musterkreis;49,22;12,66;4;Oberdorf",
    "Oberdorf;Musterstadt;Musterkreis;49,25;12,7;5;Musterstadt",
  ],
  equipment: ["Gerät;Einheit;Synonyme", "Löschwasser;l", "Pressluftatmer;Stück;PA", "Rettungssatz;Stück"],
  unitTypes: [
    "Typ;Art;Größe;Rang;Normbeladung;Besatzung",
    "TSF;Fahrzeug;10;10;4 PA;Staffel",
    "HLF 20;Fahrzeug;40;40;1.600 l Löschwasser, 4 PA, 1 Rettungssatz;Gruppe",
    "DLK;Fahrzeug;70;;2 PA;Sonderfahrzeug",
    "KBM;Führungskraft;300",
  ],
  vehicles: [
    "Feuerwehr;Kennzahl;Typ;Funk;FMS-Kennung;Zusatzbeladung",
    "Musterstadt;40/1;HLF 20;FMS;6D120401;400 l Löschwasser",
    "Musterstadt;30/1;DLK;FMS;6D120301",
    "Oberdorf;44/1;TSF;Sprechfunk",
  ],
  offices: [
    "Name;Typ;Sitz;Zuständig für;Ausrückezeit (min);Schleife;Funk;Funkrufname",
    "KBM Musterkreis;KBM;Musterstadt;Musterkreis;3;23001;Sprechfunk;Florian Musterkreis 1/1",
  ],
  loops: ["Schleife;Feuerwehr;Art;Ab Einsatzmitteln", "21001;Musterstadt;Meldeempfänger;1", "21002;Oberdorf;Sirene;1"],
  keywords: [
    "Stichwort;Schlagwörter;Priorität;Einsatzmittelkette;Maßnahmen",
    "B 1;Kleinbrand | Rauchentwicklung;1;OF, 500 l Löschwasser",
    "B 3;Zimmer | Dachstuhl;1;OF, 8 PA, 1.600 l Löschwasser, 1x DLK, KBM;Polizei verständigen",
    "THL 1;Baum auf Straße;2;OF, 1 Fahrzeug ab TSF",
  ],
};

/** The smallest plan that shows how the tables work together. */
export function templateBook(): Book {
  const book = emptyBook();
  for (const table of TABLE_KEYS) {
    const [columns = [], ...rows] = (EXAMPLE[table] ?? []).map((line) => line.split(";"));
    const newId = idMaker(table, []);
    book[table] = rows.map((texts) => {
      const cells = Object.fromEntries(columns.flatMap((column, at) => (texts[at] ? [[column, texts[at]]] : [])));
      return { id: newId(cells), cells };
    });
  }
  return book;
}
