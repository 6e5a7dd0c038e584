import type { Keyword } from "../../../schema/plan.ts";

export interface StormPhrase {
  keyword: string;
  phrase: string;
  /** Short enough for a button. */
  label: string;
}

/** One digit key each. */
const MOST_OFFERED = 8;

/** Plans file these under keywords that are urgent on an ordinary day, so their priority does not find them. */
const STORM_DAMAGE = {
  Baum: /umgestürzter baum|baum umgestürzt/i,
  "Baum auf Straße": /^baum auf (fahrbahn|straße)/i,
  "Wasser im Keller": /keller unter wasser|wasser im keller/i,
  Überflutung: /^(fahrbahn|straße).*über(schwemmt|flutet)/i,
  Dach: /^dach (räumen|sichern|abgedeckt)/i,
  Sturmschaden: /^sturmschaden/i,
};

const ABOUT_PEOPLE = /person|mensch|kind|verletzt/i;

/** The plan's phrase for each kind of storm damage, then its other phrases that are not time-critical. */
export function stormPhrases(keywords: Keyword[]): StormPhrase[] {
  const all = keywords
    .toSorted((a, b) => b.priority - a.priority)
    .flatMap(({ id, name, phrases, priority }) =>
      (phrases.length > 0 ? phrases : [name]).map((phrase) => ({ keyword: id, phrase, priority })),
    )
    .filter(({ phrase }) => !ABOUT_PEOPLE.test(phrase));
  const damage = Object.entries(STORM_DAMAGE).flatMap(([label, pattern]) => {
    const found = all.find(({ phrase }) => pattern.test(phrase));
    return found ? { ...found, label } : [];
  });
  const others = all
    .filter(({ phrase, priority }) => priority === 3 && !damage.some((each) => each.phrase === phrase))
    .map((each) => ({ ...each, label: each.phrase }));
  return [...damage, ...others]
    .slice(0, MOST_OFFERED)
    .map(({ keyword, phrase, label }) => ({ keyword, phrase, label }));
}
