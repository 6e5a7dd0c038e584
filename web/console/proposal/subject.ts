import { computed, effect, signal } from "@preact/signals";
import { storedSignal } from "../../components/stored-signal.ts";
import { draft, draftCall } from "../call/draft.ts";
import { selectedId, selectedIncident } from "../incidents/selection.ts";

/** Set while the proposal is for an existing incident rather than for the call being taken. */
export const incidentInHandId = signal<string | null>(null);

/** Only the incident on screen can be alarmed for. */
export const incidentInHand = computed(() => {
  const incident = selectedIncident.value;
  return incident?.id === incidentInHandId.value && incident.state === "open" ? incident : null;
});

effect(() => {
  const isGone = selectedId.value !== incidentInHandId.value || selectedIncident.value?.state === "closed";
  if (isGone) incidentInHandId.value = null;
});

/** An incident is being opened or alarmed. The proposal on screen stands still meanwhile. */
export const isSending = signal(false);

const NOTHING_WANTED: { text: string; request?: string } = { text: "" };

/** What is requested for the incident in hand: as typed, and as it is sent. */
export const wanted = signal(NOTHING_WANTED);

/** The box reports its marked hit once more as it vanishes after the alarm, which must not bring the request back. */
export function changeWanted(text: string, request: string): void {
  if (incidentInHand.value && !isSending.value) wanted.value = { text, request: request.trim() || undefined };
}

effect(() => {
  if (incidentInHandId.value === null) wanted.value = NOTHING_WANTED;
});

/** Names what the proposal is for, or is null while there is nothing to propose for. */
export const subject = computed((): string | null => {
  if (incidentInHandId.value !== null)
    return incidentInHand.value && incidentInHand.value.id + (wanted.value.request ?? "");
  const { place } = draft.value;
  return draftCall.value && JSON.stringify([draftCall.value.keyword, place?.zone, place?.position]);
});

interface Departure {
  subject: string | null;
  without: string[];
  with: string[];
  reason: string;
}

const NONE: Departure = { subject: null, without: [], with: [], reason: "" };
const stored = storedSignal("departure", NONE);

/** The dispatcher's changes. They hold only for the keyword and place, or the request, that they were made for. */
export const departure = computed(() => (stored.value.subject === subject.value ? stored.value : NONE));
export const departs = computed(() => departure.value.with.length + departure.value.without.length > 0);

export function changeDeparture(change: Partial<Departure>): void {
  if (!isSending.value) stored.value = { ...departure.value, subject: subject.value, ...change };
}

export function clearDeparture(): void {
  stored.value = NONE;
}

export function carryDepartureTo(incident: string): void {
  if (departs.value) stored.value = { ...stored.value, subject: incident };
}

export function leaveOut(unit: string): void {
  const { with: added, without } = departure.value;
  if (added.includes(unit)) changeDeparture({ with: added.filter((id) => id !== unit) });
  else if (!without.includes(unit)) changeDeparture({ without: [...without, unit] });
}

export function bringIn(unit: string): void {
  const { with: added, without } = departure.value;
  if (without.includes(unit)) changeDeparture({ without: without.filter((id) => id !== unit) });
  else if (!added.includes(unit)) changeDeparture({ with: [...added, unit] });
}
