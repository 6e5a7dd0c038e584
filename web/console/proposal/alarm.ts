import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Alarm, Want } from "../../../schema/commands.ts";
import type { Proposal } from "../../../schema/proposal.ts";
import type { IncidentCreated } from "../../../schema/replies.ts";
import { mayAct } from "../../centre/access.ts";
import type { Outcome } from "../../centre/api.ts";
import { loadIncident, sendStep } from "../../centre/incident-commands.ts";
import { isLive } from "../../centre/link.ts";
import { guests } from "../../centre/neighbours.ts";
import { plan, units } from "../../centre/plan.ts";
import { focusSoon } from "../../components/focus.ts";
import { clearDraft, draft, draftCall, draftKeyword, openIncident, sendAsFurtherCall } from "../call/draft.ts";
import { isPlaceAwaited } from "../call/look-up.ts";
import { needsRequester } from "../incidents/assignments.ts";
import { openProposalFor } from "../incidents/openers.ts";
import { selectIncident } from "../incidents/selection.ts";
import { tickRequest } from "../tasks/open-request.ts";
import { catchUpWithFixes } from "./fixes.ts";
import { currentAnswer, inputs, paintedAnswer, proposalFailure, refreshProposal, visibleAnswer } from "./request.ts";
import {
  carryDepartureTo,
  clearDeparture,
  departs,
  departure,
  incidentInHand,
  incidentInHandId,
  isSending,
  purpose,
  requester,
  wanted,
} from "./subject.ts";
import {
  clearVerdict,
  refuse,
  reportAlarmed,
  reportCallAdded,
  reportUnalarmed,
  reportUnopened,
  reportWishDropped,
  verdict,
} from "./verdict.ts";

/** A key press older than this no longer says what the dispatcher wants. */
const WISH_LASTS_MS = 4000;

/** The alarm key was pressed. `seen` is what was on screen for these inputs then, if anything. */
export const wish = signal<{ inputs: string; seen: string | null } | null>(null);

export function hasSomethingToAlarm(proposal: Proposal): boolean {
  return proposal.units.length > 0 || proposal.stations.length > 0;
}

export const isRequesterNeeded = computed(() => {
  const incident = incidentInHand.value;
  const types =
    visibleAnswer.value?.proposal.units.map(({ id }) => (units.value.get(id) ?? guests.value.get(id))?.type) ?? [];
  return incident !== null && purpose.value !== "replacement" && needsRequester(incident, types, plan.value.leadership);
});

function askForRequester(): void {
  refuse("Es sind Kräfte vor Ort: Wer hat nachgefordert?");
  focusSoon("proposal-requester");
}

function choiceIn(proposal: Proposal): string {
  return JSON.stringify([proposal.units.map((unit) => unit.id).sort(), proposal.stations.toSorted()]);
}

async function openFromDraft(): Promise<IncidentCreated | null> {
  const call = draftCall.value;
  const outcome = call && (await openIncident(call));
  if (outcome?.ok) return outcome.reply;
  if (outcome) reportUnopened(outcome);
  isSending.value = false;
  focusSoon("proposal");
  return null;
}

async function sendAlarm(proposal: Proposal): Promise<void> {
  const existing = incidentInHand.value;
  const fulfilled = purpose.value === "request" && proposal.shortfalls.length === 0 && wanted.value.reported;
  const body: Alarm = {
    ...wanted.value.want,
    requestedBy: requester.value.trim() || undefined,
    units: proposal.units.map((unit) => unit.id),
    reason: departs.value ? departure.value.reason : undefined,
  };
  isSending.value = true;
  const incident = existing ?? (await openFromDraft());
  if (!incident) return;
  const outcome = await sendStep(incident.id, "alarm", body);
  batch(() => {
    if (outcome.ok) {
      clearDeparture();
      reportAlarmed(incident, proposal);
    } else {
      if (!existing) carryDepartureTo(incident.id, {});
      reportUnalarmed(incident, outcome, existing);
    }
    if (!existing) clearDraft();
    selectIncident(incident.id);
    incidentInHandId.value = outcome.ok ? null : incident.id;
    refreshProposal();
    isSending.value = false;
  });
  if (outcome.ok && fulfilled) tickRequest(incident.id, fulfilled);
  if (!outcome.ok) void loadIncident(incident.id);
  if (outcome.ok) focusSoon("incident-note");
  else focusSoon(outcome.problem?.code === "requester-required" ? "proposal-requester" : "proposal");
}

export async function openWithoutAlarm(): Promise<void> {
  if (isSending.value) return;
  isSending.value = true;
  const incident = await openFromDraft();
  if (!incident) return;
  batch(() => {
    discardCall();
    selectIncident(incident.id);
    isSending.value = false;
  });
  focusSoon("incident-note");
}

