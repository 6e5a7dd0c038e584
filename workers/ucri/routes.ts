import { UcriSettings, UcriStatus } from "../../schema/ucri.ts";
import { ADMINS } from "../centre/access/gate.ts";
import { type Endpoint, endpoint } from "../centre/http/endpoint.ts";
import { emptyResponse } from "../centre/http/reply.ts";
import type { Env } from "../centre/platform/env.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { retried } from "../centre/platform/retry.ts";
import { stubOf } from "../centre/platform/stub.ts";
import type { UcriClient } from "./client.ts";

/** `Env` names only the part of the client that the centre may use. */
function clientOf(env: Env, centre: string): DurableObjectStub<UcriClient> {
  return stubOf(env, env.UCRI as DurableObjectNamespace<UcriClient>, centre);
}

export const ucriEndpoints: Endpoint<Env>[] = [
  endpoint(
    {
      method: "put",
      path: "/ucri",
      summary: "Connects the centre to a UCRI broker; the first call makes its key pair",
      roles: ADMINS,
      body: UcriSettings,
      reply: UcriStatus,
    },
    async (env, { centre, body }) =>
      unwrap<UcriStatus>(await retried(() => clientOf(env, centre).configure(centre, body))),
  ),
  endpoint(
    {
      method: "get",
      path: "/ucri",
      summary: "The UCRI settings and public key, whether the broker is reached, the backlog and the problems",
      roles: ADMINS,
      reply: UcriStatus,
    },
    async (env, { centre }) => unwrap<UcriStatus>(await retried(() => clientOf(env, centre).status())),
  ),
  endpoint(
    {
      method: "delete",
      path: "/ucri",
      summary: "Ends the UCRI connection and destroys its key; messages under way bounce",
      roles: ADMINS,
      status: 204,
    },
    async (env, { centre }) => {
      await clientOf(env, centre).remove();
      return emptyResponse();
    },
  ),
];
