import type { z } from "zod";
import { CentreId } from "../../schema/commands.ts";
import { Problem } from "../../schema/problem.ts";
import { formatProblem } from "../../workers/plan/problem.ts";
import { Failure } from "../failure.ts";

const TIMEOUT_MS = 120_000;
const ACCESS_ADVICE =
  " LEITFEUER_TOKEN braucht einen Schlüssel der Rolle „Verwaltung der Leitstelle“, oder für den Entwurf eines Landkreises „Alarmplanung“.";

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

type Service = { url: string; token: string };

/** `path` lies below /api/v1. Undefined if nothing answers. */
function send({ url, token }: Service, method: string, path: string, body?: object): Promise<Response | undefined> {
  return fetch(new URL(`/api/v1${path}`, serviceAt(url)), {
    method,
    headers: { Authorization: `Bearer ${token}` },
    body: body instanceof FormData || body instanceof Blob ? body : JSON.stringify(body),
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => undefined);
}

async function replyOf<Reply>(url: string, response: Response | undefined, shape: z.ZodType<Reply>): Promise<Reply> {
  const reply = shape.safeParse(await response?.json().catch(() => undefined));
  if (!reply.success) throw new Failure(`Unter ${url} antwortet kein Leitfeuer.`);
  return reply.data;
}

export async function postTo<Reply>(
  service: Service,
  path: string,
  body: object,
  shape: z.ZodType<Reply>,
): Promise<Reply | Problem> {
  return replyOf(service.url, await send(service, "POST", path, body), shape.or(Problem));
}

export interface CentreOptions {
  url: string;
  centre: string;
}

/** Calls one centre's routes. A refusal becomes a Failure that lists the problems of refused files too. */
export class CentreClient {
  readonly #service: Service;
  readonly #centre: string;

  constructor({ url, centre }: CentreOptions, token = tokenFrom("LEITFEUER_TOKEN")) {
    if (!CentreId.safeParse(centre).success) throw new Failure(`„${centre}“ ist keine Kennung einer Leitstelle.`);
    this.#service = { url, token };
    this.#centre = centre;
  }

  async call<Reply>(method: string, path: string, shape: z.ZodType<Reply>, body?: object): Promise<Reply> {
    return replyOf(this.#service.url, await this.#accepted(method, path, body), shape);
  }

  upload<Reply>(path: string, shape: z.ZodType<Reply>, files: { name: string; bytes: Uint8Array }[]): Promise<Reply> {
    const form = new FormData();
    for (const { name, bytes } of files) form.append("files", new Blob([Buffer.from(bytes)]), name);
    return this.call("POST", path, shape, form);
  }

  async download(path: string): Promise<Uint8Array> {
    const response = await this.#accepted("GET", path);
    const isFile = response.headers.has("Content-Disposition");
    const content = isFile ? await response.arrayBuffer().catch(() => undefined) : undefined;
    if (!content) throw new Failure(`Von ${this.#service.url} kam keine vollständige Datei.`);
    return new Uint8Array(content);
  }

  async #accepted(method: string, path: string, body?: object): Promise<Response> {
    const response = await send(this.#service, method, `/centres/${this.#centre}${path}`, body);
    if (response?.ok) return response;
    const { code, detail, problems = [] } = await replyOf(this.#service.url, response, Problem);
    const advice = ["unauthenticated", "forbidden"].includes(code) ? ACCESS_ADVICE : "";
    throw new Failure([...problems.map(formatProblem), detail + advice].join("\n"));
  }
}

export function withQuery(path: string, query: Record<string, string | boolean | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return `${path}?${new URLSearchParams(given as [string, string][])}`;
}
