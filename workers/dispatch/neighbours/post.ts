import type { Aid, AidUnit, Loan } from "../../../schema/aid.ts";
import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Assignment, Incident } from "../../../schema/incident.ts";
import { MAX_SHARED_TEXT, type NeighbourMessage, type NeighbourMessageOf } from "../../../schema/neighbour-protocol.ts";
import type { TaskKind } from "../../../schema/task.ts";
import { aidFrom } from "../../../schema/ties.ts";
import type { PlanIndex } from "../plan-index.ts";
import type { StateView } from "../state/centre-state.ts";
import { DOUBT_TEXT, doubtOf } from "../state/doubt.ts";
import { Draft } from "../state/draft.ts";
import type { Fact, Outcome } from "../transaction.ts";
import { sharedCallOf } from "./shared-call.ts";

export interface Post {
  neighbour: Id;
  /** A later message about the same matter makes this one needless. */
  matter: string;
  message: NeighbourMessage;
}

/** The time first, so that a journal that was restored to an earlier entry still counts upwards. */
export function revisionAt(at: Instant, seq: number): string {
  return `${at}#${String(seq).padStart(12, "0")}`;
}

function wishOf(incident: Incident, { asks, sentHome }: Aid): Omit<NeighbourMessageOf<"aid-wish">, "revision"> {
  return {
    type: "aid-wish",
    incident: incident.id,
    number: incident.number,
    call: sharedCallOf(incident, false),
    asks: asks.map(({ units, text, askedAt, state }) => ({ units, text, askedAt, withdrawn: state === "withdrawn" })),
    sentHome,
    ended: incident.state === "closed",
  };
}

/** The centre that asked must not count on a unit that its owner is worried about. */
const TROUBLE_TEXT: Partial<Record<TaskKind, string>> = {
  "alarm-failed": "ist noch nicht erreicht: Alarm gestört",
  "alarm-unheard": "ist noch nicht erreicht: Alarm gestört",
  "unconfirmed-alarm": "hat den Alarm nicht bestätigt",
  "unit-not-out": "ist noch nicht ausgerückt",
};

function progressOf(incident: Incident, assignment: Assignment): Pick<AidUnit, "progress" | "detail"> {
  const { unit, station, enRouteAt, onSceneAt, returningAt, releasedAt, turnedBackAt, notReadyAt, release } =
    assignment;
  const doubt = doubtOf(incident, assignment);
  if (doubt !== null && doubt !== "short-crew") return { progress: "lost", detail: DOUBT_TEXT[doubt] };
  if (release === "closed" && !onSceneAt && !turnedBackAt) return { progress: "lost", detail: "wurde zurückgerufen" };
  const detail = doubt && DOUBT_TEXT[doubt];
  if (turnedBackAt) return { progress: "turned-back", detail };
  // The owner hears no status 4 from the other channel, so only the centre that asked can tell whether it came.
  if (!onSceneAt && (releasedAt || returningAt || notReadyAt)) {
    return { progress: "lost", detail: notReadyAt ? "ist nicht einsatzbereit" : "ist ohne gemeldete Ankunft zurück" };
  }
  if (releasedAt || returningAt || notReadyAt) return { progress: "finished", detail };
  if (onSceneAt || enRouteAt) return { progress: onSceneAt ? "on-scene" : "en-route", detail };
  const isConfirmed = incident.stations.some((alarm) => alarm.station === station && alarm.confirmedAt);
  const trouble = incident.tasks.find(
    (task) => task.due && task.station === station && (task.unit ?? unit) === unit && TROUBLE_TEXT[task.kind],
  );
  return {
    progress: isConfirmed ? "confirmed" : "alarmed",
    detail: detail ?? (trouble && TROUBLE_TEXT[trouble.kind]) ?? null,
  };
}

function stateOf(
  state: StateView,
  index: PlanIndex,
  incident: Incident,
  loan: Loan,
  revision: string,
): NeighbourMessage {
  const units = incident.assignments.map((assignment): AidUnit => {
    const { unit, alarmedAt, enRouteAt, onSceneAt } = assignment;
    const planned = index.units.find(unit);
    return {
      unit,
      name: index.units.nameOf(unit),
      callSign: planned?.callSign ?? null,
      type: planned ? index.typeOf(planned).name : "",
      status: state.unit(unit)?.status ?? 2,
      ...progressOf(incident, assignment),
      alarmedAt,
      enRouteAt,
      onSceneAt,
    };
  });
  const asks = loan.asks.map(({ units, state, detail }) => ({ units, state, detail }));
  return { type: "aid-state", incident: loan.incident, revision, asks, units };
}

