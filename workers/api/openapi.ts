import { OpenAPIHono, type RouteConfig } from "@hono/zod-openapi";
import { z } from "zod";
import { Problem } from "../../schema/problem.ts";
import { ACCOUNT_COOKIE } from "../access/cookies.ts";
import { SESSION_COOKIE } from "../centre/access/session-cookie.ts";
import { CENTRE_PATH, type Description } from "../centre/http/endpoint.ts";
import { MAX_BODY_BYTES } from "../centre/http/input.ts";
import { UploadForm } from "../centre/http/upload.ts";

const problem = { description: "An error", content: { "application/problem+json": { schema: Problem } } };
const idempotencyHeader = z.object({ "Idempotency-Key": z.string().max(200).optional() });

function accessOf({ roles }: Description): Pick<RouteConfig, "security" | "description"> {
  if (roles === "open") return { security: [] };
  if (roles === "deployment") return { security: [{ token: [] }], description: "Takes the OPERATOR_TOKEN." };
  if (roles === "account") return { security: [{ account: [] }], description: "Any signed-in account." };
  if (roles === "operator") return { security: [{ account: [] }], description: "Roles: operator." };
  return { security: [{ token: [] }, { session: [] }], description: `Roles: ${roles.join(", ")}.` };
}

function bodyOf({
  body,
  maxBodyBytes = MAX_BODY_BYTES,
  uploadMegabytes,
  csvMegabytes,
}: Description): NonNullable<RouteConfig["request"]>["body"] {
  if (csvMegabytes)
    return { description: `At most ${csvMegabytes} MB.`, content: { "text/csv": { schema: z.string() } } };
  if (!uploadMegabytes)
    return (
      body && { description: `At most ${maxBodyBytes / 1024} KiB.`, content: { "application/json": { schema: body } } }
    );
  return { description: `At most ${uploadMegabytes} MB.`, content: { "multipart/form-data": { schema: UploadForm } } };
}

function operationOf(route: Description, path: string): RouteConfig {
  const names = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
  const content = route.reply
    ? { [route.mediaType ?? "application/json"]: { schema: route.reply } }
    : route.downloads && Object.fromEntries(route.downloads.map((mediaType) => [mediaType, {}]));
  return {
    method: route.method,
    path,
    summary: route.summary,
    ...accessOf(route),
    request: {
      params: z.object(Object.fromEntries(names.map((name) => [name, z.string()]))),
      query: route.query,
      headers: route.isIdempotent ? idempotencyHeader : undefined,
      body: bodyOf(route),
    },
    responses: {
      [route.status ?? 200]: { description: "Done", content },
      ...(route.mayBePending && { 202: { description: "Taken; the outcome is open", content } }),
      ...(route.unhealthy && {
        503: { description: "Unhealthy", content: { "application/problem+json": { schema: route.unhealthy } } },
      }),
      default: problem,
    },
  };
}

export function openApiDocument(serviceRoutes: Description[], centreRoutes: Description[]): object {
  const api = new OpenAPIHono();
  const registry = api.openAPIRegistry;
  registry.registerComponent("securitySchemes", "token", { type: "http", scheme: "bearer" });
  registry.registerComponent("securitySchemes", "session", { type: "apiKey", in: "cookie", name: SESSION_COOKIE });
  registry.registerComponent("securitySchemes", "account", { type: "apiKey", in: "cookie", name: ACCOUNT_COOKIE });
  for (const route of serviceRoutes) registry.registerPath(operationOf(route, route.path));
  for (const route of centreRoutes) registry.registerPath(operationOf(route, CENTRE_PATH + route.path));
  return api.getOpenAPI31Document({ openapi: "3.1.0", info: { title: "Leitfeuer", version: "1" } });
}
