import { OneTimeLink } from "../schema/accounts.ts";
import { Problem } from "../schema/problem.ts";
import { Failure } from "./failure.ts";

export interface OperatorOptions {
  url: string;
  email: string;
  name?: string;
}

const TIMEOUT_MS = 30_000;

/** The token must not cross a network in the clear. */
function serviceAt(text: string): URL {
  const url = URL.parse(text);
  const isLocal = url?.protocol === "http:" && ["127.0.0.1", "localhost", "[::1]"].includes(url.hostname);
  if (!url || !(isLocal || url.protocol === "https:")) throw new Failure(`„${text}“ ist keine https-Adresse.`);
  return url;
}

export async function askForLink(
  route: "first-invitation" | "recovery",
  { url, ...person }: OperatorOptions,
  token: string,
): Promise<OneTimeLink | Problem> {
  const response = await fetch(new URL(`/api/v1/operator/${route}`, serviceAt(url)), {
    method: "POST",
    headers: { Authorization: `Bearer ${token}` },
    body: JSON.stringify(person),
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => undefined);
  const reply = OneTimeLink.or(Problem).safeParse(await response?.json().catch(() => undefined));
  if (!reply.success) throw new Failure(`Unter ${url} antwortet kein Leitfeuer.`);
  return reply.data;
}

export async function printOperatorLink(
  route: "first-invitation" | "recovery",
  options: OperatorOptions,
): Promise<void> {
  const token = process.env.OPERATOR_TOKEN;
  if (!token) throw new Failure("Die Umgebungsvariable OPERATOR_TOKEN fehlt.");
  const reply = await askForLink(route, options, token);
  if ("code" in reply) throw new Failure(reply.detail);
  console.log(`Link für ${options.email}, einmal gültig bis ${new Date(reply.expiresAt).toLocaleString("de-DE")}:`);
  console.log(reply.url);
}
