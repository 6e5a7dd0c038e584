import type { z } from "zod";
import { Problem } from "../schema/problem.ts";
import { Failure } from "./failure.ts";

const TIMEOUT_MS = 60_000;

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

/** `path` lies below /api/v1. */
export async function postTo<Reply>(
  { url, token }: { url: string; token: string },
  path: string,
  body: object,
  shape: z.ZodType<Reply>,
): Promise<Reply | Problem> {
  const response = await fetch(new URL(`/api/v1${path}`, serviceAt(url)), {
    method: "POST",
    headers: { Authorization: `Bearer ${token}` },
    body: JSON.stringify(body),
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => undefined);
  const reply = shape.or(Problem).safeParse(await response?.json().catch(() => undefined));
  if (!reply.success) throw new Failure(`Unter ${url} antwortet kein Leitfeuer.`);
  return reply.data;
}
