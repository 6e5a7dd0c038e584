import { CentreId } from "../../schema/commands.ts";
import { Refusal } from "../dispatch/refusal.ts";
import type { Centre, Env } from "./centre.ts";

/** Always a new stub, since one that has thrown may be broken. */
export function centreStub(env: Env, centre: string): DurableObjectStub<Centre> {
  if (!CentreId.safeParse(centre).success) throw new Refusal("unknown-centre", "Diese Leitstelle gibt es nicht.");
  return env.CENTRES.getByName(centre);
}
