import { and, eq, gt, isNull, lt, ne, or, sql } from "drizzle-orm";
import type { Grant, SetUpCentre } from "../../../schema/access.ts";
import type { CreateToken, NewToken } from "../../../schema/accounts.ts";
import type { Instant } from "../../../schema/basics.ts";
import { credentials, endedSignIns } from "../../../schema/tables/centre.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { addSeconds } from "../../dispatch/time.ts";
import { sha256 } from "../platform/digest.ts";
import type { Database } from "../storage/database.ts";
import { type Audit, DEPLOYMENT } from "./audit.ts";
import { grantOf, isSameGrant, refuseUnfitScope } from "./grant.ts";
import { publicId, randomSecret } from "./secret.ts";

export type Credential = typeof credentials.$inferSelect;
type NewCredential = Omit<typeof credentials.$inferInsert, "hash" | "createdAt" | "expiresAt">;

/** A link lasts one shift, and may be opened at several desks. */
const LINK_SECONDS = 12 * 3600;
export const SESSION_SECONDS = 30 * 24 * 3600;
/** Nobody is there to sign a wall in again. This is the longest that browsers keep a cookie. */
const SCREEN_SECONDS = 400 * 24 * 3600;
const UNNAMED_LINK = "Anmeldelink";
const MAX_PER_KIND = 1000;
const MAX_AGENT_TOKENS = 10;
/** Past this a person's oldest session ends, so that nobody can use up the others' room. */
const MAX_SESSIONS_PER_ACCOUNT = 20;

export function sessionSecondsOf(link: Credential): number {
  return link.role === "screen" ? SCREEN_SECONDS : SESSION_SECONDS;
}

export class Credentials {
  readonly #database: Database;
  readonly #audit: Audit;
  readonly #closeSocketsOf: (hash: string) => void;
  readonly #lookUp: { get(values: Pick<Credential, "hash" | "kind">): Credential | undefined };

  constructor(database: Database, audit: Audit, closeSocketsOf: (hash: string) => void) {
    this.#database = database;
    this.#audit = audit;
    this.#closeSocketsOf = closeSocketsOf;
    const isIt = and(eq(credentials.hash, sql.placeholder("hash")), eq(credentials.kind, sql.placeholder("kind")));
    this.#lookUp = database.select().from(credentials).where(isIt).prepare();
  }

  find(kind: Credential["kind"], secret: string): Credential | undefined {
    const found = this.#lookUp.get({ hash: sha256(secret), kind });
    return found?.expiresAt && found.expiresAt <= new Date().toISOString() ? undefined : found;
  }

  /** The valid ones, oldest first. */
  ofKind(kind: Credential["kind"]): Credential[] {
    const isValid = or(isNull(credentials.expiresAt), gt(credentials.expiresAt, new Date().toISOString()));
    return this.#database
      .select()
      .from(credentials)
      .where(and(eq(credentials.kind, kind), isValid))
      .orderBy(credentials.createdAt)
      .all();
  }

  /** The valid links, and the expired ones whose sessions go on. */
  revocableLinks(): Credential[] {
    const now = new Date().toISOString();
    const inUse = new Set(this.ofKind("session").map(({ link }) => link));
    return this.#database
      .select()
      .from(credentials)
      .where(eq(credentials.kind, "link"))
      .orderBy(credentials.createdAt)
      .all()
      .filter(({ hash, expiresAt }) => inUse.has(hash) || (expiresAt ?? "") > now);
  }

  agentTokens(): Credential[] {
    return this.ofKind("token").filter(({ role }) => role === "agent");
  }

  setTokens({ tokens }: SetUpCentre): void {
    const rows = tokens.map((each) => ({ ...each, hash: sha256(each.token) }));
    if (new Set(rows.map(({ hash }) => hash)).size < rows.length) {
      throw new Refusal("invalid-request", "Zwei Zugänge haben dasselbe Token.");
    }
    for (const row of rows) refuseUnfitScope(row, undefined);
    const kept = new Set<string>();
    for (const old of this.ofKind("token")) {
      const same = rows.find((row) => row.hash === old.hash && isSameGrant(row, old));
      if (same) {
        kept.add(old.hash);
        this.#database.update(credentials).set({ name: same.name }).where(eq(credentials.hash, old.hash)).run();
      } else if (rows.some((row) => row.name === old.name || row.hash === old.hash)) this.revoke(old, DEPLOYMENT);
    }
    for (const row of rows.filter(({ hash }) => !kept.has(hash))) {
      this.#store(row.token, { kind: "token", name: row.name, ...grantOf(row) }, null);
      this.#audit.record(DEPLOYMENT, "token-created", row);
    }
  }

