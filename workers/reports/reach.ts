import type { Role, Scope } from "../../schema/access.ts";
import type { Id } from "../../schema/basics.ts";
import type { Roster } from "../../schema/stations.ts";
import type { Credential } from "../centre/access/credentials.ts";
import { BRIGADE, DISPATCHERS } from "../centre/access/gate.ts";
import { scopeMeant } from "../centre/access/reach.ts";
import type { Env } from "../centre/platform/env.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";

export const REPORT_READERS: readonly Role[] = [...DISPATCHERS, ...BRIGADE, "inspector"];

export type Asking = { centre: Id; caller: Credential; query?: Scope | undefined };

export async function rosterFor(env: Env, { centre, caller, query }: Asking): Promise<Roster> {
  return unwrap(await retried(() => centreStub(env, centre).roster(scopeMeant(caller, query))));
}

/** Null for all, which takes in brigades that the plan has dropped since. */
export function stationsOf({ isWholeCentre, stations }: Roster): Id[] | null {
  return isWholeCentre ? null : stations.map(({ id }) => id);
}

export async function isInReach(env: Env, { centre, caller }: Asking, station: Id): Promise<boolean> {
  if (!caller.area) return !caller.station || caller.station === station;
  return (await rosterFor(env, { centre, caller })).stations.some(({ id }) => id === station);
}
