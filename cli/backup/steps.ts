import type { z } from "zod";
import { requireCentreId } from "../client/centre.ts";
import { ask } from "../client/service.ts";
import { Failure } from "../failure.ts";
import type { OperatorAccess } from "../operator/access.ts";

/** Asks the service for one step of a backup or a restore. */
export type Ask = <Reply extends object>(step: string, body: object, shape: z.ZodType<Reply>) => Promise<Reply>;

export function askAbout(access: OperatorAccess, centre: string): Ask {
  requireCentreId(centre);
  return async (step, body, shape) => {
    const reply = await ask(access, "POST", `/operator/centres/${centre}/${step}`, shape, body);
    if ("code" in reply) throw new Failure(reply.detail);
    return reply;
  };
}
