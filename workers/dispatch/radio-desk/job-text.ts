import { MAX_DISPLAY_TEXT_LENGTH } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";

/** What is left of an overlong phrase, and of an overlong place, before anything else is cut. */
const MIN_PHRASE_LENGTH = 25;
const MIN_PLACE_LENGTH = 60;
/** A radio's character set has no ellipsis. */
const GAP = "..";

function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** The middle goes, since a place ends with its village. */
function shortened(text: string, excess: number, minLength: number): string {
  const length = Math.max(minLength, text.length - excess);
  if (text.length <= length) return text;
  const head = Math.floor((length - GAP.length) / 2);
  return text.slice(0, head) + GAP + text.slice(head + GAP.length - length);
}

/** An incident as a vehicle's display shows it, the most important first. */
export function jobTextOf({ keywordName, phrase, location, priority, number }: Incident, isChange: boolean): string {
  const keyword = `${isChange ? "ÄNDERUNG: " : ""}${oneLine(keywordName)}`;
  const signal = priority === 1 ? "mit Sondersignal" : "ohne Sondersignal";
  const textWith = (what: string, where: string): string =>
    [keyword, what, where, signal, `Nr. ${number}`].filter((part) => part !== "").join("; ");
  const excessWith = (what: string, where: string): number => textWith(what, where).length - MAX_DISPLAY_TEXT_LENGTH;

  const [fullPhrase, fullPlace] = [oneLine(phrase ?? ""), oneLine(location.label)];
  const what = shortened(fullPhrase, excessWith(fullPhrase, fullPlace), MIN_PHRASE_LENGTH);
  const where = shortened(fullPlace, excessWith(what, fullPlace), MIN_PLACE_LENGTH);
  // Half a number would be another incident's.
  const text = textWith(what, where);
  const fitting = text.length > MAX_DISPLAY_TEXT_LENGTH ? text.slice(0, text.lastIndexOf("; ")) : text;
  return fitting.slice(0, MAX_DISPLAY_TEXT_LENGTH).trim().toWellFormed();
}
