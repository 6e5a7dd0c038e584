import { CentreId } from "../../../schema/commands.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import type { Centre } from "../centre.ts";
import type { Env } from "./env.ts";

/**
 * The only way to any Durable Object. A name means another object in each jurisdiction, so a stub taken past this
 * would reach an empty one outside the EU. Always a new stub, since one that has thrown may be broken.
 */
export function stubOf<Kind extends Rpc.DurableObjectBranded | undefined>(
  { JURISDICTION }: Pick<Env, "JURISDICTION">,
  namespace: DurableObjectNamespace<Kind>,
  name: string,
): DurableObjectStub<Kind> {
  return (JURISDICTION ? namespace.jurisdiction(JURISDICTION) : namespace).getByName(name);
}

export function centreStub(env: Env, centre: string): DurableObjectStub<Centre> {
  if (!CentreId.safeParse(centre).success) throw new Refusal("unknown-centre", "Diese Leitstelle gibt es nicht.");
  return stubOf(env, env.CENTRES, centre);
}
