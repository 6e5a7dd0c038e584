import type { Id } from "../../../schema/basics.ts";
import type { Difference } from "../../../schema/effects.ts";
import type { Keyword, Loop, Measure } from "../../../schema/plan.ts";
import type { Proposal } from "../../../schema/proposal.ts";
import { loopsCalled, loopsDuring, type TimeOfDay } from "../../dispatch/alarm/loops.ts";
import type { PlanIndex } from "../../dispatch/plan-index.ts";
import type { Chain } from "../../dispatch/proposal/chain.ts";

/** What one plan does about a call. */
export type Outcome = { index: PlanIndex; keyword: Keyword; chain: Chain; proposal: Proposal; hours: TimeOfDay };

const PROGRAMMES: Record<Loop["programme"], string> = { pager: "Meldeempfänger", siren: "Sirene", text: "digital" };
const MEASURE_CLASSES: Record<Measure["when"], string> = {
  alarm: "",
  confirmed: ", bei Bestätigung",
  optional: ", optional",
};

function lacking<Item>(items: Item[], others: Item[]): Item[] {
  return items.filter((item) => !others.includes(item));
}

function unitsOf({ proposal }: Outcome): Id[] {
  return proposal.units.map(({ id }) => id);
}

/** Both sides' loops take their station's name from one plan, or a rename would pass for a change. */
function loopsAt({ index, chain, proposal, hours }: Outcome, station: Id, name: string): string[] {
  const here = proposal.units.filter((unit) => unit.station === station).map(({ id }) => index.units.get(id));
  const groups = chain.needs.flatMap((need) => (need.kind === "group" ? index.groups.get(need.group) : []));
  return loopsCalled(loopsDuring(index, station, hours), here, groups).map(
    ({ code, programme }) => `${code} (${name}, ${PROGRAMMES[programme]})`,
  );
}

function measuresOf({ chain }: Outcome): string[] {
  return chain.measures.map(
    ({ text, when, withinSeconds }) =>
      `${text}${MEASURE_CLASSES[when]}${withinSeconds ? `, binnen ${withinSeconds / 60} min` : ""}`,
  );
}

/** Those that only the first has, whatever the plans call the need. */
function newShortfalls(one: Outcome, other: Outcome): string[] {
  const textsOf = ({ proposal }: Outcome): string[] => proposal.shortfalls.map(({ text }) => text);
  const fresh = lacking(textsOf(one), textsOf(other));
  const unnamed = ({ chain, proposal }: Outcome): string =>
    JSON.stringify([chain.needs.map((need) => ({ ...need, label: "" })), proposal.needs.map(({ covered }) => covered)]);
  return fresh.length > 0 && unnamed(one) === unnamed(other) ? [] : fresh;
}

function comingAndGoing(noun: string, before: string[], after: string[]): string[] {
  return [
    ...lacking(after, before).map((text) => `${noun} neu: ${text}`),
    ...lacking(before, after).map((text) => `${noun} entfällt: ${text}`),
  ];
}

/** Loops are named only for stations that both alarm. The others' come and go with their units. */
function notesOn(before: Outcome, after: Outcome): string[] {
  const shared = after.proposal.stations.filter((station) => before.proposal.stations.includes(station));
  const loopsOf = (outcome: Outcome): string[] =>
    shared.flatMap((station) => loopsAt(outcome, station, after.index.stations.nameOf(station)));
  const localOf = ({ index, proposal }: Outcome): Id => index.zones.get(proposal.zone).localStation;
  const [was, is] = [before.keyword, after.keyword];
  return [
    localOf(before) !== localOf(after) &&
      `Örtliche Feuerwehr: ${after.index.stations.nameOf(localOf(after))} statt ${before.index.stations.nameOf(localOf(before))}`,
    was.priority !== is.priority && `Priorität ${is.priority} statt ${was.priority}`,
    was.ambulance !== is.ambulance && `Rettungsdienst: ${is.ambulance ?? "keiner"} statt ${was.ambulance ?? "keinem"}`,
    ...comingAndGoing("Schleife", loopsOf(before), loopsOf(after)),
    ...comingAndGoing("Maßnahme", measuresOf(before), measuresOf(after)),
    ...newShortfalls(before, after).map((text) => `Gilt nicht mehr: ${text}`),
  ].filter((note) => note !== false);
}

/** Null if the same units are woken in the same way, and the dispatcher has the same to do. */
export function differenceOf(before: Outcome, after: Outcome): Difference | null {
  const namesOf = (one: Outcome, other: Outcome): string[] =>
    lacking(unitsOf(one), unitsOf(other))
      .map((id) => one.index.units.nameOf(id))
      .sort();
  const difference = {
    added: namesOf(after, before),
    removed: namesOf(before, after),
    shortfalls: newShortfalls(after, before),
    notes: notesOn(before, after),
  };
  return Object.values(difference).some(({ length }) => length > 0) ? difference : null;
}
