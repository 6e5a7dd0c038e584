import { computed } from "@preact/signals";
import type { Priority } from "../../../schema/basics.ts";
import type { LocationInput, OpenIncident } from "../../../schema/commands.ts";
import type { IncidentCreated } from "../../../schema/replies.ts";
import { commandWithKey, newIdempotencyKey, type Outcome } from "../../centre/api.ts";
import { keywords, zones } from "../../centre/plan.ts";
import { storedSignal } from "../../components/stored-signal.ts";
import type { KeywordChoice } from "../../search/keywords.ts";
import type { PlaceChoice } from "../../search/places.ts";

const LONGEST_CALL_SECONDS = 86_400;

export interface Draft {
  keywordText: string;
  keyword: KeywordChoice | null;
  placeText: string;
  place: PlaceChoice | null;
  object: string;
  caller: string;
  callerNumber: string;
  notes: string;
  /** Null leaves it to the keyword. */
  priority: Priority | null;
  startedAt: number | null;
  /** A request to open the incident that may have arrived. Sending it again cannot open a second one. */
  attempt: { key: string; body: OpenIncident } | null;
}

const EMPTY: Draft = {
  keywordText: "",
  keyword: null,
  placeText: "",
  place: null,
  object: "",
  caller: "",
  callerNumber: "",
  notes: "",
  priority: null,
  startedAt: null,
  attempt: null,
};

export const draft = storedSignal("call", EMPTY);

export const draftKeyword = computed(() => keywords.value.get(draft.value.keyword?.keyword ?? ""));
export const draftZone = computed(() => zones.value.get(draft.value.place?.zone ?? ""));
export const draftPriority = computed(() => draft.value.priority ?? draftKeyword.value?.priority ?? null);

export function editDraft(change: Partial<Draft>): void {
  const next = { ...draft.value, ...change };
  const { keywordText, placeText, object, caller, callerNumber, notes, priority } = next;
  const isBlank = !(keywordText || placeText || object || caller || callerNumber || notes || priority);
  draft.value = isBlank ? EMPTY : { ...next, startedAt: next.startedAt ?? Date.now() };
}

export function clearDraft(): void {
  draft.value = EMPTY;
}

export function locationOf({ zone, address, position }: PlaceChoice): LocationInput {
  return position ?? { zone, address: address ?? undefined };
}

export function placeLabel({ zone, address, position }: PlaceChoice): string {
  if (position) return `${position.lat}, ${position.lon}`;
  return [address, zones.value.get(zone)?.name].filter(Boolean).join(", ");
}

/** The call as the service takes it, or null while keyword or place is missing. */
export const draftCall = computed((): OpenIncident | null => {
  const { keyword, place, object, caller, callerNumber, notes, priority } = draft.value;
  if (!keyword || !place || !draftKeyword.value || !draftZone.value) return null;
  return {
    keyword: keyword.keyword,
    phrase: keyword.phrase ?? undefined,
    location: { ...locationOf(place), object: object.trim() || undefined },
    priority: priority ?? undefined,
    caller: caller.trim() || undefined,
    callerNumber: callerNumber.trim() || undefined,
    notes: notes.trim() || undefined,
  };
});

function attemptFor(call: OpenIncident): NonNullable<Draft["attempt"]> {
  const { attempt, startedAt } = draft.value;
  if (attempt && JSON.stringify({ ...attempt.body, callAgeSeconds: undefined }) === JSON.stringify(call))
    return attempt;
  const ageSeconds = Math.round((Date.now() - (startedAt ?? Date.now())) / 1000);
  const callAgeSeconds = Math.max(0, Math.min(ageSeconds, LONGEST_CALL_SECONDS));
  return { key: newIdempotencyKey(), body: { ...call, callAgeSeconds } };
}

export async function openIncident(call: OpenIncident): Promise<Outcome<IncidentCreated>> {
  const attempt = attemptFor(call);
  editDraft({ attempt });
  const outcome = await commandWithKey<IncidentCreated>("/incidents", attempt.body, attempt.key);
  if (!outcome.ok && outcome.problem) editDraft({ attempt: null });
  return outcome;
}
