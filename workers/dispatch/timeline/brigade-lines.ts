import type { Id } from "../../../schema/basics.ts";
import { CHANNEL_NAMES } from "../../../schema/channel-names.ts";
import type { DELIVERY_EVENTS } from "../../../schema/channels.ts";
import type { READINESS_EVENTS } from "../../../schema/readiness.ts";
import { describeRecurrence } from "../../../schema/recurrence.ts";
import type { TEST_EVENTS } from "../../../schema/test-alarms.ts";
import type { Context } from "../context.ts";
import { requestedAbsence, spanOf, subjectOf } from "../readiness/absences.ts";
import { describeExercise } from "../readiness/exercises.ts";
import { type Describers, listed } from "./describer.ts";

type Events = typeof DELIVERY_EVENTS | typeof READINESS_EVENTS | typeof TEST_EVENTS;

function absent(context: Context, id: Id): string {
  return subjectOf(context.index, requestedAbsence(context, id));
}

function named(items: { id: Id; name: string }[] | undefined, id: Id): string {
  return `Probealarm „${items?.find((each) => each.id === id)?.name}“`;
}

export const brigadeLines: Pick<Describers, Events[number]["shape"]["type"]["value"]> = {
  DeliveriesQueued: () => null,
  DeliveryEnded: ({ incident, delivery, state: outcome, detail }, { state, index }) => {
    const { kind = "fax", station = "" } =
      state.incident(incident)?.deliveries?.find(({ id }) => id === delivery) ?? {};
    return listed(
      [
        `${CHANNEL_NAMES[kind]} an ${index.stations.nameOf(station)} ${outcome === "sent" ? "" : "nicht "}zugestellt`,
        detail,
      ],
      ": ",
    );
  },
  AbsenceEntered: ({ absence }, { index }) =>
    `Abgemeldet ${spanOf(index, absence)}: ${subjectOf(index, absence)} (${absence.reason})`,
  AbsenceBegan: ({ id }, context) => `Geplante Abmeldung beginnt: ${absent(context, id)}`,
  AbsenceReminded: () => null,
  AbsenceEnded: ({ id }, context) =>
    `${requestedAbsence(context, id).isActive ? "Wieder angemeldet" : "Geplante Abmeldung entfällt"}: ${absent(context, id)}`,
  ExerciseAnnounced: ({ exercise }, { index }) => `Übung angemeldet: ${describeExercise(index, exercise)}`,
  ExerciseStepTaken: ({ step }) => (step === "police" ? "Polizei über eine Übung verständigt" : null),
  ExerciseEnded: () => null,
  TestScheduleSet: ({ schedule }) => `Probealarm „${schedule.name}“: ${describeRecurrence(schedule)}`,
  TestScheduleRemoved: ({ id }, { state }) => `${named(state.centre.testSchedules, id)} gelöscht`,
  TestScheduleAdvanced: ({ id, skippedBecause }, { state }) =>
    skippedBecause && `${named(state.centre.testSchedules, id)} fällt aus: ${skippedBecause}`,
  TestBegan: ({ run }) => `Probealarm „${run.name}“ beginnt, Schleifen: ${run.calls.length}`,
  TestCallEnded: () => null,
  TestEnded: ({ run, stoppedBecause }, { state }) =>
    `${named(state.centre.testRuns, run)} ${stoppedBecause ? `abgebrochen: ${stoppedBecause}` : "beendet"}`,
};
