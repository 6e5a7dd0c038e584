import type { Instant } from "../../../schema/basics.ts";
import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import type { Draft } from "./draft.ts";

/** How each type of event changes the state. Evolvers decide nothing and never read the plan. */
export type Evolvers = {
  [Type in CentreEvent["type"]]: (draft: Draft, event: EventOf<Type>, at: Instant) => void;
};

/** For events that are only recorded. */
export function changesNothing(): void {}
