import type { CentreEvent, TaskOwner } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Errand } from "../../../schema/task.ts";
import { recordOf, type StateView } from "../state/centre-state.ts";
import { type Action, AT_ONCE, type Obligation } from "./obligation.ts";

/** A record must fit its row, whatever a faulty radio sends. */
const MAX_OPEN_ERRANDS = 200;

export function raiseErrand(
  state: StateView,
  owner: TaskOwner,
  { contacts = [], ...errand }: Pick<Errand, "kind" | "cause" | "text"> & { contacts?: string[] },
): CentreEvent[] {
  const errands = recordOf(state, owner)?.errands ?? [];
  const isKnown = errands.some(({ kind, cause }) => kind === errand.kind && cause === errand.cause);
  if (isKnown || errands.filter(({ done }) => !done).length >= MAX_OPEN_ERRANDS) return [];
  return [{ type: "ErrandRaised", owner, errand: { ...errand, contacts, done: false } }];
}

export function dropErrands({ id, errands }: Incident, isMoot: (errand: Errand) => boolean): CentreEvent[] {
  return errands
    .filter((errand) => !errand.done && isMoot(errand))
    .map(({ kind, cause }) => ({ type: "ErrandDropped", incident: id, kind, cause }));
}

export function errandText({ text, contacts: [contact] }: Errand): string {
  return contact ? `${contact} verständigen: ${text}` : text;
}

/** Errands outlast their incident's closing. */
export function errandObligations(state: StateView, owner: TaskOwner): Obligation[] {
  const open = recordOf(state, owner)?.errands.filter(({ done }) => !done) ?? [];
  return open.map((errand) => {
    const { kind, cause, contacts } = errand;
    const tried = (done: boolean): CentreEvent[] => [{ type: "ErrandTried", owner, kind, cause, done }];
    const actions: Action[] = [
      { id: "done", label: contacts.length > 0 ? "Verständigt" : "Erledigt", decide: (): CentreEvent[] => tried(true) },
    ];
    if (contacts.length > 1) actions.push({ id: "not-reached", label: "Nicht erreicht", decide: () => tried(false) });
    return {
      kind,
      cause,
      text: errandText(errand),
      unit: owner.kind === "unit" ? owner.id : undefined,
      due: AT_ONCE,
      actions,
    };
  });
}
