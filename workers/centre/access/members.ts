import { eq } from "drizzle-orm";
import type { Invite, Person } from "../../../schema/accounts.ts";
import { members } from "../../../schema/tables/centre.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import type { Database } from "../storage/database.ts";
import type { Audit } from "./audit.ts";
import type { Credential, Credentials } from "./credentials.ts";
import { grantOf, isSameGrant } from "./grant.ts";
import { Invitations, type IssuedLink, refuseInvalidLink } from "./invitations.ts";
import { publicId } from "./secret.ts";

export type StoredMember = typeof members.$inferSelect;
type Issuer = Pick<Credential, "name" | "account">;

const POLICY_KEY = "second-factor-required";
/** Stands in `issuer` for any operator. */
const OPERATOR = "operator";
const MAX_MEMBERS = 10_000;

/** Who belongs to the centre, and what its admins do about that. */
export class Members {
  readonly invitations: Invitations;
  readonly #database: Database;
  readonly #kv: SyncKvStorage;
  readonly #credentials: Credentials;
  readonly #audit: Audit;

  constructor(database: Database, kv: SyncKvStorage, credentials: Credentials, audit: Audit) {
    this.invitations = new Invitations(database);
    this.#database = database;
    this.#kv = kv;
    this.#credentials = credentials;
    this.#audit = audit;
  }

  all(): StoredMember[] {
    return this.#database.select().from(members).orderBy(members.name).all();
  }

  of(account: string): StoredMember[] {
    return this.#database.select().from(members).where(eq(members.account, account)).all();
  }

  admins(): StoredMember[] {
    return this.#database.select().from(members).where(eq(members.role, "admin")).all();
  }

  requested(id: string): StoredMember {
    const member = this.#database.select().from(members).where(eq(members.id, id)).get();
    if (!member) throw new Refusal("not-found", "Diese Person gehört nicht oder nicht mehr zur Leitstelle.");
    return member;
  }

  get secondFactorRequired(): boolean {
    return this.#kv.get(POLICY_KEY) === true;
  }

  demandSecondFactor(isRequired: boolean, caller: Credential): void {
    if (isRequired === this.secondFactorRequired) return;
    if (isRequired && caller.member && !this.requested(caller.member).secondFactor) {
      throw new Refusal("second-factor-required", "Bitte zuerst für das eigene Konto den zweiten Faktor einrichten.");
    }
    this.#kv.put(POLICY_KEY, isRequired);
    const action = isRequired ? "second-factor-demanded" : "second-factor-waived";
    this.#audit.record(caller.name, action, { name: "Alle Personen" });
    if (isRequired) this.#endSessions(this.all().filter(({ secondFactor }) => !secondFactor));
  }

  /** It replaces an open invitation of the same person to the same role. */
  invite(wanted: Invite, issuer: Issuer): IssuedLink {
    const isSame = (other: Pick<StoredMember, "email" | "role" | "area" | "station">): boolean =>
      other.email === wanted.email && isSameGrant(other, wanted);
    const all = this.all();
    if (all.some(isSame)) throw new Refusal("already-exists", "Diese Person hat diese Rolle bereits.");
    if (all.length >= MAX_MEMBERS) throw new Refusal("too-many", "Die Leitstelle hat bereits 10.000 Mitglieder.");
    this.invitations.discard((open) => !open.member && isSame(open));
    const link = this.invitations.issue({ ...wanted, issuer: issuer.account });
    this.#audit.record(issuer.name, "invited", wanted);
    return link;
  }

  /** Once a centre has an admin, an operator can let nobody in. */
  inviteFirstAdmin(person: Person, operator: string): IssuedLink {
    if (this.admins().length > 0) {
      throw new Refusal(
        "already-exists",
        "Diese Leitstelle hat schon eine Verwaltung. Nur sie lädt weitere Personen ein.",
      );
    }
    this.invitations.discard(({ issuer }) => issuer === OPERATOR);
    return this.invite({ ...person, role: "admin" }, { name: operator, account: OPERATOR });
  }

  withdraw(id: string, actor: string): void {
    const found = this.invitations.open().find((open) => publicId(open) === id);
    if (!found) throw new Refusal("not-found", "Diese Einladung ist nicht mehr offen.");
    this.invitations.discard(({ hash }) => hash === found.hash);
    this.#audit.record(actor, "invitation-withdrawn", found);
  }

  join(secret: string, account: string, secondFactor: boolean): void {
    const invitation = this.invitations.read(secret);
    if (invitation.member) refuseInvalidLink();
    const { name, email, role } = invitation;
    this.invitations.discard(
      ({ hash, issuer }) => hash === invitation.hash || (role === "admin" && issuer === OPERATOR),
    );
    const since = new Date().toISOString();
    const row = { id: crypto.randomUUID(), account, name, email, secondFactor, since, ...grantOf(invitation) };
    this.#database.insert(members).values(row).run();
    this.#audit.record(name, "joined", row);
  }

  /** An admin's open links go too: they could be a way back in. */
  remove(id: string, actor: string): void {
    const member = this.requested(id);
    const isAdmin = member.role === "admin";
    if (isAdmin && this.admins().length === 1) {
      throw new Refusal("last-admin", "Die letzte Person mit Verwaltungsrecht lässt sich nicht entfernen.");
    }
    this.#database.delete(members).where(eq(members.id, id)).run();
    this.invitations.discard((open) => open.member === id || (isAdmin && open.issuer === member.account));
    this.#endSessions([member]);
    this.#audit.record(actor, "removed", member);
  }

  issueRecovery(id: string, issuer: Issuer): IssuedLink {
    const member = this.requested(id);
    this.invitations.discard((open) => open.member === id);
    const { name, email } = member;
    const link = this.invitations.issue({ member: id, name, email, ...grantOf(member), issuer: issuer.account });
    this.#audit.record(issuer.name, "recovery-issued", member);
    return link;
  }

  noteSecondFactor(account: string, secondFactor: boolean): void {
    this.#database.update(members).set({ secondFactor }).where(eq(members.account, account)).run();
    if (this.secondFactorRequired && !secondFactor) this.#endSessions(this.of(account));
  }

  #endSessions(ended: StoredMember[]): void {
    const ids = new Set(ended.map(({ id }) => id));
    for (const session of this.#credentials.ofKind("session")) {
      if (ids.has(session.member ?? "")) this.#credentials.drop(session);
    }
  }
}
