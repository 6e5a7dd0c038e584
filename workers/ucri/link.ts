import type { JWK } from "jose";
import type { Id } from "../../schema/basics.ts";
import type { NeighbourMessage } from "../../schema/neighbour-protocol.ts";
import type { UcriSettings } from "../../schema/ucri.ts";
import type { Answer } from "../centre/platform/remote.ts";
import type { Broker } from "./broker.ts";
import type { Outbox } from "./outbox.ts";
import type { Problems } from "./problems.ts";
import type { Traces } from "./traces.ts";

/** What sending and receiving share, for as long as one set of settings is in force. */
export interface Link {
  settings: UcriSettings;
  key: JWK;
  stopped: AbortSignal;
  broker: Broker;
  outbox: Outbox;
  traces: Traces;
  problems: Problems;
  centre: {
    id: Id;
    receive(oid: string, message: NeighbourMessage): Promise<Answer<void>>;
    bounce(oid: string, message: NeighbourMessage, detail: string): Promise<Answer<void>>;
    warn(cause: string, text: string): Promise<void>;
  };
}

const MAX_PAUSE_MS = 10_000;

export function backoffMs(failures: number): number {
  return Math.min(250 * 2 ** failures, MAX_PAUSE_MS);
}
