import { changesNothing, type Evolvers } from "./evolver.ts";

const NOTES_REMEMBERED = 200;
const HANDOVERS_REMEMBERED = 50;

/** In place of the item with its key, or else at the end. */
function withItem<Item>(items: Item[] = [], item: Item, keyOf: (item: Item) => string): Item[] {
  return [...new Map([...items, item].map((each) => [keyOf(each), each])).values()];
}

export const neighbourEvolvers = {
  AidChanged(draft, { incident, aid }): void {
    draft.changeIncident(incident, (before) => ({ aid: withItem(before.aid, aid, ({ neighbour }) => neighbour) }));
  },

  AidStatusEntered: changesNothing,

  LoanChanged(draft, { incident, loan }): void {
    draft.changeIncident(incident, () => ({ loan }));
  },

  HandoverChanged(draft, { incident, handover }): void {
    const bySharedId = ({ sharedId }: { sharedId: string }): string => sharedId;
    draft.changeIncident(incident, ({ handovers }) => ({
      handovers: withItem(handovers, handover, bySharedId),
      ...(handover.state === "accepted" &&
        handovers?.some((each) => each.sharedId === handover.sharedId && each.state === "offered") && {
          awaitingAlarm: null,
        }),
    }));
    const handedOver = withItem(draft.centre.handedOver, { sharedId: handover.sharedId, incident }, bySharedId);
    draft.changeCentre({ handedOver: handedOver.slice(-HANDOVERS_REMEMBERED) });
  },

  OfferChanged(draft, { incident, offer }): void {
    draft.changeIncident(incident, () => ({ offer }));
  },

  NeighbourTold: changesNothing,

  NeighbourHeard(draft, { incident, note }): void {
    draft.changeIncident(incident, ({ heardNotes = [] }) => ({
      heardNotes: [...heardNotes, note].slice(-NOTES_REMEMBERED),
    }));
  },
} satisfies Partial<Evolvers>;
