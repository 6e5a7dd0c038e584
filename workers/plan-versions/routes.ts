import { Plan } from "../../schema/plan.ts";
import { PlanReply, PlanVersion, PlanVersionsReply } from "../../schema/replies.ts";
import { ADMINS, originOf, PLAN_READERS } from "../centre/access/gate.ts";
import type { Env } from "../centre/centre.ts";
import { sha256 } from "../centre/digest.ts";
import { type Call, type Endpoint, endpoint } from "../centre/http/endpoint.ts";
import { packPlan, unpackPlan } from "../centre/packed-plan.ts";
import { unwrap } from "../centre/remote.ts";
import { centreStub } from "../centre/stub.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { checkPlan } from "../plan/check-plan.ts";
import { addVersion, listVersions, readVersion } from "./store.ts";

const MAX_PLAN_BYTES = 16 * 1024 * 1024;
const MAX_ERRORS_NAMED = 20;
const VERSIONS_LISTED = 500;

/** Sending the latest plan again makes no new version, and finishes a publication that was cut short. */
async function publish(env: Env, { centre, caller, body: plan }: Call<Plan, undefined>): Promise<PlanVersion> {
  const errors = checkPlan(plan);
  if (errors.length > 0) throw new Refusal("invalid-plan", errors.slice(0, MAX_ERRORS_NAMED).join(" "));
  const json = JSON.stringify(plan);
  const [digest, packed] = [sha256(json), packPlan(json)];
  unwrap(await centreStub(env, centre).tryPlan(packed));

  const [latest] = await listVersions(env.DB, centre, 1);
  const row = { centre, publishedAt: new Date().toISOString(), author: caller.name, digest, packed };
  const stored = latest?.digest === digest ? latest : await addVersion(env.DB, row);
  unwrap(await centreStub(env, centre).activatePlan(originOf(caller), stored.version, digest, packed));
  return stored;
}

export const planVersionEndpoints: Endpoint<Env>[] = [
  endpoint(
    {
      method: "post",
      path: "/plans",
      summary: "Publishes a plan as the next version",
      roles: ADMINS,
      body: Plan,
      maxBodyBytes: MAX_PLAN_BYTES,
      reply: PlanVersion,
      status: 201,
    },
    publish,
  ),
  endpoint(
    {
      method: "get",
      path: "/plans",
      summary: "The published versions, newest first",
      roles: PLAN_READERS,
      reply: PlanVersionsReply,
    },
    async (env, { centre }) => ({ versions: await listVersions(env.DB, centre, VERSIONS_LISTED) }),
  ),
  endpoint(
    { method: "get", path: "/plans/{id}", summary: "One published version", roles: PLAN_READERS, reply: PlanReply },
    async (env, { centre, id }) => {
      const packed = /^\d{1,9}$/.test(id) ? await readVersion(env.DB, centre, Number(id)) : undefined;
      if (!packed) throw new Refusal("not-found", "Diese Fassung des Alarmplans gibt es nicht.");
      return { version: Number(id), plan: unpackPlan(packed) };
    },
  ),
];
