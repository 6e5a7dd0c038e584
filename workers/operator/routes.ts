import { CentreSetUp, SetUpCentre } from "../../schema/access.ts";
import { bearerToken } from "../centre/access/gate.ts";
import type { Env } from "../centre/centre.ts";
import { sha256 } from "../centre/digest.ts";
import type { Endpoint } from "../centre/http/endpoint.ts";
import { MAX_BODY_BYTES, parseJson, readBody, validate } from "../centre/http/input.ts";
import { jsonResponse } from "../centre/http/reply.ts";
import { unwrap } from "../centre/remote.ts";
import { centreStub } from "../centre/stub.ts";
import { Refusal } from "../dispatch/refusal.ts";

/** Hashes are compared, so that the time it takes says nothing about the secret. */
function admitOperator(env: Env, request: Request): void {
  if (!env.OPERATOR_TOKEN || sha256(bearerToken(request) ?? "") !== sha256(env.OPERATOR_TOKEN)) {
    throw new Refusal("unauthenticated", "Dafür braucht es das Token des Betreibers.");
  }
}

export const operatorEndpoints: Endpoint<Env>[] = [
  {
    method: "put",
    path: "",
    summary: "Creates a centre or replaces its tokens; takes the operator's token",
    roles: "open",
    body: SetUpCentre,
    reply: CentreSetUp,
    async respond(env, request, { centre = "" }): Promise<Response> {
      admitOperator(env, request);
      const body = validate(SetUpCentre, parseJson(await readBody(request, MAX_BODY_BYTES)));
      const planVersion = unwrap(await centreStub(env, centre).setUp(centre, body));
      return jsonResponse(JSON.stringify({ planVersion } satisfies CentreSetUp));
    },
  },
];