  addToken(wanted: CreateToken, actor: string): NewToken {
    if (wanted.role === "agent" && this.agentTokens().length >= MAX_AGENT_TOKENS) {
      throw new Refusal("too-many", `Es gibt bereits ${MAX_AGENT_TOKENS} Agent-Tokens. Bitte erst eines widerrufen.`);
    }
    const secret = this.#issue({ kind: "token", ...wanted }, null);
    this.#audit.record(actor, "token-created", wanted);
    return { id: publicId({ hash: sha256(secret) }), name: wanted.name, token: secret };
  }

  issueLink(wanted: Grant & { name?: string }, actor: string): { secret: string; expiresAt: Instant } {
    const link = { kind: "link", name: wanted.name ?? UNNAMED_LINK, ...grantOf(wanted) } as const;
    const expiresAt = addSeconds(new Date().toISOString(), LINK_SECONDS);
    const secret = this.#issue(link, expiresAt);
    this.#audit.record(actor, "link-created", link);
    return { secret, expiresAt };
  }

  /** Tasks are claimed by name, so those who dispatch always get the lowest free number too. */
  #sessionName({ name, role }: Credential): string {
    if (name !== UNNAMED_LINK && role !== "dispatcher" && role !== "admin") return name;
    const desk = name === UNNAMED_LINK ? "Platz" : name;
    const taken = new Set(this.ofKind("session").map((session) => session.name));
    let number = 1;
    while (taken.has(`${desk} ${number}`)) number++;
    return `${desk} ${number}`;
  }

  issueSession(link: Credential): string {
    const session = { kind: "session", name: this.#sessionName(link), link: link.hash, ...grantOf(link) } as const;
    const secret = this.#issue(session, addSeconds(new Date().toISOString(), sessionSecondsOf(link)));
    this.#audit.record(link.name, "signed-in", session);
    return secret;
  }

  /** The same secret again changes nothing. */
  keepPersonalSession(
    secret: string,
    session: Omit<NewCredential, "kind"> & { account: string; signIn: string },
  ): void {
    if (this.#database.select().from(endedSignIns).where(eq(endedSignIns.id, session.signIn)).get()) {
      throw new Refusal("unauthenticated", "Diese Anmeldung wurde beendet. Bitte neu anmelden.");
    }
    if (this.find("session", secret)) return;
    for (const old of this.sessionsOf(session.account).slice(0, 1 - MAX_SESSIONS_PER_ACCOUNT)) this.drop(old);
    this.#store(secret, { ...session, kind: "session" }, addSeconds(new Date().toISOString(), SESSION_SECONDS));
    this.#audit.record(session.name, "signed-in", session);
  }

  sessionsOf(account: string): Credential[] {
    return this.ofKind("session").filter((session) => session.account === account);
  }

  /** A person's session takes its sign-in with it, which could otherwise be traded for a new one. A link takes its sessions. */
  revoke(credential: Credential, actor: string): void {
    if (credential.signIn) this.endSignIns([credential.signIn]);
    else this.drop(credential);
    this.#audit.record(actor, credential.kind === "token" ? "token-revoked" : "session-ended", credential);
    for (const session of this.#database
      .select()
      .from(credentials)
      .where(eq(credentials.link, credential.hash))
      .all()) {
      this.revoke(session, actor);
    }
  }

  endSignIns(ids: string[]): void {
    const now = new Date().toISOString();
    const expiresAt = addSeconds(now, SESSION_SECONDS);
    this.#database.delete(endedSignIns).where(lt(endedSignIns.expiresAt, now)).run();
    for (const id of ids) this.#database.insert(endedSignIns).values({ id, expiresAt }).onConflictDoNothing().run();
    for (const session of this.ofKind("session")) if (ids.includes(session.signIn ?? "")) this.drop(session);
  }

  renameSignIn(from: string, to: string): void {
    this.#database.update(credentials).set({ signIn: to }).where(eq(credentials.signIn, from)).run();
  }

  /** For a caller that records the cause in the audit itself. */
  drop({ hash }: Credential): void {
    this.#database.delete(credentials).where(eq(credentials.hash, hash)).run();
    this.#closeSocketsOf(hash);
  }

  #issue(credential: NewCredential, expiresAt: Instant | null): string {
    if (this.ofKind(credential.kind).filter(({ account }) => account === null).length >= MAX_PER_KIND) {
      throw new Refusal("too-many", `Es gibt bereits ${MAX_PER_KIND} Zugänge dieser Art.`);
    }
    const secret = randomSecret();
    this.#store(secret, credential, expiresAt);
    return secret;
  }

  #store(secret: string, credential: NewCredential, expiresAt: Instant | null): void {
    const createdAt = new Date().toISOString();
    const isSpent = or(
      and(ne(credentials.kind, "link"), lt(credentials.expiresAt, createdAt)),
      // A link is kept for as long as a session from it can last.
      lt(credentials.expiresAt, addSeconds(createdAt, -SCREEN_SECONDS)),
    );
    this.#database.delete(credentials).where(isSpent).run();
    this.#database
      .insert(credentials)
      .values({ ...credential, hash: sha256(secret), createdAt, expiresAt })
      .run();
  }
}
