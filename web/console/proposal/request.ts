import { computed, effect, signal } from "@preact/signals";
import type { Proposal } from "../../../schema/proposal.ts";
import { ask } from "../../centre/api.ts";
import { isLive } from "../../centre/link.ts";
import { availabilityVersion, centre } from "../../centre/records.ts";
import { draftCall } from "../call/draft.ts";
import { listedName } from "../call/place.ts";
import { isAtWork } from "../incidents/assignments.ts";
import { underWay } from "../neighbours/ties.ts";
import { fixesAsked } from "./fixes.ts";
import { departure, incidentInHand, isSending, subject, wanted } from "./subject.ts";

const TYPING_PAUSE_MS = 60;
const RETRY_AFTER_MS = 2000;

interface Answer {
  subject: string;
  inputs: string;
  question: string;
  proposal: Proposal;
}

const request = computed((): { path: string; body: object } | null => {
  if (subject.value === null) return null;
  const swap = { with: departure.value.with, without: departure.value.without };
  const incident = incidentInHand.value;
  if (incident) return { path: `/incidents/${incident.id}/proposal`, body: { ...swap, ...wanted.value.want } };
  const call = draftCall.value;
  if (!call) return null;
  // The object is typed while the proposal stands, and mostly has no bearing on it.
  const location = { ...call.location, object: listedName(call.location.object) };
  return { path: "/proposals", body: { keyword: call.keyword, phrase: call.phrase, location, ...swap } };
});

/** All that the dispatcher has entered for the proposal. */
export const inputs = computed(() => request.value && JSON.stringify([subject.value, request.value]));

/** All that decides which of the incident's units still count. */
const forces = computed(() => {
  const { stations = [], assignments = [], aid = [] } = incidentInHand.value ?? {};
  return JSON.stringify([
    stations.map(({ silent, confirmedAt }) => silent && !confirmedAt),
    assignments.map((each) => [isAtWork(each), each.defect, each.crew?.shortage]),
    underWay(aid),
  ]);
});

const refreshes = signal(0);

/** The inputs, and the state of the centre that they are asked against. */
const question = computed(
  () =>
    inputs.value &&
    JSON.stringify([
      inputs.value,
      availabilityVersion.value,
      centre.value?.planVersion,
      forces.value,
      fixesAsked.value,
      isLive.value,
      refreshes.value,
    ]),
);

const answer = signal<Answer | null>(null);
const failure = signal<{ question: string; text: string } | null>(null);

/** What the panel shows. It may be for an earlier state or swap, but never for another keyword, place or request. */
export const visibleAnswer = computed(() => (answer.value?.subject === subject.value ? answer.value : null));

/** The answer to exactly what is asked now: the only one that may be alarmed. */
export const currentAnswer = computed(() => (answer.value?.question === question.value ? answer.value : null));

/** Set by the panel once an answer has been painted. */
export const paintedAnswer = signal<Answer | null>(null);

export const proposalFailure = computed(() => (failure.value?.question === question.value ? failure.value.text : null));

export function refreshProposal(): void {
  refreshes.value += 1;
}

export function keepProposal(): () => void {
  return effect(() => {
    const asked = question.value;
    if (isSending.value) return undefined;
    const sent = request.peek();
    if (asked === null || sent === null) {
      answer.value = null;
      return undefined;
    }
    const about = { subject: subject.peek() ?? "", inputs: inputs.peek() ?? "", question: asked };
    let isWanted = true;
    const load = async (): Promise<void> => {
      const outcome = await ask<Proposal>(sent.path, sent.body);
      if (!isWanted) return;
      failure.value = outcome.ok ? null : { question: asked, text: outcome.text };
      if (outcome.ok) answer.value = { ...about, proposal: outcome.reply };
      else if (!outcome.problem) timer = setTimeout(load, RETRY_AFTER_MS);
    };
    // Only typing waits for a pause. Steady radio traffic would otherwise keep the proposal from ever loading.
    let timer = setTimeout(load, answer.peek()?.subject === about.subject ? 0 : TYPING_PAUSE_MS);
    return (): void => {
      isWanted = false;
      clearTimeout(timer);
    };
  });
}
