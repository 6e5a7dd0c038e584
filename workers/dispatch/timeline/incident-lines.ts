import type { EventOf } from "../../../schema/events.ts";
import type { ReportKind } from "../../../schema/incident.ts";
import type { Context } from "../context.ts";
import { fieldTexts } from "../incidents/correct-call.ts";
import { type Describers, listed } from "./describer.ts";

const REPORT_TEXT: Record<ReportKind, string> = {
  "on-sight": "Lage auf Sicht",
  explored: "Lagemeldung",
  final: "Einsatzende",
};

function reportText({ report }: EventOf<"SituationReported">, { index }: Context): string {
  const heading = listed([REPORT_TEXT[report.kind], report.unit && `von ${index.units.nameOf(report.unit)}`], " ");
  const parts = [
    report.place && `Ort: ${report.place}`,
    report.situation,
    report.actions && `Maßnahmen: ${report.actions}`,
    report.forces && `Kräfte: ${report.forces}`,
    report.request && `Nachforderung: ${report.request}`,
    report.confirmsCall && "Meldung bestätigt",
  ];
  return `${heading}: ${listed(parts, " · ")}`;
}

function correctionText({ incident, change, requestedBy }: EventOf<"CallCorrected">, { state }: Context): string {
  const before = Object.entries(state.incident(incident) ?? {}).filter(([field]) => field in change);
  const who = requestedBy ? ` auf Anforderung von ${requestedBy}` : "";
  return `Geändert${who}: ${listed(fieldTexts(change))} (vorher ${listed(fieldTexts(Object.fromEntries(before)))})`;
}

export const incidentLines: Pick<
  Describers,
  | "IncidentOpened"
  | "CallCorrected"
  | "ChainChanged"
  | "CallAdded"
  | "IncidentMerged"
  | "NoteAdded"
  | "SituationReported"
  | "ContactNamed"
  | "FalseAlarmReported"
  | "MeasureDone"
  | "EntryCorrected"
  | "IncidentClosed"
  | "IncidentReopened"
  | "IncidentErased"
  | "TextsErased"
> = {
  IncidentOpened: ({ number, emergencyNumber = number, call }) =>
    `Einsatz ${number}${emergencyNumber === number ? "" : ` (im Notbetrieb ${emergencyNumber})`} eröffnet: ${listed([call.keywordName, call.phrase, call.location.label])}`,
  CallCorrected: correctionText,
  ChainChanged: () => null,
  CallAdded: ({ call }) =>
    `Weiterer Anruf: ${listed([call.what, call.where, call.caller, call.callerNumber, call.notes], " · ") || "ohne neue Angaben"}`,
  IncidentMerged: ({ into }, { state }) => `Mit Einsatz ${state.incident(into)?.number} zusammengeführt`,
  NoteAdded: ({ text }) => `Notiz: ${text}`,
  SituationReported: reportText,
  ContactNamed: ({ unit }, { index }) => `Die Einsatzstelle ist über ${index.units.nameOf(unit)} erreichbar`,
  FalseAlarmReported: ({ reportedBy }) => `${reportedBy} meldet einen Fehlalarm`,
  MeasureDone: ({ text }) => `${text} – erledigt`,
  EntryCorrected: ({ wrongText, text }) => `Berichtigung zu „${wrongText.slice(0, 200)}“: ${text}`,
  IncidentClosed: ({ reason }) => listed(["Einsatz abgeschlossen", reason], ": "),
  IncidentReopened: ({ reason }) => `Einsatz wieder geöffnet: ${reason}`,
  IncidentErased: () => "Löschfrist abgelaufen: Mitteiler, Rufnummern und Freitexte gelöscht",
  TextsErased: () => null,
};
