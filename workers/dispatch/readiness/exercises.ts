import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { germanTime } from "../../../schema/local-time.ts";
import { type Exercise, MAX_EXERCISES } from "../../../schema/readiness.ts";
import type { CentreRecord } from "../../../schema/state.ts";
import type { Context } from "../context.ts";
import { distanceKm } from "../geography.ts";
import type { PlanIndex } from "../plan-index.ts";
import { Refusal } from "../refusal.ts";
import { isAtWork } from "../state/assignments.ts";
import { action, type Obligation } from "../tasks/obligation.ts";
import { addSeconds } from "../time.ts";

const COULD_COME_FROM_KM = 20;
const UNITS_NAMED = 3;
/** Smoke is made before an exercise begins, and hangs on after it. */
const MARGIN_SECONDS = 1800;
/** It is seen from the next village too. */
const SEEN_WITHIN_KM = 2;
const TELL_POLICE_BEFORE_SECONDS = 12 * 3600;

export function describeExercise({ plan: { timeZone } }: PlanIndex, { title, place, from, until }: Exercise): string {
  return `„${title}“, ${place}, ${germanTime(from, timeZone)} bis ${germanTime(until, timeZone)} Uhr`;
}

export function announceExercise({ state, index }: Context, exercise: Exercise): CentreEvent[] {
  const { exercises = [] } = state.centre;
  if (exercises.some(({ id }) => id === exercise.id)) return [];
  if (exercises.length >= MAX_EXERCISES)
    throw new Refusal("too-many", `Es sind schon ${MAX_EXERCISES} Übungen angemeldet.`);
  if (!index.zones.find(exercise.zone))
    throw new Refusal("unknown-location", "Der Ort der Übung steht nicht mehr im Alarmplan.");
  return [{ type: "ExerciseAnnounced", exercise }];
}

export function exerciseEnds({ exercises = [] }: CentreRecord): Instant[] {
  return exercises.map(({ until }) => addSeconds(until, MARGIN_SECONDS));
}

export function passExercises({ state, now }: Context): CentreEvent[] {
  return (state.centre.exercises ?? [])
    .filter(({ until }) => addSeconds(until, MARGIN_SECONDS) <= now)
    .map(({ id }) => ({ type: "ExerciseEnded", id }));
}

/** For a call from this zone. It changes nothing in the proposal: the fire may be real. */
export function exerciseWarnings({ state, index, now }: Context, zone: Id): string[] {
  const here = index.zones.get(zone).position;
  return (state.centre.exercises ?? [])
    .filter(({ from, until }) => addSeconds(from, -MARGIN_SECONDS) <= now && now < addSeconds(until, MARGIN_SECONDS))
    .filter((exercise) => {
      const there = index.zones.find(exercise.zone)?.position;
      return there !== undefined && distanceKm(here, there) <= SEEN_WITHIN_KM;
    })
    .map((exercise) => {
      const reserves = exercise.reserves && ` Reserve: ${exercise.reserves}.`;
      return `Angemeldete Übung in ${index.zones.nameOf(exercise.zone)}: ${describeExercise(index, exercise)}. Rückfrage: ${exercise.contact}.${reserves}`;
    });
}

/** An exercise alarm binds its units like any other, so a real call nearby must learn that they could come. */
export function exercisingWarnings({ state, index }: Context, zone: Id): string[] {
  const here = index.zones.get(zone).position;
  return state
    .shelved("exercise")
    .filter(({ location }) => distanceKm(here, location.position) <= COULD_COME_FROM_KM)
    .flatMap(({ assignments, keywordName, location }) => {
      const names = assignments.filter(isAtWork).map(({ unit }) => index.units.nameOf(unit));
      const more = names.length > UNITS_NAMED ? ` und ${names.length - UNITS_NAMED} weitere` : "";
      return names.length > 0
        ? `Nur durch „${keywordName}“ in ${location.label} gebunden: ${names.slice(0, UNITS_NAMED).join(", ")}${more}. Bei Bedarf dort abziehen.`
        : [];
    });
}

export function exerciseObligations({ state, index }: Context): Obligation[] {
  return (state.centre.exercises ?? []).flatMap((exercise) => {
    const { id, station, from, involvement, done } = exercise;
    const steps = [
      {
        step: "police",
        text: "Polizei über die Übung verständigen",
        due: addSeconds(from, -TELL_POLICE_BEFORE_SECONDS),
      } as const,
      ...(involvement === "none"
        ? []
        : [
            { step: "alarm", text: `Übungsalarm auslösen, nach Rückfrage bei ${exercise.contact}`, due: from } as const,
          ]),
    ];
    return steps
      .filter(({ step }) => !done.includes(step))
      .map(
        ({ step, text, due }): Obligation => ({
          kind: "exercise",
          cause: `${id}-${step}`,
          station,
          text: `${text}: ${describeExercise(index, exercise)}`,
          due,
          actions: [action("done", "Erledigt", () => [{ type: "ExerciseStepTaken", id, step }])],
        }),
      );
  });
}
