import type { Session } from "../../schema/access.ts";
import { access } from "./access.ts";
import { centreId, type Outcome, pause, read, remove } from "./api.ts";
import { keepEmergencyPages } from "./emergency-pages.ts";
import { keepLink } from "./link.ts";
import { keepPlan } from "./plan.ts";

const RETRY_AFTER_MS = 2000;

export async function enter(): Promise<void> {
  const badLink = new URLSearchParams(location.search).get("anmeldung") === "ungueltig";
  if (badLink || centreId() === "") {
    access.value = { state: "signed-out", cause: badLink ? "bad-link" : "no-session" };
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
  keepLink();
  keepPlan();
}

export async function signOut(): Promise<Outcome<unknown>> {
  const outcome = await remove("/session");
  if (outcome.ok) {
    // Drafts hold callers' names and numbers.
    sessionStorage.clear();
    access.value = { state: "signed-out", cause: "left" };
  }
  return outcome;
}
