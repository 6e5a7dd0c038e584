import { existsSync } from "node:fs";
import { join } from "node:path";
import type { z } from "zod";
import { CentreSetUp, SignInLink } from "../../schema/access.ts";
import type { Plan } from "../../schema/plan.ts";
import { PlanReply } from "../../schema/replies.ts";
import { PublishedFiles } from "../../schema/workshop.ts";
import { CentreClient } from "../client/centre.ts";
import { ask, type Service } from "../client/service.ts";
import { Failure } from "../failure.ts";
import { sendAddresses } from "../plan/addresses.ts";
import { filesAt } from "../plan/files.ts";
import { SAMPLES } from "./samples.ts";
import { namedTokens, type Tokens } from "./tokens.ts";

/** Nobody has named a centre on the command line, so a refusal names the address. */
async function call<Reply extends object>(
  service: Service,
  method: string,
  path: string,
  shape: z.ZodType<Reply>,
  body: object,
): Promise<Reply> {
  const reply = await ask(service, method, path, shape, body);
  if ("code" in reply) throw new Failure(`${service.url}/api/v1${path}: ${reply.detail}`);
  return reply;
}

/** Puts the tokens in force. A centre that has no plan yet gets its sample, if there is one. */
export async function setUpCentre(url: string, operatorToken: string, centre: string, tokens: Tokens): Promise<void> {
  const operator = { url, token: operatorToken };
  const { planVersion } = await call(operator, "PUT", `/centres/${centre}`, CentreSetUp, {
    tokens: namedTokens(tokens),
  });
  const sample = join(SAMPLES, centre);
  if (planVersion > 0 || !existsSync(sample)) return;
  const client = new CentreClient({ url, centre }, tokens.admin);
  const addresses = join(sample, "adressen", "Hauskoordinaten.csv");
  if (existsSync(addresses)) await sendAddresses(client, addresses);
  await client.upload("/plans/files?note=Beispielplan", PublishedFiles, await filesAt(sample));
}

/** Changes no token, and puts a centre on the operators' list if it is missing there. */
export async function listCentre(url: string, operatorToken: string, centre: string): Promise<void> {
  await call({ url, token: operatorToken }, "PUT", `/centres/${centre}`, CentreSetUp, { tokens: [] });
}

export async function signInLink(url: string, centre: string, tokens: Tokens, grant = {}): Promise<string> {
  return (await call({ url, token: tokens.admin }, "POST", `/centres/${centre}/sign-in-links`, SignInLink, grant)).url;
}

export async function planOf(url: string, centre: string, tokens: Tokens): Promise<Plan> {
  return (await new CentreClient({ url, centre }, tokens.admin).call("GET", "/plan", PlanReply)).plan;
}