function postOfEvent(state: StateView, event: CentreEvent, at: Instant, serial: string): Post[] {
  const post = (neighbour: Id, matter: string, message: NeighbourMessage): Post[] => [{ neighbour, matter, message }];
  if (event.type === "NeighbourTold") {
    return post(event.neighbour, `note ${serial}`, {
      type: "note",
      about: event.about,
      id: serial,
      text: event.text,
      at,
    });
  }
  if (event.type === "AidStatusEntered") {
    const { incident, unit, status } = event;
    return post(event.neighbour, `status ${serial}`, { type: "aid-status", incident, unit, status, at });
  }
  if (event.type !== "HandoverChanged" && event.type !== "OfferChanged") return [];
  const incident = state.incident(event.incident);
  const {
    neighbour,
    sharedId,
    state: stage,
    offeredAt,
    detail,
  } = event.type === "OfferChanged" ? event.offer : event.handover;
  const isAnswer = stage === "accepted" || stage === "declined";
  if (!incident || isAnswer !== (event.type === "OfferChanged")) return [];
  const { number } = incident;
  return isAnswer
    ? post(neighbour, `answer ${sharedId}`, {
        type: "offer-answer",
        sharedId,
        accepted: stage === "accepted",
        number,
        detail,
        at,
      })
    : post(neighbour, `offer ${sharedId}`, {
        type: "offer",
        sharedId,
        number,
        call: sharedCallOf(incident, true),
        offeredAt,
        withdrawn: stage === "withdrawn",
      });
}

const NEWS: readonly CentreEvent["type"][] = [
  "CallCorrected",
  "CallAdded",
  "NoteAdded",
  "SituationReported",
  "FalseAlarmReported",
];

/** What the sender learns after its offer follows that as a note. */
function newsOf(before: StateView, { event, incident, text }: Fact, at: Instant, serial: string): Post[] {
  const last = incident && NEWS.includes(event.type) ? before.incident(incident)?.handovers?.at(-1) : undefined;
  if (!text || !last || (last.state !== "offered" && last.state !== "accepted")) return [];
  const message: NeighbourMessage = {
    type: "note",
    about: last.sharedId,
    id: serial,
    text: text.slice(0, MAX_SHARED_TEXT),
    at,
  };
  return [{ neighbour: last.neighbour, matter: `note ${serial}`, message }];
}

/** What neighbours must be told of a commit. It is derived, so no rule can forget to say it. */
export function postFor(
  before: StateView,
  index: PlanIndex,
  { facts, changes }: Outcome,
  at: Instant,
  seq: number,
): Post[] {
  if (facts.length === 0 || !index.plan.neighbours.some(({ centre, oid }) => centre ?? oid)) return [];
  // Each centre erases its own copy, by its own period.
  if (facts[0]?.event.type === "IncidentErased") return [];
  const after = new Draft(before);
  for (const unit of changes.units) after.putUnit(unit);
  for (const incident of changes.incidents) after.putIncident(incident);
  const revision = revisionAt(at, seq);

  const wishes = changes.incidents.flatMap((incident) =>
    (incident.aid ?? []).flatMap((aid): Post[] => {
      const was = before.incident(incident.id);
      const earlier = aidFrom(was, aid.neighbour);
      const wish = wishOf(incident, aid);
      if (was && earlier && JSON.stringify(wishOf(was, earlier)) === JSON.stringify(wish)) return [];
      return [
        { neighbour: aid.neighbour, matter: `wish ${aid.neighbour} ${incident.id}`, message: { ...wish, revision } },
      ];
    }),
  );
  const touched = new Set([
    ...changes.incidents.map(({ id }) => id),
    ...changes.units.flatMap(({ incident }) => incident ?? []),
  ]);
  const states = [...touched].flatMap((id): Post[] => {
    const incident = after.incident(id);
    if (!incident?.loan) return [];
    return [
      {
        neighbour: incident.loan.neighbour,
        matter: `state ${id}`,
        message: stateOf(after, index, incident, incident.loan, revision),
      },
    ];
  });
  return [
    ...wishes,
    ...states,
    ...facts.flatMap((fact, place) => [
      ...postOfEvent(after, fact.event, at, `${revision}-${place}`),
      ...newsOf(before, fact, at, `${revision}-${place}`),
    ]),
  ];
}
