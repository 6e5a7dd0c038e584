import { MAX_NEEDS_PER_CHAIN, type Need } from "../../../schema/plan.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import { quoted } from "../problem.ts";
import { fault, type LinkFault, parseLink } from "./link.ts";
import type { Vocabulary } from "./vocabulary.ts";

const MAX_CHAIN_LENGTH = 2000;

/** The needs that could be read, in the order written, and a fault for each link that could not. */
type ParsedChain = { needs: Need[]; faults: LinkFault[] };

/** Reads the notation of AAO Landkreis Cham, Anlage 6: "OF, 1x Drehleiter 23/12, 3.500 l Löschwasser, 2x KBM". */
export function parseChain(text: string, vocabulary: Vocabulary): ParsedChain {
  const links = splitNames(text.normalize("NFC"));
  const tooLarge = checkChainSize(text, links);
  if (tooLarge !== null) return { needs: [], faults: [tooLarge] };

  const seen = new Map<string, { link: string; need: Need }>();
  const faults: LinkFault[] = [];
  for (const link of links) {
    const need = parseLink(link, vocabulary);
    if ("cause" in need) {
      faults.push(need);
      continue;
    }
    // The AAO itself repeats a link (LRA in VU 3) and means it once. With two amounts, what is meant is unclear.
    const earlier = seen.get(subjectOf(need));
    if (earlier === undefined) seen.set(subjectOf(need), { link, need });
    else if (amountOf(earlier.need) !== amountOf(need)) {
      faults.push({
        cause: `${quoted(earlier.link)} und ${quoted(link)} nennen zwei Mengen für dasselbe.`,
        restsOn: [],
      });
    }
  }
  return { needs: [...seen.values()].map(({ need }) => need), faults };
}

export function checkChainSize(text: string, links: unknown[]): LinkFault | null {
  if (text.length > MAX_CHAIN_LENGTH) return fault(`Die Angabe ist länger als ${MAX_CHAIN_LENGTH} Zeichen.`);
  return links.length > MAX_NEEDS_PER_CHAIN ? fault(`Die Angabe hat mehr als ${MAX_NEEDS_PER_CHAIN} Glieder.`) : null;
}

export function subjectOf(need: Need): string {
  if (need.kind === "local") return need.kind;
  if (need.kind === "equipment") return `${need.kind} ${need.equipment}`;
  return `${need.kind} ${need.kind === "group" ? need.group : need.types.toSorted().join()}`;
}

export function amountOf(need: Need): number {
  if (need.kind === "local" || need.kind === "group") return 1;
  return need.kind === "equipment" ? need.amount : need.count;
}
