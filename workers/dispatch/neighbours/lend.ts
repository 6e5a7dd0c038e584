import type { Ask, Loan } from "../../../schema/aid.ts";
import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { NeighbourMessageOf } from "../../../schema/neighbour-protocol.ts";
import type { Neighbour, Unit } from "../../../schema/plan.ts";
import { sendOut } from "../alarm/send-out.ts";
import { isStillGoing, turnBack } from "../alarm/turn-back.ts";
import { type Context, type Decision, inSequence, requestedIncident } from "../context.ts";
import { nearestZone } from "../geography.ts";
import { changeCall } from "../incidents/correct-call.ts";
import { incidentOpened } from "../incidents/open-incident.ts";
import { hindranceOf } from "../proposal/live-situation.ts";
import { Refusal } from "../refusal.ts";
import { enterStatus } from "../status/report-status.ts";
import { raiseErrand } from "../tasks/errands.ts";
import { earliest, secondsBetween } from "../time.ts";
import { isOpenAsk } from "./aid-progress.ts";
import { isShared } from "./catalogue.ts";
import { neighbourName } from "./directory.ts";
import { ownCallOf } from "./shared-call.ts";

/** A request that was held up for longer has long been a task at the neighbour's, who may have sent others. */
const STALE_AFTER_SECONDS = 60;

type Wish = NeighbourMessageOf<"aid-wish">;
type Lending = Incident & { loan: Loan };

/** One incident here for each of the neighbour's, so that a repeated message finds what the first one did. */
export function loanId(neighbour: Neighbour, incident: Id): Id {
  return `aid-${neighbour.centre}-${incident}`;
}

function lending({ state }: Context, id: Id): Lending {
  const incident = requestedIncident(state, id);
  if (!incident.loan) throw new Error(`The incident ${id} is no loan`);
  return { ...incident, loan: incident.loan };
}

function setAsk({ id, loan }: Lending, place: number, ask: Ask): CentreEvent {
  return {
    type: "LoanChanged",
    incident: id,
    loan: { ...loan, asks: Object.assign([...loan.asks], { [place]: ask }) },
  };
}

/** Why the units cannot all go. A neighbour is not told what they are busy with. */
function obstacleTo(context: Context, ask: Ask): string | null {
  const units = ask.units.map(({ id }) => context.index.units.find(id));
  if (units.includes(undefined)) return "Ein angefordertes Einsatzmittel steht dort nicht im Alarmplan.";
  const taken = units.filter((unit): unit is Unit => unit !== undefined && hindranceOf(context, unit) !== null);
  if (taken.length === 0) return null;
  return units.length === 1
    ? "Es ist nicht verfügbar."
    : `Nicht verfügbar: ${taken.map(({ name }) => name).join(", ")}.`;
}

function grant(context: Context, incident: Lending, place: number, ask: Ask): CentreEvent[] {
  const units = ask.units.map(({ id }) => context.index.units.get(id));
  const order = {
    purpose: "request",
    units,
    requestedBy: neighbourName(context.index, incident.loan.neighbour),
  } as const;
  return [
    setAsk(incident, place, { ...ask, state: "granted" }),
    ...(units.length > 0 ? sendOut(context, incident, order) : []),
  ];
}

/** A dispatcher's answer. Units that a request only describes are alarmed like any Nachforderung. */
export function answerAsk(context: Context, id: Id, place: number, refusal: string | null): CentreEvent[] {
  const incident = lending(context, id);
  const ask = incident.loan.asks[place];
  if (ask?.state !== "waiting") throw new Refusal("not-now", "Diese Anfrage ist schon beantwortet oder zurückgezogen.");
  if (refusal !== null) {
    const refused = setAsk(incident, place, { ...ask, state: "refused", detail: refusal.slice(0, 1000) });
    return inSequence(context, [(): CentreEvent[] => [refused], (next): CentreEvent[] => closeIfIdle(next, id)]);
  }
  const obstacle = obstacleTo(context, ask);
  if (obstacle !== null) throw new Refusal("unit-taken", `Es wurde nichts alarmiert. ${obstacle}`);
  return grant(context, incident, place, ask);
}

function reopened({ id, state }: Incident): CentreEvent[] {
  return state === "closed" ? [{ type: "IncidentReopened", incident: id, reason: "Neue Anfrage des Nachbarn" }] : [];
}

/** The check and the reservation are one step of the owner's object, so of two claims to a unit exactly one wins. */
function takeAsk(context: Context, incident: Lending, neighbour: Neighbour, place: number, wish: Wish): CentreEvent[] {
  const { index, now } = context;
  const wanted = wish.asks[place];
  if (!wanted) return [];
  const units = wanted.units.map(({ id, name }) => ({ id, name: index.units.find(id)?.name ?? name }));
  const ask: Ask = { units, text: wanted.text, askedAt: wanted.askedAt, state: "waiting", detail: null };
  if (wanted.withdrawn || wish.ended) return [setAsk(incident, place, { ...ask, state: "withdrawn" })];
  const isStale = secondsBetween(ask.askedAt, now) > STALE_AFTER_SECONDS;
  const detail = isStale ? "Die Anfrage kam zu spät an." : obstacleTo(context, ask);
  if (detail !== null) return [setAsk(incident, place, { ...ask, state: "refused", detail })];
  const isAgreed = ask.text === null && units.every(({ id }) => isShared(index, neighbour, index.units.get(id)));
  return inSequence(context, [
    (): CentreEvent[] => reopened(incident),
    (next): CentreEvent[] =>
      isAgreed ? grant(next, lending(next, incident.id), place, ask) : [setAsk(incident, place, ask)],
  ]);
}

