import { Hono } from "hono";
import { z } from "zod";
import { accountRoutes } from "../access/account-routes.ts";
import { mountServiceRoutes } from "../access/service-route.ts";
import { signOutWithCentre } from "../access/sign-out.ts";
import { addressEndpoints } from "../addresses/routes.ts";
import { archiveEndpoints } from "../archive/routes.ts";
import { backupRoutes } from "../backup/routes.ts";
import { type Description, mount } from "../centre/http/endpoint.ts";
import { discardRest } from "../centre/http/input.ts";
import { problemResponse, refuseUnknownRoute } from "../centre/http/problem.ts";
import { jsonResponse } from "../centre/http/reply.ts";
import type { Env } from "../centre/platform/env.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { centreEndpoints } from "../centre/routes/app.ts";
import { newChannelEndpoint } from "../channels/routes.ts";
import { faxEndpoints } from "../fax/routes.ts";
import { operatorRoutes } from "../operator/routes.ts";
import { setUpEndpoint } from "../operator/set-up.ts";
import { paperEndpoints } from "../papers/routes.ts";
import { costEndpoints } from "../reports/cost-routes.ts";
import { reportEndpoints } from "../reports/routes.ts";
import { statisticsEndpoints } from "../statistics/routes.ts";
import { ucriEndpoints } from "../ucri/routes.ts";
import { draftEndpoints } from "../workshop/routes/draft.ts";
import { planVersionEndpoints } from "../workshop/routes/plans.ts";
import { forwardToDemo } from "./demo.ts";
import { forwardToCentre } from "./forward.ts";
import { refuseMalformed } from "./malformed.ts";
import { openApiDocument } from "./openapi.ts";

const health: Description = {
  method: "get",
  path: "/api/v1/health",
  summary: "Whether the service answers",
  roles: "open",
  reply: z.object({ status: z.literal("ok") }),
};
const openApi: Description = { method: "get", path: "/api/v1/openapi.json", summary: "This document", roles: "open" };

/** These run in the Worker, off the alarm path. The centre's object only says who is calling. */
const featureEndpoints = [
  setUpEndpoint,
  ...planVersionEndpoints,
  ...draftEndpoints,
  ...addressEndpoints,
  ...faxEndpoints,
  newChannelEndpoint,
  ...reportEndpoints,
  ...costEndpoints,
  ...statisticsEndpoints,
  ...paperEndpoints,
  ...archiveEndpoints,
  ...ucriEndpoints,
];

const serviceRoutes = [...accountRoutes, ...operatorRoutes, ...backupRoutes];

let document: string | undefined;

export const app = new Hono<{ Bindings: Env }>();
app.use((c, next) => {
  refuseMalformed(c.req.raw);
  return next();
});
app.get(health.path, () => jsonResponse(JSON.stringify({ status: "ok" })));
app.get(openApi.path, () => {
  document ??= JSON.stringify(
    openApiDocument([health, openApi, ...serviceRoutes], [...centreEndpoints, ...featureEndpoints]),
  );
  return jsonResponse(document);
});
mount(app, featureEndpoints, async (env, centre, ticket, roles) =>
  unwrap(await retried(() => centreStub(env, centre).admit(ticket, roles))),
);
mountServiceRoutes(app, serviceRoutes);
app.delete("/api/v1/centres/:centre/session", async (c) =>
  signOutWithCentre(c.env, c.req.raw, await forwardToCentre(c.env, c.req.param("centre"), c.req.raw)),
);
app.all("/api/v1/centres/:centre/*", (c) => forwardToCentre(c.env, c.req.param("centre"), c.req.raw));
app.use("/api/v1/demo/*", async (c, next) => (await forwardToDemo(c.env, c.req.raw)) ?? next());
app.all("*", refuseUnknownRoute);
app.onError(async (error, c) => {
  await discardRest(c.req.raw);
  return problemResponse(error, c.req.raw);
});
