import type { Aid, Ask } from "../../../schema/aid.ts";
import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import { idFromName } from "../../../schema/names.ts";
import { openHandover } from "../../../schema/ties.ts";
import { alarmReplacement } from "../alarm/replacement.ts";
import type { Context } from "../context.ts";
import { isOpenAsk, placesAtWork, unitsCountedOn } from "../neighbours/aid-progress.ts";
import { neighbourName } from "../neighbours/directory.ts";
import { guestId } from "../neighbours/guests.ts";
import { answerAsk } from "../neighbours/lend.ts";
import { acceptIfOffered, aidChanged, endTies, withdrawHandover } from "../neighbours/release.ts";
import { addSeconds } from "../time.ts";
import { askText } from "../timeline/neighbour-lines.ts";
import { dropErrands } from "./errands.ts";
import { type Action, AT_ONCE, action, type Obligation } from "./obligation.ts";

/** For the neighbour's object to answer, and for one of its dispatchers to. */
const ANSWER_WITHIN_SECONDS = 10;
const DECIDE_WITHIN_SECONDS = 60;
const DECIDE_UNHURRIED_SECONDS = 300;

function secondsToDecide({ priority }: Incident): number {
  return priority === 3 ? DECIDE_UNHURRIED_SECONDS : DECIDE_WITHIN_SECONDS;
}

/** An equal can be sought only for units that the own plan has been shown. */
function replacing(
  context: Context,
  incident: Incident,
  aid: Aid,
  units: Id[],
  ...others: Action[]
): Pick<Obligation, "actions" | "replaces"> {
  const replaces = units.map((unit) => guestId(aid.neighbour, unit));
  if (replaces.length === 0 || !replaces.every((unit) => context.guests?.units.has(unit))) return { actions: others };
  const replace = action("replace", "Ersatz alarmieren", (command) =>
    alarmReplacement(context, incident, replaces, command.units),
  );
  return { replaces, actions: [replace, ...others] };
}

/** Whether a unit was sent for a request in words: one that no request names. */
function isServed(ask: Ask, asks: Ask[], sent: { unit: Id; alarmedAt: Instant }[]): boolean {
  const named = asks.flatMap(({ units }) => units.map(({ id }) => id));
  return ask.units.length > 0 || sent.some(({ unit, alarmedAt }) => alarmedAt >= ask.askedAt && !named.includes(unit));
}

function unansweredAsk(context: Context, incident: Incident, aid: Aid, ask: Ask, place: number): Obligation[] {
  const name = neighbourName(context.index, aid.neighbour);
  const common = { kind: "aid-missing", cause: `${aid.neighbour}-${place}-${ask.state}` } as const;
  const units = ask.units.map(({ id }) => id);
  if (isOpenAsk(ask)) {
    const withdrawn = { ...aid, asks: aid.asks.with(place, { ...ask, state: "withdrawn" }) };
    const withdraw = action("withdraw", "Anfrage zurückziehen", () => aidChanged(incident, withdrawn));
    const [what, seconds] =
      ask.state === "asked" ? ["Antwort", ANSWER_WITHIN_SECONDS] : ["Zusage", secondsToDecide(incident)];
    const text = `${what} von ${name} steht aus, bitte anrufen: ${askText(ask)}`;
    return [
      { ...common, text, due: addSeconds(ask.askedAt, seconds), ...replacing(context, incident, aid, units, withdraw) },
    ];
  }
  if (ask.state === "granted" && !isServed(ask, aid.asks, aid.units)) {
    const text = `${name} hat zugesagt, aber noch nichts alarmiert: ${askText(ask)}`;
    return [{ ...common, text, due: DECIDE_WITHIN_SECONDS, actions: [action("done", "Geklärt")] }];
  }
  const missing = units.filter((unit) => !aid.replaced.includes(unit) && !unitsCountedOn(aid).includes(unit));
  const isAskedAgain = aid.asks.slice(place + 1).some((later) => later.units.some(({ id }) => units.includes(id)));
  if (ask.state !== "refused" || isAskedAgain || (units.length > 0 && missing.length === 0)) return [];
  const text = `${name} stellt nicht: ${askText(ask)}. ${ask.detail ?? ""}`.trim();
  return [
    {
      ...common,
      text,
      due: AT_ONCE,
      ...replacing(context, incident, aid, missing, action("done", "Kein Ersatz nötig")),
    },
  ];
}

