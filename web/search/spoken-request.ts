import type { Plan } from "../../schema/plan.ts";
import { searchWords } from "./ranking.ts";
import { BETWEEN_LINKS, createRequestSearch, QUANTITY } from "./requests.ts";

const AND = /\s+(?:und|u\.|sowie|plus)\s+/i;
const NUMBER_WORDS = [
  "ein(?:e[mnrs]?|s)?",
  "zwei|zwo",
  "drei",
  "vier",
  "fünf",
  "sechs",
  "sieben",
  "acht",
  "neun",
  "zehn",
].map((word) => new RegExp(`^(?:${word})\\s+`, "i"));
/** The search's words have no umlauts, so "Schläuche" is "Schlauch" and an e. */
const PLURAL_ENDINGS = ["", "n", "en", "e", "s", "er"];

function withDigits(link: string): string {
  return NUMBER_WORDS.reduce((text, word, index) => text.replace(word, `${index + 1} `), link);
}

function keyOf(name: string): string {
  return searchWords(name).join("");
}

/** Turns a request in ordinary words into the notation of chains. What is in doubt stays, for the dispatcher to see. */
export function createRequestReading(plan: Plan): (text: string) => string {
  const search = createRequestSearch(plan);
  const names = [...plan.unitTypes, ...plan.equipment].flatMap(({ name, synonyms }) => [name, ...synonyms]);
  const groupNames = plan.groups.flatMap(({ name, synonyms }) => [name, ...synonyms]);
  const byKey = new Map(names.map((name) => [keyOf(name), name]));

  function inSingular(link: string): string | undefined {
    const quantity = QUANTITY.exec(link)?.[0] ?? "";
    const key = keyOf(link.slice(quantity.length));
    const [name] = PLURAL_ENDINGS.filter((ending) => key.endsWith(ending)).flatMap(
      (ending) => byKey.get(key.slice(0, key.length - ending.length)) ?? [],
    );
    return name && `${quantity.trim()} ${name}`.trim();
  }
  function read(link: string): string {
    const { hits, isClear } = search(link);
    return inSingular(link) ?? ((isClear && hits[0]?.request) || link);
  }
  function linksIn(part: string): string[] {
    const isOneName = [...names, ...groupNames].some((name) => AND.test(name) && keyOf(part).includes(keyOf(name)));
    return isOneName ? [part] : part.split(AND);
  }
  return (text) =>
    text
      .split(BETWEEN_LINKS)
      .flatMap(linksIn)
      .map((link) => withDigits(link.trim()))
      .filter(Boolean)
      .map(read)
      .join(", ");
}
