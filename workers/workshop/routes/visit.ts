import type { Id } from "../../../schema/basics.ts";
import { originOf } from "../../centre/access/gate.ts";
import type { Call } from "../../centre/http/endpoint.ts";
import type { Env } from "../../centre/platform/env.ts";
import { type Answer, unwrap } from "../../centre/platform/remote.ts";
import { stubOf } from "../../centre/platform/stub.ts";
import type { Visitor, Workshop } from "../workshop.ts";

/** The object's methods as they are declared. The runtime's own types for a stub lose tuples and records. */
type Stub = Omit<Workshop, "scheduled"> & { scheduled(centre: Id): Promise<ReturnType<Workshop["scheduled"]>> };

export function workshopOf(env: Env, centre: Id): Stub {
  return stubOf(env, env.WORKSHOPS, centre) as unknown as Stub;
}

/** A planner always means the own district's draft; an admin the one that the query names, or the admins'. */
export async function visit<Value>(
  env: Env,
  { centre, caller, query }: Pick<Call<unknown, object | undefined>, "centre" | "caller" | "query">,
  work: (workshop: Stub, visitor: Visitor) => Promise<Answer<Value>>,
): Promise<Value> {
  const named = query && "area" in query && typeof query.area === "string" ? query.area : null;
  return unwrap(await work(workshopOf(env, centre), { centre, area: caller.area ?? named, origin: originOf(caller) }));
}