/** The owner has withdrawn a unit, or its brigade has failed. */
function lostUnits(context: Context, incident: Incident, aid: Aid): Obligation[] {
  return aid.units.flatMap(({ unit, name, progress, detail }, place): Obligation[] => {
    const isMoot = aid.sentHome.includes(place) || aid.replaced.includes(unit) || unitsCountedOn(aid).includes(unit);
    if (progress !== "lost" || isMoot) return [];
    const text = `${name} (${neighbourName(context.index, aid.neighbour)}) ${detail}`;
    const steps = replacing(context, incident, aid, [unit], action("done", "Kein Ersatz nötig"));
    return [{ kind: "aid-missing", cause: `${aid.neighbour}-unit-${place}`, text, due: AT_ONCE, ...steps }];
  });
}

/** The owner is dealing with it. The centre that asked may not want to wait. */
function doubtfulUnits(context: Context, incident: Incident, aid: Aid): Obligation[] {
  return placesAtWork(aid).flatMap((place): Obligation[] => {
    const { unit = "", name, detail, onSceneAt } = aid.units[place] ?? {};
    if (!detail || onSceneAt) return [];
    const text = `${name} (${neighbourName(context.index, aid.neighbour)}) ${detail}`;
    const steps = replacing(context, incident, aid, [unit], action("done", "Weiter warten"));
    return [
      {
        kind: "aid-missing",
        cause: `${aid.neighbour}-doubt-${place}-${idFromName(detail)}`,
        text,
        due: AT_ONCE,
        ...steps,
      },
    ];
  });
}

function awaitedAid(context: Context, incident: Incident): Obligation[] {
  return (incident.aid ?? []).flatMap((aid) => [
    ...aid.asks.flatMap((ask, place) => unansweredAsk(context, incident, aid, ask, place)),
    ...lostUnits(context, incident, aid),
    ...doubtfulUnits(context, incident, aid),
  ]);
}

function requestsOfNeighbour(context: Context, { id, loan, assignments }: Incident): Obligation[] {
  if (!loan) return [];
  const name = neighbourName(context.index, loan.neighbour);
  const vehicles = assignments.filter(({ station }) => context.index.stations.find(station)?.kind === "brigade");
  return loan.asks.flatMap((ask, place): Obligation[] => {
    const common = { kind: "aid-request", cause: `${place}-${ask.state}`, due: AT_ONCE } as const;
    if (ask.state === "granted" && !loan.ended && !isServed(ask, loan.asks, vehicles)) {
      return [
        {
          ...common,
          text: `${name} zugesagt, noch zu alarmieren: ${askText(ask)}`,
          actions: [action("done", "Anders erledigt")],
        },
      ];
    }
    if (ask.state !== "waiting") return [];
    const actions = [
      action("accept", ask.units.length > 0 ? "Zusagen und alarmieren" : "Zusagen", () =>
        answerAsk(context, id, place, null),
      ),
      action("decline", "Ablehnen", ({ note }) => answerAsk(context, id, place, note || "Vom Disponenten abgelehnt.")),
    ];
    return [{ ...common, text: `${name} bittet um Hilfe: ${askText(ask)}`, actions }];
  });
}

/** Neither side can dismiss an open handover: only an answer or a withdrawal ends it. */
function handovers(context: Context, incident: Incident): Obligation[] {
  const { id, offer } = incident;
  const last = incident.handovers?.at(-1);
  if (offer?.state === "offered") {
    const decline = (note?: string): CentreEvent[] => [
      ...endTies(incident, note),
      ...dropErrands(incident, () => true),
      ...(incident.alarmedAt === null
        ? [{ type: "IncidentClosed", incident: id, reason: "Übernahme abgelehnt" } as const]
        : []),
    ];
    const actions = [
      action("accept", "Einsatz annehmen", () => acceptIfOffered(incident)),
      action("decline", "Ablehnen", ({ note }) => decline(note)),
    ];
    const text = `${neighbourName(context.index, offer.neighbour)} übergibt diesen Einsatz`;
    return [{ kind: "handover-offer", cause: "", text, due: AT_ONCE, actions }];
  }
  if (!last) return [];
  const common = { kind: "handover-open", cause: `${last.sharedId}-${last.state}` } as const;
  const name = neighbourName(context.index, last.neighbour);
  if (openHandover(incident)) {
    const actions = [action("withdraw", "Zurückziehen", () => withdrawHandover(incident))];
    const text = `Übernahme durch ${name} steht aus, bitte anrufen. Der Einsatz bleibt bis dahin hier`;
    return [{ ...common, text, due: addSeconds(last.offeredAt, secondsToDecide(incident)), actions }];
  }
  if (last.state !== "declined") return [];
  const text = `${name} übernimmt nicht, der Einsatz bleibt hier. ${last.detail ?? ""}`.trim();
  return [{ ...common, text, due: AT_ONCE, actions: [action("done", "Verstanden")] }];
}

/** Both sides of aid and of handovers. */
export const neighbourRules = [awaitedAid, requestsOfNeighbour, handovers];
