import { batch, computed, signal } from "@preact/signals";
import type { OpenIncident } from "../../../schema/commands.ts";
import type { IncidentCreated } from "../../../schema/replies.ts";
import { mayAct } from "../../centre/access.ts";
import { command, type Outcome } from "../../centre/api.ts";
import { focusPanel } from "../../components/focus.ts";
import { storedSignal } from "../../components/stored-signal.ts";
import { draft, editDraft } from "../call/draft.ts";
import { locationOf, NO_PLACE, placeLabel, type TypedPlace } from "../call/place.ts";
import { complaint } from "../incidents/forms/form-dialog.tsx";
import type { StormPhrase } from "./storm-phrases.ts";
import { stormOver, storms } from "./storms.ts";

interface QuickCall extends TypedPlace {
  /** The caller was asked, and has said that nobody is in danger. */
  isNobodyInDanger: boolean;
  what: StormPhrase | null;
  street: string;
  caller: string;
  callerNumber: string;
  notes: string;
}

const EMPTY: QuickCall = {
  ...NO_PLACE,
  isNobodyInDanger: false,
  what: null,
  street: "",
  caller: "",
  callerNumber: "",
  notes: "",
};

export const quickCall = storedSignal("quick-call", EMPTY);
export const lastFiled = signal<IncidentCreated | null>(null);

const isQuickWanted = signal(false);

export const hasQuickCall = computed(() => JSON.stringify(quickCall.value) !== JSON.stringify(EMPTY));

/** A storm that ends in mid-call does not take away what is typed. */
export const isQuickOffered = computed(() => mayAct.value && (storms.value.length > 0 || hasQuickCall.value));

/** It never covers an emergency call that has been begun. */
export const isQuickShown = computed(
  () => isQuickWanted.value && isQuickOffered.value && draft.value.startedAt === null,
);

export function turnToForm(form: "emergency" | "quick"): void {
  const wasQuick = isQuickShown.value;
  isQuickWanted.value = form === "quick" && isQuickOffered.value && draft.value.startedAt === null;
  if (wasQuick === isQuickShown.value) focusPanel("call");
  else setTimeout(() => focusPanel("call"));
}

export function editQuickCall(change: Partial<QuickCall>): void {
  quickCall.value = { ...quickCall.value, ...change };
}

export function clearQuickCall(): void {
  quickCall.value = EMPTY;
}

function placeWithStreet({ place, street }: QuickCall): TypedPlace["place"] {
  if (!place || street.trim() === "") return place;
  return { ...place, label: undefined, address: [place.address, street.trim()].filter(Boolean).join(" ") };
}

/** The keyword is not carried over: with people in danger it is another one. */
export function continueAsEmergency(): void {
  const { what, placeText, street, caller, callerNumber, notes } = quickCall.value;
  const place = placeWithStreet(quickCall.value);
  batch(() => {
    turnToForm("emergency");
    editDraft({
      place,
      placeText: place ? placeLabel(place) : [street, placeText].filter(Boolean).join(", "),
      caller,
      callerNumber,
      notes: ["Menschen in Gefahr", what?.phrase, notes].filter(Boolean).join(". "),
    });
    clearQuickCall();
  });
}

export async function fileQuickCall(): Promise<Outcome<unknown>> {
  const call = quickCall.value;
  const location = locationOf({ ...call, place: placeWithStreet(call) });
  if (!call.isNobodyInDanger) return complaint("Bitte zuerst fragen: Sind Menschen in Gefahr?");
  if (!call.what) return complaint("Bitte wählen, was passiert ist.");
  if (!call.place || !location) return complaint("Bitte einen Einsatzort wählen.");
  if (!stormOver(call.place.zone)) return complaint("Dort gilt keine Unwetterlage. Bitte mit F2 als Notruf aufnehmen.");
  const outcome = await command<IncidentCreated>("/incidents", {
    keyword: call.what.keyword,
    phrase: call.what.phrase,
    location,
    priority: 3,
    caller: call.caller.trim() || undefined,
    callerNumber: call.callerNumber.trim() || undefined,
    notes: call.notes.trim() || undefined,
  } satisfies OpenIncident);
  if (!outcome.ok) return outcome;
  lastFiled.value = outcome.reply;
  clearQuickCall();
  return outcome;
}