/** Those on their way are turned back. */
function callBack(context: Context, incident: Lending, isMeant: (unit: Id, place: number) => boolean): CentreEvent[] {
  const units = incident.assignments
    .filter((each, place) => isStillGoing(each) && each.onSceneAt === null && isMeant(each.unit, place))
    .map(({ unit }) => unit);
  if (incident.state === "closed" || units.length === 0) return [];
  return turnBack(context, incident.id, { units, requestedBy: neighbourName(context.index, incident.loan.neighbour) });
}

function withdrawAsk(context: Context, incident: Lending, place: number): CentreEvent[] {
  const ask = incident.loan.asks[place];
  if (!ask || (ask.state !== "granted" && !isOpenAsk(ask))) return [];
  const isAskedAgain = (unit: Id): boolean =>
    incident.loan.asks.some(
      (other, at) => at > place && other.state === "granted" && other.units.some(({ id }) => id === unit),
    );
  const isMeant = (unit: Id): boolean =>
    ask.state === "granted" && ask.units.some(({ id }) => id === unit) && !isAskedAgain(unit);
  return [setAsk(incident, place, { ...ask, state: "withdrawn" }), ...callBack(context, incident, isMeant)];
}

/** Nothing was or will be sent, so there is nothing for a dispatcher to close. */
function closeIfIdle(context: Context, id: Id): CentreEvent[] {
  const { state, assignments, jobs, loan } = lending(context, id);
  const isPromised = (ask: Ask): boolean =>
    isOpenAsk(ask) || (ask.state === "granted" && ask.units.length === 0 && !loan.ended);
  const isIdle =
    assignments.every(({ releasedAt, enRouteAt }) => releasedAt && !enRouteAt) &&
    !jobs.some((job) => job.state === "queued");
  if (state === "closed" || !isIdle || loan.asks.some(isPromised)) return [];
  return [{ type: "IncidentClosed", incident: id, reason: "Es ist kein Einsatzmittel ausgerückt" }];
}

function announceDismissals(context: Context, { id, loan, assignments }: Lending, sentHome: number[]): CentreEvent[] {
  return assignments.flatMap((each, place) => {
    if (loan.ended || !sentHome.includes(place) || !isStillGoing(each) || each.onSceneAt === null) return [];
    const text = `${neighbourName(context.index, loan.neighbour)} entlässt ${context.index.units.nameOf(each.unit)}: Rückfahrt durchsagen`;
    return raiseErrand(context.state, { kind: "incident", id }, { kind: "pass-on", cause: `dismissed-${place}`, text });
  });
}

function announceEnd(context: Context, { id, loan, assignments, state }: Lending): CentreEvent[] {
  if (state === "closed" || !assignments.some(isStillGoing)) return [];
  const text = `${neighbourName(context.index, loan.neighbour)} hat den Einsatz abgeschlossen: Rückkehr der eigenen Kräfte klären`;
  return raiseErrand(
    context.state,
    { kind: "incident", id },
    { kind: "pass-on", cause: `ended-${loan.asks.length}`, text },
  );
}

export function hearWish(context: Context, neighbour: Neighbour, wish: Wish): CentreEvent[] {
  const id = loanId(neighbour, wish.incident);
  const known = context.state.incident(id)?.loan;
  if (known && wish.revision <= known.revision) return [];
  const call = ownCallOf(wish.call, nearestZone(context.index.plan, wish.call.position), neighbour);
  const { incident, number, revision, ended } = wish;
  const loan: Loan = { neighbour: neighbour.id, incident, number, asks: known?.asks ?? [], ended, revision };
  const step =
    (decide: (next: Context, incident: Lending) => CentreEvent[]): Decision =>
    (next): CentreEvent[] =>
      decide(next, lending(next, id));
  const places = [...wish.asks.keys()];
  return inSequence(context, [
    (): CentreEvent[] => [
      ...(known ? [] : [incidentOpened(context, id, "aid", call)]),
      { type: "LoanChanged", incident: id, loan },
    ],
    step((next, lent) => changeCall(next, lent, call, neighbour.name)),
    // Withdrawals first, since a new request may name a unit that they free.
    ...places
      .filter((place) => place < loan.asks.length && (ended || wish.asks[place]?.withdrawn))
      .filter((place) => wish.asks[place]?.withdrawn || loan.asks[place]?.state === "waiting")
      .map((place) => step((next, lent) => withdrawAsk(next, lent, place))),
    step((next, lent) => callBack(next, lent, (_, place) => ended || wish.sentHome.includes(place))),
    ...places.slice(loan.asks.length).map((place) => step((next, lent) => takeAsk(next, lent, neighbour, place, wish))),
    step((next, lent) => announceDismissals(next, lent, wish.sentHome)),
    step((next, lent) => (ended && !known?.ended ? announceEnd(next, lent) : [])),
    (next): CentreEvent[] => closeIfIdle(next, id),
  ]);
}

/** Only for a unit that is lent to that incident, and only if it is newer than what the owner knows. */
export function hearAidStatus(
  context: Context,
  neighbour: Neighbour,
  message: NeighbourMessageOf<"aid-status">,
): CentreEvent[] {
  const live = context.state.unit(message.unit);
  if (live?.incident !== loanId(neighbour, message.incident) || (live.statusAt ?? "") >= message.at) return [];
  return enterStatus(
    { ...context, now: earliest([message.at, context.now]) ?? context.now },
    message.unit,
    message.status,
  );
}
