import type { Keyword } from "../../../schema/plan.ts";

export interface StormPhrase {
  keyword: string;
  phrase: string;
}

/** One digit key each. */
const MOST_OFFERED = 8;

/** Plans file these under keywords that are urgent on an ordinary day, so their priority does not find them. */
const STORM_DAMAGE = [
  /umgestürzter baum|baum umgestürzt/i,
  /^baum auf (fahrbahn|straße)/i,
  /keller unter wasser|wasser im keller/i,
  /^(fahrbahn|straße).*über(schwemmt|flutet)/i,
  /^dach (räumen|sichern|abgedeckt)/i,
  /^sturmschaden/i,
];

const ABOUT_PEOPLE = /person|mensch|kind|verletzt/i;

/** The plan's phrase for each kind of storm damage, then its other phrases that are not time-critical. */
export function stormPhrases(keywords: Keyword[]): StormPhrase[] {
  const all = keywords
    .toSorted((a, b) => b.priority - a.priority)
    .flatMap(({ id, name, phrases, priority }) =>
      (phrases.length > 0 ? phrases : [name]).map((phrase) => ({ keyword: id, phrase, priority })),
    )
    .filter(({ phrase }) => !ABOUT_PEOPLE.test(phrase));
  const damage = STORM_DAMAGE.flatMap((pattern) => all.find(({ phrase }) => pattern.test(phrase)) ?? []);
  return [...new Set([...damage, ...all.filter(({ priority }) => priority === 3)])]
    .slice(0, MOST_OFFERED)
    .map(({ keyword, phrase }) => ({ keyword, phrase }));
}
