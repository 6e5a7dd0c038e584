import { OpenAPIHono, type RouteConfig } from "@hono/zod-openapi";
import { z } from "zod";
import { Problem } from "../../schema/problem.ts";
import { SESSION_COOKIE } from "../centre/access/gate.ts";
import { CENTRE_PATH, type Description } from "../centre/http/endpoint.ts";

const problem = { description: "An error", content: { "application/problem+json": { schema: Problem } } };
const idempotencyHeader = z.object({ "Idempotency-Key": z.string().max(200).optional() });

function operationOf(route: Description, path: string): RouteConfig {
  const names = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
  const content = route.reply && { [route.mediaType ?? "application/json"]: { schema: route.reply } };
  return {
    method: route.method,
    path,
    summary: route.summary,
    ...(route.roles === "open"
      ? { security: [] }
      : { security: [{ token: [] }, { session: [] }], description: `Roles: ${route.roles.join(", ")}.` }),
    request: {
      params: z.object(Object.fromEntries(names.map((name) => [name, z.string()]))),
      query: route.query,
      headers: route.isIdempotent ? idempotencyHeader : undefined,
      body: route.body && { content: { "application/json": { schema: route.body } } },
    },
    responses: { [route.status ?? 200]: { description: "Done", content }, default: problem },
  };
}

export function openApiDocument(publicRoutes: Description[], centreRoutes: Description[]): object {
  const api = new OpenAPIHono();
  const registry = api.openAPIRegistry;
  registry.registerComponent("securitySchemes", "token", { type: "http", scheme: "bearer" });
  registry.registerComponent("securitySchemes", "session", { type: "apiKey", in: "cookie", name: SESSION_COOKIE });
  for (const route of publicRoutes) registry.registerPath(operationOf(route, route.path));
  for (const route of centreRoutes) registry.registerPath(operationOf(route, CENTRE_PATH + route.path));
  return api.getOpenAPI31Document({ openapi: "3.1.0", info: { title: "Leitfeuer", version: "1" } });
}
