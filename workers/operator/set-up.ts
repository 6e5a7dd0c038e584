import { drizzle } from "drizzle-orm/d1";
import { CentreSetUp, SetUpCentre } from "../../schema/access.ts";
import { admitDeployment } from "../access/service-route.ts";
import { DEPLOYMENT } from "../centre/access/audit.ts";
import type { Endpoint } from "../centre/http/endpoint.ts";
import { readJson } from "../centre/http/input.ts";
import { jsonResponse } from "../centre/http/reply.ts";
import type { Env } from "../centre/platform/env.ts";
import { logFailure } from "../centre/platform/log.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { refuseReservedId, registerCentre } from "./centres.ts";

export const setUpEndpoint: Endpoint<Env> = {
  method: "put",
  path: "",
  summary: "Creates a centre or replaces its tokens",
  roles: "deployment",
  body: SetUpCentre,
  reply: CentreSetUp,
  async respond(env, request, { centre = "" }): Promise<Response> {
    admitDeployment(env, request);
    refuseReservedId(centre);
    const body = await readJson(request, SetUpCentre);
    const planVersion = unwrap(await retried(() => centreStub(env, centre).setUp(centre, body)));
    // Tokens must be replaceable while D1 is down. The next call lists the centre.
    await registerCentre(drizzle(env.DB), centre, null, DEPLOYMENT).catch((error) =>
      logFailure("centre-unlisted", error, centre),
    );
    return jsonResponse(JSON.stringify({ planVersion } satisfies CentreSetUp));
  },
};
