import type { Id } from "../../../schema/basics.ts";
import { ERASED } from "../../../schema/erasure.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import type { Context } from "../context.ts";
import { Draft } from "../state/draft.ts";
import { describe } from "../timeline/describe.ts";
import {
  erasedIncident,
  erasedTask,
  erasedText,
  erasedTextJob,
  isQuoting,
  withErasedAsks,
  withErasedDetail,
  withoutCaller,
} from "./erased-records.ts";

/** An event and its line in the timeline. */
export interface Told {
  event: CentreEvent;
  text: string | null;
}

const withErasedText = <Event extends { text: string | null }>(event: Event): Event => ({
  ...event,
  text: erasedText(event.text),
});
const withErasedReason = <Event extends { reason: string | null }>(event: Event): Event => ({
  ...event,
  reason: erasedText(event.reason),
});

/** The events that can name a caller, each as erasure leaves it; undefined where this one does not. */
const ERASERS: { [Type in CentreEvent["type"]]?: (event: EventOf<Type>) => EventOf<Type> | undefined } = {
  IncidentOpened: (event) => ({ ...event, call: withoutCaller(event.call) }),
  CallCorrected: (event) => ({ ...event, change: withoutCaller(event.change) }),
  CallAdded: (event) => ({ ...event, call: withoutCaller(event.call) }),
  IncidentMerged: (event) => ({ ...event, furtherCalls: event.furtherCalls.map(withoutCaller) }),
  ChainChanged: (event) => ({ ...event, announcement: [] }),
  Alarmed: (event) => ({
    ...event,
    announcement: [],
    // For a move it holds the reason, and otherwise names equipment.
    request: event.purpose === "move" ? erasedText(event.request) : event.request,
    departure: event.departure && withErasedReason(event.departure),
  }),
  NoteAdded: withErasedText,
  SituationReported: (event) => {
    const { place, actions, forces, request } = event.report;
    const given = Object.entries({ place, actions, forces, request }).filter(([, text]) => text);
    const erased = Object.fromEntries(given.map(([field]) => [field, ERASED]));
    return { ...event, report: { ...event.report, ...erased, situation: ERASED } };
  },
  FalseAlarmReported: (event) => ({ ...event, reportedBy: ERASED }),
  EntryCorrected: (event) => ({ ...event, wrongText: ERASED, text: ERASED }),
  IncidentClosed: withErasedReason,
  IncidentReopened: withErasedReason,
  TextChanged: (event) => (event.job.incident === null ? { ...event, job: erasedTextJob(event.job) } : undefined),
  AidChanged: (event) => ({ ...event, aid: withErasedAsks(event.aid) }),
  LoanChanged: (event) => ({ ...event, loan: withErasedAsks(event.loan) }),
  HandoverChanged: (event) => ({ ...event, handover: withErasedDetail(event.handover) }),
  OfferChanged: (event) => ({ ...event, offer: withErasedDetail(event.offer) }),
  NeighbourTold: withErasedText,
  NeighbourHeard: withErasedText,
  ReturnedFromKez: withErasedText,
  WorkNoted: withErasedText,
  TasksChanged: (event) => (event.set.some(isQuoting) ? { ...event, set: event.set.map(erasedTask) } : undefined),
  TaskSettled: (event) => ({ ...event, note: erasedText(event.note) }),
  ErrandRaised: (event) => ({ ...event, errand: erasedTask(event.errand) }),
  // These hold nothing personal themselves, but their lines quote a task.
  TaskFellDue: (event) => (event.owner.kind === "incident" ? event : undefined),
  ErrandTried: (event) => event,
};

function erasedEvent<Type extends CentreEvent["type"]>(event: EventOf<Type> & { type: Type }): CentreEvent | undefined {
  return ERASERS[event.type]?.(event);
}

/** The incident with which an event's personal parts are erased. With null they go by their own age. */
export function erasedWith(event: CentreEvent): Id | null {
  if (event.type === "IncidentMerged") return event.into;
  if (event.type === "TextChanged") return null;
  if ("owner" in event) return event.owner.kind === "incident" ? event.owner.id : null;
  return "incident" in event ? event.incident : null;
}

/** A line may quote the record that its event is about. */
function withErasedRecord(context: Context, event: CentreEvent): Context {
  const state = new Draft(context.state);
  const id = erasedWith(event);
  const incident = id === null ? undefined : state.incident(id);
  if (incident) state.putIncident(erasedIncident(incident));
  else if (event.type === "ErrandTried") {
    const { owner } = event;
    if (owner.kind === "unit") state.changeUnit(owner.id, ({ errands }) => ({ errands: errands.map(erasedTask) }));
    else state.changeCentre({ errands: state.centre.errands.map(erasedTask) });
  }
  return { ...context, state };
}

/** What erasure will leave of an event and its line, given the state before it. Undefined if it can name nobody. */
export function afterErasure(event: CentreEvent, text: string | null, context: Context): Told | undefined {
  const erased = erasedEvent(event);
  return erased && { event: erased, text: text && describe(erased, withErasedRecord(context, event)) };
}
