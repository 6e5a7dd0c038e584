import { OneTimeLink } from "../../schema/accounts.ts";
import type { Problem } from "../../schema/problem.ts";
import { ask, tokenFrom } from "../client/service.ts";
import { Failure } from "../failure.ts";

export interface OperatorOptions {
  url: string;
  email: string;
  name?: string;
}

export function askForLink(
  route: "first-invitation" | "recovery",
  { url, ...person }: OperatorOptions,
  token: string,
): Promise<OneTimeLink | Problem> {
  return ask({ url, token }, "POST", `/operator/${route}`, OneTimeLink, person);
}

export async function printOperatorLink(
  route: "first-invitation" | "recovery",
  options: OperatorOptions,
): Promise<void> {
  const reply = await askForLink(route, options, tokenFrom("OPERATOR_TOKEN"));
  if ("code" in reply) throw new Failure(reply.detail);
  console.log(`Link für ${options.email}, einmal gültig bis ${new Date(reply.expiresAt).toLocaleString("de-DE")}:`);
  console.log(reply.url);
}
