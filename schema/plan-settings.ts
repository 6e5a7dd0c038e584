/** The rows of Einstellungen, for the reader, the writer and the editor's form. Free of zod, so that any page may load it. */
import { ERASE_AFTER_DAYS } from "./erasure.ts";
import { wordFor } from "./names.ts";
import { type Content, LETTER_PURPOSES, STATUS_MEANINGS } from "./plan-tables.ts";
import type { Profile } from "./profile.ts";
import { PROFILES } from "./profile-presets.ts";

export interface Setting {
  /** The cell under "Einstellung", and the form's label. */
  name: string;
  section: string;
  help: string;
  /** What the cell under "Wert" holds. */
  content: Content;
  /** For a number. `none` is the word that may stand in its place. */
  range?: { min: number; max: number; unit?: string; isWhole: boolean; none?: string };
  isRequired?: true;
  /** What holds while the cell is empty: a text, or the chosen preset's value. */
  standard?: string | ((profile: Profile) => string);
}

export const DEFAULT_DAY = { from: "06:00", until: "22:00" };
const NO_DEADLINE = "keine";
export const NO_ANNOUNCEMENT = "keine";

export const ANNOUNCEMENT_PARTS = {
  Schlagwort: "phrase",
  Stichwort: "keyword",
  Einsatzort: "place",
  Einsatzmittel: "units",
  Hinweise: "notes",
} as const;

type Input = Pick<Setting, "content" | "range" | "standard">;

const TEXT: Input = { content: { kind: "text" } };
const number = (range: NonNullable<Setting["range"]>): Input => ({ content: { kind: "number" }, range });
const whole = (min: number, max: number, of: (profile: Profile) => number): Input => ({
  ...number({ min, max, isWhole: true }),
  standard: (profile: Profile): string => String(of(profile)),
});
const deadline = (key: keyof Profile["deadlines"], none?: string): Input => ({
  ...number({ min: 1, max: 86_400, unit: "s", isWhole: true, ...(none && { none }) }),
  standard: ({ deadlines }: Profile): string => String(deadlines[key] ?? NO_DEADLINE),
});
const yesOrNo = (of: (profile: Profile) => boolean): Input => ({
  content: { kind: "choice", options: ["ja", "nein"] },
  standard: (profile: Profile): string => (of(profile) ? "ja" : "nein"),
});

