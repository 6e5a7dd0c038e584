import type { CentreEvent } from "../../../schema/events.ts";
import type { NeighbourMessage } from "../../../schema/neighbour-protocol.ts";
import type { Neighbour } from "../../../schema/plan.ts";
import { aidFrom } from "../../../schema/ties.ts";
import type { Context } from "../context.ts";
import { raiseErrand } from "../tasks/errands.ts";
import { failAsks, hearAidState } from "./ask.ts";
import { hearAnswer, hearOffer, incidentHandedOver, offerId } from "./handover.ts";
import { hearAidStatus, hearWish } from "./lend.ts";
import { failNote, hearNote } from "./notes.ts";

export function hearNeighbour(context: Context, neighbour: Neighbour, message: NeighbourMessage): CentreEvent[] {
  switch (message.type) {
    case "aid-wish":
      return hearWish(context, neighbour, message);
    case "aid-state":
      return hearAidState(context, neighbour, message);
    case "aid-status":
      return hearAidStatus(context, neighbour, message);
    case "offer":
      return hearOffer(context, neighbour, message);
    case "offer-answer":
      return hearAnswer(context, neighbour, message);
    case "note":
      return hearNote(context, neighbour, message);
  }
}

/** An own message will never arrive. Whatever a dispatcher may be counting on becomes a task. */
export function hearBounce(
  context: Context,
  neighbour: Neighbour,
  message: NeighbourMessage,
  detail: string,
): CentreEvent[] {
  const telephone = (id: string, what: string): CentreEvent[] => {
    const text = `${what} ist nicht bei ${neighbour.name} angekommen: bitte anrufen. ${detail}`;
    const errand = {
      kind: "neighbour-note",
      cause: `unsent-${message.type}-${Date.parse(context.now)}`,
      text,
    } as const;
    return context.state.incident(id) ? raiseErrand(context.state, { kind: "incident", id }, errand) : [];
  };
  switch (message.type) {
    case "aid-wish": {
      const incident = context.state.incident(message.incident);
      const hasUnits = incident && aidFrom(incident, neighbour.id)?.units.length;
      return [
        ...failAsks(context, neighbour, message.incident, detail),
        ...(hasUnits ? telephone(message.incident, "Eine Änderung der Nachbarhilfe") : []),
      ];
    }
    case "offer": {
      if (!message.withdrawn)
        return hearAnswer(context, neighbour, {
          sharedId: message.sharedId,
          accepted: false,
          number: null,
          detail: `Ob das Angebot angekommen ist, ist offen: bitte anrufen. ${detail}`,
        });
      return telephone(incidentHandedOver(context, message.sharedId)?.id ?? "", "Das Zurückziehen der Übergabe");
    }
    case "offer-answer":
      return telephone(offerId(message.sharedId), "Die Antwort auf die Übergabe");
    case "note":
      return failNote(context, neighbour, message, detail);
    default:
      return [];
  }
}
