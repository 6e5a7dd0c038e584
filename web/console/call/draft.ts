import { computed } from "@preact/signals";
import type { Priority } from "../../../schema/basics.ts";
import type { AddCall, OpenIncident } from "../../../schema/commands.ts";
import type { IncidentCreated } from "../../../schema/replies.ts";
import { commandWithKey, newIdempotencyKey, type Outcome } from "../../centre/api.ts";
import { keywords, zones } from "../../centre/plan.ts";
import { storedSignal } from "../../components/stored-signal.ts";
import type { KeywordChoice } from "../../search/keywords.ts";
import { locationOf, NO_PLACE, type TypedPlace } from "./place.ts";

const LONGEST_CALL_SECONDS = 86_400;

export interface TypedKeyword {
  keywordText: string;
  keyword: KeywordChoice | null;
}

interface Draft extends TypedKeyword, TypedPlace {
  caller: string;
  callerNumber: string;
  notes: string;
  /** Null leaves it to the keyword. */
  priority: Priority | null;
  isExercise: boolean;
  startedAt: number | null;
  /** A request that may have arrived. Sending it again cannot record the call twice. */
  attempt: { key: string; path: string; body: AddCall } | null;
}

const EMPTY: Draft = {
  keywordText: "",
  keyword: null,
  ...NO_PLACE,
  caller: "",
  callerNumber: "",
  notes: "",
  priority: null,
  isExercise: false,
  startedAt: null,
  attempt: null,
};

export const draft = storedSignal("call", EMPTY);

export const draftKeyword = computed(() => keywords.value.get(draft.value.keyword?.keyword ?? ""));
export const draftZone = computed(() => zones.value.get(draft.value.place?.zone ?? ""));
export const draftPriority = computed(() => draft.value.priority ?? draftKeyword.value?.priority ?? null);

export function editDraft(change: Partial<Draft>): void {
  const next = { ...draft.value, ...change };
  const { keywordText, placeText, object, neighbour, caller, callerNumber, notes, priority } = next;
  const isBlank = !(keywordText || placeText || object || neighbour || caller || callerNumber || notes || priority);
  draft.value = isBlank && !next.isExercise ? EMPTY : { ...next, startedAt: next.startedAt ?? Date.now() };
}

export function clearDraft(): void {
  draft.value = EMPTY;
}

function callerOf({ caller, callerNumber, notes }: Draft): AddCall {
  return {
    caller: caller.trim() || undefined,
    callerNumber: callerNumber.trim() || undefined,
    notes: notes.trim() || undefined,
  };
}

/** The call as the service takes it, or null while keyword or place is missing. */
export const draftCall = computed((): OpenIncident | null => {
  const { keyword, priority, isExercise } = draft.value;
  const location = locationOf(draft.value);
  if (!keyword || !location || !draftKeyword.value || !draftZone.value) return null;
  return {
    ...callerOf(draft.value),
    keyword: keyword.keyword,
    phrase: keyword.phrase ?? undefined,
    location,
    priority: priority ?? undefined,
    exercise: isExercise || undefined,
  };
});

function attemptFor(path: string, call: AddCall): NonNullable<Draft["attempt"]> {
  const { attempt, startedAt } = draft.value;
  const isRepeat = JSON.stringify({ ...attempt?.body, callAgeSeconds: undefined }) === JSON.stringify(call);
  if (attempt?.path === path && isRepeat) return attempt;
  const ageSeconds = Math.round((Date.now() - (startedAt ?? Date.now())) / 1000);
  const callAgeSeconds = Math.max(0, Math.min(ageSeconds, LONGEST_CALL_SECONDS));
  return { key: newIdempotencyKey(), path, body: { ...call, callAgeSeconds } };
}

async function sendCall<Reply>(path: string, call: AddCall): Promise<Outcome<Reply>> {
  const attempt = attemptFor(path, call);
  editDraft({ attempt });
  const outcome = await commandWithKey<Reply>(path, attempt.body, attempt.key);
  if (!outcome.ok && outcome.problem) editDraft({ attempt: null });
  return outcome;
}

export function openIncident(call: OpenIncident): Promise<Outcome<IncidentCreated>> {
  return sendCall("/incidents", call);
}

/** Words that matched no keyword go along as they were typed. */
export function sendAsFurtherCall(incident: string): Promise<Outcome<unknown>> {
  const { keyword, keywordText } = draft.value;
  return sendCall(`/incidents/${incident}/calls`, {
    ...callerOf(draft.value),
    keyword: keyword?.keyword,
    phrase: (keyword ? keyword.phrase : keywordText.trim()) || undefined,
    location: locationOf(draft.value) ?? undefined,
  });
}
