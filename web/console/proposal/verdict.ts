import { computed, signal } from "@preact/signals";
import type { Incident } from "../../../schema/incident.ts";
import type { Proposal } from "../../../schema/proposal.ts";
import type { IncidentCreated } from "../../../schema/replies.ts";
import type { Failure, Outcome } from "../../centre/api.ts";
import { incidents } from "../../centre/records.ts";
import type { Tone } from "../../components/notice.tsx";
import { draft } from "../call/draft.ts";
import { alarmFaults } from "../incidents/progress.ts";
import { inputs } from "./request.ts";
import { departure, incidentInHandId, requester, subject } from "./subject.ts";

interface Verdict {
  tone: Tone;
  title: string;
  text: string;
  /** The incident whose alarm was accepted, and may yet fail to go out. */
  alarmed?: string;
  /** The verdict is shown only while this holds. */
  holds(): boolean;
}

const lastVerdict = signal<Verdict | null>(null);
/** What became of the last press of the alarm key. */
export const verdict = computed((): Verdict | null => {
  const last = lastVerdict.value;
  if (!last?.holds()) return null;
  const incident = incidents.get(last.alarmed ?? "");
  const faults = incident ? alarmFaults(incident) : [];
  if (!incident || faults.length === 0) return last;
  const isUnsent = faults.some(({ kind }) => kind === "alarm-failed");
  const fault = isUnsent ? "ist nicht vollständig ausgesendet" : "war im Funk nicht vollständig zu hören";
  const title = `Alarm für Einsatz ${incident.number} ${fault}.`;
  return { ...last, tone: "danger", title, text: "Die Aufgaben nennen, wer noch zu verständigen ist." };
});

function alarmCount(incident: Incident | null | undefined): number {
  return (incident?.assignments.length ?? 0) + (incident?.stations.length ?? 0);
}

export function refuse(text: string, tone: Tone = "warning"): void {
  const asked = inputs.value;
  const { reason } = departure.value;
  const asker = requester.value;
  const { startedAt } = draft.value;
  lastVerdict.value = {
    tone,
    title: "Nicht alarmiert.",
    text,
    holds: (): boolean =>
      inputs.value === asked &&
      departure.value.reason === reason &&
      requester.value === asker &&
      draft.value.startedAt === startedAt,
  };
}

/** The dispatcher pressed the alarm key and may believe it done, so further typing must not wipe this away. */
export function reportWishDropped(text: string): void {
  const { startedAt } = draft.value;
  const incident = incidentInHandId.value;
  lastVerdict.value = {
    tone: "danger",
    title: "Nicht alarmiert.",
    text: `${text} Vorschlag prüfen und erneut F9 drücken.`,
    holds: (): boolean => draft.value.startedAt === startedAt && incidentInHandId.value === incident,
  };
}

export function reportUnopened({ problem, text }: Failure): void {
  const unknown =
    "Keine Antwort: Ob der Einsatz angelegt wurde, ist unbekannt. Unverändert wiederholen legt ihn nicht doppelt an.";
  refuse(problem ? text : unknown, "danger");
}

export function reportUnalarmed(
  { id, number }: IncidentCreated,
  { problem, text }: Failure,
  before: Incident | null,
): void {
  const cause = problem?.code === "reason-required" ? "Der Vorschlag hat sich inzwischen geändert." : text;
  lastVerdict.value = {
    tone: "danger",
    title: problem ? "Nicht alarmiert." : "Ob alarmiert wurde, ist unbekannt.",
    text: problem
      ? `${cause} Einsatz ${number} bleibt offen. Neuen Vorschlag prüfen und mit F9 alarmieren.`
      : `Einsatz ${number} ist angelegt, auf den Alarm kam keine Antwort. Mit F9 wiederholen oder auf anderem Weg alarmieren.`,
    holds: (): boolean => incidentInHandId.value === id && alarmCount(incidents.get(id)) === alarmCount(before),
  };
}

/** Nobody is alarmed here: all of it is asked of neighbours. */
export function isOnlyRequest({ units, stations }: Proposal): boolean {
  const requested = units.filter(({ neighbour }) => neighbour);
  const isTheirs = (id: string): boolean => requested.some(({ station }) => station === id);
  return requested.length > 0 && requested.length === units.length && stations.every(isTheirs);
}

export function reportAlarmed({ id, number }: IncidentCreated, proposal: Proposal): void {
  lastVerdict.value = {
    tone: "info",
    alarmed: id,
    title: isOnlyRequest(proposal)
      ? `Nachbarhilfe für Einsatz ${number} angefragt.`
      : `Alarm für Einsatz ${number} erteilt.`,
    text: proposal.units.some(({ neighbour }) => neighbour)
      ? "Ob der Nachbar seine Einsatzmittel stellt, steht beim Einsatz."
      : "Durchsage und Stand der Aussendung stehen beim Einsatz.",
    holds: (): boolean =>
      subject.value === null && draft.value.startedAt === null && incidents.get(id)?.state !== "closed",
  };
}

export function reportCallAdded({ number }: IncidentCreated, outcome: Outcome<unknown>): void {
  const { startedAt } = draft.value;
  const holds = (): boolean => draft.value.startedAt === startedAt && incidentInHandId.value === null;
  lastVerdict.value = outcome.ok
    ? { tone: "info", title: `Anruf dem Einsatz ${number} zugeordnet.`, text: "Es wurde niemand alarmiert.", holds }
    : { tone: "danger", title: "Zuordnung des Anrufs nicht bestätigt.", text: outcome.text, holds };
}

export function clearVerdict(): void {
  lastVerdict.value = null;
}
