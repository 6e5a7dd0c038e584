import type { IncidentReply } from "../../schema/replies.ts";
import { command, type Outcome, read } from "./api.ts";
import { isLive } from "./link.ts";
import { incidents, putIncidentReplies } from "./records.ts";

/** A reply carries no sequence number, so it never overwrites what a live socket has delivered. */
export function learnIncidents(replies: IncidentReply[]): void {
  putIncidentReplies(replies.filter((reply) => !isLive.peek() || !incidents.get(reply.id)));
}

export async function loadIncident(id: string): Promise<Outcome<IncidentReply>> {
  const outcome = await read<IncidentReply>(`/incidents/${id}`);
  if (outcome.ok) learnIncidents([outcome.reply]);
  return outcome;
}

/** Without the link no update follows, so the incident is read again. A refusal may rest on news too. */
async function thenReload(incident: string, sent: Promise<Outcome<unknown>>): Promise<Outcome<unknown>> {
  const outcome = await sent;
  if ((outcome.ok || outcome.problem) && !isLive.peek()) await loadIncident(incident);
  return outcome;
}

export function sendStep(incident: string, step: string, body: object): Promise<Outcome<unknown>> {
  return thenReload(incident, command(`/incidents/${incident}/${step}`, body));
}

export function sendEdit(incident: string, body: object): Promise<Outcome<unknown>> {
  return thenReload(incident, command(`/incidents/${incident}`, body, "PATCH"));
}
