import type { Deadlines, Profile } from "./profile.ts";

/** The deadline for confirming is Donau-Iller's (1.2); the others name none. */
const COMMON_DEADLINES: Pick<Deadlines, "alarmWithinSeconds" | "confirmWithinSeconds" | "helpWithinSeconds"> = {
  alarmWithinSeconds: 60,
  confirmWithinSeconds: 300,
  helpWithinSeconds: 600,
};

/** AAO Landkreis Cham, section 4a. Assumed for the others, which give no figures. */
const ENOUGH_CREW: Pick<Profile, "minimumCrew" | "minimumPaWearersAtFire"> = {
  minimumCrew: { special: 2, staffel: 4, gruppe: 6 },
  minimumPaWearersAtFire: 2,
};

const ASSUMED_TURN_OUT_SECONDS = 480;

/**
 * AAO Landkreis Cham: Anlage 1 for statuses and letters, section 4a for status 9, section 3 for the announcement.
 * The deadline for the first report is assumed.
 */
const CHAM: Profile = {
  name: "Cham",
  statuses: [
    { status: 0, meaning: "emergency", label: "Notruf" },
    { status: 1, meaning: "ready-by-radio", label: "Funk besetzt/frei einsatzklar" },
    { status: 2, meaning: "ready-at-station", label: "Wache an" },
    { status: 3, meaning: "en-route", label: "Einsatz übernommen" },
    { status: 4, meaning: "on-scene", label: "Einsatzort an" },
    { status: 5, meaning: "speech-request", label: "Sprechwunsch" },
    { status: 6, meaning: "not-ready", label: "Außer Dienst" },
    { status: 9, meaning: "signed-on-elsewhere", label: "Fremdanmeldung" },
  ],
  letters: [
    { letter: "C", label: "Neuer Auftrag", purpose: "new-job" },
    { letter: "F", label: "Über Telefon", purpose: null },
    { letter: "H", label: "Zur Wache", purpose: null },
    { letter: "J", label: "Sprechen", purpose: "speak" },
    { letter: "L", label: "Lagemeldung", purpose: "report" },
  ],
  deadlines: {
    ...COMMON_DEADLINES,
    turnOutWithinSeconds: 300,
    crewReportWithinSeconds: null,
    firstReportWithinSeconds: 300,
  },
  confirmation: { timeCritical: 5, otherwise: 5, oncePerBrigade: false },
  ...ENOUGH_CREW,
  firstReport: "Erste Lagemeldung des ersteintreffenden Fahrzeugs",
  contactRequired: true,
  finalReportRequired: false,
  tripBeginsWithStatus3: false,
  announcement: ["phrase", "place", "units"],
};

/**
 * Dienstanweisung ILS Donau-Iller: section 11 for statuses and letters, of which E, H and L mean nothing to a brigade;
 * 1.1.1 for the announcement. The deadline for the first report is assumed.
 */
const DONAU_ILLER: Profile = {
  name: "Donau-Iller",
  statuses: [
    { status: 1, meaning: "ready-by-radio", label: "Einsatzbereit über Funk" },
    { status: 2, meaning: "ready-at-station", label: "Einsatzbereit auf Wache" },
    { status: 3, meaning: "en-route", label: "Einsatzauftrag übernommen" },
    { status: 4, meaning: "on-scene", label: "Ankunft Einsatzstelle" },
    { status: 5, meaning: "speech-request", label: "Sprechwunsch" },
    { status: 6, meaning: "not-ready", label: "Nicht dienstbereit" },
    { status: 9, meaning: "urgent-speech-request", label: "Dringender Sprechwunsch" },
  ],
  letters: [
    { letter: "C", label: "Melden Sie sich für Einsatzauftrag", purpose: "new-job" },
    { letter: "J", label: "Sprechaufforderung", purpose: "speak" },
  ],
  deadlines: {
    ...COMMON_DEADLINES,
    turnOutWithinSeconds: ASSUMED_TURN_OUT_SECONDS,
    crewReportWithinSeconds: null,
    firstReportWithinSeconds: 600,
  },
  confirmation: { timeCritical: 5, otherwise: 5, oncePerBrigade: true },
  ...ENOUGH_CREW,
  firstReport: "Lage auf Sicht oder erste Lagemeldung",
  contactRequired: true,
  finalReportRequired: true,
  tripBeginsWithStatus3: false,
  announcement: ["units", "keyword", "place", "notes"],
};

