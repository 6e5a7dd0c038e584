import { Letter } from "../../../schema/basics.ts";
import { ERASE_AFTER_DAYS } from "../../../schema/erasure.ts";
import { ANNOUNCEMENT_PARTS, NO_ANNOUNCEMENT } from "../../../schema/plan-settings.ts";
import { LETTER_PURPOSES, STATUS_MEANINGS } from "../../../schema/plan-tables.ts";
import { type Deadlines, type Profile, SpeechLevel } from "../../../schema/profile.ts";
import { PROFILES } from "../../../schema/profile-presets.ts";
import { repeats } from "../checking/consistency.ts";
import { quoted } from "../problem.ts";
import type { Row } from "./row.ts";
import type { SettingRows } from "./setting-rows.ts";
import type { Sheet, Sheets } from "./sheet.ts";

/** Without these no unit could be sent out, followed to the scene, freed or signed off. */
const NEEDED_MEANINGS = [
  "Frei über Funk",
  "Frei auf Wache",
  "Ausgerückt",
  "Am Einsatzort",
  "Nicht einsatzbereit",
] as const;

/** The chosen preset with the plan's own values. Null if none is chosen; the rest is checked all the same. */
export function readProfile(rows: SettingRows, sheets: Pick<Sheets, "statuses" | "letters">): Profile | null {
  const chosen = rows.row("Profil")?.choice("Wert", PROFILES);
  const preset = chosen ?? (PROFILES.Cham as Profile);
  const { confirmation, minimumCrew } = preset;
  const positionFreshSeconds = rows.number("Standort gilt (s)");
  const eraseAfterDays = rows.number("Löschfrist (Tage)") ?? ERASE_AFTER_DAYS.standard;
  const letters = readLetters(sheets.letters) ?? preset.letters;
  const profile: Profile = {
    name: rows.text("Name des Profils") ?? preset.name,
    statuses: readStatuses(sheets.statuses) ?? preset.statuses,
    letters: rows.yesOrNo("Anweisungen senden") === false ? [] : letters,
    deadlines: readDeadlines(rows, preset.deadlines),
    confirmation: {
      timeCritical: rows.number("Bestätigung zeitkritisch (Status)") ?? confirmation.timeCritical,
      otherwise: rows.number("Bestätigung sonst (Status)") ?? confirmation.otherwise,
      oncePerBrigade: rows.yesOrNo("Eine Bestätigung je Feuerwehr") ?? confirmation.oncePerBrigade,
    },
    minimumCrew: {
      special: rows.number("Mindeststärke Sonderfahrzeug") ?? minimumCrew.special,
      staffel: rows.number("Mindeststärke Staffel") ?? minimumCrew.staffel,
      gruppe: rows.number("Mindeststärke Gruppe") ?? minimumCrew.gruppe,
    },
    minimumPaWearersAtFire: rows.number("Atemschutzgeräteträger bei Brand") ?? preset.minimumPaWearersAtFire,
    firstReport: rows.text("Erste Lagemeldung") ?? preset.firstReport,
    contactRequired: rows.yesOrNo("Ansprechpartner verlangt") ?? preset.contactRequired,
    finalReportRequired: rows.yesOrNo("Abschlussmeldung verlangt") ?? preset.finalReportRequired,
    tripBeginsWithStatus3: rows.yesOrNo("Fahrt beginnt mit Status 3") ?? preset.tripBeginsWithStatus3,
    ...(positionFreshSeconds !== undefined && { positionFreshSeconds }),
    ...(eraseAfterDays !== ERASE_AFTER_DAYS.standard && { eraseAfterDays }),
    announcement: readAnnouncement(rows.row("Alarmdurchsage")) ?? preset.announcement,
  };
  if (!chosen) return null;
  if (isRead(sheets.statuses)) checkConfirmation(rows, profile, sheets.statuses);
  return profile;
}

