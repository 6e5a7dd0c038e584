import type { ChainRule } from "../../../schema/plan.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import { quoted } from "../problem.ts";
import { checkChainSize, subjectOf } from "./chain.ts";
import { fault, hasAmount, type LinkFault, parseLink } from "./link.ts";
import type { Vocabulary } from "./vocabulary.ts";

type ParsedChange = Pick<ChainRule, "removes" | "adds"> & { faults: LinkFault[] };

/** "mit" does for "+", which makes a spreadsheet take the cell for a formula. */
const SIGN = /^'?(?:(ohne)(?: |$)|\+ ?|(?:mit|zzgl\.?|zusätzlich)(?: |$))/i;
/** A minus to one planner and a bullet to the next. Names match whatever their punctuation, so it would be lost. */
const DASH = /^'?[-‐‑–—−]/;

export function isSigned(link: string): boolean {
  return SIGN.test(link) || DASH.test(link);
}

/** A sign holds for the links after it, up to the next sign. Before the first, `isRemoval` is undefined. */
export function changeLinks(text: string): { link: string; subject: string; isRemoval: boolean | undefined }[] {
  let isRemoval: boolean | undefined;
  return splitNames(text)
    .flatMap((link) => link.split(/ (?=\+)/))
    .map((link) => {
      const sign = SIGN.exec(link);
      if (sign !== null) isRemoval = sign[1] !== undefined;
      return { link, subject: link.replace(SIGN, ""), isRemoval };
    });
}

/** Reads "ohne DLK, + TLF 4000, RW". */
export function parseChange(text: string, vocabulary: Vocabulary): ParsedChange {
  const change: ParsedChange = { removes: [], adds: [], faults: [] };
  const links = changeLinks(text);
  const tooLarge = checkChainSize(text, links);
  if (tooLarge !== null) return { ...change, faults: [tooLarge] };

  const seen = new Set<string>();
  for (const { link, subject, isRemoval } of links) {
    if (isRemoval === undefined || DASH.test(subject)) {
      return { ...change, faults: [fault(`${quoted(link)} muss mit „ohne“, „mit“ oder „+“ beginnen.`)] };
    }
    const need =
      subject === "" ? fault(`Nach ${quoted(link)} fehlt, was gemeint ist.`) : parseLink(subject, vocabulary);
    if ("cause" in need) {
      change.faults.push(need);
      continue;
    }
    const key = `${isRemoval} ${subjectOf(need)}`;
    if (seen.has(key)) change.faults.push(fault(`${quoted(subject)} steht zweimal da. Nennen Sie die Menge einmal.`));
    else if (!isRemoval) change.adds.push(need);
    else if (!("types" in need))
      change.faults.push(fault(`${quoted(subject)} ist kein Typ; „ohne“ gilt nur für Typen.`));
    else change.removes.push({ types: need.types, count: hasAmount(subject, vocabulary) ? need.count : null });
    seen.add(key);
  }
  return change;
}
