import type { Id, Instant } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Line } from "../../../schema/journal.ts";
import { requestedIncident } from "../../dispatch/context.ts";
import { neighbourName } from "../../dispatch/neighbours/directory.ts";
import type { Head } from "../journal-chain.ts";
import type { Ledger } from "../ledger.ts";

/** All that an incident's record prints, as of one head of the journal. */
export interface Dossier {
  centreName: string;
  timeZone: string;
  now: Instant;
  head: Head;
  incident: Incident;
  /** By id. */
  unitNames: Record<Id, string>;
  neighbourNames: Record<Id, string>;
  /** Its own, then those of the incidents that were merged into it. */
  timelines: { number: string; lines: Line[] }[];
}

export function dossierOf(ledger: Ledger, id: Id): Dossier {
  const { state, index, now } = ledger.context();
  const incident = requestedIncident(state, id);
  const { assignments, aid = [], absorbed = [] } = incident;
  return {
    centreName: index.plan.name,
    timeZone: index.plan.timeZone,
    now,
    head: ledger.head,
    incident,
    unitNames: Object.fromEntries(assignments.map(({ unit }) => [unit, index.units.nameOf(unit)])),
    neighbourNames: Object.fromEntries(aid.map(({ neighbour }) => [neighbour, neighbourName(index, neighbour)])),
    timelines: [...new Set([incident.id, ...absorbed])].map((each) => ({
      number: requestedIncident(state, each).number,
      lines: ledger.journal.timeline(each),
    })),
  };
}
