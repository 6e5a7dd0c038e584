import { eq } from "drizzle-orm";
import type { Session } from "../../schema/access.ts";
import type { Membership } from "../../schema/accounts.ts";
import { accountCentres, centres } from "../../schema/tables/accounts.ts";
import { SESSION_SECONDS } from "../centre/access/credentials.ts";
import { sessionCookie } from "../centre/access/session-cookie.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import type { SignedInAccount, Visit } from "./visit.ts";

/** Every centre that the account has ever joined. */
export function centresOf({ database }: Visit, account: string): Promise<{ id: string; name: string | null }[]> {
  return database
    .select({ id: accountCentres.centre, name: centres.name })
    .from(accountCentres)
    .leftJoin(centres, eq(centres.id, accountCentres.centre))
    .where(eq(accountCentres.account, account));
}

export async function membershipsOf(visit: Visit, account: string): Promise<Membership[]> {
  const perCentre = (await centresOf(visit, account)).map(async ({ id, name }) => {
    const standing = await retried(() => centreStub(visit.env, id).standing(account));
    // A centre that is half restored must not lock its members out of their other centres.
    if (standing.refused) return [];
    const { memberships, planName } = standing.value;
    return memberships.map((membership) => ({ ...membership, centreName: name ?? planName ?? id }));
  });
  return (await Promise.all(perCentre)).flat();
}

/** The secret follows from the sign-in, so that a second tab gets the same session and ends none. */
export async function enterCentre(
  visit: Visit,
  caller: SignedInAccount,
  centre: string,
  membership: string,
): Promise<Session> {
  const { id: account, signIn, secondFactor } = caller;
  const secret = visit.sign("centre-session", signIn, centre, membership);
  const session = unwrap(
    await retried(() => centreStub(visit.env, centre).enter({ account, signIn, secondFactor, membership, secret })),
  );
  visit.setCookies.push(sessionCookie(centre, visit.request, secret, SESSION_SECONDS));
  return session;
}
