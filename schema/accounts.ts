import { z } from "zod";
import { Grant, Role } from "./access.ts";
import { Id, Instant, Name, Priority, StatusDigit } from "./basics.ts";
import { CentreId } from "./commands.ts";

// Paths lie below /api/v1, and "…" stands for /centres/{centre}. A route without a reply answers 204.

export const MIN_PASSWORD_LENGTH = 12;

/** The pages that links lead to. The code is the fragment, which reaches no server's log. */
export const INVITATION_PAGE = "/konto/einladung";
export const RECOVERY_PAGE = "/konto/wiederherstellung";

/** First parts of a path that are not a centre's. */
export const RESERVED_IDS = ["api", "assets", "konto", "betrieb"];

const Email = z.string().trim().toLowerCase().max(200).pipe(z.email());
const Password = z.string().min(1).max(128);
const NewPassword = z.string().min(MIN_PASSWORD_LENGTH).max(128);
const LinkCode = z.string().min(1).max(200);

export const Person = z.object({ name: Name, email: Email });
export type Person = z.infer<typeof Person>;

/** Works once. Only this reply shows it, and whoever made it passes it on. */
export const OneTimeLink = z.object({ url: z.string(), expiresAt: Instant });
export type OneTimeLink = z.infer<typeof OneTimeLink>;

/** POST /account/session → SignedIn, or "wrong-credentials" or "too-many". DELETE signs out of every centre. */
export const SignIn = z.object({ email: Email, password: Password });
export type SignIn = z.infer<typeof SignIn>;

export const SignedIn = z.object({ needsSecondFactor: z.boolean() });
export type SignedIn = z.infer<typeof SignedIn>;

/**
 * POST /account/session/second-factor finishes a sign-in with six digits or a backup code; "unauthenticated" means
 * starting again with the password. POST /account/second-factor/confirmation switches a new second factor on.
 */
export const SecondFactorCode = z.object({ code: z.string().trim().min(1).max(40) });

/** POST /account/second-factor → NewSecondFactor. POST /account/second-factor/removal switches it off. */
export const ConfirmPassword = z.object({ password: Password });

/** `uri` is the otpauth address for a QR code. */
export const NewSecondFactor = z.object({ uri: z.string(), backupCodes: z.array(z.string()) });
export type NewSecondFactor = z.infer<typeof NewSecondFactor>;

/** POST /account/password. It ends the account's other sessions. */
export const ChangePassword = z.object({ current: Password, password: NewPassword });

/** `scopeName` is the name of its district, area or station. */
const NamedGrant = Grant.extend({ scopeName: z.string().optional() });

export const Membership = NamedGrant.extend({
  id: Id,
  centre: Id,
  centreName: z.string(),
  secondFactorRequired: z.boolean(),
});
export type Membership = z.infer<typeof Membership>;

/** GET /account */
export const Account = Person.extend({
  operator: z.boolean(),
  secondFactor: z.boolean(),
  memberships: z.array(Membership),
});
export type Account = z.infer<typeof Account>;

/** POST /account/centre-session → Session, with the centre's cookie; or "second-factor-required". */
export const EnterCentre = z.object({ centre: CentreId, membership: Id });

/** POST /account/link → LinkReading, or "invalid-link". It does not use the link up. */
export const ReadLink = z.object({ code: LinkCode });

/** `centreName` and `grant` are null for an operator. */
export const LinkReading = Person.extend({
  kind: z.enum(["invitation", "recovery"]),
  centreName: z.string().nullable(),
  grant: NamedGrant.nullable(),
  hasAccount: z.boolean(),
  expiresAt: Instant,
});
export type LinkReading = z.infer<typeof LinkReading>;

/**
 * POST /account/invitation. With `password` it creates the account and signs it in. Who has an account signs in first,
 * and sends the code alone.
 */
export const AcceptInvitation = z.object({ code: LinkCode, password: NewPassword.optional() });
export type AcceptInvitation = z.infer<typeof AcceptInvitation>;

/**
 * POST /account/recovery sets the password, removes the second factor and ends every session; then sign in. It takes a
 * link from each centre of the account, and an operator's for an operator. "more-links-required" says how many lack.
 */
export const Recover = z.object({ codes: z.array(LinkCode).min(1).max(20), password: NewPassword });
export type Recover = z.infer<typeof Recover>;

const PersonRole = Role.exclude(["agent", "screen", "integration", "monitor"]);

/** POST …/invitations → 201 OneTimeLink. DELETE …/invitations/{id} withdraws one. */
export const Invite = Grant.extend({ ...Person.shape, role: PersonRole });
export type Invite = z.infer<typeof Invite>;

export const Invitation = NamedGrant.extend({ ...Person.shape, id: Id, expiresAt: Instant });
export type Invitation = z.infer<typeof Invitation>;

/** DELETE …/members/{id}, or "last-admin". POST …/members/{id}/recovery → 201 OneTimeLink. */
export const Member = NamedGrant.extend({ ...Person.shape, id: Id, secondFactor: z.boolean(), since: Instant });
export type Member = z.infer<typeof Member>;

