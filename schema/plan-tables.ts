/** The tables of a plan, as spreadsheets and the editor show them. Free of zod, so that any page may load it. */

export const TABLE_KEYS = [
  "settings",
  "statuses",
  "letters",
  "areas",
  "brigades",
  "zones",
  "outlines",
  "travelTimes",
  "equipment",
  "unitTypes",
  "vehicles",
  "offices",
  "loops",
  "groups",
  "keywords",
  "catalogue",
  "duties",
  "rules",
  "objects",
  "roads",
  "neighbours",
] as const;
export type TableKey = (typeof TABLE_KEYS)[number];

/** What other rows can name. A zone is a row of Feuerwehren or Schutzbereiche, a unit one of Fahrzeuge or Führung. */
export type Subject = "area" | "brigade" | "zone" | "type" | "unit" | "loop" | "keyword" | "duty" | "object";

export const SUBJECT_TABLES: Record<Subject, TableKey[]> = {
  area: ["areas"],
  brigade: ["brigades"],
  zone: ["brigades", "zones"],
  type: ["unitTypes"],
  unit: ["vehicles", "offices"],
  loop: ["loops", "offices"],
  keyword: ["keywords"],
  duty: ["duties"],
  object: ["objects"],
};

export type Content =
  | { kind: "text" | "number" }
  /** Digits and the like, which a spreadsheet must not take for a number or a date. */
  | { kind: "code" }
  /** Names part at commas too; texts may hold commas, and part only at `|`, `;` or a line break. */
  | { kind: "names" | "texts" }
  | { kind: "choice" | "choices"; options: readonly string[] }
  | { kind: "one" | "several"; of: readonly Subject[] }
  /** In the notation of chains: a whole chain, equipment alone, or a change to a chain. */
  | { kind: "chain" | "load" | "change" };

/** A required column must exist in a file, though some may have empty cells. */
export type Column = Content & { name: string; isRequired?: true };

export interface Layout {
  title: string;
  /** The first names the row. */
  columns: readonly Column[];
  /** A plan may do without this table. */
  isOptional?: true;
  /** An unread column here would be a lost condition, so it is an error. */
  isStrict?: true;
}

/** The planner's own notes, allowed in every table and kept with it. */
export const NOTES_COLUMN = "Bemerkung";

/** The name that a renamed thing's id derives from, so that it keeps its state, its incidents and its accounts. */
export const FIRST_NAME_COLUMN = "Ursprünglicher Name";

const plain =
  (kind: "text" | "number" | "code" | "names" | "texts" | "chain" | "load" | "change") =>
  (name: string): Column => ({ name, kind });
const text = plain("text");
const number = plain("number");
const code = plain("code");
const names = plain("names");
const texts = plain("texts");
const chain = plain("chain");
const load = plain("load");
const change = plain("change");
const choice = (name: string, ...options: string[]): Column => ({ name, kind: "choice", options });
const yesOrNo = (name: string): Column => choice(name, "ja", "nein");
const one = (name: string, ...of: Subject[]): Column => ({ name, kind: "one", of });
const several = (name: string, ...of: Subject[]): Column => ({ name, kind: "several", of });
const required = (...columns: Column[]): Column[] => columns.map((column) => ({ ...column, isRequired: true }));

const FIRST_NAME = text(FIRST_NAME_COLUMN);
const POSITION = [number("Breite"), number("Länge")];
const TURN_OUT = number("Ausrückezeit (min)");
const RADIO = choice("Funk", "FMS", "Sprechfunk", "kein");
const RADIO_IDS = [code("FMS-Kennung"), code("ISSI")];
const MEASURES = ["Maßnahmen", "Maßnahmen nach Bestätigung", "Optionale Maßnahmen"].map(texts);

export const STATUS_MEANINGS = {
  "Frei über Funk": "ready-by-radio",
  "Frei auf Wache": "ready-at-station",
  Ausgerückt: "en-route",
  "Am Einsatzort": "on-scene",
  "Nicht einsatzbereit": "not-ready",
  Fremdanmeldung: "signed-on-elsewhere",
  Sprechwunsch: "speech-request",
  "Dringender Sprechwunsch": "urgent-speech-request",
  Notruf: "emergency",
} as const;

export const LETTER_PURPOSES = {
  Sprechaufforderung: "speak",
  Abbruch: "abort",
  "Neuer Auftrag": "new-job",
  Lagemeldung: "report",
} as const;

