import { and, eq, ne } from "drizzle-orm";
import type { AuditAction, NewSecondFactor, Person } from "../../schema/accounts.ts";
import { challenges, signIns } from "../../schema/tables/accounts.ts";
import type { AccountChange } from "../centre/access/reception.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { recordForOperators } from "../operator/audit.ts";
import { isOperator } from "../operator/operators.ts";
import { tryAgain } from "./attempts.ts";
import { ACCOUNT_COOKIE } from "./cookies.ts";
import { centresOf } from "./memberships.ts";
import { WRONG_CODE } from "./sign-in.ts";
import type { SignedInAccount, Visit } from "./visit.ts";

const WRONG_PASSWORD = "Das Passwort stimmt nicht.";

/** Ends the account's other sessions, here and in each of its centres, and tells their audits. */
export async function announceChange(
  visit: Visit,
  person: Person,
  change: Omit<AccountChange, "endedSignIns">,
): Promise<void> {
  const { database, env } = visit;
  const { account, kept, action } = change;
  const [, ended] = await database.batch([
    database.delete(challenges).where(eq(challenges.value, account)),
    database
      .delete(signIns)
      .where(and(eq(signIns.userId, account), ne(signIns.id, kept?.to ?? "")))
      .returning({ id: signIns.id }),
  ]);
  const endedSignIns = ended.map(({ id }) => id);
  const centres = await centresOf(visit, account);
  await Promise.all(
    centres.map(({ id }) => retried(() => centreStub(env, id).followAccount({ ...change, endedSignIns }))),
  );
  if (await isOperator(database, account)) await recordForOperators(database, person.name, action, person);
}

async function change(
  visit: Visit,
  before: SignedInAccount,
  action: AuditAction,
  make: () => Promise<unknown>,
): Promise<void> {
  await tryAgain(visit, before.signIn, make);
  const { id: account, secondFactor, signIn } = await visit.account();
  await announceChange(visit, before, { account, action, secondFactor, kept: { from: before.signIn, to: signIn } });
}

export function changePassword(
  visit: Visit,
  caller: SignedInAccount,
  currentPassword: string,
  newPassword: string,
): Promise<void> {
  const body = { currentPassword, newPassword };
  return change(visit, caller, "password-changed", () =>
    visit.ask(ACCOUNT_COOKIE, WRONG_PASSWORD, (library, given) => library.changePassword({ ...given, body })),
  );
}

export async function prepareSecondFactor(
  visit: Visit,
  caller: SignedInAccount,
  password: string,
): Promise<NewSecondFactor> {
  const body = { password, method: "totp" } as const;
  const reply = await tryAgain(visit, caller.signIn, () =>
    visit.ask(ACCOUNT_COOKIE, WRONG_PASSWORD, (library, given) => library.enableTwoFactor({ ...given, body })),
  );
  if (reply.method !== "totp") throw new Error("The library set up another method than TOTP");
  return { uri: reply.totpURI, backupCodes: reply.backupCodes };
}

export function confirmSecondFactor(visit: Visit, caller: SignedInAccount, code: string): Promise<void> {
  if (caller.secondFactor) throw new Refusal("not-now", "Der zweite Faktor ist schon eingerichtet.");
  const body = { code: code.replaceAll(" ", "") };
  return change(visit, caller, "second-factor-on", () =>
    visit.ask(ACCOUNT_COOKIE, WRONG_CODE, (library, given) => library.verifyTOTP({ ...given, body })),
  );
}

export function removeSecondFactor(visit: Visit, caller: SignedInAccount, password: string): Promise<void> {
  if (!caller.secondFactor) throw new Refusal("not-now", "Es ist kein zweiter Faktor eingerichtet.");
  return change(visit, caller, "second-factor-off", () =>
    visit.ask(ACCOUNT_COOKIE, WRONG_PASSWORD, (library, given) =>
      library.disableTwoFactor({ ...given, body: { password } }),
    ),
  );
}
