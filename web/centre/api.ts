import type { Problem } from "../../schema/problem.ts";
import { lacksPlan, noteSessionEnded } from "./access.ts";
import { jsonText } from "./json-text.ts";

const REPLY_WITHIN_MS = 4000;
const WORK_WITHIN_MS = 60_000;
const FILES_WITHIN_MS = 300_000;
/** The browser reads a saved file from its address some time after the click. */
const KEEP_SAVED_FILE_MS = 60_000;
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

async function jsonOf<Reply>(response: Response): Promise<Reply> {
  return response.status === 204 ? (undefined as Reply) : response.json();
}

export async function exchange<Reply>(
  url: string,
  init: RequestInit,
  replyOf: (response: Response) => Promise<Reply> = jsonOf,
): Promise<Outcome<Reply>> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(REPLY_WITHIN_MS), ...init });
    if (response.ok) return { ok: true, reply: await replyOf(response) };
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

type Method = "POST" | "PATCH" | "PUT";

function send<Reply>(
  method: Method,
  path: string,
  body: object,
  headers: Record<string, string> = {},
): Promise<Outcome<Reply>> {
  return exchange(apiPath(path), {
    method,
    headers: { "Content-Type": "application/json", ...headers },
    body: jsonText(body),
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

function orUnknown<Reply>(outcome: Outcome<Reply>): Outcome<Reply> {
  return outcome.ok || outcome.problem ? outcome : UNKNOWN;
}

/** A change that may take its time, such as one to a whole plan. It is sent once. */
export async function submit<Reply>(method: Method | "DELETE", path: string, body?: object): Promise<Outcome<Reply>> {
  const content = body && { headers: { "Content-Type": "application/json" }, body: jsonText(body) };
  return orUnknown(await exchange(apiPath(path), { method, signal: AbortSignal.timeout(WORK_WITHIN_MS), ...content }));
}

async function sendFiles<Reply>(path: string, init: RequestInit): Promise<Outcome<Reply>> {
  return orUnknown(await exchange(apiPath(path), { ...init, signal: AbortSignal.timeout(FILES_WITHIN_MS) }));
}

/** Posts the files as the multipart field `files`. */
export function upload<Reply>(path: string, files: Iterable<File>): Promise<Outcome<Reply>> {
  const body = new FormData();
  for (const file of files) body.append("files", file);
  return sendFiles(path, { method: "POST", body });
}

export function putCsv<Reply>(path: string, file: File): Promise<Outcome<Reply>> {
  return sendFiles(path, { method: "PUT", headers: { "Content-Type": "text/csv" }, body: file });
}

function fileNameOf({ headers }: Response): string {
  const disposition = headers.get("Content-Disposition") ?? "";
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="?([^";]+)/i.exec(disposition)?.[1] ?? "");
}

/** Saves the reply under the name that it gives. Unlike a link, this never saves or shows a refusal as a file. */
export function download(path: string): Promise<Outcome<void>> {
  return exchange(apiPath(path), { signal: AbortSignal.timeout(FILES_WITHIN_MS) }, async (response) => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await response.blob());
    link.download = fileNameOf(response);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), KEEP_SAVED_FILE_MS);
  });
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
  const text = jsonText(body);
  const earlier = unanswered.get(path);
  const isRepeat = earlier?.body === text && Date.now() - earlier.at < SAME_COMMAND_WITHIN_MS;
  const key = isRepeat ? earlier.key : newIdempotencyKey();
  const outcome = await commandWithKey<Reply>(path, body, key, method);
  if (outcome.ok || outcome.problem) unanswered.delete(path);
  else unanswered.set(path, { body: text, key, at: Date.now() });
  return outcome;
}
