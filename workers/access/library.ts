import { drizzleAdapter } from "better-auth/adapters/drizzle";
import { isAPIError } from "better-auth/api";
import { betterAuth } from "better-auth/minimal";
import { twoFactor } from "better-auth/plugins/two-factor";
import type { DrizzleD1Database } from "drizzle-orm/d1";
import { MIN_PASSWORD_LENGTH } from "../../schema/accounts.ts";
import { accounts, challenges, passwords, secondFactors, signIns } from "../../schema/tables/accounts.ts";
import { newBackupCodes } from "./backup-codes.ts";
import { COOKIE_ATTRIBUTES, COOKIE_PREFIX } from "./cookies.ts";

// better-auth, loaded on first use. Its request handler is never mounted: only the calls made here reach it.

/** The hash is scrypt with N = 16384, r = 16 and p = 1: a quarter of the work that Workers allow. */
export { hashPassword, symmetricDecrypt, symmetricEncrypt } from "better-auth/crypto";

/** A centre's own session outlasts it. */
const SIGN_IN_SECONDS = 7 * 24 * 3600;

const TABLES = {
  user: accounts,
  session: signIns,
  account: passwords,
  verification: challenges,
  twoFactor: secondFactors,
};

const FIXED = {
  appName: "Leitfeuer",
  telemetry: { enabled: false },
  logger: { disabled: true },
  rateLimit: { enabled: false },
  emailAndPassword: { enabled: true, disableSignUp: true, minPasswordLength: MIN_PASSWORD_LENGTH },
  session: { expiresIn: SIGN_IN_SECONDS, disableSessionRefresh: true },
};

type Options = Parameters<typeof betterAuth>[0] & { plugins: [ReturnType<typeof twoFactor>] };
export type Library = ReturnType<typeof betterAuth<Options>>["api"];

export function openLibrary(database: DrizzleD1Database, secret: string, origin: string): Library {
  return betterAuth<Options>({
    ...FIXED,
    secret,
    baseURL: origin,
    database: drizzleAdapter(database, { provider: "sqlite", schema: TABLES }),
    // Its own lock-out would let whoever has the password shut the owner out.
    plugins: [
      twoFactor({
        accountLockout: { enabled: false },
        backupCodeOptions: { customBackupCodesGenerate: newBackupCodes },
      }),
    ],
    advanced: {
      cookiePrefix: COOKIE_PREFIX,
      useSecureCookies: false,
      defaultCookieAttributes: { ...COOKIE_ATTRIBUTES, secure: origin.startsWith("https:") },
      ipAddress: { disableIpTracking: true },
    },
  }).api;
}

/** The library's code if it turned the request down, and undefined for any failure. */
export function refusalCode(error: unknown): string | undefined {
  return isAPIError(error) && error.statusCode < 500 ? (error.body?.code ?? "") : undefined;
}
