import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { germanTime } from "../../../schema/local-time.ts";
import { type Absence, MAX_ABSENCES, type SignOff } from "../../../schema/readiness.ts";
import type { CentreRecord } from "../../../schema/state.ts";
import type { Context } from "../context.ts";
import { amountCarried, type PlanIndex } from "../plan-index.ts";
import { amountText } from "../proposal/coverage.ts";
import { Refusal } from "../refusal.ts";
import { type Action, action, type Obligation } from "../tasks/obligation.ts";
import { addSeconds } from "../time.ts";

const NAMED_UNITS = 3;
const REMIND_BEFORE_END_SECONDS = 3600;
const ASK_AGAIN_AFTER_SECONDS = 86_400;
/** The AAO Landkreis Cham, section 3, gives no figure for "a longer time". */
const LONG_SECONDS = 3 * 86_400;

/** "Cham 40/1", "2 × Pressluftatmer auf Cham 40/1". */
export function subjectOf(index: PlanIndex, { station, units, equipment }: Absence): string {
  if (units.length > NAMED_UNITS && units.length >= index.unitsAt(station).length)
    return `Feuerwehr ${index.stations.nameOf(station)}, alle Fahrzeuge`;
  const names = units.map((unit) => index.units.nameOf(unit)).join(", ");
  if (!equipment) return names;
  const measuredIn = index.equipment.find(equipment.id)?.measuredIn ?? null;
  return `${amountText(equipment.amount, { label: index.equipment.nameOf(equipment.id), measuredIn })} auf ${names}`;
}

export function spanOf({ plan: { timeZone } }: PlanIndex, { from, until, isActive, isPlanned }: Absence): string {
  const end = until
    ? `${isPlanned ? "bis" : "voraussichtlich bis"} ${germanTime(until, timeZone)}`
    : "bis auf Weiteres";
  return isActive ? end : `von ${germanTime(from, timeZone)} ${end}`;
}

/** One with the same id is there already if this is a repetition. */
export function enterAbsence(
  { state, index, now }: Context,
  absence: Omit<Absence, "isActive" | "isReminded">,
): CentreEvent[] {
  const { absences = [] } = state.centre;
  if (absences.some(({ id }) => id === absence.id)) return [];
  if (absences.length >= MAX_ABSENCES) throw new Refusal("too-many", `Es bestehen schon ${MAX_ABSENCES} Abmeldungen.`);
  if (absence.until !== null && absence.until <= now)
    throw new Refusal("invalid-request", "Das Ende der Abmeldung ist schon vorbei.");
  for (const unit of absence.units) index.requestedUnit(unit);
  return [{ type: "AbsenceEntered", absence: { ...absence, isActive: absence.from <= now, isReminded: false } }];
}

/** AAO Landkreis Cham, section 3: with the carrying vehicle, the reason and the duration. */
export function signOff(context: Context, id: Id, unitId: string, command: SignOff, by: string): CentreEvent[] {
  const { state, index, now } = context;
  const unit = index.requestedUnit(unitId);
  const { reason, until = null, equipment: item, amount } = command;
  const isOut = (each: Absence): boolean =>
    each.isActive && !each.isPlanned && !each.equipment && each.units.includes(unit.id);
  if (!item && amount) throw new Refusal("invalid-request", "Eine Menge braucht ein Gerät (Feld „equipment“).");
  if (!item && state.centre.absences?.some(isOut)) throw new Refusal("not-now", `${unit.name} ist schon abgemeldet.`);
  const left = item ? amountCarried(unit, item, state.unit(unit.id)?.lacks) : 0;
  if (item && (left === 0 || (amount ?? 0) > left)) {
    throw new Refusal(
      "not-now",
      `${unit.name} hat von „${index.equipment.nameOf(item)}“ ${left ? `nur ${left}` : "nichts"} angemeldet.`,
    );
  }
  const equipment = item ? { id: item, amount: amount ?? left } : null;
  return enterAbsence(context, {
    id,
    station: unit.station,
    units: [unit.id],
    equipment,
    reason,
    from: now,
    until,
    isPlanned: false,
    by,
  });
}

export function requestedAbsence({ state }: Context, id: Id): Absence {
  const absence = state.centre.absences?.find((each) => each.id === id);
  if (!absence) throw new Refusal("not-found", "Diese Abmeldung besteht nicht oder nicht mehr.");
  return absence;
}

/** When the clock alone next changes it. A defect is not mended by the clock, so only a planned absence ends so. */
function turnOf({ isActive, isPlanned, from, until }: Absence): Instant | null {
  if (!isActive) return from;
  return isPlanned ? until : null;
}

export function absenceTurns({ absences = [] }: CentreRecord): (Instant | null)[] {
  return absences.map(turnOf);
}

export function passAbsences({ state, now }: Context): CentreEvent[] {
  return (state.centre.absences ?? []).flatMap((absence): CentreEvent[] => {
    const { id, isActive, isPlanned, from, until } = absence;
    if (isPlanned && until !== null && until <= now) return [{ type: "AbsenceEnded", id }];
    return !isActive && from <= now ? [{ type: "AbsenceBegan", id }] : [];
  });
}

type Reminder = Pick<Obligation, "cause" | "text" | "due" | "actions">;

function remindersOf({ index, now }: Context, absence: Absence): Reminder[] {
  const { id, from, until, isPlanned, isReminded, reason } = absence;
  const subject = `${subjectOf(index, absence)} (${reason})`;
  const noted = (label: string): Action[] => [
    action("done", label, () => [{ type: "AbsenceReminded", id, until: null }]),
  ];
  if (isPlanned) {
    if (until === null || isReminded) return [];
    const text = `Die Abmeldung endet am ${germanTime(until, index.plan.timeZone)} Uhr: ${subject}`;
    return [
      { cause: id, text, due: addSeconds(until, -REMIND_BEFORE_END_SECONDS), actions: noted("Zur Kenntnis genommen") },
    ];
  }
  const longFrom = addSeconds(from, LONG_SECONDS);
  const tell: Reminder = {
    cause: `${id}-long`,
    text: `Länger abgemeldet: ${subject}. KBM oder KBI verständigen`,
    due: until !== null && until > longFrom ? from : longFrom,
    actions: noted("Verständigt"),
  };
  const actions = [
    action("done", "Wieder anmelden", () => [{ type: "AbsenceEnded", id }]),
    action("ask", "Morgen wieder fragen", () => [
      { type: "AbsenceReminded", id, until: addSeconds(now, ASK_AGAIN_AFTER_SECONDS) },
    ]),
  ];
  const text = `Noch abgemeldet: ${subject}. Nachfragen`;
  const ask = until === null ? [] : [{ cause: `${id}-${Date.parse(until)}`, text, due: until, actions }];
  return isReminded ? ask : [...ask, tell];
}

export function absenceObligations(context: Context): Obligation[] {
  return (context.state.centre.absences ?? [])
    .filter(({ isActive }) => isActive)
    .flatMap((absence) =>
      remindersOf(context, absence).map((each): Obligation => ({ kind: "absence", station: absence.station, ...each })),
    );
}
