import { eq } from "drizzle-orm";
import type { AcceptInvitation, LinkReading, Person, Recover } from "../../schema/accounts.ts";
import { CentreId } from "../../schema/commands.ts";
import { accountCentres, accounts, centres, passwords, secondFactors, signIns } from "../../schema/tables/accounts.ts";
import { refuseInvalidLink } from "../centre/access/invitations.ts";
import type { StoredLink } from "../centre/access/reception.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { isOperator, joinOperators, readOperatorLink, useUpOperatorLink } from "../operator/operators.ts";
import { announceChange } from "./account-changes.ts";
import { rememberDevice } from "./attempts.ts";
import { membershipsOf } from "./memberships.ts";
import { openSession } from "./sign-in.ts";
import type { Visit } from "./visit.ts";

/** `centre` is null for an operator's link. */
type Link = StoredLink & { centre: string | null; secret: string };

const JOINING_MS = 5 * 60_000;

async function findLink({ env, database }: Visit, code: string): Promise<Link> {
  const [centre = "", secret] = code.split(".");
  if (secret === undefined) return { ...(await readOperatorLink(database, code)), centre: null, secret: code };
  if (!CentreId.safeParse(centre).success) refuseInvalidLink();
  const found = await retried(() => centreStub(env, centre).readLink(secret));
  return found.refused ? refuseInvalidLink() : { ...found.value, centre, secret };
}

/**
 * An account that has lost every role gives way to a new one, since nobody could make it a recovery link. A young one
 * may be just about to get its first role.
 */
async function accountAt(visit: Visit, email: string): Promise<{ id: string; isInUse: boolean } | undefined> {
  const [account] = await visit.database.select().from(accounts).where(eq(accounts.email, email));
  if (!account) return undefined;
  const { id, createdAt } = account;
  const isYoung = Date.now() - createdAt.getTime() < JOINING_MS;
  return { id, isInUse: isYoung || (await grantorsOf(visit, id)).size > 0 };
}

/** The centres in which the account has a role, and null if it is an operator's. */
async function grantorsOf(visit: Visit, account: string): Promise<Set<string | null>> {
  const grantors = new Set<string | null>((await membershipsOf(visit, account)).map(({ centre }) => centre));
  return (await isOperator(visit.database, account)) ? grantors.add(null) : grantors;
}

async function refuseTakenAddress(visit: Visit, email: string): Promise<string | undefined> {
  const account = await accountAt(visit, email);
  if (account?.isInUse) {
    throw new Refusal("already-exists", "Zu dieser Adresse gibt es schon ein Konto. Bitte damit anmelden.");
  }
  return account?.id;
}

async function centreName({ env, database }: Visit, id: string): Promise<string> {
  const [centre] = await database.select().from(centres).where(eq(centres.id, id));
  return centre?.name ?? unwrap(await retried(() => centreStub(env, id).standing())).planName ?? id;
}

export async function readLink(visit: Visit, code: string): Promise<LinkReading> {
  const { name, email, grant, expiresAt, account, centre } = await findLink(visit, code);
  return {
    name,
    email,
    grant,
    expiresAt,
    kind: account ? "recovery" : "invitation",
    centreName: centre && (await centreName(visit, centre)),
    hasAccount: (await accountAt(visit, email))?.isInUse ?? false,
  };
}

async function hashOf(password: string): Promise<string> {
  return (await import("./library.ts")).hashPassword(password);
}

/** The address is unique, so of two requests at once only one gets through. */
async function createAccount(visit: Visit, { name, email }: Person, password: string): Promise<void> {
  const { database } = visit;
  const unused = (await refuseTakenAddress(visit, email)) ?? "";
  const id = crypto.randomUUID();
  const stamps = { createdAt: new Date(), updatedAt: new Date() };
  const credential = { id, userId: id, accountId: id, providerId: "credential", password: await hashOf(password) };
  try {
    await database.batch([
      database.delete(accounts).where(eq(accounts.id, unused)),
      ...[passwords, secondFactors, signIns].map((table) => database.delete(table).where(eq(table.userId, unused))),
      database.insert(accounts).values({ id, name, email, ...stamps }),
      database.insert(passwords).values({ ...credential, ...stamps }),
    ]);
  } catch (error) {
    await refuseTakenAddress(visit, email);
    throw error;
  }
}

/** A link never sets the password of an account that exists: only its owner can add a role to it. */
export async function acceptInvitation(visit: Visit, { code, password }: AcceptInvitation): Promise<void> {
  const link = await findLink(visit, code);
  if (link.account) refuseInvalidLink();
  if (password) {
    await createAccount(visit, link, password);
    await openSession(visit, { email: link.email, password });
  }
  const account = await visit.account();
  if (account.email !== link.email) throw new Refusal("forbidden", `Diese Einladung gilt für ${link.email}.`);
  if (link.centre === null) return joinOperators(visit.database, link.secret, account);
  const row = { account: account.id, centre: link.centre };
  await retried(() => visit.database.insert(accountCentres).values(row).onConflictDoNothing());
  unwrap(await centreStub(visit.env, link.centre).join(link.secret, account.id, account.secondFactor));
}

/** Everyone who has given the account access must agree, so that none of them can take what the others gave. */
async function refuseUnlessAllAgree(visit: Visit, account: string, links: Link[]): Promise<void> {
  const needed = await grantorsOf(visit, account);
  for (const { centre } of links) needed.delete(centre);
  if (needed.size === 0) return;
  const lacking = needed.size === 1 ? "Es fehlt noch ein Link" : `Es fehlen noch ${needed.size} Links`;
  const rule = "Das Konto braucht einen von jeder seiner Leitstellen, und vom Betrieb, wenn es dazugehört.";
  throw new Refusal("more-links-required", `${lacking}. ${rule}`);
}

export async function recover(visit: Visit, { codes, password }: Recover): Promise<void> {
  const { env, database } = visit;
  const links = await Promise.all([...new Set(codes)].map((code) => findLink(visit, code)));
  const [first] = links;
  if (!first?.account) refuseInvalidLink();
  const { account } = first;
  if (links.some((link) => link.account !== account)) {
    throw new Refusal("invalid-request", "Die Links gehören nicht zu demselben Konto.");
  }
  await refuseUnlessAllAgree(visit, account, links);
  const hash = await hashOf(password);
  for (const { centre, secret } of links) {
    if (centre === null) await useUpOperatorLink(database, secret);
    else unwrap(await centreStub(env, centre).useUpLink(secret));
  }
  await database.batch([
    database.update(passwords).set({ password: hash, updatedAt: new Date() }).where(eq(passwords.userId, account)),
    database.update(accounts).set({ twoFactorEnabled: false }).where(eq(accounts.id, account)),
    database.delete(secondFactors).where(eq(secondFactors.userId, account)),
  ]);
  await announceChange(visit, first, { account, action: "recovered", secondFactor: false });
  rememberDevice(visit, first.email);
}
