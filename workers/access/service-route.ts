import type { Hono } from "hono";
import type { z } from "zod";
import { bearerToken, ticketOf } from "../centre/access/gate.ts";
import { type Description, takesJson } from "../centre/http/endpoint.ts";
import { readJson, validate } from "../centre/http/input.ts";
import { API_HEADERS, jsonResponse } from "../centre/http/reply.ts";
import { sha256 } from "../centre/platform/digest.ts";
import type { Env } from "../centre/platform/env.ts";
import { logFailure } from "../centre/platform/log.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { isOperator } from "../operator/operators.ts";
import { type SignedInAccount, Visit } from "./visit.ts";

interface Callers {
  open: undefined;
  deployment: undefined;
  account: SignedInAccount;
  operator: SignedInAccount;
}

interface Shapes<Who extends keyof Callers, Body, Query, Reply> extends Description {
  roles: Who;
  body?: z.ZodType<Body>;
  query?: z.ZodObject & z.ZodType<Query>;
  reply?: z.ZodType<Reply>;
  maxBodyBytes?: number;
}

/** A route that belongs to no centre. */
export interface ServiceRoute extends Description {
  respond(visit: Visit, id: string): Promise<Response>;
}

/** Hashes are compared, so that the time it takes says nothing about the secret. */
export function admitDeployment(env: Env, request: Request): void {
  if (!env.OPERATOR_TOKEN || sha256(bearerToken(request) ?? "") !== sha256(env.OPERATOR_TOKEN)) {
    throw new Refusal("unauthenticated", "Dafür braucht es das Token des Betreibers.");
  }
}

/** Open routes check the origin too, or another site could sign a browser in to an account of its choosing. */
async function admit(visit: Visit, who: keyof Callers): Promise<SignedInAccount | undefined> {
  if (who === "deployment") {
    admitDeployment(visit.env, visit.request);
    return undefined;
  }
  if (ticketOf(visit.request).isCrossSite) {
    throw new Refusal("foreign-origin", "Die Anfrage kommt nicht von der Leitfeuer-Seite.");
  }
  if (who === "open") return undefined;
  const account = await visit.account();
  if (who === "operator" && !(await isOperator(visit.database, account.id))) {
    throw new Refusal("forbidden", "Das darf nur der Betrieb.");
  }
  return account;
}

export function serviceRoute<Who extends keyof Callers, Body = undefined, Query = undefined, Reply = void>(
  shapes: Shapes<Who, Body, Query, Reply>,
  handle: (
    visit: Visit,
    call: { caller: Callers[Who]; id: string; body: Body; query: Query },
  ) => Promise<NoInfer<Reply>>,
): ServiceRoute {
  const status = shapes.status ?? (shapes.reply ? 200 : 204);
  return {
    ...shapes,
    path: `/api/v1${shapes.path}`,
    status,
    async respond(visit, id): Promise<Response> {
      const { request } = visit;
      const caller = (await admit(visit, shapes.roles)) as Callers[Who];
      const query = shapes.query && validate(shapes.query, Object.fromEntries(new URL(request.url).searchParams));
      const body = takesJson(shapes) ? await readJson(request, shapes.body, shapes.maxBodyBytes) : undefined;
      const reply = await handle(visit, { caller, id, body: body as Body, query: query as Query });
      const response = shapes.reply
        ? jsonResponse(JSON.stringify(reply), status)
        : new Response(null, { status, headers: API_HEADERS });
      for (const cookie of visit.setCookies) response.headers.append("Set-Cookie", cookie);
      return response;
    },
  };
}

function refuseAsUnavailable(error: unknown): never {
  if (error instanceof Refusal) throw error;
  logFailure("accounts-failed", error);
  const detail = "Die Konten sind gerade nicht erreichbar. Wer in einer Leitstelle angemeldet ist, arbeitet weiter.";
  throw new Refusal("unavailable", detail);
}

export function mountServiceRoutes(app: Hono<{ Bindings: Env }>, routes: ServiceRoute[]): void {
  for (const route of routes) {
    app.on(route.method, route.path.replace("{id}", ":id"), (c) =>
      route.respond(new Visit(c.env, c.req.raw), c.req.param("id") ?? "").catch(refuseAsUnavailable),
    );
  }
}
