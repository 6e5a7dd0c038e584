import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { AuditAction } from "../accounts.ts";

// In D1. The first five tables have the fields that better-auth and its two-factor plugin expect.

const stamps = {
  createdAt: integer("created_at", { mode: "timestamp_ms" }).notNull(),
  updatedAt: integer("updated_at", { mode: "timestamp_ms" }).notNull(),
};

export const accounts = sqliteTable("accounts", {
  id: text().primaryKey(),
  name: text().notNull(),
  email: text().notNull().unique(),
  emailVerified: integer("email_verified", { mode: "boolean" }).notNull().default(false),
  image: text(),
  twoFactorEnabled: integer("two_factor_enabled", { mode: "boolean" }).notNull().default(false),
  ...stamps,
});

export const signIns = sqliteTable(
  "sign_ins",
  {
    id: text().primaryKey(),
    userId: text("account").notNull(),
    /** Of no use without the signature that its cookie carries. */
    token: text().notNull().unique(),
    expiresAt: integer("expires_at", { mode: "timestamp_ms" }).notNull(),
    ipAddress: text("ip_address"),
    userAgent: text("user_agent"),
    ...stamps,
  },
  (table) => [index("sign_ins_account").on(table.userId)],
);

export const passwords = sqliteTable("passwords", {
  id: text().primaryKey(),
  userId: text("account").notNull().unique(),
  accountId: text("provider_account").notNull(),
  providerId: text("provider").notNull(),
  password: text("hash"),
  accessToken: text("access_token"),
  refreshToken: text("refresh_token"),
  idToken: text("id_token"),
  accessTokenExpiresAt: integer("access_token_expires_at", { mode: "timestamp_ms" }),
  refreshTokenExpiresAt: integer("refresh_token_expires_at", { mode: "timestamp_ms" }),
  scope: text(),
  ...stamps,
});

/** Sign-ins that wait for their second factor. */
export const challenges = sqliteTable(
  "challenges",
  {
    id: text().primaryKey(),
    identifier: text().notNull(),
    value: text().notNull(),
    expiresAt: integer("expires_at", { mode: "timestamp_ms" }).notNull(),
    ...stamps,
  },
  (table) => [index("challenges_identifier").on(table.identifier)],
);

export const secondFactors = sqliteTable("second_factors", {
  id: text().primaryKey(),
  userId: text("account").notNull().unique(),
  secret: text().notNull(),
  backupCodes: text("backup_codes").notNull(),
  verified: integer({ mode: "boolean" }),
  failedVerificationCount: integer("failed_verification_count"),
  lockedUntil: integer("locked_until", { mode: "timestamp_ms" }),
});

/** Tries at a password or code, by the hash of what they are counted against. */
export const attempts = sqliteTable(
  "attempts",
  { key: text().primaryKey(), count: integer().notNull(), endsAt: text("ends_at").notNull() },
  (table) => [index("attempts_ends_at").on(table.endsAt)],
);

export const centres = sqliteTable("centres", {
  id: text().primaryKey(),
  /** Null for one that was set up by token. It goes by its plan's name. */
  name: text(),
  createdAt: text("created_at").notNull(),
});

/** The centres to ask about an account. Whether it is a member there, only the centre says. */
export const accountCentres = sqliteTable(
  "account_centres",
  { account: text().notNull(), centre: text().notNull() },
  (table) => [primaryKey({ columns: [table.account, table.centre] })],
);

export const operators = sqliteTable("operators", { account: text().primaryKey() });

/** One-time links, known only by their hash: an invitation, or with `account` a way back into that account. */
export const operatorLinks = sqliteTable("operator_links", {
  hash: text().primaryKey(),
  account: text(),
  name: text().notNull(),
  email: text().notNull(),
  /** The operator who made it, or null for the deployment's token. */
  issuer: text(),
  expiresAt: text("expires_at").notNull(),
});

export const operatorAudit = sqliteTable("operator_audit", {
  seq: integer().primaryKey(),
  at: text().notNull(),
  actor: text().notNull(),
  action: text().$type<AuditAction>().notNull(),
  subject: text().notNull(),
});
