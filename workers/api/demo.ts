import { MAX_BODY_BYTES, readBody } from "../centre/http/input.ts";
import type { Env } from "../centre/platform/env.ts";

/** Undefined in a deployment, which has no such binding. */
export async function forwardToDemo({ DEMO }: Env, request: Request): Promise<Response | undefined> {
  if (!DEMO) return undefined;
  const body = request.body ? await readBody(request, MAX_BODY_BYTES) : null;
  return DEMO.fetch(request.url, { method: request.method, headers: request.headers, body });
}
