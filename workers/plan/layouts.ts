import { nameKey } from "../../schema/names.ts";
import type { Measure } from "../../schema/plan.ts";
import { MAX_COLUMNS } from "./table.ts";

/** The columns of one table. The first required one names the row. */
export type Layout = {
  title: string;
  required: readonly string[];
  optional: readonly string[];
  /** An unread column here would be a lost condition, so it is an error. */
  isStrict?: boolean;
};

/** The planner's own notes, allowed in every table and not read. */
export const NOTES_COLUMN = "Bemerkung";

/** The header may stand below a title, but no further down than this. */
export const MAX_HEADER_ROW = 30;

export const MEASURE_COLUMNS: readonly { column: string; when: Measure["when"] }[] = [
  { column: "Maßnahmen", when: "alarm" },
  { column: "Maßnahmen nach Bestätigung", when: "confirmed" },
  { column: "Optionale Maßnahmen", when: "optional" },
];
const MEASURES = MEASURE_COLUMNS.map(({ column }) => column);

export const LAYOUTS = {
  settings: { title: "Einstellungen", required: ["Einstellung", "Wert"], optional: [] },
  areas: { title: "Bereiche", required: ["Bereich", "Gehört zu"], optional: ["Kanal", "KEZ"] },
  brigades: {
    title: "Feuerwehren",
    required: ["Feuerwehr", "Gemeinde", "Bereich", "Breite", "Länge", "Ausrückezeit (min)"],
    optional: ["Funkrufname", "Bereichsfolge", "Eigener Schutzbereich"],
  },
  zones: {
    title: "Schutzbereiche",
    required: ["Schutzbereich", "Feuerwehr", "Breite", "Länge"],
    optional: ["Gemeinde", "Bereich", "Bereichsfolge"],
  },
  equipment: { title: "Geräte", required: ["Gerät", "Einheit"], optional: ["Synonyme", "Abmeldepflichtig"] },
  unitTypes: {
    title: "Typen",
    required: ["Typ", "Art", "Größe"],
    optional: ["Synonyme", "Rang", "Gilt als", "Normbeladung", "Besatzung"],
  },
  vehicles: {
    title: "Fahrzeuge",
    required: ["Feuerwehr", "Kennzahl", "Typ", "Funk"],
    optional: ["Name", "FMS-Kennung", "ISSI", "Zusatzbeladung"],
  },
  offices: {
    title: "Führung",
    required: ["Name", "Typ", "Sitz", "Zuständig für", "Ausrückezeit (min)", "Schleife", "Funk"],
    optional: ["RIC", "Funkrufname", "FMS-Kennung", "ISSI"],
  },
  loops: {
    title: "Schleifen",
    required: ["Schleife", "Feuerwehr", "Art", "Ab Einsatzmitteln"],
    optional: ["Tageszeit"],
  },
  groups: { title: "Dispogruppen", required: ["Dispogruppe", "Mitglieder"], optional: ["Synonyme", "Schleifen"] },
  keywords: {
    title: "Stichwörter",
    required: ["Stichwort", "Schlagwörter", "Priorität", "Einsatzmittelkette"],
    optional: ["Nr.", "Synonyme", "Rettungsdienst", ...MEASURES, "Hinweis"],
  },
  duties: { title: "Dienstplan", required: ["Dienst", "Wochentage", "Uhrzeit"], optional: [] },
  rules: {
    title: "Regeln",
    isStrict: true,
    required: ["Stichwörter"],
    optional: [
      "Schlagwörter",
      "Schutzbereiche",
      "Dienste",
      "Ausnahmezustand",
      "Änderung",
      "Einsatzmittelkette",
      ...MEASURES,
      "Merkmale",
    ],
  },
  neighbours: {
    title: "Nachbarn",
    required: ["Nachbar", "Kanal"],
    optional: ["Gleiche Leitstelle", "Leitfeuer-Kennung", "UCRI-OID", "Freigabe"],
  },
} as const satisfies Record<string, Layout>;

export const OPTIONAL_TABLES: readonly Layout[] = [
  LAYOUTS.zones,
  LAYOUTS.offices,
  LAYOUTS.groups,
  LAYOUTS.duties,
  LAYOUTS.rules,
  LAYOUTS.neighbours,
];

export function columnsOf(layout: Layout): string[] {
  return [...layout.required, ...layout.optional, NOTES_COLUMN];
}

/** The row among the first that holds most of these columns, and how many it holds. */
export function findHeader(rows: string[][], columns: string[]): { index: number; matches: number } {
  const keys = new Set(columns.map(nameKey));
  const counts = rows
    .slice(0, MAX_HEADER_ROW)
    .map((cells) => cells.slice(0, MAX_COLUMNS).filter((cell) => keys.has(nameKey(cell))).length);
  const matches = Math.max(0, ...counts);
  return { index: counts.indexOf(matches), matches };
}