/**
 * FMS-Richtlinie ILS Nordoberpfalz: sections 2 and 3 for letters and statuses, of which 7 and 8 are the ambulance
 * service's; 4.1 for confirming, 4.11 for trips. The deadline for the crew report (4.2) and the announcement are assumed.
 */
const NORDOBERPFALZ: Profile = {
  name: "Nordoberpfalz",
  statuses: [
    { status: 0, meaning: "urgent-speech-request", label: "Dringender Sprechwunsch" },
    { status: 1, meaning: "ready-by-radio", label: "Einsatzbereit Funk" },
    { status: 2, meaning: "ready-at-station", label: "Auf Wache" },
    { status: 3, meaning: "en-route", label: "Einsatz übernommen" },
    { status: 4, meaning: "on-scene", label: "Am Einsatzort" },
    { status: 5, meaning: "speech-request", label: "Sprechwunsch" },
    { status: 6, meaning: "not-ready", label: "Nicht einsatzbereit" },
    { status: 9, meaning: "signed-on-elsewhere", label: "Quittung / Fremdanmeldung" },
  ],
  letters: [
    { letter: "A", label: "Notarzt ist alarmiert", purpose: null },
    { letter: "C", label: "Melden Sie sich für Einsatzauftrag", purpose: "new-job" },
    { letter: "E", label: "Einrücken / Einsatz abbrechen", purpose: "abort" },
    { letter: "F", label: "Kommen Sie über Telefon", purpose: null },
    { letter: "H", label: "Wache anfahren", purpose: null },
    { letter: "J", label: "Sprechaufforderung", purpose: "speak" },
    { letter: "L", label: "Geben Sie eine Lagemeldung", purpose: "report" },
    { letter: "P", label: "Nehmen Sie Ihre Pause", purpose: null },
    { letter: "c", label: "Korrigieren Sie Ihren Status", purpose: null },
    { letter: "d", label: "Transportziel durchgeben", purpose: null },
    { letter: "h", label: "Zielort ist verständigt", purpose: null },
    { letter: "o", label: "Halten Sie Ihren Standort", purpose: null },
  ],
  deadlines: {
    ...COMMON_DEADLINES,
    turnOutWithinSeconds: ASSUMED_TURN_OUT_SECONDS,
    crewReportWithinSeconds: 120,
    firstReportWithinSeconds: null,
  },
  confirmation: { timeCritical: 0, otherwise: 5, oncePerBrigade: false },
  ...ENOUGH_CREW,
  firstReport: "Lagemeldung nach Sprechwunsch",
  contactRequired: false,
  finalReportRequired: false,
  tripBeginsWithStatus3: true,
  announcement: ["phrase", "place", "units"],
};

/** Einsatzablauf of the Kreisfeuerwehrverband Rhön-Grabfeld. The announcement is assumed. */
const RHOEN_GRABFELD: Profile = {
  name: "Rhön-Grabfeld",
  statuses: [
    { status: 0, meaning: "urgent-speech-request", label: "Dringender Sprechwunsch" },
    { status: 1, meaning: "ready-by-radio", label: "Einsatzbereit über Funk" },
    { status: 2, meaning: "ready-at-station", label: "Einsatzbereit auf Wache" },
    { status: 3, meaning: "en-route", label: "Einsatzübernahme" },
    { status: 4, meaning: "on-scene", label: "Einsatzort an" },
    { status: 5, meaning: "speech-request", label: "Sprechwunsch" },
    { status: 6, meaning: "not-ready", label: "Nicht einsatzbereit" },
  ],
  letters: [{ letter: "J", label: "Sprechaufforderung", purpose: "speak" }],
  deadlines: {
    ...COMMON_DEADLINES,
    turnOutWithinSeconds: 300,
    crewReportWithinSeconds: null,
    firstReportWithinSeconds: 300,
  },
  confirmation: { timeCritical: 5, otherwise: 5, oncePerBrigade: false },
  ...ENOUGH_CREW,
  firstReport: "Lage auf Sicht des ersteintreffenden Einsatzmittels",
  contactRequired: true,
  finalReportRequired: false,
  tripBeginsWithStatus3: false,
  announcement: ["phrase", "place", "units"],
};

/** The presets that a plan's settings can choose, by name. */
export const PROFILES: Record<string, Profile> = Object.fromEntries(
  [CHAM, DONAU_ILLER, NORDOBERPFALZ, RHOEN_GRABFELD].map((profile) => [profile.name, profile]),
);
