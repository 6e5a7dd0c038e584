import type { Hono } from "hono";
import type { z } from "zod";
import type { Role } from "../../../schema/access.ts";
import type { Credential } from "../access/credentials.ts";
import { concernsOf, rolesOn, type Ticket, ticketOf } from "../access/gate.ts";
import { discardRest, readJson, validate } from "./input.ts";
import { jsonResponse } from "./reply.ts";
import { readUpload, type UploadedFile } from "./upload.ts";

export const CENTRE_PATH = "/api/v1/centres/{centre}";

/** A route as the OpenAPI document shows it. */
export interface Description {
  method: "get" | "post" | "put" | "patch" | "delete";
  /** Below the centre's own path: "/incidents/{id}". */
  path: string;
  summary: string;
  /** Roles in the centre; or anyone, a signed-in account, an operator's account, or the deployment's own token. */
  roles: readonly Role[] | "open" | "account" | "operator" | "deployment";
  body?: z.ZodType;
  maxBodyBytes?: number;
  /** Takes files of so many megabytes in all, as multipart/form-data, in place of a JSON body. */
  uploadMegabytes?: number;
  /** Takes one CSV file of so many megabytes as its body, and reads it by itself. */
  csvMegabytes?: number;
  query?: z.ZodObject;
  reply?: z.ZodType;
  status?: number;
  /** It answers 202, with the same reply, while the outcome is open. */
  mayBePending?: boolean;
  /** The problem document of a 503 that is a finding, and no fault of the route. */
  unhealthy?: z.ZodType;
  mediaType?: string;
  /** The media types of the files that it answers with. */
  downloads?: readonly string[];
  isIdempotent?: boolean;
}

export interface Call<Body, Query> {
  request: Request;
  centre: string;
  /** The path's `{id}`. */
  id: string;
  caller: Credential;
  body: Body;
  query: Query;
  files: UploadedFile[];
}

/** Whatever an endpoint runs on can tell who is calling. */
export type Admit<Host> = (
  host: Host,
  centre: string,
  ticket: Ticket,
  roles: readonly Role[],
) => Credential | Promise<Credential>;

export interface Endpoint<Host> extends Description {
  respond(host: Host, request: Request, params: Record<string, string>, admit: Admit<Host>): Promise<Response>;
}

export interface Shapes<Body, Query, Reply> extends Description {
  roles: readonly Role[];
  body?: z.ZodType<Body>;
  query?: z.ZodObject & z.ZodType<Query>;
  reply?: z.ZodType<Reply>;
}

function takesFiles({ uploadMegabytes, csvMegabytes }: Description): boolean {
  return uploadMegabytes !== undefined || csvMegabytes !== undefined;
}

export function takesJson(route: Description): boolean {
  return route.method !== "get" && !takesFiles(route);
}

/** A route that admits its caller before it reads a byte of the body. */
export function endpoint<Host, Body = undefined, Query = undefined, Reply = never>(
  shapes: Shapes<Body, Query, Reply>,
  handle: (host: Host, call: Call<Body, Query>) => NoInfer<Reply> | Response | Promise<NoInfer<Reply> | Response>,
): Endpoint<Host> {
  const roles = rolesOn(shapes);
  return {
    ...shapes,
    roles,
    async respond(host, request, { centre = "", id = "" }, admit): Promise<Response> {
      const concerns = concernsOf(shapes.path, id, request);
      const caller = await admit(host, centre, { ...ticketOf(request), concerns }, roles);
      const query = shapes.query && validate(shapes.query, Object.fromEntries(new URL(request.url).searchParams));
      const body = takesJson(shapes) ? await readJson(request, shapes.body, shapes.maxBodyBytes) : undefined;
      const files = shapes.uploadMegabytes ? await readUpload(request, shapes.uploadMegabytes) : [];
      const reply = await handle(host, {
        request,
        centre,
        id,
        caller,
        body: body as Body,
        query: query as Query,
        files,
      });
      return reply instanceof Response ? reply : jsonResponse(JSON.stringify(reply), shapes.status);
    },
  };
}

export function mount<Host extends object>(
  app: Hono<{ Bindings: Host }>,
  endpoints: Endpoint<Host>[],
  admit: Admit<Host>,
): void {
  for (const each of endpoints) {
    const path = (CENTRE_PATH + each.path).replace(/\{(\w+)\}/g, ":$1");
    app.on(each.method, path, (c) => {
      const response = each.respond(c.env, c.req.raw, c.req.param(), admit);
      return takesFiles(each) ? response.finally(() => discardRest(c.req.raw)) : response;
    });
  }
}