export const LAYOUTS: Record<TableKey, Layout> = {
  settings: { title: "Einstellungen", columns: required(text("Einstellung"), text("Wert")) },
  statuses: {
    title: "Status",
    isOptional: true,
    columns: required(number("Status"), choice("Bedeutung", ...Object.keys(STATUS_MEANINGS)), text("Text")),
  },
  letters: {
    title: "Anweisungen",
    isOptional: true,
    columns: [...required(text("Buchstabe"), text("Text")), choice("Zweck", ...Object.keys(LETTER_PURPOSES))],
  },
  areas: {
    title: "Bereiche",
    columns: [...required(text("Bereich"), one("Gehört zu", "area")), code("Kanal"), one("KEZ", "unit"), FIRST_NAME],
  },
  brigades: {
    title: "Feuerwehren",
    columns: [
      ...required(text("Feuerwehr"), text("Gemeinde"), one("Bereich", "area"), ...POSITION, TURN_OUT),
      text("Funkrufname"),
      several("Bereichsfolge", "brigade"),
      yesOrNo("Eigener Schutzbereich"),
      FIRST_NAME,
    ],
  },
  zones: {
    title: "Schutzbereiche",
    isOptional: true,
    columns: [
      ...required(text("Schutzbereich"), one("Feuerwehr", "brigade"), ...POSITION),
      text("Gemeinde"),
      one("Bereich", "area"),
      several("Bereichsfolge", "brigade"),
      FIRST_NAME,
    ],
  },
  outlines: {
    title: "Umrisse",
    isOptional: true,
    columns: required(one("Schutzbereich", "zone"), number("Ring"), texts("Punkte")),
  },
  travelTimes: {
    title: "Fahrzeiten",
    isOptional: true,
    columns: required(one("Schutzbereich", "zone"), one("Feuerwehr", "brigade"), number("Fahrzeit (min)")),
  },
  equipment: {
    title: "Geräte",
    columns: [
      ...required(text("Gerät"), choice("Einheit", "Stück", "l", "kg", "m")),
      names("Synonyme"),
      yesOrNo("Abmeldepflichtig"),
      FIRST_NAME,
    ],
  },
  unitTypes: {
    title: "Typen",
    columns: [
      ...required(
        text("Typ"),
        choice("Art", "Fahrzeug", "Anhänger", "Lager", "Führungskraft", "Stelle"),
        number("Größe"),
      ),
      names("Synonyme"),
      number("Rang"),
      several("Gilt als", "type"),
      load("Normbeladung"),
      choice("Besatzung", "Gruppe", "Staffel", "Sonderfahrzeug"),
      FIRST_NAME,
    ],
  },
  vehicles: {
    title: "Fahrzeuge",
    columns: [
      ...required(one("Feuerwehr", "brigade"), code("Kennzahl"), one("Typ", "type"), RADIO),
      text("Name"),
      text("Funkrufname"),
      ...RADIO_IDS,
      load("Zusatzbeladung"),
      FIRST_NAME,
    ],
  },
  offices: {
    title: "Führung",
    isOptional: true,
    columns: [
      ...required(text("Name"), one("Typ", "type"), one("Sitz", "brigade"), one("Zuständig für", "area")),
      ...required(TURN_OUT, code("Schleife"), RADIO),
      code("RIC"),
      text("Funkrufname"),
      ...RADIO_IDS,
      FIRST_NAME,
    ],
  },
  loops: {
    title: "Schleifen",
    columns: [
      ...required(code("Schleife"), one("Feuerwehr", "brigade")),
      ...required(choice("Art", "Sirene", "Meldeempfänger", "Digitalmelder"), text("Ab Einsatzmitteln")),
      choice("Tageszeit", "immer", "Tag", "Nacht"),
    ],
  },
  groups: {
    title: "Dispogruppen",
    isOptional: true,
    columns: [
      ...required(text("Dispogruppe"), several("Mitglieder", "unit")),
      names("Synonyme"),
      several("Schleifen", "loop"),
      FIRST_NAME,
    ],
  },
  keywords: {
    title: "Stichwörter",
    columns: [
      ...required(text("Stichwort"), texts("Schlagwörter"), choice("Priorität", "1", "2", "3")),
      ...required(chain("Einsatzmittelkette")),
      code("Nr."),
      names("Synonyme"),
      text("Rettungsdienst"),
      ...MEASURES,
      text("Hinweis"),
      FIRST_NAME,
    ],
  },
  catalogue: {
    title: "Katalog",
    isOptional: true,
    columns: [...required(code("Code"), text("Stichwort"), text("Schlagwort")), text("Kategorie")],
  },
  duties: {
    title: "Dienstplan",
    isOptional: true,
    columns: required(text("Dienst"), text("Wochentage"), code("Uhrzeit")),
  },
  rules: {
    title: "Regeln",
    isOptional: true,
    isStrict: true,
    columns: [
      ...required(several("Stichwörter", "keyword")),
      texts("Schlagwörter"),
      several("Bereiche", "area"),
      several("Schutzbereiche", "zone"),
      several("Objekte", "object"),
      text("Wochentage"),
      code("Uhrzeit"),
      several("Dienste", "duty"),
      yesOrNo("Ausnahmezustand"),
      change("Änderung"),
      chain("Einsatzmittelkette"),
      ...MEASURES,
      { name: "Merkmale", kind: "choices", options: ["Brand", "Brandmeldeanlage", "Kommandant genügt"] },
    ],
  },
  objects: {
    title: "Objekte",
    isOptional: true,
    columns: [
      ...required(text("Objekt"), one("Schutzbereich", "zone")),
      text("Adresse"),
      ...POSITION,
      names("Synonyme"),
      code("BMA-Nummer"),
      text("Ansprechpartner"),
      code("Telefon"),
      text("Hinweis"),
      several("Für Stichwörter", "keyword"),
      chain("Einsatzmittelkette"),
      FIRST_NAME,
    ],
  },
  roads: {
    title: "Straßenabschnitte",
    isOptional: true,
    columns: [
      ...required(text("Straße"), number("Von km"), number("Bis km"), one("Schutzbereich", "zone")),
      text("Richtung"),
      text("Abschnitt"),
      ...["Breite Anfang", "Länge Anfang", "Breite Ende", "Länge Ende"].map(number),
    ],
  },
  neighbours: {
    title: "Nachbarn",
    isOptional: true,
    columns: [
      ...required(text("Nachbar"), code("Kanal")),
      yesOrNo("Gleiche Leitstelle"),
      text("Leitfeuer-Kennung"),
      code("UCRI-OID"),
      several("Freigabe", "area", "brigade"),
      FIRST_NAME,
    ],
  },
};

export function columnsOf({ columns }: Layout): string[] {
  return [...columns.map(({ name }) => name), NOTES_COLUMN];
}
