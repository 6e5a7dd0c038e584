import { parse as parseCookies } from "hono/utils/cookie";
import { Role, SCOPE_OF, type Scope } from "../../../schema/access.ts";
import type { PlanIndex } from "../../dispatch/plan-index.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import type { Origin } from "../storage/journal.ts";
import type { Credential, Credentials } from "./credentials.ts";
import { RateLimit } from "./rate-limit.ts";
import { SESSION_COOKIE } from "./session-cookie.ts";

export const ADMINS: readonly Role[] = ["admin"];
export const DISPATCHERS: readonly Role[] = [...ADMINS, "dispatcher"];
export const READERS: readonly Role[] = [...DISPATCHERS, "observer"];
export const PLAN_READERS: readonly Role[] = [...READERS, "planner"];
export const PLANNERS: readonly Role[] = [...ADMINS, "planner"];
export const BRIGADE: readonly Role[] = ["commander", "author"];
export const CHANNEL_KEEPERS: readonly Role[] = [...ADMINS, "commander"];
export const SCOPED: readonly Role[] = Role.options.filter((role) => SCOPE_OF[role]);

/** All that another system may do. Alarming is left to a dispatcher. */
const OPEN_TO_INTEGRATIONS = [
  "post /incidents",
  "get /incidents",
  "get /incidents/{id}",
  "get /units",
  "get /keywords",
];

export function rolesOn(route: { method: string; path: string; roles: readonly Role[] }): readonly Role[] {
  return OPEN_TO_INTEGRATIONS.includes(`${route.method} ${route.path}`) ? [...route.roles, "integration"] : route.roles;
}

/** The district of a storm's route, or else the area and station that the query names. */
export function concernsOf(path: string, id: string, request: Request): Scope {
  if (path.startsWith("/storms/{id}")) return { area: id };
  const search = new URL(request.url).searchParams;
  const last = (name: string): string | undefined => search.getAll(name).at(-1);
  return { area: last("area"), station: last("station") };
}

/** Whether a place lies in a scope. A place may be an area, or a station with the area that it lies in. */
export function covers(scope: Partial<Pick<Credential, "area" | "station">>, place: Scope, index: PlanIndex): boolean {
  if (scope.station) return scope.station === place.station;
  // A storm outlasts a plan that drops its district.
  if (scope.area && scope.area === place.area) return true;
  let area = index.areas.find(place.area ?? "");
  while (area && area.id !== scope.area) area = index.areas.find(area.parent ?? "");
  return area !== undefined;
}

/** What a request shows at the gate. */
export interface Ticket {
  token: string | undefined;
  session: string | undefined;
  /** Whether a browser might have sent it for another site's page. */
  isCrossSite: boolean;
  /** The area or station that it asks about. */
  concerns?: Scope;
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

/** The one place where a request is bound to this centre, a role and its scope. */
export class Gate {
  readonly #credentials: Credentials;
  readonly #rateLimit = new RateLimit();
  readonly #plan: () => PlanIndex;

  constructor(credentials: Credentials, plan: () => PlanIndex) {
    this.#credentials = credentials;
    this.#plan = plan;
  }

  admit({ token, session, isCrossSite, concerns }: Ticket, roles: readonly Role[]): Credential {
    const credential = token
      ? this.#credentials.find("token", token)
      : session && this.#credentials.find("session", session);
    if (!credential) throw new Refusal("unauthenticated", "Die Anmeldung fehlt oder gilt nicht für diese Leitstelle.");
    if (credential.kind === "session" && isCrossSite) {
      throw new Refusal("foreign-origin", "Die Anfrage kommt nicht von der Leitfeuer-Seite.");
    }
    this.#rateLimit.count(credential.hash, Date.now());
    if (!roles.includes(credential.role)) throw new Refusal("forbidden", "Dieser Zugang darf das nicht.");
    if (SCOPE_OF[credential.role] && !this.#isInScope(credential, concerns ?? {})) {
      throw new Refusal("forbidden", "Das liegt außerhalb des Bereichs, für den dieser Zugang gilt.");
    }
    return credential;
  }

  #isInScope(credential: Credential, { area, station }: Scope): boolean {
    if (!credential.area && !credential.station) return false;
    const places: Scope[] = area ? [{ area }] : [];
    if (station) places.push({ station, area: this.#plan().stations.find(station)?.area });
    return places.every((place) => covers(credential, place, this.#plan()));
  }
}
