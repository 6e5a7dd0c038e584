import { command, type Outcome } from "../../centre/api.ts";
import { loadIncident } from "../../centre/incident-commands.ts";
import { isLive } from "../../centre/link.ts";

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
