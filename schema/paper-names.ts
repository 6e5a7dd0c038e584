import type { Form, PaperKind, PaperState } from "./papers.ts";
import type { Involvement } from "./readiness.ts";

export const PAPER_NAMES: Record<PaperKind, string> = {
  absence: "Geplante Abmeldung",
  exercise: "Übung",
  watch: "Sicherheitswache",
  questionnaire: "Fragebogen zur Alarmierung",
  change: "Änderungsmeldung",
  "turn-out": "Ausrücken ohne Anforderung",
};

export const PAPER_STATE_NAMES: Record<PaperState, string> = {
  submitted: "Eingereicht",
  approved: "Genehmigt",
  declined: "Abgelehnt",
  withdrawn: "Zurückgezogen",
  done: "Erledigt",
};

export const INVOLVEMENT_NAMES: Record<Involvement, string> = {
  none: "Ohne Alarm",
  alarm: "Mit Übungsalarm",
  escort: "Mit Übungsalarm und Begleitung",
};

export const CHANGE_SUBJECTS: Record<Extract<Form, { kind: "change" }>["subject"], string> = {
  vehicles: "Fahrzeuge",
  equipment: "Geräte",
  alarm: "Alarmwege",
  contacts: "Erreichbarkeiten",
  other: "Sonstiges",
};

/** The points of the AAO Landkreis Cham, section 5. */
export const QUESTIONS = [
  "Schleifen und Durchsage",
  "Alarmfax und SMS",
  "Kontakt zur Leitstelle und Bestätigung",
  "Umfang der Kräfte und Geräte",
  "Unterstützung durch die Leitstelle",
  "Nachalarmierung",
  "Nachbearbeitung",
];
