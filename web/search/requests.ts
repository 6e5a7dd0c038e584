import type { Plan } from "../../schema/plan.ts";
import { createRanking, type Entry, type Found, found } from "./ranking.ts";

/** A comma between digits is a decimal one. */
export const BETWEEN_LINKS = /(?<!\d),|,(?!\d)/;
export const QUANTITY = /^\d[\d.,]*\s*([x×]\s*|(l|liter|kg|m|meter)\s+)?/i;

interface Requestable {
  name: string;
  kind: "Dispogruppe" | "Typ" | "Gerät";
}

export interface RequestChoice extends Requestable {
  /** All that was typed, in the plan's names, with this as its last link. */
  request: string;
}

function entriesOf({ groups, unitTypes, equipment }: Plan): Entry<Requestable>[] {
  function named(kind: Requestable["kind"], things: { name: string; synonyms: string[] }[]): Entry<Requestable>[] {
    const prefix = kind === "Dispogruppe" ? "Dispogruppe " : "";
    return things.map(({ name, synonyms }) => ({
      item: { name: prefix + name, kind },
      names: [...new Set([name, ...synonyms].flatMap((each) => [prefix + each, each]))],
    }));
  }
  return [...named("Dispogruppe", groups), ...named("Typ", unitTypes), ...named("Gerät", equipment)];
}

/** Completes a request in the notation of chains. The service reads it, and has the last word. */
export function createRequestSearch(plan: Plan): (text: string) => Found<RequestChoice> {
  const rank = createRanking(entriesOf(plan));
  function complete(link: string): Found<RequestChoice> {
    const quantity = QUANTITY.exec(link)?.[0] ?? "";
    const { hits, isClear } = found(rank(link.slice(quantity.length)));
    return { hits: hits.map((hit) => ({ ...hit, request: `${quantity.trim()} ${hit.name}`.trim() })), isClear };
  }
  function settled(link: string): string {
    const { hits, isClear } = complete(link);
    return isClear && hits[0] ? hits[0].request : link;
  }
  return (text) => {
    const links = text
      .split(BETWEEN_LINKS)
      .map((link) => link.trim())
      .filter(Boolean);
    const { hits, isClear } = complete(links.at(-1) ?? "");
    const earlier = links.slice(0, -1).map(settled);
    return { hits: hits.map((hit) => ({ ...hit, request: [...earlier, hit.request].join(", ") })), isClear };
  };
}
