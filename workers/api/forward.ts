import type { Env } from "../centre/centre.ts";
import { MAX_BODY_BYTES, readBody } from "../centre/http/input.ts";
import { logFailure } from "../centre/log.ts";
import { centreStub } from "../centre/stub.ts";
import { Refusal } from "../dispatch/refusal.ts";

/** The body is read here, so that a slow or oversized upload never occupies the centre's object. */
export async function forwardToCentre(env: Env, centre: string, request: Request): Promise<Response> {
  const stub = centreStub(env, centre);
  const body = request.body ? await readBody(request, MAX_BODY_BYTES) : null;
  try {
    return await stub.fetch(request.url, {
      method: request.method,
      headers: request.headers,
      body,
      redirect: "manual",
    });
  } catch (error) {
    logFailure("centre-unreachable", error);
    const detail =
      "Die Leitstelle antwortet gerade nicht. Bitte wiederholen, einen Befehl mit demselben Idempotency-Key.";
    throw new Refusal("unavailable", detail);
  }
}
