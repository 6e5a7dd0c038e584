import type { ObjectStore } from "../../schema/backup.ts";
import type { Id } from "../../schema/basics.ts";
import type { CentreVault } from "../centre/backup/centre-vault.ts";
import type { Vault } from "../centre/backup/vault.ts";
import type { Env } from "../centre/platform/env.ts";
import { centreStub, stubOf } from "../centre/platform/stub.ts";

type Remote<Target> = {
  [Name in keyof Target]: Target[Name] extends (...values: infer Values) => infer Result
    ? (...values: Values) => Promise<Awaited<Result>>
    : never;
};

/** `Env` names only those parts of the other objects that the centre may use. */
function vaultIn<Target>(stub: object): Remote<Target> {
  return (stub as { vault: Remote<Target> }).vault;
}

export function centreVault(env: Env, centre: Id): Remote<CentreVault> {
  return vaultIn(centreStub(env, centre));
}

export function vaultOf(env: Env, centre: Id, store: ObjectStore): Remote<Vault> {
  if (store === "centre") return centreVault(env, centre);
  return vaultIn(store === "ucri" ? stubOf(env, env.UCRI, centre) : stubOf(env, env.WORKSHOPS, centre));
}
