import type { z } from "zod";
import { CentreId } from "../../schema/commands.ts";
import { Problem } from "../../schema/problem.ts";
import { formatProblem } from "../../workers/plan/problem.ts";
import { Failure } from "../failure.ts";
import { replyOf, type Service, send, tokenFrom } from "./service.ts";

const ACCESS_ADVICE =
  " LEITFEUER_TOKEN braucht einen Schlüssel der Rolle „Verwaltung der Leitstelle“, oder für den Entwurf eines Landkreises „Alarmplanung“.";

export interface CentreOptions {
  url: string;
  centre: string;
}

export function requireCentreId(centre: string): void {
  if (!CentreId.safeParse(centre).success) throw new Failure(`„${centre}“ ist keine Kennung einer Leitstelle.`);
}

/** Calls one centre's routes. A refusal becomes a Failure that lists the problems of refused files too. */
export class CentreClient {
  readonly #service: Service;
  readonly #centre: string;

  constructor({ url, centre }: CentreOptions, token = tokenFrom("LEITFEUER_TOKEN")) {
    requireCentreId(centre);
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
