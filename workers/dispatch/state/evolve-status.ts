import type { EventOf } from "../../../schema/events.ts";
import type { Assignment } from "../../../schema/incident.ts";
import { SpeechLevel, type StatusMeaning } from "../../../schema/profile.ts";
import { changeAssignment, changeUnitState, hasTurnedOut } from "./assignments.ts";
import { changesNothing, type Evolvers } from "./evolver.ts";

export function isSpeech(meaning: StatusMeaning): meaning is SpeechLevel {
  return SpeechLevel.options.some((level) => level === meaning);
}

/** The first time of each step counts. A unit that sets out again is no longer on its way back. */
function timesOf(assignment: Assignment, event: EventOf<"StatusReported">): Partial<Assignment> {
  const { meaning, heardAt, outdated } = event;
  const returningAt = outdated ? assignment.returningAt : null;
  if (meaning === "en-route") return { enRouteAt: assignment.enRouteAt ?? heardAt, returningAt };
  if (meaning === "on-scene") return { onSceneAt: assignment.onSceneAt ?? heardAt, returningAt };
  if (meaning === "ready-by-radio" && !outdated && hasTurnedOut(assignment)) {
    return { returningAt: assignment.returningAt ?? heardAt };
  }
  return {};
}

export const statusEvolvers = {
  StatusReported(draft, event): void {
    const { unit, status, meaning, heardAt, incident, outdated } = event;
    if (meaning === null) return;
    if (isSpeech(meaning)) {
      // A repeated request adds nothing, but a more urgent one moves it up.
      draft.changeUnit(unit, ({ speechRequest: waiting }) =>
        waiting && SpeechLevel.options.indexOf(waiting.level) >= SpeechLevel.options.indexOf(meaning)
          ? {}
          : { speechRequest: { level: meaning, since: heardAt } },
      );
      return;
    }
    if (incident !== null) changeAssignment(draft, incident, unit, (assignment) => timesOf(assignment, event));
    if (!outdated) changeUnitState(draft, unit, { status, condition: meaning, statusAt: heardAt });
  },

  UnknownRadioHeard: changesNothing,

  SpeechRequestAnswered(draft, { unit }): void {
    draft.changeUnit(unit, () => ({ speechRequest: null }));
  },

  UnitReleased(draft, { incident, unit, release }, at): void {
    changeAssignment(draft, incident, unit, () => ({ releasedAt: at, release }));
    changeUnitState(draft, unit, { incident: null });
  },
} satisfies Partial<Evolvers>;