const SECTIONS = {
  Leitstelle: {
    Name: { ...TEXT, isRequired: true, help: "Der Name des Alarmplans, etwa „Landkreis Cham“." },
    Funkrufname: { ...TEXT, isRequired: true, help: "So meldet sich die Leitstelle am Funk." },
    Zeitzone: { ...TEXT, isRequired: true, help: "Für alle Uhrzeiten im Plan. Deutschland hat „Europe/Berlin“." },
    Tag: {
      content: { kind: "code" },
      standard: `${DEFAULT_DAY.from}-${DEFAULT_DAY.until}`,
      help: "In dieser Zeit lösen die Tagschleifen aus, sonst die Nachtschleifen.",
    },
    Führungsreihenfolge: {
      content: { kind: "several", of: ["type"] },
      help: "Die Typen der Führungskräfte, in der Reihenfolge, in der sie verständigt werden.",
    },
  },
  "Fahrzeiten und Karte": {
    "Geschwindigkeit (km/h)": {
      ...number({ min: 5, max: 150, isWhole: false }),
      isRequired: true,
      help: "Damit wird jede Fahrzeit geschätzt, die nicht in „Fahrzeiten“ steht.",
    },
    Umwegfaktor: {
      ...number({ min: 1, max: 5, isWhole: false }),
      isRequired: true,
      help: "Um so viel ist der Weg länger als die Luftlinie, etwa 1,3.",
    },
    "Standort gilt (s)": {
      ...number({ min: 10, max: 3600, unit: "s", isWhole: true }),
      help: "So lange zählt eine Standortmeldung im Vorschlag. Ohne Angabe zählt keine.",
    },
    Kartenkacheln: { ...TEXT, help: "Die Adresse der Kacheln, mit https:// sowie {z}, {x} und {y}." },
    Kartennachweis: { ...TEXT, help: "Die Quellenangabe, die der Anbieter der Kacheln verlangt." },
  },
  Profil: {
    Profil: {
      content: { kind: "choice", options: Object.keys(PROFILES) },
      isRequired: true,
      help: "Die Vorlage für Fristen, Status und Arbeitsweise. Jede Angabe lässt sich einzeln ändern.",
    },
    "Name des Profils": {
      ...TEXT,
      standard: ({ name }: Profile): string => name,
      help: "Ein eigener Name für die geänderte Vorlage.",
    },
  },
  Fristen: {
    "Frist Alarmierung (s)": { ...deadline("alarmWithinSeconds"), help: "Vom Eröffnen des Einsatzes bis zum Alarm." },
    "Frist Alarmbestätigung (s)": {
      ...deadline("confirmWithinSeconds"),
      help: "Vom Alarm einer Feuerwehr bis zu ihrer Bestätigung.",
    },
    "Frist Ausrücken (s)": { ...deadline("turnOutWithinSeconds"), help: "Vom Alarm eines Fahrzeugs bis zur Abfahrt." },
    "Frist Stärkemeldung (s)": {
      ...deadline("crewReportWithinSeconds", NO_DEADLINE),
      help: "Von der Abfahrt bis zur Stärkemeldung. Bei „keine“ wird nur eine zu schwache Besatzung gemeldet.",
    },
    "Frist Lagemeldung (s)": {
      ...deadline("firstReportWithinSeconds", NO_DEADLINE),
      help: "Vom ersten Eintreffen bis zur ersten Lagemeldung. Bei „keine“ wird sie nicht angemahnt.",
    },
    "Hilfsfrist (s)": { ...deadline("helpWithinSeconds"), help: "Vom Notruf bis zum ersten Eintreffen." },
  },
  Alarmierung: {
    "Bestätigung zeitkritisch (Status)": {
      ...whole(0, 9, ({ confirmation }) => confirmation.timeCritical),
      help: "Dieser Status bestätigt einen zeitkritischen Alarm.",
    },
    "Bestätigung sonst (Status)": {
      ...whole(0, 9, ({ confirmation }) => confirmation.otherwise),
      help: "Dieser Status bestätigt jeden anderen Alarm.",
    },
    "Eine Bestätigung je Feuerwehr": {
      ...yesOrNo(({ confirmation }) => confirmation.oncePerBrigade),
      help: "Eine Feuerwehr bestätigt ihren Alarm nur einmal, nicht mit jedem Fahrzeug.",
    },
    Alarmdurchsage: {
      content: { kind: "choices", options: [...Object.keys(ANNOUNCEMENT_PARTS), NO_ANNOUNCEMENT] },
      standard: ({ announcement }: Profile): string =>
        announcement.map((part) => wordFor(ANNOUNCEMENT_PARTS, part)).join(", ") || NO_ANNOUNCEMENT,
      help: "Was die Durchsage nennt, in dieser Reihenfolge.",
    },
    "Anweisungen senden": {
      ...yesOrNo(({ letters }) => letters.length > 0),
      help: "Bei „nein“ schickt die Leitstelle den Fahrzeugen keine Buchstaben.",
    },
  },
  Mindeststärke: {
    "Mindeststärke Gruppe": {
      ...whole(1, 9, ({ minimumCrew }) => minimumCrew.gruppe),
      help: "Einsatzkräfte auf einem Gruppenfahrzeug, mit Führungskraft: 1/5 sind 6.",
    },
    "Mindeststärke Staffel": {
      ...whole(1, 9, ({ minimumCrew }) => minimumCrew.staffel),
      help: "Einsatzkräfte auf einem Staffelfahrzeug, mit Führungskraft.",
    },
    "Mindeststärke Sonderfahrzeug": {
      ...whole(1, 9, ({ minimumCrew }) => minimumCrew.special),
      help: "Einsatzkräfte auf einem Sonderfahrzeug, mit Führungskraft.",
    },
    "Atemschutzgeräteträger bei Brand": {
      ...whole(0, 9, ({ minimumPaWearersAtFire }) => minimumPaWearersAtFire),
      help: "So viele braucht eine Besatzung bei Einsätzen mit dem Merkmal „Brand“.",
    },
  },
  Meldungen: {
    "Erste Lagemeldung": {
      ...TEXT,
      standard: ({ firstReport }: Profile): string => firstReport,
      help: "Mit diesen Worten nennt die Aufgabe, was vom ersten Fahrzeug erwartet wird.",
    },
    "Ansprechpartner verlangt": {
      ...yesOrNo(({ contactRequired }) => contactRequired),
      help: "Die Einsatzstelle muss der Leitstelle einen Ansprechpartner nennen.",
    },
    "Abschlussmeldung verlangt": {
      ...yesOrNo(({ finalReportRequired }) => finalReportRequired),
      help: "Ohne Abschlussmeldung lässt sich ein Einsatz nur mit Begründung abschließen.",
    },
    "Fahrt beginnt mit Status 3": {
      ...yesOrNo(({ tripBeginsWithStatus3 }) => tripBeginsWithStatus3),
      help: "Auch eine Fahrt ohne Einsatz beginnt mit Status 3, der dann nicht sofort zur Nachfrage führt.",
    },
  },
  Datenschutz: {
    "Löschfrist (Tage)": {
      ...whole(
        ERASE_AFTER_DAYS.min,
        ERASE_AFTER_DAYS.max,
        ({ eraseAfterDays }) => eraseAfterDays ?? ERASE_AFTER_DAYS.standard,
      ),
      help: "So lange nach dem Abschluss werden Mitteiler, Rufnummer und Freitexte eines Einsatzes endgültig gelöscht.",
    },
  },
} satisfies Record<string, Record<string, Omit<Setting, "name" | "section">>>;

type Sections = typeof SECTIONS;
export type SettingName = { [Section in keyof Sections]: keyof Sections[Section] }[keyof Sections];

/** In the order of the form, section by section. */
export const SETTINGS = Object.entries(SECTIONS).flatMap(([section, settings]) =>
  Object.entries(settings).map(([name, setting]) => ({ name, section, ...setting })),
) as readonly (Setting & { name: SettingName })[];

/** What holds while a setting's cell is empty, as a planner would write it. `profile` is one of `PROFILES`. */
export function standardOf({ standard = "" }: Setting, profile: Profile | undefined): string {
  if (typeof standard === "string") return standard;
  return profile ? standard(profile) : "";
}

/** A profile as the rows of Status and Anweisungen. A table that has rows takes the place of the preset's whole list. */
export function profileRowsOf({
  statuses,
  letters,
}: Profile): Record<"statuses" | "letters", Record<string, string>[]> {
  return {
    statuses: statuses.map(({ status, meaning, label }) => ({
      Status: String(status),
      Bedeutung: wordFor(STATUS_MEANINGS, meaning) ?? "",
      Text: label,
    })),
    letters: letters.map(({ letter, label, purpose }) => ({
      Buchstabe: letter,
      Text: label,
      ...(purpose && { Zweck: wordFor(LETTER_PURPOSES, purpose) ?? "" }),
    })),
  };
}
