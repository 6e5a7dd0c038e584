import type { Id, Instant } from "../../../schema/basics.ts";
import type { EventOf } from "../../../schema/events.ts";
import type { Assignment, Incident } from "../../../schema/incident.ts";
import { type Condition, SpeechLevel, type StatusMeaning } from "../../../schema/profile.ts";
import type { UnitState } from "../../../schema/state.ts";
import { changeAssignment, changeUnitState, hasTurnedOut } from "./assignments.ts";
import type { Draft } from "./draft.ts";
import { changesNothing, type Evolvers } from "./evolver.ts";

export function isSpeech(meaning: StatusMeaning): meaning is SpeechLevel {
  return SpeechLevel.options.some((level) => level === meaning);
}

/** The first time of each step counts. A unit that sets out again is neither on its way back nor out of order. */
function timesOf(assignment: Assignment, incident: Incident, event: EventOf<"StatusReported">): Partial<Assignment> {
  const { meaning, heardAt, outdated } = event;
  const resumed = outdated ? {} : { returningAt: null, notReadyAt: null, readyAgainAt: null, defect: null };
  if (meaning === "en-route") return { ...resumed, enRouteAt: assignment.enRouteAt ?? heardAt };
  if (meaning === "on-scene") return { ...resumed, onSceneAt: assignment.onSceneAt ?? heardAt };
  if (outdated || meaning === "signed-on-elsewhere") return {};
  if (meaning === "not-ready") return { notReadyAt: assignment.notReadyAt ?? heardAt, readyAgainAt: null };
  const isReturning = meaning === "ready-by-radio" && hasTurnedOut(assignment) && incident.kind !== "cover";
  return {
    ...(isReturning && { returningAt: assignment.returningAt ?? heardAt }),
    ...(assignment.release === "closed" && meaning === "ready-at-station" && { homeAt: assignment.homeAt ?? heardAt }),
    ...(assignment.notReadyAt && { readyAgainAt: assignment.readyAgainAt ?? heardAt }),
  };
}

/** What a new condition ends: a trip, or the way home from a closed incident. */
function endedBy(condition: Condition): Partial<UnitState> {
  return {
    ...((condition === "ready-at-station" || condition === "ready-by-radio" || condition === "not-ready") && {
      outing: null,
    }),
    ...((condition === "ready-at-station" || condition === "en-route") && { homeboundFrom: null }),
  };
}

/** A repeated request adds nothing, but a more urgent one moves it up. */
function requestToSpeak(draft: Draft, unit: Id, level: SpeechLevel, since: Instant): void {
  draft.changeUnit(unit, ({ speechRequest: waiting }) =>
    waiting && SpeechLevel.options.indexOf(waiting.level) >= SpeechLevel.options.indexOf(level)
      ? {}
      : { speechRequest: { level, since } },
  );
}

export const statusEvolvers = {
  StatusReported(draft, event): void {
    const { unit, status, meaning, heardAt, incident, outdated } = event;
    if (meaning === null) return;
    if (isSpeech(meaning)) {
      requestToSpeak(draft, unit, meaning, heardAt);
      return;
    }
    if (incident !== null) changeAssignment(draft, incident, unit, (...held) => timesOf(...held, event));
    const condition = { status, condition: meaning, statusAt: heardAt, ...endedBy(meaning) };
    changeUnitState(draft, unit, outdated ? {} : condition);
  },

  UnknownRadioHeard: changesNothing,

  EmergencyButtonPressed(draft, { unit, heardAt }): void {
    if (unit !== null) requestToSpeak(draft, unit, "emergency", heardAt);
  },

  SpeechRequestAnswered(draft, { unit }): void {
    draft.changeUnit(unit, () => ({ speechRequest: null }));
  },

  ChannelChanged(draft, { unit, away }): void {
    draft.changeUnit(unit, () => ({ away }));
  },

  TripReported(draft, { unit }): void {
    draft.changeUnit(unit, () => ({ outing: "trip" }));
  },

  TextChanged(draft, { unit, job }): void {
    draft.changeUnit(unit, () => ({ text: job }));
  },

  PositionReported(draft, { unit, fix }): void {
    if (unit !== null && fix.at >= (draft.unit(unit)?.fix?.at ?? fix.at)) draft.changeUnit(unit, () => ({ fix }));
  },

  LetterChanged(draft, { unit, job }): void {
    draft.changeUnit(unit, () => ({ letter: job }));
  },
} satisfies Partial<Evolvers>;
