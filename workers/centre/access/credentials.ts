import { randomBytes } from "node:crypto";
import { and, eq, lt } from "drizzle-orm";
import type { AgentToken, Grant, NewAgentToken, SetUpCentre } from "../../../schema/access.ts";
import type { Instant } from "../../../schema/basics.ts";
import { credentials } from "../../../schema/tables/centre.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { addSeconds } from "../../dispatch/time.ts";
import { sha256 } from "../digest.ts";
import type { Database } from "../storage/database.ts";

export type Credential = typeof credentials.$inferSelect;

/** A link lasts one shift, and may be opened at several desks. */
const LINK_SECONDS = 12 * 3600;
export const SESSION_SECONDS = 30 * 24 * 3600;
const MAX_PER_KIND = 1000;
const MAX_AGENT_TOKENS = 10;

function randomSecret(): string {
  return randomBytes(32).toString("base64url");
}

export function grantOf({ role, area, station }: Pick<Credential, "role" | "area" | "station">): Grant {
  return { role, area: area ?? undefined, station: station ?? undefined };
}

function listed({ hash, name }: Pick<Credential, "hash" | "name">): AgentToken {
  return { id: hash.slice(0, 16), name };
}

export class Credentials {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  find(kind: Credential["kind"], secret: string): Credential | undefined {
    const found = this.#database
      .select()
      .from(credentials)
      .where(and(eq(credentials.hash, sha256(secret)), eq(credentials.kind, kind)))
      .get();
    return found?.expiresAt && found.expiresAt <= new Date().toISOString() ? undefined : found;
  }

  /** Returns the hashes of the tokens that are no longer valid as they were. */
  setTokens({ tokens }: SetUpCentre): string[] {
    const rows = tokens.map(({ token, ...grant }) => ({ hash: sha256(token), kind: "token", ...grant }) as const);
    if (new Set(rows.map(({ hash }) => hash)).size < rows.length) {
      throw new Refusal("invalid-request", "Zwei Zugänge haben dasselbe Token.");
    }
    return this.#database.transaction(() => {
      const replaced = this.#ofKind("token").filter((old) =>
        rows.some((row) => row.name === old.name || row.hash === old.hash),
      );
      for (const { hash } of replaced) this.revoke(hash);
      for (const row of rows) this.#database.insert(credentials).values(row).run();
      const isKept = (old: Credential): boolean => rows.some((row) => row.hash === old.hash && row.role === old.role);
      return replaced.filter((old) => !isKept(old)).map(({ hash }) => hash);
    });
  }

  agentTokens(): AgentToken[] {
    return this.#ofAgents().map(listed);
  }

  /** The time in its name tells old from new, and keeps the operator's tokens, which go by name, from replacing it. */
  addAgentToken(label: string): NewAgentToken {
    if (this.#ofAgents().length >= MAX_AGENT_TOKENS) {
      throw new Refusal("too-many", `Es gibt bereits ${MAX_AGENT_TOKENS} Agent-Tokens. Bitte erst eines widerrufen.`);
    }
    const token = randomSecret();
    const name = `${label} (${new Date().toISOString()})`;
    const row = { hash: sha256(token), kind: "token", role: "agent", name } as const;
    this.#database.insert(credentials).values(row).run();
    return { ...listed(row), token };
  }

  /** Returns the token's hash. */
  revokeAgentToken(id: string): string {
    const found = this.#ofAgents().find((credential) => listed(credential).id === id);
    if (!found) throw new Refusal("not-found", "Dieses Agent-Token gibt es nicht, oder es ist schon widerrufen.");
    this.revoke(found.hash);
    return found.hash;
  }

  issueLink(grant: Grant): { secret: string; expiresAt: Instant } {
    return this.#issue("link", grant, LINK_SECONDS, () => "Anmeldelink");
  }

  /** Each session takes the lowest free desk number as its name. */
  issueSession(grant: Grant): string {
    const freeDesk = (others: Credential[]): string => {
      const taken = new Set(others.map(({ name }) => name));
      let desk = 1;
      while (taken.has(`Platz ${desk}`)) desk++;
      return `Platz ${desk}`;
    };
    return this.#issue("session", grant, SESSION_SECONDS, freeDesk).secret;
  }

  revoke(hash: string): void {
    this.#database.delete(credentials).where(eq(credentials.hash, hash)).run();
  }

  #ofKind(kind: Credential["kind"]): Credential[] {
    return this.#database.select().from(credentials).where(eq(credentials.kind, kind)).all();
  }

  #ofAgents(): Credential[] {
    return this.#ofKind("token").filter(({ role }) => role === "agent");
  }

  #issue(
    kind: Credential["kind"],
    grant: Grant,
    seconds: number,
    nameAmong: (others: Credential[]) => string,
  ): { secret: string; expiresAt: Instant } {
    const now = new Date().toISOString();
    this.#database.delete(credentials).where(lt(credentials.expiresAt, now)).run();
    const others = this.#ofKind(kind);
    if (others.length >= MAX_PER_KIND)
      throw new Refusal("too-many", `Es sind bereits ${MAX_PER_KIND} Anmeldungen offen.`);
    const secret = randomSecret();
    const expiresAt = addSeconds(now, seconds);
    this.#database
      .insert(credentials)
      .values({ hash: sha256(secret), kind, ...grant, name: nameAmong(others), expiresAt })
      .run();
    return { secret, expiresAt };
  }
}
