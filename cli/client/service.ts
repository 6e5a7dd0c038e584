import type { z } from "zod";
import { Problem } from "../../schema/problem.ts";
import { Failure } from "../failure.ts";

const TIMEOUT_MS = 120_000;

/** The token must not cross a network in the clear. */
function serviceAt(text: string): URL {
  const url = URL.parse(text);
  const isLocal = url?.protocol === "http:" && ["127.0.0.1", "localhost", "[::1]"].includes(url.hostname);
  if (!url || !(isLocal || url.protocol === "https:")) throw new Failure(`„${text}“ ist keine https-Adresse.`);
  return url;
}

export function tokenFrom(variable: string): string {
  const token = process.env[variable]?.trim();
  if (!token) throw new Failure(`Die Umgebungsvariable ${variable} fehlt.`);
  if (!/^[!-~]+$/.test(token)) throw new Failure(`${variable} enthält Zeichen, die in keinem Token vorkommen.`);
  return token;
}

export type Service = { url: string; token: string };

/** `path` lies below /api/v1. Undefined if nothing answers. */
export function send(
  { url, token }: Service,
  method: string,
  path: string,
  body?: object,
): Promise<Response | undefined> {
  return fetch(new URL(`/api/v1${path}`, serviceAt(url)), {
    method,
    headers: { Authorization: `Bearer ${token}` },
    body: body instanceof FormData || body instanceof Blob ? body : JSON.stringify(body),
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => undefined);
}

export async function replyOf<Reply>(
  url: string,
  response: Response | undefined,
  shape: z.ZodType<Reply>,
): Promise<Reply> {
  const reply = shape.safeParse(await response?.json().catch(() => undefined));
  if (!reply.success) throw new Failure(`Unter ${url} antwortet kein Leitfeuer.`);
  return reply.data;
}

/** A refusal is a reply too. */
export async function ask<Reply>(
  service: Service,
  method: string,
  path: string,
  shape: z.ZodType<Reply>,
  body: object,
): Promise<Reply | Problem> {
  return replyOf(service.url, await send(service, method, path, body), shape.or(Problem));
}
