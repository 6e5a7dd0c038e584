import { computed, effect, signal } from "@preact/signals";
import type { Want } from "../../../schema/commands.ts";
import type { Incident } from "../../../schema/incident.ts";
import { storedSignal } from "../../components/stored-signal.ts";
import { draftCall } from "../call/draft.ts";
import { listedName } from "../call/place.ts";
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

/** A Nachforderung as a situation report put it. The form does not learn the id of the task that it raises. */
export interface ReportedRequest {
  words: string;
  requestedBy?: string;
  task?: string;
}

interface Wanted {
  want: Want;
  /** The request as it is typed. */
  text: string;
  /** Undefined until the dispatcher has said who asked. */
  requestedBy?: string;
  /** What led to this proposal. */
  reported?: ReportedRequest;
}

const NOTHING_WANTED: Wanted = { want: {}, text: "" };

/** What the incident in hand is to get. */
export const wanted = signal(NOTHING_WANTED);

export function startWanting(want: Want, requestedBy?: string): void {
  wanted.value = { want: { ...want, request: want.request || undefined }, text: want.request ?? "", requestedBy };
}

/** The box reports its marked hit once more as it vanishes after the alarm, which must not bring the request back. */
export function changeWanted(change: Partial<Wanted>): void {
  if (!incidentInHand.value || isSending.value) return;
  wanted.value = { ...wanted.value, ...change, want: { ...wanted.value.want, ...change.want } };
}

effect(() => {
  if (incidentInHandId.value === null) wanted.value = NOTHING_WANTED;
});

export const purpose = computed((): "chain" | "request" | "replacement" => {
  const { request, named, replace } = wanted.value.want;
  if (replace?.length) return "replacement";
  return request || named?.length ? "request" : "chain";
});

/** A unit added to a Nachforderung was asked for by name. Added to a chain or a replacement, it is a departure. */
export const addsByName = computed(() => {
  const incident = incidentInHand.value;
  if (incident?.kind === "aid") return purpose.value !== "replacement";
  if (!incident?.alarmedAt) return false;
  return purpose.value === "request" || (purpose.value === "chain" && !incident.awaitingAlarm);
});

/** A raised keyword remembers who asked for it. */
export const requester = computed(
  () =>
    wanted.value.requestedBy ??
    (purpose.value === "chain" ? incidentInHand.value?.awaitingAlarm?.requestedBy : "") ??
    "",
);

function subjectOf(id: string, revised: Incident["revised"], { request, replace, byCommander }: Want): string {
  return JSON.stringify([id, revised.keyword, revised.phrase, revised.location, request, replace, byCommander]);
}

/** Names what the proposal is for, or is null while there is nothing to propose for. */
export const subject = computed((): string | null => {
  const incident = incidentInHand.value;
  if (incidentInHandId.value !== null) return incident && subjectOf(incident.id, incident.revised, wanted.value.want);
  const call = draftCall.value;
  if (!call) return null;
  const { zone, lat, lon, neighbour, listed, object } = call.location;
  return JSON.stringify([call.keyword, call.phrase, zone, lat, lon, neighbour, listed, listedName(object)]);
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

export function carryDepartureTo(incident: string, want: Want): void {
  if (departs.value) stored.value = { ...stored.value, subject: subjectOf(incident, {}, want) };
}

export function leaveOut(unit: string): void {
  const { with: added, without } = departure.value;
  const { named = [] } = wanted.value.want;
  if (named.includes(unit)) changeWanted({ want: { named: named.filter((id) => id !== unit) } });
  else if (added.includes(unit)) changeDeparture({ with: added.filter((id) => id !== unit) });
  else if (!without.includes(unit)) changeDeparture({ without: [...without, unit] });
}

export function bringIn(unit: string): void {
  const { with: added, without } = departure.value;
  const { named = [] } = wanted.value.want;
  if (without.includes(unit)) changeDeparture({ without: without.filter((id) => id !== unit) });
  else if (addsByName.value) changeWanted({ want: { named: [...new Set([...named, unit])] } });
  else if (!added.includes(unit)) changeDeparture({ with: [...added, unit] });
}
