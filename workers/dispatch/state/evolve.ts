import type { Instant } from "../../../schema/basics.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import type { Draft } from "./draft.ts";
import { alarmEvolvers } from "./evolve-alarm.ts";
import { centreEvolvers } from "./evolve-centre.ts";
import { erasureEvolvers } from "./evolve-erasure.ts";
import { forceEvolvers } from "./evolve-forces.ts";
import { incidentEvolvers } from "./evolve-incident.ts";
import { neighbourEvolvers } from "./evolve-neighbours.ts";
import { readinessEvolvers } from "./evolve-readiness.ts";
import { reportEvolvers } from "./evolve-reports.ts";
import { statusEvolvers } from "./evolve-status.ts";
import { stormEvolvers } from "./evolve-storm.ts";
import { taskEvolvers } from "./evolve-tasks.ts";
import { testEvolvers } from "./evolve-tests.ts";
import type { Evolvers } from "./evolver.ts";

const evolvers: Evolvers = {
  ...centreEvolvers,
  ...incidentEvolvers,
  ...reportEvolvers,
  ...alarmEvolvers,
  ...forceEvolvers,
  ...statusEvolvers,
  ...neighbourEvolvers,
  ...stormEvolvers,
  ...readinessEvolvers,
  ...testEvolvers,
  ...taskEvolvers,
  ...erasureEvolvers,
};

/** The only way in which state changes, whether live or in a replay. */
export function evolve<Type extends CentreEvent["type"]>(
  draft: Draft,
  event: EventOf<Type> & { type: Type },
  at: Instant,
): void {
  evolvers[event.type](draft, event, at);
}
