import type { Outcome } from "../centre/api.ts";
import { request } from "./requests.ts";

/** Reloads, so that the page asks for the next person's sign-in. */
export async function signOutOfAccount(): Promise<Outcome<unknown>> {
  const outcome = await request("DELETE", "/account/session");
  if (outcome.ok) {
    sessionStorage.clear();
    location.reload();
  }
  return outcome;
}