function readDeadlines(rows: SettingRows, preset: Deadlines): Deadlines {
  return {
    alarmWithinSeconds: rows.number("Frist Alarmierung (s)") ?? preset.alarmWithinSeconds,
    confirmWithinSeconds: rows.number("Frist Alarmbestätigung (s)") ?? preset.confirmWithinSeconds,
    turnOutWithinSeconds: rows.number("Frist Ausrücken (s)") ?? preset.turnOutWithinSeconds,
    crewReportWithinSeconds: rows.numberOrNone("Frist Stärkemeldung (s)", preset.crewReportWithinSeconds),
    firstReportWithinSeconds: rows.numberOrNone("Frist Lagemeldung (s)", preset.firstReportWithinSeconds),
    helpWithinSeconds: rows.number("Hilfsfrist (s)") ?? preset.helpWithinSeconds,
  };
}

function readAnnouncement(row: Row | undefined): Profile["announcement"] | undefined {
  return row?.lines("Wert").toLowerCase() === NO_ANNOUNCEMENT ? [] : row?.choices("Wert", ANNOUNCEMENT_PARTS);
}

function isRead({ rows, whole }: Sheet): boolean {
  return whole && !rows.some((row) => row.isRefused("Status") || row.isRefused("Bedeutung"));
}

function refuseRepeats(rows: Row[], column: string, keyOf: (row: Row) => string | null): void {
  const sound = rows.filter((row) => !row.isRefused(column));
  for (const [row, holder] of repeats(sound, keyOf)) {
    row.refuse(column, `${quoted(row.lines(column))} steht schon in Zeile ${holder.number}.`);
  }
}

function readStatuses(sheet: Sheet): Profile["statuses"] | undefined {
  const digitOf = (row: Row): number => row.integer("Status", { min: 0, max: 9 });
  const statuses = sheet.rows.map((row) => ({
    status: digitOf(row),
    meaning: row.choice("Bedeutung", STATUS_MEANINGS) ?? "not-ready",
    label: row.required("Text"),
  }));
  refuseRepeats(sheet.rows, "Status", (row) => String(digitOf(row)));
  const missing = NEEDED_MEANINGS.filter((word) => !statuses.some(({ meaning }) => meaning === STATUS_MEANINGS[word]));
  if (missing.length > 0 && isRead(sheet)) {
    const words = missing.map(quoted).join(", ");
    sheet.rows[0]?.refuse("Bedeutung", `Die Tabelle ersetzt alle Status des Profils. Es fehlt: ${words}.`);
  }
  return statuses.length > 0 ? statuses : undefined;
}

function readLetters({ rows }: Sheet): Profile["letters"] | undefined {
  const letters = rows.map((row) => {
    const text = row.required("Buchstabe");
    const letter = Letter.safeParse(text).data;
    if (letter === undefined) {
      row.refuse("Buchstabe", `${quoted(text)} ist hier nicht möglich. Möglich sind: ${Letter.options.join(", ")}.`);
    }
    return {
      letter: letter ?? "A",
      label: row.required("Text"),
      purpose: row.optionalChoice("Zweck", LETTER_PURPOSES),
    };
  });
  refuseRepeats(rows, "Buchstabe", (row) => row.lines("Buchstabe"));
  refuseRepeats(rows, "Zweck", (row) => row.optionalChoice("Zweck", LETTER_PURPOSES));
  return letters.length > 0 ? letters : undefined;
}

/** Only a request to speak confirms an alarm, so with any other key every brigade would seem silent. */
function checkConfirmation(rows: SettingRows, { confirmation, statuses }: Profile, sheet: Sheet): void {
  for (const [name, digit] of [
    ["Bestätigung zeitkritisch (Status)", confirmation.timeCritical],
    ["Bestätigung sonst (Status)", confirmation.otherwise],
  ] as const) {
    if (SpeechLevel.safeParse(statuses.find(({ status }) => status === digit)?.meaning).success) continue;
    const cause = `Status ${digit} soll Alarme bestätigen und muss dafür ein Sprechwunsch sein.`;
    const own = rows.row(name);
    if (own) own.refuse("Wert", cause);
    else sheet.rows[0]?.refuse("Bedeutung", cause);
  }
}