/** For a step that only an incident can take. The call's proposal stays in hand, with what was changed in it. */
export async function turnCallIntoIncident(want: Want = {}): Promise<Outcome<IncidentCreated>> {
  const call = draftCall.value;
  if (!call || isSending.value) return { ok: false, problem: null, text: "Der Notruf ist nicht mehr in Bearbeitung." };
  isSending.value = true;
  const outcome = await openIncident(call);
  batch(() => {
    isSending.value = false;
    if (!outcome.ok) return;
    carryDepartureTo(outcome.reply.id, want);
    clearDraft();
    clearVerdict();
    openProposalFor(outcome.reply.id, want);
  });
  return outcome;
}

export async function proposeTellingCommander(): Promise<void> {
  const outcome = await turnCallIntoIncident({ byCommander: true });
  if (!outcome.ok) reportUnopened(outcome);
}

/** The call is about an incident that is already open. Nobody is alarmed. */
export async function addCallTo(incident: IncidentCreated): Promise<void> {
  if (!mayAct.value || isSending.value || wish.value) return;
  isSending.value = true;
  const outcome = await sendAsFurtherCall(incident.id);
  batch(() => {
    if (outcome.ok) {
      discardCall();
      selectIncident(incident.id);
    }
    reportCallAdded(incident, outcome);
    isSending.value = false;
  });
  if (outcome.ok && !isLive.value) void loadIncident(incident.id);
  focusSoon(outcome.ok ? "incident-note" : "proposal");
}

export function discardCall(): void {
  batch(() => {
    clearDraft();
    clearDeparture();
    clearVerdict();
  });
}

/** Points the proposal, and with it the alarm key, at an incident, or with null at the call being taken. */
export function turnTo(incident: string | null): void {
  if (!isSending.value) incidentInHandId.value = incident;
}

export function withdrawAlarmWish(): void {
  if (!wish.value) return;
  wish.value = null;
  refuse("Der vorgemerkte Alarm ist zurückgenommen.");
}

function askForMissingInput(): void {
  // A second press after an alarm must not make the first look as if it had failed.
  if (draft.value.startedAt === null && verdict.value) return;
  refuse(draftKeyword.value ? "Der Einsatzort fehlt." : "Schlagwort oder Stichwort fehlt.");
  focusSoon(draftKeyword.value ? "call-place" : "call-keyword");
}

export function pressAlarm(): void {
  if (!mayAct.value || isSending.value || wish.value) return;
  const asked = inputs.value;
  if (asked === null) {
    askForMissingInput();
  } else if (departs.value && departure.value.reason.trim() === "") {
    refuse("Die Abweichung vom Vorschlag braucht eine Begründung.");
    focusSoon("proposal-reason");
  } else {
    const visible = visibleAnswer.value;
    batch(() => {
      clearVerdict();
      // Without the link nothing tells of changes, so the proposal is checked once more.
      if (!isLive.value || proposalFailure.value) refreshProposal();
      catchUpWithFixes();
      wish.value = { inputs: asked, seen: visible?.inputs === asked ? choiceIn(visible.proposal) : null };
    });
  }
}

function grantWish(proposal: Proposal, seen: string | null): void {
  if (seen !== null && seen !== choiceIn(proposal)) reportWishDropped("Der Vorschlag hat sich eben geändert.");
  else if (!hasSomethingToAlarm(proposal)) refuse("Der Vorschlag enthält nichts, was zu alarmieren wäre.");
  else if (isRequesterNeeded.value && requester.value.trim() === "") askForRequester();
  else void sendAlarm(proposal);
}

/** Turns a press of the alarm key into an alarm, once the current proposal for the same inputs is on screen. */
export function watchAlarmWish(): () => void {
  function end(consequence: () => void): void {
    wish.value = null;
    untracked(consequence);
  }
  const stopWatching = effect(() => {
    const wished = wish.value;
    if (!wished) return;
    const answer = currentAnswer.value;
    if (wished.inputs !== inputs.value)
      end(() => reportWishDropped("Einsatzort oder Eingaben haben sich nach F9 geändert."));
    else if (proposalFailure.value) end(() => reportWishDropped("Es lag kein aktueller Vorschlag vor."));
    else if (answer && answer === paintedAnswer.value && !isPlaceAwaited.value)
      end(() => grantWish(answer.proposal, wished.seen));
  });
  const stopTiming = effect(() => {
    if (!wish.value) return undefined;
    const timer = setTimeout(end, WISH_LASTS_MS, () => reportWishDropped("Der Vorschlag kam nicht rechtzeitig."));
    return (): void => clearTimeout(timer);
  });
  return (): void => {
    stopWatching();
    stopTiming();
  };
}
