import type { Id } from "../../../schema/basics.ts";
import type { NeighbourMessage, NeighbourMessageOf, Share } from "../../../schema/neighbour-protocol.ts";
import type { Neighbour } from "../../../schema/plan.ts";
import type { Env } from "../platform/env.ts";
import type { Answer } from "../platform/remote.ts";
import { centreStub, stubOf } from "../platform/stub.ts";
import { within } from "../platform/time-limit.ts";

const ANSWER_WITHIN_MS = 5000;

/** A refusal is final. A rejection means that nobody knows, and the message is sent again. */
export interface Transport {
  send(to: Neighbour, message: NeighbourMessage): Promise<Answer<void>>;
  swapShares(centre: Id, share: Share): Promise<Answer<Share>>;
}

/** A centre's UCRI client. Once it has taken a message, it delivers or bounces it. */
export interface UcriPost extends Rpc.DurableObjectBranded {
  send(oid: string, message: NeighbourMessageOf<"offer" | "offer-answer" | "note">): Answer<void>;
}

function unreachable(detail: string): Answer<void> {
  return { refused: true, code: "unknown-neighbour", detail };
}

export function transportOf(env: Env, self: Id): Transport {
  return {
    async send({ centre, oid }, message): Promise<Answer<void>> {
      if (centre !== undefined) {
        return within<Answer<void>>(ANSWER_WITHIN_MS, centreStub(env, centre).receive({ centre: self }, message));
      }
      if (oid === undefined) return unreachable("Dorthin besteht keine Verbindung.");
      if (message.type !== "offer" && message.type !== "offer-answer" && message.type !== "note") {
        return unreachable("Über UCRI lassen sich keine Einsatzmittel anfordern: bitte anrufen.");
      }
      return within<Answer<void>>(ANSWER_WITHIN_MS, stubOf(env, env.UCRI, self).send(oid, message));
    },
    swapShares: (centre, share): Promise<Answer<Share>> =>
      within<Answer<Share>>(ANSWER_WITHIN_MS, centreStub(env, centre).swapShares(self, share)),
  };
}
