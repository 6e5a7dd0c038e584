import { wordsOf } from "../../../schema/names.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { PlanIndex } from "../plan-index.ts";

interface Spoken {
  words: string[];
  /** The Kennzahl: "40 1". */
  digits: string;
}

function spoken(text: string): Spoken {
  const all = wordsOf(text.replace(/(?<=\p{L})(?=\d)/gu, " "));
  const isNumber = (word: string): boolean => /^\d+$/.test(word);
  return { words: all.filter((word) => !isNumber(word)), digits: all.filter(isNumber).join(" ") };
}

const namesByPlan = new WeakMap<PlanIndex, [Unit, Spoken[]][]>();

/** A unit goes by its name, with or without a bracketed addition, and by its call sign, with or without "Florian". */
function namesIn(index: PlanIndex): [Unit, Spoken[]][] {
  const names =
    namesByPlan.get(index) ??
    index.plan.units.map((unit): [Unit, Spoken[]] => {
      const texts = [
        unit.name,
        unit.name.replace(/\(.*\)/, ""),
        ...(unit.callSign ? [unit.callSign, unit.callSign.replace(/^\S+/, "")] : []),
      ];
      const station = spoken(index.stations.nameOf(unit.station));
      return [unit, [...texts.map(spoken), { words: station.words, digits: spoken(unit.name).digits }]];
    });
  namesByPlan.set(index, names);
  return names;
}

function beginsWordsOf(typed: string[], name: string[]): boolean {
  let found = 0;
  for (const word of name) if (found < typed.length && word.startsWith(typed[found] ?? "")) found++;
  return found === typed.length;
}

/**
 * Every unit that a typed call sign can mean. A place's whole name means that place alone, so that "cham 47/1" is
 * never taken for Chammünster's; otherwise beginnings of words will do.
 */
export function unitsCalled(index: PlanIndex, text: string): Unit[] {
  const typed = spoken(text);
  if (typed.words.length === 0 && typed.digits === "") return [];
  const all = namesIn(index);
  const isWhole = ({ words }: Spoken): boolean => words.join() === typed.words.join();
  const hasWhole = all.some(([, names]) => names.some(isWhole));
  const fits = (name: Spoken): boolean =>
    (hasWhole ? isWhole(name) : beginsWordsOf(typed.words, name.words)) &&
    (typed.digits === "" || typed.digits === name.digits);
  return all.filter(([, names]) => names.some(fits)).map(([unit]) => unit);
}
