import type { Problem } from "../../schema/problem.ts";
import { lacksPlan, noteSessionEnded } from "./access.ts";

const REPLY_WITHIN_MS = 4000;
const RETRY_AFTER_MS = [250, 1000];
const SAME_COMMAND_WITHIN_MS = 120_000;

export interface Failure {
  ok: false;
  /** Null when no verdict came: a command may then have been carried out or not. */
  problem: Problem | null;
  text: string;
}
export type Outcome<Reply> = { ok: true; reply: Reply } | Failure;

const NO_ANSWER: Failure = { ok: false, problem: null, text: "Die Leitstelle antwortet nicht." };
const UNKNOWN: Failure = { ...NO_ANSWER, text: "Keine Antwort. Ob die Eingabe angekommen ist, ist unbekannt." };

export function centreId(): string {
  return location.pathname.split("/")[1] ?? "";
}

export function apiPath(path: string): string {
  return `/api/v1/centres/${centreId()}${path}`;
}

export async function exchange<Reply>(url: string, init: RequestInit): Promise<Outcome<Reply>> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(REPLY_WITHIN_MS), ...init });
    if (response.ok) return { ok: true, reply: response.status === 204 ? undefined : await response.json() };
    if (response.status === 401) noteSessionEnded();
    // A server error can come after the commit, so it is no verdict.
    if (response.status >= 500) return NO_ANSWER;
    const problem: Problem = await response.json();
    if (problem.code === "no-plan") lacksPlan.value = true;
    return problem.detail ? { ok: false, problem, text: problem.detail } : NO_ANSWER;
  } catch {
    return NO_ANSWER;
  }
}

type Method = "POST" | "PATCH";

function send<Reply>(
  method: Method,
  path: string,
  body: object,
  headers: Record<string, string> = {},
): Promise<Outcome<Reply>> {
  return exchange(apiPath(path), {
    method,
    headers: { "Content-Type": "application/json", ...headers },
    body: JSON.stringify(body),
  });
}

export function read<Reply>(path: string, withinMs = REPLY_WITHIN_MS): Promise<Outcome<Reply>> {
  return exchange(apiPath(path), { signal: AbortSignal.timeout(withinMs) });
}

/** A POST that changes nothing. */
export function ask<Reply>(path: string, body: object): Promise<Outcome<Reply>> {
  return send("POST", path, body);
}

export function remove(path: string): Promise<Outcome<unknown>> {
  return exchange(apiPath(path), { method: "DELETE" });
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

export function newIdempotencyKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

export async function commandWithKey<Reply>(
  path: string,
  body: object,
  key: string,
  method: Method = "POST",
): Promise<Outcome<Reply>> {
  for (const waitMs of [0, ...RETRY_AFTER_MS]) {
    if (waitMs > 0) await pause(waitMs);
    const outcome = await send<Reply>(method, path, body, { "Idempotency-Key": key });
    if (outcome.ok || outcome.problem) return outcome;
  }
  return UNKNOWN;
}

const unanswered = new Map<string, { body: string; key: string; at: number }>();

/** A dispatcher who repeats an unanswered command repeats its key too, so that it takes effect once. */
export async function command<Reply>(path: string, body: object, method: Method = "POST"): Promise<Outcome<Reply>> {
  const text = JSON.stringify(body);
  const earlier = unanswered.get(path);
  const isRepeat = earlier?.body === text && Date.now() - earlier.at < SAME_COMMAND_WITHIN_MS;
  const key = isRepeat ? earlier.key : newIdempotencyKey();
  const outcome = await commandWithKey<Reply>(path, body, key, method);
  if (outcome.ok || outcome.problem) unanswered.delete(path);
  else unanswered.set(path, { body: text, key, at: Date.now() });
  return outcome;
}
