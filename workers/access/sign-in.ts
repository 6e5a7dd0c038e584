import { eq } from "drizzle-orm";
import type { SignedIn, SignIn } from "../../schema/accounts.ts";
import { accounts, challenges, passwords, signIns } from "../../schema/tables/accounts.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { countAttempt, rememberDevice, tryCode, tryPassword } from "./attempts.ts";
import { asPrinted } from "./backup-codes.ts";
import { CHALLENGE_COOKIE } from "./cookies.ts";
import type { Visit } from "./visit.ts";

const WRONG_PASSWORD = "E-Mail-Adresse oder Passwort stimmt nicht.";
export const WRONG_CODE = "Der Code stimmt nicht oder wurde schon benutzt.";

async function passwordHash({ database }: Visit, email: string): Promise<string | null | undefined> {
  const [row] = await database
    .select({ hash: passwords.password })
    .from(passwords)
    .innerJoin(accounts, eq(accounts.id, passwords.userId))
    .where(eq(accounts.email, email));
  return row?.hash;
}

export async function openSession(visit: Visit, body: SignIn): Promise<SignedIn> {
  const before = await passwordHash(visit, body.email);
  const reply = await visit.ask(null, WRONG_PASSWORD, (library, given) => library.signInEmail({ ...given, body }));
  const needsSecondFactor = "twoFactorRedirect" in reply;
  // A change of password ends every session, and must not miss one that was being checked at that moment.
  if ((await passwordHash(visit, body.email)) !== before) {
    if (!needsSecondFactor) await visit.database.delete(signIns).where(eq(signIns.token, reply.token));
    throw new Refusal("wrong-credentials", WRONG_PASSWORD);
  }
  if (!needsSecondFactor) rememberDevice(visit, body.email);
  return { needsSecondFactor };
}

export function signIn(visit: Visit, body: SignIn): Promise<SignedIn> {
  return tryPassword(visit, body.email, () => openSession(visit, body));
}

/** Whose tries to count. The library checks the cookie's signature and age afterwards. */
async function challenged({ database, cookies }: Visit): Promise<string> {
  const [identifier = ""] = (cookies[CHALLENGE_COOKIE] ?? "").split(".");
  const [account] = await database
    .select({ email: accounts.email })
    .from(challenges)
    .innerJoin(accounts, eq(accounts.id, challenges.value))
    .where(eq(challenges.identifier, identifier));
  if (!account) throw new Refusal("unauthenticated", "Die Anmeldung ist abgelaufen. Bitte neu anmelden.");
  return account.email;
}

export async function finishSignIn(visit: Visit, typed: string): Promise<void> {
  const email = await challenged(visit);
  const body = { code: asPrinted(typed.replaceAll(" ", "")) };
  await tryCode(visit, email, async () => {
    if (!/^\d{6}$/.test(body.code)) {
      await visit.ask(CHALLENGE_COOKIE, WRONG_CODE, (library, given) => library.verifyBackupCode({ ...given, body }));
      return;
    }
    // RFC 6238, section 5.2: a code is accepted once.
    if ((await countAttempt(visit, ["used", email, body.code])) > 1) throw new Refusal("wrong-credentials", WRONG_CODE);
    await visit.ask(CHALLENGE_COOKIE, WRONG_CODE, (library, given) => library.verifyTOTP({ ...given, body }));
  });
  rememberDevice(visit, email);
}