/** PUT …/access-policy. Demanding the second factor ends the sessions of members who have none. */
export const AccessPolicy = z.object({ secondFactorRequired: z.boolean() });

/** GET …/members */
export const MembersReply = AccessPolicy.extend({ members: z.array(Member), invitations: z.array(Invitation) });
export type MembersReply = z.infer<typeof MembersReply>;

/** A token, a session or a sign-in link. `id` does not give it away; `current` marks the caller's own. */
export const ListedCredential = NamedGrant.extend({
  id: Id,
  kind: z.enum(["token", "link", "session"]),
  name: z.string(),
  createdAt: Instant.nullable(),
  expiresAt: Instant.nullable(),
  current: z.boolean(),
});
export type ListedCredential = z.infer<typeof ListedCredential>;

/** GET …/sessions, with the sign-in links. DELETE …/sessions/{id} ends one. */
export const SessionsReply = z.object({ sessions: z.array(ListedCredential) });
export type SessionsReply = z.infer<typeof SessionsReply>;

/** GET …/tokens. DELETE …/tokens/{id} revokes one. */
export const TokensReply = z.object({ tokens: z.array(ListedCredential) });
export type TokensReply = z.infer<typeof TokensReply>;

/** POST …/tokens → 201 NewToken, the only reply that shows it. */
export const CreateToken = Grant.extend({ name: Name.max(100) });
export type CreateToken = z.infer<typeof CreateToken>;

export const NewToken = z.object({ id: Id, name: Name, token: z.string() });
export type NewToken = z.infer<typeof NewToken>;

export const AuditAction = z.enum([
  "centre-created",
  "backup-begun",
  "restore-begun",
  "invited",
  "invitation-withdrawn",
  "joined",
  "removed",
  "recovery-issued",
  "recovered",
  "password-changed",
  "second-factor-on",
  "second-factor-off",
  "second-factor-demanded",
  "second-factor-waived",
  "token-created",
  "token-revoked",
  "link-created",
  "signed-in",
  "session-ended",
]);
export type AuditAction = z.infer<typeof AuditAction>;

/** `actor` and `subject` are names, fit to show. `actor` is null for what was done with OPERATOR_TOKEN. */
export const AuditEntry = NamedGrant.partial().extend({
  seq: z.int(),
  at: Instant,
  actor: z.string().nullable(),
  action: AuditAction,
  subject: z.string(),
});
export type AuditEntry = z.infer<typeof AuditEntry>;

export const AUDIT_PAGE_SIZE = 100;
export const AuditQuery = z.object({ before: z.coerce.number().int().min(1).optional() });

/** GET …/audit and GET /operator/audit: newest first, a page at a time, from `?before=<seq>`. */
export const AuditReply = z.object({ entries: z.array(AuditEntry) });
export type AuditReply = z.infer<typeof AuditReply>;

/** POST /operator/centres → 201 ListedCentre, or "already-exists". */
export const CreateCentre = z.object({ id: CentreId, name: Name });

/** While it has no admin, POST /operator/centres/{id}/invitations takes a Person → 201 OneTimeLink. */
export const ListedCentre = CreateCentre.extend({ createdAt: Instant, hasAdmin: z.boolean(), hasPlan: z.boolean() });
export type ListedCentre = z.infer<typeof ListedCentre>;

/** GET /operator/centres */
export const CentresReply = z.object({ centres: z.array(ListedCentre) });
export type CentresReply = z.infer<typeof CentresReply>;

/**
 * GET /operator/operators. POST /operator/invitations takes a Person → 201 OneTimeLink.
 * DELETE /operator/operators/{id}, or "last-admin". POST /operator/operators/{id}/recovery → 201 OneTimeLink.
 */
export const OperatorsReply = z.object({ operators: z.array(Person.extend({ id: z.string() })) });
export type OperatorsReply = z.infer<typeof OperatorsReply>;

/**
 * With the deployment's OPERATOR_TOKEN → 201 OneTimeLink: POST /operator/first-invitation takes a Person, and
 * POST /operator/recovery this.
 */
export const RecoverOperator = Person.pick({ email: true });

/** GET …/overview: what concerns the caller's station, area or district, without any caller's data. */
export const Overview = z.object({
  /** The scope's name, or the centre's. */
  name: z.string(),
  timeZone: z.string(),
  stations: z.array(z.object({ id: Id, name: z.string() })),
  units: z.array(
    z.object({
      id: Id,
      name: z.string(),
      station: Id,
      type: z.string(),
      status: StatusDigit,
      available: z.boolean(),
      incident: Id.nullable(),
    }),
  ),
  incidents: z.array(
    z.object({
      id: Id,
      number: z.string(),
      keyword: z.string(),
      priority: Priority,
      /** The zone's name. */
      place: z.string(),
      openedAt: Instant,
      /** Those of `units` that are on it. */
      units: z.array(Id),
    }),
  ),
});
export type Overview = z.infer<typeof Overview>;
