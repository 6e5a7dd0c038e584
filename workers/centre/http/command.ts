import type { z } from "zod";
import type { CentreEvent } from "../../../schema/events.ts";
import { Committed } from "../../../schema/replies.ts";
import type { Context, Decision } from "../../dispatch/context.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { DISPATCHERS, originOf } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import type { Commit, Ledger } from "../ledger.ts";
import { sha256 } from "../platform/digest.ts";
import { earlierReply, keepReply, type ReceiptKey } from "../storage/receipts.ts";
import { type Call, type Endpoint, endpoint, type Shapes } from "./endpoint.ts";
import { jsonResponse } from "./reply.ts";

const MAX_KEY_LENGTH = 200;

function receiptKeyOf({ request, caller, body }: Call<unknown, undefined>): ReceiptKey | undefined {
  const key = request.headers.get("Idempotency-Key");
  if (!key) return undefined;
  if (key.length > MAX_KEY_LENGTH) {
    throw new Refusal("invalid-request", `Der Idempotency-Key ist länger als ${MAX_KEY_LENGTH} Zeichen.`);
  }
  const fingerprint = sha256(JSON.stringify([request.method, new URL(request.url).pathname, body]));
  return { key: `${caller.hash.slice(0, 16)}:${key}`, fingerprint };
}

export function committed({ head }: Commit): Committed {
  return { seq: head.seq };
}

/**
 * Returns the reply as JSON. It is stored in the same transaction as the events, so that a repeated request gets that
 * reply again and changes nothing.
 */
export function commitOnce(
  ledger: Ledger,
  call: Call<unknown, undefined>,
  decide: Decision,
  replyTo: (commit: Commit) => unknown,
): string {
  const key = receiptKeyOf(call);
  let reply = key && earlierReply(ledger.database, key);
  if (reply) return reply;
  ledger.commit(originOf(call.caller), [decide], (commit) => {
    reply = JSON.stringify(replyTo(commit));
    if (key) keepReply(ledger.database, key, reply, commit.at);
  });
  return reply ?? "";
}

/** A route that changes the centre. */
export function command<Body, Reply>(
  shapes: Shapes<Body, undefined, Reply>,
  decide: (context: Context, call: Call<Body, undefined>, ledger: Ledger) => CentreEvent[],
  replyTo: (commit: Commit, call: Call<Body, undefined>) => NoInfer<Reply>,
): Endpoint<ControlRoom> {
  return endpoint({ ...shapes, isIdempotent: true }, ({ ledger }: ControlRoom, call) => {
    const reply = commitOnce(
      ledger,
      call,
      (context) => decide(context, call, ledger),
      (commit) => replyTo(commit, call),
    );
    return jsonResponse(reply, shapes.status);
  });
}

/** The usual command: a dispatcher's POST, answered with the journal's new head. */
export function dispatcherCommand<Body>(
  path: string,
  summary: string,
  body: z.ZodType<Body>,
  decide: (context: Context, call: Call<Body, undefined>, ledger: Ledger) => CentreEvent[],
): Endpoint<ControlRoom> {
  return command({ method: "post", path, summary, roles: DISPATCHERS, body, reply: Committed }, decide, committed);
}
