import type { Aid, Handover } from "./aid.ts";
import type { Id } from "./basics.ts";
import type { Incident } from "./incident.ts";

export function aidFrom(incident: Incident | undefined, neighbour: Id): Aid | undefined {
  return incident?.aid?.find((each) => each.neighbour === neighbour);
}

export function openHandover({ handovers }: Incident): Handover | undefined {
  const last = handovers?.at(-1);
  return last?.state === "offered" ? last : undefined;
}
