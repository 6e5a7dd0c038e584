import type { Id } from "../../../schema/basics.ts";
import type { DeliveryOutcome } from "../../../schema/channels.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Absence, Exercise } from "../../../schema/readiness.ts";
import type { AlarmSheet } from "../../../schema/stations.ts";
import { endDelivery } from "../../dispatch/alarm/deliveries.ts";
import { type Context, requestedIncident } from "../../dispatch/context.ts";
import { enterAbsence } from "../../dispatch/readiness/absences.ts";
import { announceExercise } from "../../dispatch/readiness/exercises.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { isInvolved, sheetOf } from "../../dispatch/stations/sheet.ts";
import type { Ledger } from "../ledger.ts";
import type { Parcel } from "../outgoing/parcels.ts";
import { type Origin, SYSTEM } from "../storage/journal.ts";

/** What an approved paper puts into force. Both have its id. */
export interface Planned {
  absence: Omit<Absence, "isActive" | "isReminded"> | null;
  exercise: Exercise | null;
}

export type Receipt = Pick<Parcel, "channel" | "delivery"> & { incident: Id; outcome: DeliveryOutcome };

export function requestedSheet(ledger: Ledger, id: Id, station: Id | null): AlarmSheet {
  const { state, index } = ledger.context();
  const incident = requestedIncident(state, id);
  if (station !== null && !isInvolved(incident, station))
    throw new Refusal("not-found", "Diese Feuerwehr ist zu dem Einsatz nicht alarmiert.");
  return sheetOf(index, incident, station, ledger.addresses.postcodeOf);
}

export function takeReceipt(ledger: Ledger, { channel, delivery, incident, outcome }: Receipt): void {
  const latest = ledger.state.incident(incident)?.deliveries?.findLast((each) => each.channel === channel);
  // One that a newer has replaced says nothing of the channel.
  if (!latest || latest.id === delivery) ledger.channels.note(channel, outcome);
  if (delivery !== null)
    ledger.commit(SYSTEM, [(context): CentreEvent[] => endDelivery(context, incident, delivery, outcome)]);
}

export function enterPlanned(ledger: Ledger, origin: Origin, { absence, exercise }: Planned): void {
  ledger.commit(origin, [
    (context): CentreEvent[] => (absence ? enterAbsence(context, absence) : []),
    (context): CentreEvent[] => (exercise ? announceExercise(context, exercise) : []),
  ]);
}

export function withdrawPlanned(ledger: Ledger, origin: Origin, id: Id): void {
  const isMeant = (each: { id: Id }): boolean => each.id === id;
  ledger.commit(origin, [
    ({ state }: Context): CentreEvent[] => (state.centre.absences?.some(isMeant) ? [{ type: "AbsenceEnded", id }] : []),
    ({ state }: Context): CentreEvent[] =>
      state.centre.exercises?.some(isMeant) ? [{ type: "ExerciseEnded", id }] : [],
  ]);
}
