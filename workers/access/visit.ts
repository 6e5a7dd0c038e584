import { createHmac } from "node:crypto";
import { type DrizzleD1Database, drizzle } from "drizzle-orm/d1";
import { parse } from "hono/utils/cookie";
import type { Env } from "../centre/platform/env.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { ACCOUNT_COOKIE } from "./cookies.ts";
import type { Library } from "./library.ts";

export interface SignedInAccount {
  id: string;
  name: string;
  email: string;
  secondFactor: boolean;
  /** The id of the account's session. */
  signIn: string;
}

const MIN_SECRET_LENGTH = 32;
const WRONG = ["INVALID_EMAIL_OR_PASSWORD", "INVALID_EMAIL", "INVALID_PASSWORD", "INVALID_CODE", "INVALID_BACKUP_CODE"];

function refusalFor(code: string, whenWrong: string): Refusal {
  if (WRONG.includes(code)) return new Refusal("wrong-credentials", whenWrong);
  if (code === "TOTP_ALREADY_ENABLED") return new Refusal("not-now", "Der zweite Faktor ist schon eingerichtet.");
  if (code.endsWith("NOT_ENABLED")) return new Refusal("not-now", "Es ist kein zweiter Faktor eingerichtet.");
  return new Refusal("unauthenticated", "Die Anmeldung ist abgelaufen. Bitte neu anmelden.");
}

/** One request about an account, with the cookies that it came with and those that it has been given since. */
export class Visit {
  readonly env: Env;
  readonly request: Request;
  readonly database: DrizzleD1Database;
  readonly cookies: Record<string, string | undefined>;
  readonly setCookies: string[] = [];
  #library: Library | undefined;

  constructor(env: Env, request: Request) {
    this.env = env;
    this.request = request;
    this.database = drizzle(env.DB);
    this.cookies = parse(request.headers.get("Cookie") ?? "");
  }

  sign(...parts: string[]): string {
    return createHmac("sha256", this.#secret).update(JSON.stringify(parts)).digest("base64url");
  }

  /** Calls the library with the one cookie named, and keeps the cookies that it sets. */
  async ask<Reply>(
    cookie: string | null,
    whenWrong: string,
    call: (
      library: Library,
      given: { headers: Headers; returnHeaders: true },
    ) => Promise<{ headers: Headers; response: Reply }>,
  ): Promise<Reply> {
    const { openLibrary, refusalCode } = await import("./library.ts");
    this.#library ??= openLibrary(this.database, this.#secret, new URL(this.request.url).origin);
    const value = cookie && this.cookies[cookie];
    const given = new Headers(value ? { Cookie: `${cookie}=${encodeURIComponent(value)}` } : {});
    try {
      const { headers, response } = await call(this.#library, { headers: given, returnHeaders: true });
      for (const each of headers.getSetCookie()) {
        this.setCookies.push(each);
        Object.assign(this.cookies, parse(each.split(";")[0] ?? ""));
      }
      return response;
    } catch (error) {
      const code = refusalCode(error);
      throw code === undefined ? error : refusalFor(code, whenWrong);
    }
  }

  async findAccount(): Promise<SignedInAccount | undefined> {
    if (!this.cookies[ACCOUNT_COOKIE]) return undefined;
    const found = await this.ask(ACCOUNT_COOKIE, "", (library, given) => library.getSession(given));
    if (!found) return undefined;
    const { id, name, email, twoFactorEnabled } = found.user;
    return { id, name, email, secondFactor: twoFactorEnabled === true, signIn: found.session.id };
  }

  async account(): Promise<SignedInAccount> {
    const account = await this.findAccount();
    if (!account) throw new Refusal("unauthenticated", "Bitte mit dem eigenen Konto anmelden.");
    return account;
  }

  get #secret(): string {
    const { AUTH_SECRET: secret = "" } = this.env;
    if (secret.length < MIN_SECRET_LENGTH) {
      throw new Refusal("unavailable", "Konten sind nicht eingerichtet: AUTH_SECRET fehlt oder hat unter 32 Zeichen.");
    }
    return secret;
  }
}
