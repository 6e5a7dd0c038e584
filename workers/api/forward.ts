import { CENTRE_PATH } from "../centre/http/endpoint.ts";
import { MAX_BODY_BYTES, readBody } from "../centre/http/input.ts";
import type { Env } from "../centre/platform/env.ts";
import { logFailure } from "../centre/platform/log.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { centreEndpoints } from "../centre/routes/app.ts";
import { Refusal } from "../dispatch/refusal.ts";

/** A failed call may have taken effect. A key makes that harmless only on a route that heeds it. */
function isRepeatable({ method, url, headers }: Request): boolean {
  if (method === "GET") return true;
  const matches = (path: string): boolean =>
    new RegExp(`^${(CENTRE_PATH + path).replace(/\{\w+\}/g, "[^/]+")}$`).test(new URL(url).pathname);
  return (
    Boolean(headers.get("Idempotency-Key")) &&
    centreEndpoints.some((each) => each.isIdempotent && each.method === method.toLowerCase() && matches(each.path))
  );
}

/** The body is read here, so that a slow or oversized upload never occupies the centre's object. */
export async function forwardToCentre(env: Env, centre: string, request: Request): Promise<Response> {
  const body = request.body ? await readBody(request, MAX_BODY_BYTES) : null;
  const { url, method, headers } = request;
  try {
    return await retried(
      () => centreStub(env, centre).fetch(url, { method, headers, body, redirect: "manual" }),
      () => isRepeatable(request),
    );
  } catch (error) {
    if (error instanceof Refusal) throw error;
    logFailure("centre-unreachable", error, centre);
    const detail =
      "Die Leitstelle antwortet gerade nicht. Bitte wiederholen, einen Befehl mit demselben Idempotency-Key.";
    throw new Refusal("unavailable", detail);
  }
}
