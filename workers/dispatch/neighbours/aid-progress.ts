import type { Aid, AidUnit, Ask } from "../../../schema/aid.ts";
import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { Context } from "../context.ts";
import { guestId } from "./guests.ts";

export const PROGRESS_TEXT: Record<AidUnit["progress"], string> = {
  alarmed: "alarmiert",
  confirmed: "Alarm bestätigt",
  "en-route": "ausgerückt",
  "on-scene": "Einsatzstelle an",
  "turned-back": "abbestellt",
  finished: "aus dem Einsatz entlassen",
  lost: "kommt nicht",
};

export function isOpenAsk({ state }: Pick<Ask, "state">): boolean {
  return state === "asked" || state === "waiting";
}

/** Places in `units` of those that are coming or there, and still wanted. */
export function placesAtWork({ units, sentHome }: Aid): number[] {
  return units.flatMap(({ progress }, place) =>
    ["turned-back", "finished", "lost"].includes(progress) || sentHome.includes(place) ? [] : [place],
  );
}

/** By their owner's ids: the units that the incident counts on. */
export function unitsCountedOn(aid: Aid): Id[] {
  return [
    ...aid.asks.filter(isOpenAsk).flatMap(({ units }) => units.map(({ id }) => id)),
    ...placesAtWork(aid).flatMap((place) => aid.units[place]?.unit ?? []),
  ];
}

export function hasAidUnderWay({ aid = [] }: Incident): boolean {
  return aid.some((each) => each.asks.some(isOpenAsk) || placesAtWork(each).length > 0);
}

function unitsEverAsked({ asks, units }: Aid): Id[] {
  return [...asks.flatMap((ask) => ask.units.map(({ id }) => id)), ...units.map(({ unit }) => unit)];
}

export function wasAskedFor({ aid = [] }: Incident, id: Id): boolean {
  return aid.some((each) => unitsEverAsked(each).some((unit) => guestId(each.neighbour, unit) === id));
}

const OWN_ONLY = "Dafür kommen nur eigene Einsatzmittel in Frage";

/** What neighbours' units mean for a proposal. One that has let the incident down is not proposed for it again. */
export function aidSituation(
  { guests }: Context,
  incident?: Incident,
): { present: Unit[]; barred(unit: Id): string | null } {
  if (!guests || !incident) return { present: [], barred: () => null };
  if (incident.kind === "aid" || incident.kind === "cover") {
    return { present: [], barred: (unit) => (guests.units.has(unit) ? OWN_ONLY : null) };
  }
  const idsOf = (select: (aid: Aid) => Id[]): Id[] =>
    (incident.aid ?? []).flatMap((aid) => select(aid).map((unit) => guestId(aid.neighbour, unit)));
  const failed = idsOf(({ replaced, units }) => [
    ...replaced,
    ...units.filter(({ progress }) => progress === "lost").map(({ unit }) => unit),
  ]);
  const present = [...new Set(idsOf(unitsCountedOn))].flatMap((id) => guests.index.units.find(id) ?? []);
  return {
    present,
    barred(unit): string | null {
      if (present.some(({ id }) => id === unit)) return "Für diesen Einsatz schon angefordert";
      return failed.includes(unit) ? "Für diesen Einsatz schon vergeblich angefordert" : null;
    },
  };
}
