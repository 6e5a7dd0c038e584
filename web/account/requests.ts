import { exchange, type Failure, type Outcome } from "../centre/api.ts";
import { jsonText } from "../centre/json-text.ts";

/** Hashing a password takes its time. */
const REPLY_WITHIN_MS = 15_000;

export function refusal(text: string): Failure {
  return { ok: false, problem: null, text };
}

/** `path` lies below /api/v1. Nothing is repeated unasked, since a link or token is shown only once. */
export async function request<Reply>(
  method: "GET" | "POST" | "PUT" | "DELETE",
  path: string,
  body?: object,
): Promise<Outcome<Reply>> {
  const outcome = await exchange<Reply>(`/api/v1${path}`, {
    method,
    signal: AbortSignal.timeout(REPLY_WITHIN_MS),
    ...(body && { headers: { "Content-Type": "application/json" }, body: jsonText(body) }),
  });
  if (outcome.ok || outcome.problem) return outcome;
  return refusal(
    method === "GET"
      ? "Die Kontenverwaltung antwortet nicht. Leitfeuer versucht es weiter."
      : "Die Kontenverwaltung antwortet nicht. Ob die Eingabe angekommen ist, ist unbekannt.",
  );
}
