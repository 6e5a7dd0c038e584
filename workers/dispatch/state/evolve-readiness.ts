import type { Id } from "../../../schema/basics.ts";
import type { Absence } from "../../../schema/readiness.ts";
import { changeUnitState } from "./assignments.ts";
import type { Draft } from "./draft.ts";
import type { Evolvers } from "./evolver.ts";

/** Absences may overlap, so a unit's marks are worked out from all of them. */
function markUnit(draft: Draft, unit: Id): void {
  const own = draft.centre.absences?.filter(({ isActive, units }) => isActive && units.includes(unit)) ?? [];
  const items = Map.groupBy(
    own.flatMap(({ equipment }) => equipment ?? []),
    ({ id }) => id,
  );
  const lacks = [...items].map(([id, parts]) => [id, parts.reduce((sum, { amount }) => sum + amount, 0)]);
  changeUnitState(draft, unit, {
    signedOff: own.find(({ equipment }) => equipment === null)?.reason,
    lacks: lacks.length > 0 ? Object.fromEntries(lacks) : undefined,
  });
}

function changeAbsence(draft: Draft, id: Id, change: (absence: Absence) => Absence[]): void {
  const { absences = [] } = draft.centre;
  draft.changeCentre({ absences: absences.flatMap((each) => (each.id === id ? change(each) : each)) });
  for (const unit of absences.find((each) => each.id === id)?.units ?? []) markUnit(draft, unit);
}

export const readinessEvolvers = {
  AbsenceEntered(draft, { absence }): void {
    draft.changeCentre({ absences: [...(draft.centre.absences ?? []), absence] });
    for (const unit of absence.units) markUnit(draft, unit);
  },
  AbsenceBegan(draft, { id }): void {
    changeAbsence(draft, id, (absence) => [{ ...absence, isActive: true }]);
  },
  AbsenceReminded(draft, { id, until }): void {
    changeAbsence(draft, id, (absence) => [until ? { ...absence, until } : { ...absence, isReminded: true }]);
  },
  AbsenceEnded(draft, { id }): void {
    changeAbsence(draft, id, () => []);
  },
  ExerciseAnnounced(draft, { exercise }): void {
    draft.changeCentre({ exercises: [...(draft.centre.exercises ?? []), exercise] });
  },
  ExerciseStepTaken(draft, { id, step }): void {
    draft.changeCentre({
      exercises: draft.centre.exercises?.map((each) =>
        each.id === id ? { ...each, done: [...each.done, step] } : each,
      ),
    });
  },
  ExerciseEnded(draft, { id }): void {
    draft.changeCentre({ exercises: draft.centre.exercises?.filter((each) => each.id !== id) });
  },
} satisfies Partial<Evolvers>;
