import type { Session } from "../../../schema/access.ts";
import type { AuditAction, LinkReading, Membership } from "../../../schema/accounts.ts";
import type { PlanIndex } from "../../dispatch/plan-index.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import type { ControlRoom } from "../control-room.ts";
import { grantOf, namedGrant } from "./grant.ts";

// What the Worker asks of a centre for an account that it vouches for. Each is one synchronous step, so that nothing
// can come between a check and the session that it allows.

export interface Standing {
  planName: string | null;
  hasAdmin: boolean;
  memberships: Omit<Membership, "centreName">[];
}

/** `account` is whose recovery it is, or null for an invitation. */
export type StoredLink = Omit<LinkReading, "kind" | "centreName" | "hasAccount"> & { account: string | null };

export interface Entry {
  account: string;
  signIn: string;
  secondFactor: boolean;
  membership: string;
  secret: string;
}

export interface AccountChange {
  account: string;
  action: AuditAction;
  secondFactor: boolean;
  endedSignIns: string[];
  /** The one sign-in that goes on, perhaps under a new id. */
  kept?: { from: string; to: string };
}

export function planOf({ ledger }: ControlRoom): PlanIndex | undefined {
  return ledger.hasPlan ? ledger.context().index : undefined;
}

export function standing(room: ControlRoom, account: string | undefined): Standing {
  const { members, id: centre } = room;
  const { secondFactorRequired } = members;
  const index = planOf(room);
  const own = account ? members.of(account) : [];
  return {
    planName: index?.plan.name ?? null,
    hasAdmin: members.admins().length > 0,
    memberships: own.map((member) => ({ id: member.id, centre, secondFactorRequired, ...namedGrant(member, index) })),
  };
}

export function readLink(room: ControlRoom, secret: string): StoredLink {
  const link = room.members.invitations.read(secret);
  const account = link.member && room.members.requested(link.member).account;
  const { name, email, expiresAt } = link;
  return { name, email, expiresAt, account, grant: namedGrant(link, planOf(room)) };
}

export function useUpLink({ members: { invitations } }: ControlRoom, secret: string): void {
  const { hash } = invitations.read(secret);
  invitations.discard((open) => open.hash === hash);
}

export function enter(room: ControlRoom, { account, signIn, secondFactor, membership, secret }: Entry): Session {
  const member = room.members.of(account).find(({ id }) => id === membership);
  if (!member) throw new Refusal("forbidden", "Dieses Konto hat diese Rolle in dieser Leitstelle nicht.");
  if (room.members.secondFactorRequired && !secondFactor) {
    throw new Refusal(
      "second-factor-required",
      "Diese Leitstelle verlangt einen zweiten Faktor. Bitte erst einrichten.",
    );
  }
  const session = { ...grantOf(member), name: member.name, account };
  room.credentials.keepPersonalSession(secret, { ...session, member: member.id, signIn });
  return { ...session, centre: room.id };
}

export function signOut({ credentials }: ControlRoom, account: string, signIn: string): void {
  const session = credentials.sessionsOf(account).find((each) => each.signIn === signIn);
  if (session) credentials.revoke(session, session.name);
  else credentials.endSignIns([signIn]);
}

/** A new password or second factor ends every session but the one that made the change. */
export function followAccount({ credentials, members, audit }: ControlRoom, change: AccountChange): void {
  const { account, kept } = change;
  const [member] = members.of(account);
  if (!member) return;
  if (kept) credentials.renameSignIn(kept.from, kept.to);
  const known = [...credentials.sessionsOf(account).map(({ signIn }) => signIn), kept?.from, ...change.endedSignIns];
  credentials.endSignIns(known.flatMap((id) => (id && id !== kept?.to ? [id] : [])));
  members.noteSecondFactor(account, change.secondFactor);
  audit.record(member.name, change.action, { name: member.name, email: member.email });
}
