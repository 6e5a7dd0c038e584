import type { Mirror } from "../../../schema/agent-protocol.ts";
import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { CentreRecord, UnitState } from "../../../schema/state.ts";
import { liveRecords } from "../../dispatch/tasks/reconcile.ts";
import type { Commit, Ledger } from "../ledger.ts";
import { sha256 } from "../platform/digest.ts";
import { readPackedPlan } from "../storage/plans.ts";

function planOf({ database, state }: Ledger): Mirror["plan"] {
  const packed = readPackedPlan(database, state.centre.planVersion)?.toString("base64");
  return packed === undefined ? undefined : { digest: sha256(packed), packed };
}

export function wholeMirror(ledger: Ledger, knownDigest: string | undefined): Mirror {
  const plan = planOf(ledger);
  return {
    now: new Date().toISOString(),
    plan: plan?.digest === knownDigest ? undefined : plan,
    records: liveRecords(ledger.state),
  };
}

/** What has changed since the agents' mirrors were last brought up to date. */
export class MirrorChanges {
  #centre: CentreRecord | undefined;
  readonly #units = new Map<Id, UnitState>();
  readonly #incidents = new Map<Id, Incident>();
  #hasNewPlan = false;

  add({ changes, entries }: Commit): void {
    this.#centre = changes.centre ?? this.#centre;
    for (const unit of changes.units) this.#units.set(unit.id, unit);
    for (const incident of changes.incidents) this.#incidents.set(incident.id, incident);
    this.#hasNewPlan ||= entries.some(({ event }) => event.type === "PlanActivated");
  }

  toMirror(ledger: Ledger): Mirror {
    return {
      now: new Date().toISOString(),
      plan: this.#hasNewPlan ? planOf(ledger) : undefined,
      records: { centre: this.#centre, units: [...this.#units.values()], incidents: [...this.#incidents.values()] },
    };
  }
}
