import { waitUntil } from "cloudflare:workers";
import { eq } from "drizzle-orm";
import { serialize } from "hono/utils/cookie";
import { signIns } from "../../schema/tables/accounts.ts";
import type { Env } from "../centre/platform/env.ts";
import { logFailure } from "../centre/platform/log.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { ACCOUNT_COOKIE, COOKIE_ATTRIBUTES } from "./cookies.ts";
import { centresOf } from "./memberships.ts";
import { Visit } from "./visit.ts";

const NO_ACCOUNT = serialize(ACCOUNT_COOKIE, "", { ...COOKIE_ATTRIBUTES, maxAge: 0 });

export async function signOut(visit: Visit): Promise<void> {
  const account = await visit.findAccount();
  visit.setCookies.push(NO_ACCOUNT);
  if (!account) return;
  const centres = await centresOf(visit, account.id);
  await Promise.all(
    centres.map(({ id }) => retried(() => centreStub(visit.env, id).signOut(account.id, account.signIn))),
  );
  await retried(() => visit.database.delete(signIns).where(eq(signIns.id, account.signIn)));
}

/** Who leaves a desk leaves no account behind at it. The reply does not wait for D1, which may be down. */
export function signOutWithCentre(env: Env, request: Request, fromCentre: Response): Response {
  const visit = new Visit(env, request);
  if (!fromCentre.ok || !visit.cookies[ACCOUNT_COOKIE]) return fromCentre;
  waitUntil(signOut(visit).catch((error) => logFailure("sign-out-failed", error)));
  const response = new Response(null, fromCentre);
  response.headers.append("Set-Cookie", NO_ACCOUNT);
  return response;
}
