import type { Role, Session } from "../../schema/access.ts";
import { access } from "./access.ts";
import { type Outcome, pause, read, remove } from "./api.ts";
import { keepEmergencyPages } from "./emergency-pages.ts";
import { keepLink } from "./link.ts";
import { keepPlan } from "./plan.ts";

const RETRY_AFTER_MS = 2000;

export function hasConsole(role: Role): boolean {
  return role === "admin" || role === "dispatcher" || role === "observer";
}

/** Asks only the centre, never for the account, so that a console loads while the accounts' database is down. */
export async function enter({ mayOpenConsole }: { mayOpenConsole: boolean }): Promise<void> {
  if (new URLSearchParams(location.search).get("anmeldung") === "ungueltig") {
    access.value = { state: "signed-out", cause: "bad-link" };
    return;
  }
  keepEmergencyPages();
  let outcome = await read<Session>("/session");
  while (!outcome.ok && !outcome.problem) {
    access.value = { state: "checking", failure: outcome.text };
    await pause(RETRY_AFTER_MS);
    outcome = await read<Session>("/session");
  }
  if (!outcome.ok) {
    access.value = { state: "signed-out", cause: "no-session" };
    return;
  }
  access.value = { state: "signed-in", session: outcome.reply };
  if (!mayOpenConsole || !hasConsole(outcome.reply.role)) return;
  keepLink();
  keepPlan();
}

/** The reply ends this browser's sign-in to the account too. */
export async function signOut(): Promise<Outcome<unknown>> {
  const outcome = await remove("/session");
  if (outcome.ok) {
    // Drafts hold callers' names and numbers.
    sessionStorage.clear();
    access.value = { state: "signed-out", cause: "left" };
  }
  return outcome;
}
