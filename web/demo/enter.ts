import type { DemoWay, EnterDemo } from "../../schema/demo.ts";
import { exchange, type Outcome } from "../centre/api.ts";

const REPLY_WITHIN_MS = 15_000;

export function askDemo<Reply>(path: string, body?: object): Promise<Outcome<Reply>> {
  return exchange(`/api/v1/demo${path}`, {
    signal: AbortSignal.timeout(REPLY_WITHIN_MS),
    ...(body && { method: "POST", body: JSON.stringify(body) }),
  });
}

/** Signs this browser in, and leaves the page as it is. */
export async function signInAs(wish: EnterDemo): Promise<Outcome<unknown>> {
  const way = await askDemo<DemoWay>("/visits", wish);
  return way.ok ? exchange(way.reply.path, { signal: AbortSignal.timeout(REPLY_WITHIN_MS) }, async () => null) : way;
}
