import { and, eq, gt, isNull, lt, or, type SQL, sql } from "drizzle-orm";
import type { DrizzleD1Database } from "drizzle-orm/d1";
import type { Person } from "../../schema/accounts.ts";
import { accounts, operatorLinks, operators } from "../../schema/tables/accounts.ts";
import { DEPLOYMENT } from "../centre/access/audit.ts";
import { type IssuedLink, newLink, refuseInvalidLink } from "../centre/access/invitations.ts";
import type { StoredLink } from "../centre/access/reception.ts";
import { sha256 } from "../centre/platform/digest.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { recordForOperators } from "./audit.ts";

type Operator = Person & { id: string };

const isFirstInvitation = and(isNull(operatorLinks.issuer), isNull(operatorLinks.account));

export async function isOperator(database: DrizzleD1Database, account: string): Promise<boolean> {
  return (await database.$count(operators, eq(operators.account, account))) > 0;
}

export function listOperators(database: DrizzleD1Database): Promise<Operator[]> {
  const { id, name, email } = accounts;
  return database
    .select({ id, name, email })
    .from(operators)
    .innerJoin(accounts, eq(id, operators.account))
    .orderBy(name);
}

export async function requestedOperator(
  database: DrizzleD1Database,
  key: "id" | "email",
  value: string,
): Promise<Operator> {
  const found = (await listOperators(database)).find((operator) => operator[key] === value);
  if (!found) throw new Refusal("not-found", "Diese Person gehört nicht zum Betrieb.");
  return found;
}

/** An invitation, or for an operator a way back in. It replaces that person's earlier link. */
export async function issueOperatorLink(
  database: DrizzleD1Database,
  person: Person & { id?: string },
  issuer?: Operator,
): Promise<IssuedLink> {
  const { id: account, name, email } = person;
  const link = newLink(account !== undefined);
  const replaced = or(
    eq(operatorLinks.email, email),
    lt(operatorLinks.expiresAt, new Date().toISOString()),
    isFirstInvitation,
  );
  const row = { hash: sha256(link.secret), account, name, email, issuer: issuer?.id, expiresAt: link.expiresAt };
  await database.batch([database.delete(operatorLinks).where(replaced), database.insert(operatorLinks).values(row)]);
  await recordForOperators(database, issuer?.name ?? DEPLOYMENT, account ? "recovery-issued" : "invited", person);
  return link;
}

export async function inviteFirstOperator(database: DrizzleD1Database, person: Person): Promise<IssuedLink> {
  if ((await database.$count(operators)) > 0) {
    throw new Refusal("already-exists", "Es gibt schon ein Konto für den Betrieb. Weitere lädt es im Browser ein.");
  }
  return issueOperatorLink(database, person);
}

function isOpen(secret: string): SQL | undefined {
  return and(eq(operatorLinks.hash, sha256(secret)), gt(operatorLinks.expiresAt, new Date().toISOString()));
}

export async function readOperatorLink(database: DrizzleD1Database, secret: string): Promise<StoredLink> {
  const { name, email, account, expiresAt } = operatorLinks;
  const [link] = await database.select({ name, email, account, expiresAt }).from(operatorLinks).where(isOpen(secret));
  return link ? { ...link, grant: null } : refuseInvalidLink();
}

export async function useUpOperatorLink(database: DrizzleD1Database, secret: string): Promise<void> {
  const used = await database.delete(operatorLinks).where(isOpen(secret)).returning();
  if (used.length === 0) refuseInvalidLink();
}

export async function joinOperators(database: DrizzleD1Database, secret: string, person: Operator): Promise<void> {
  await useUpOperatorLink(database, secret);
  await database.batch([
    database.insert(operators).values({ account: person.id }).onConflictDoNothing(),
    database.delete(operatorLinks).where(isFirstInvitation),
  ]);
  await recordForOperators(database, person.name, "joined", person);
}

/** The count is taken inside the one statement, so that two operators cannot remove each other. */
export async function removeOperator(database: DrizzleD1Database, id: string, actor: string): Promise<void> {
  const operator = await requestedOperator(database, "id", id);
  const removed = await database
    .delete(operators)
    .where(and(eq(operators.account, id), sql`(select count(*) from ${operators}) > 1`))
    .returning();
  if (removed.length === 0) throw new Refusal("last-admin", "Die letzte Person im Betrieb lässt sich nicht entfernen.");
  await database.delete(operatorLinks).where(or(eq(operatorLinks.account, id), eq(operatorLinks.issuer, id)));
  await recordForOperators(database, actor, "removed", operator);
}
