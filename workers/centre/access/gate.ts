import { parse as parseCookies } from "hono/utils/cookie";
import type { Role } from "../../../schema/access.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import type { Origin } from "../storage/journal.ts";
import type { Credential, Credentials } from "./credentials.ts";
import { RateLimit } from "./rate-limit.ts";

export const SESSION_COOKIE = "leitfeuer_session";

export const ADMINS: readonly Role[] = ["admin"];
export const DISPATCHERS: readonly Role[] = [...ADMINS, "dispatcher"];
export const READERS: readonly Role[] = [...DISPATCHERS, "observer"];

/** What a request shows at the gate. */
export interface Ticket {
  token: string | undefined;
  session: string | undefined;
  /** Whether a browser might have sent it for another site's page. */
  isCrossSite: boolean;
}

export function bearerToken(request: Request): string | undefined {
  return request.headers.get("Authorization")?.match(/^Bearer +(\S+)$/i)?.[1];
}

export function ticketOf(request: Request): Ticket {
  const { headers } = request;
  // Browsers name the origin of every request that can act, socket upgrades included.
  const canAct = request.method !== "GET" || headers.has("Upgrade");
  return {
    token: bearerToken(request),
    session: parseCookies(headers.get("Cookie") ?? "", SESSION_COOKIE)[SESSION_COOKIE],
    isCrossSite: canAct && headers.get("Origin") !== new URL(request.url).origin,
  };
}

export function originOf({ role, name, kind }: Credential): Origin {
  return { actor: { role, name }, source: kind === "session" ? "console" : "api" };
}

/** The one place where a request is bound to this centre and a role. */
export class Gate {
  readonly #credentials: Credentials;
  readonly #rateLimit = new RateLimit();

  constructor(credentials: Credentials) {
    this.#credentials = credentials;
  }

  admit({ token, session, isCrossSite }: Ticket, roles: readonly Role[]): Credential {
    const credential = token
      ? this.#credentials.find("token", token)
      : session && this.#credentials.find("session", session);
    if (!credential) throw new Refusal("unauthenticated", "Die Anmeldung fehlt oder gilt nicht für diese Leitstelle.");
    if (credential.kind === "session" && isCrossSite) {
      throw new Refusal("foreign-origin", "Die Anfrage kommt nicht von der Leitfeuer-Seite.");
    }
    this.#rateLimit.count(credential.hash, Date.now());
    if (!roles.includes(credential.role)) throw new Refusal("forbidden", "Dieser Zugang darf das nicht.");
    return credential;
  }
}
