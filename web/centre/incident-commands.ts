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

export async function commandIncident(
  id: string,
  verb: "alarm" | "close" | "notes",
  body: object,
): Promise<Outcome<unknown>> {
  const outcome = await command(`/incidents/${id}/${verb}`, body);
  if (outcome.ok && !isLive.peek()) void loadIncident(id);
  return outcome;
}
