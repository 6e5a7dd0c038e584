import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import type { Entry } from "../../../schema/journal.ts";
import type { StatusMeaning } from "../../../schema/profile.ts";
import { type Context, requestedIncident } from "../context.ts";
import { Refusal } from "../refusal.ts";

type Annulment = EventOf<"EntryCorrected">["annuls"];
type Wrong = Pick<Entry, "seq" | "at" | "incident" | "event" | "text">;

const STEPS: Partial<Record<StatusMeaning, NonNullable<Annulment>["step"]>> = {
  "en-route": "enRouteAt",
  "on-scene": "onSceneAt",
  "ready-by-radio": "returningAt",
  "not-ready": "notReadyAt",
};

function annulmentOf({ event, at }: Wrong): Annulment {
  if (event.type === "SituationReported") return { at, unit: null, step: null };
  const step = event.type === "StatusReported" && event.meaning && STEPS[event.meaning];
  return step ? { at: event.heardAt, unit: event.unit, step } : null;
}

/** Nothing is erased: a new entry says which one is wrong, and what is right. */
export function correctEntry({ state }: Context, id: Id, wrong: Wrong | undefined, text: string): CentreEvent[] {
  requestedIncident(state, id);
  if (wrong?.incident !== id || wrong.text === null) {
    throw new Refusal("not-found", "Diesen Eintrag gibt es im Verlauf des Einsatzes nicht.");
  }
  return [
    { type: "EntryCorrected", incident: id, seq: wrong.seq, wrongText: wrong.text, text, annuls: annulmentOf(wrong) },
  ];
}
