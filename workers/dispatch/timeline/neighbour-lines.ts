import type { Aid, Ask, Handover } from "../../../schema/aid.ts";
import type { EventOf } from "../../../schema/events.ts";
import { aidFrom } from "../../../schema/ties.ts";
import type { Context } from "../context.ts";
import { PROGRESS_TEXT } from "../neighbours/aid-progress.ts";
import { neighbourName } from "../neighbours/directory.ts";
import { type Describers, listed } from "./describer.ts";

export function askText({ units, text }: Ask): string {
  return listed([...units.map(({ name }) => name), text && `„${text}“`]);
}

/** A line for each request whose state is new. */
function askLines(before: Ask[] = [], asks: Ask[], words: Record<Ask["state"], string>): string[] {
  return asks.flatMap((ask, place) =>
    before[place]?.state === ask.state ? [] : [listed([`${words[ask.state]}: ${askText(ask)}`, ask.detail], ". ")],
  );
}

function unitLines(before: Aid | undefined, { units, sentHome }: Aid): string[] {
  return units.flatMap(({ name, status, progress, detail }, place) => {
    const was = before?.units[place];
    if (sentHome.includes(place) && !before?.sentHome.includes(place)) return [`${name} wird nicht mehr gebraucht`];
    if (was?.status === status && was.progress === progress && was.detail === detail) return [];
    return [`${name}: ${listed([`Status ${status}`, detail ?? PROGRESS_TEXT[progress]])}`];
  });
}

function aidText({ incident, aid }: EventOf<"AidChanged">, { state, index }: Context): string | null {
  const name = neighbourName(index, aid.neighbour);
  const before = aidFrom(state.incident(incident), aid.neighbour);
  const asks = askLines(before?.asks, aid.asks, {
    asked: `Bei ${name} angefordert`,
    waiting: `${name} prüft die Anfrage`,
    granted: `${name} sagt zu`,
    refused: `${name} lehnt ab`,
    withdrawn: `Anfrage bei ${name} zurückgezogen`,
  });
  return listed([...asks, ...unitLines(before, aid)], " · ") || null;
}

function loanText({ incident, loan }: EventOf<"LoanChanged">, { state, index }: Context): string | null {
  const name = neighbourName(index, loan.neighbour);
  const before = state.incident(incident)?.loan;
  const asks = askLines(before?.asks, loan.asks, {
    asked: `${name} fragt an`,
    waiting: `${name} fragt an`,
    granted: `${name} zugesagt`,
    refused: `${name} abgesagt`,
    withdrawn: `${name} zieht die Anfrage zurück`,
  });
  const tie = !before && `Nachbarhilfe für ${name}, dort Einsatz ${loan.number}`;
  return listed([tie, ...asks, loan.ended && !before?.ended && `${name} hat den Einsatz abgeschlossen`], " · ") || null;
}

function handoverText({ state, number, detail }: Handover, words: Record<Handover["state"], string>): string {
  return listed([words[state] + (number ? ` (dort Einsatz ${number})` : ""), detail], ": ");
}

export const neighbourLines: Pick<
  Describers,
  | "AidChanged"
  | "AidStatusEntered"
  | "LoanChanged"
  | "HandoverChanged"
  | "OfferChanged"
  | "NeighbourTold"
  | "NeighbourHeard"
> = {
  AidChanged: aidText,
  AidStatusEntered: ({ neighbour, name, status }, { index }) =>
    `Status ${status} von ${name} an ${neighbourName(index, neighbour)} weitergegeben`,
  LoanChanged: loanText,
  HandoverChanged: ({ handover }, { index }) => {
    const name = neighbourName(index, handover.neighbour);
    return handoverText(handover, {
      offered: `${name} zur Übernahme angeboten`,
      accepted: `${name} hat den Einsatz übernommen`,
      declined: `${name} hat den Einsatz nicht übernommen`,
      withdrawn: `Übergabe an ${name} zurückgezogen`,
    });
  },
  OfferChanged: ({ offer }, { index }) => {
    const name = neighbourName(index, offer.neighbour);
    return handoverText(offer, {
      offered: `${name} bittet um Übernahme`,
      accepted: `Von ${name} übernommen`,
      declined: `Übernahme von ${name} abgelehnt`,
      withdrawn: `${name} hat die Übergabe zurückgezogen`,
    });
  },
  NeighbourTold: ({ neighbour, text }, { index }) => `An ${neighbourName(index, neighbour)}: ${text}`,
  NeighbourHeard: ({ neighbour, text }, { index }) => `Von ${neighbourName(index, neighbour)}: ${text}`,
};
