import type { Book } from "../../../schema/book.ts";
import type { Group, Need } from "../../../schema/plan.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import type { ChainReading, ReadChain } from "../../../schema/workshop.ts";
import { amountText } from "../../dispatch/proposal/coverage.ts";
import { quoted } from "../problem.ts";
import { sheetOfRows } from "../reading/book.ts";
import { readCatalogue } from "../reading/catalogue.ts";
import { readName } from "../reading/directory.ts";
import { checkChainSize, parseChain } from "./chain.ts";
import { changeLinks, parseChange } from "./change.ts";
import { hasAmount, parseLink } from "./link.ts";
import { type Vocabulary, vocabularyOf } from "./vocabulary.ts";

type Link = ChainReading["links"][number];
type Names = Pick<Book, "equipment" | "unitTypes" | "groups">;
type Words = Parameters<typeof vocabularyOf>[0];

/** Whatever errors the book has elsewhere. A group's members stay names. */
function wordsOf(book: Names): Words {
  const { equipment, unitTypes } = readCatalogue(
    sheetOfRows("equipment", book.equipment, []),
    sheetOfRows("unitTypes", book.unitTypes, []),
    new Map(),
  );
  const groups = sheetOfRows("groups", book.groups, []).rows.map(
    (row): Group => ({
      ...readName(row, "Dispogruppe"),
      synonyms: row.names("Synonyme"),
      members: row.names("Mitglieder"),
      loops: [],
    }),
  );
  return { equipment: equipment.all, unitTypes: unitTypes.all, groups };
}

function describe(need: Need, { equipment, unitTypes, groups }: Words): { reading: string; detail: string | null } {
  if (need.kind === "local") return { reading: "Örtliche Feuerwehr", detail: null };
  if (need.kind === "group") {
    const group = groups.find(({ id }) => id === need.group);
    return { reading: `Dispogruppe ${group?.name}`, detail: group?.members.join(", ") ?? null };
  }
  if (need.kind === "equipment") {
    const { name = "", measuredIn = null } = equipment.find(({ id }) => id === need.equipment) ?? {};
    return { reading: amountText(need.amount, { label: name, measuredIn }), detail: "Gerät" };
  }
  const names = unitTypes.filter(({ id }) => need.types.includes(id)).map(({ name }) => name);
  const detail = names.length > 1 ? `Geeignet: ${names.join(", ")}` : "Typ";
  return { reading: amountText(need.count, { label: need.label, measuredIn: null }), detail };
}

function explainLink(text: string, isLoad: boolean, words: Words, vocabulary: Vocabulary): Link {
  const need = parseLink(text, vocabulary);
  const unread = { text, reading: null, detail: null };
  if ("cause" in need) return { ...unread, fault: need.cause };
  if (isLoad && need.kind !== "equipment") return { ...unread, fault: `${quoted(text)} ist kein Gerät.` };
  return { text, ...describe(need, words), fault: null };
}

/** How each link of a chain, a load or a rule's change is read. */
export function explainChain(book: Names, { kind, text }: ReadChain): ChainReading {
  const tooLarge = checkChainSize(text, splitNames(text));
  if (tooLarge) return { links: [], faults: [tooLarge.cause] };
  const words = wordsOf(book);
  const vocabulary = vocabularyOf(words);
  const links =
    kind === "change"
      ? changeLinks(text).flatMap(({ link, subject, isRemoval }): Link[] => {
          if (isRemoval === undefined || subject === "") return [];
          const read = explainLink(subject, false, words, vocabulary);
          const what = isRemoval && !hasAmount(subject, vocabulary) ? read.reading?.replace(/^1 × /, "") : read.reading;
          return [{ ...read, text: link, reading: what ? `${isRemoval ? "ohne" : "zusätzlich"} ${what}` : null }];
        })
      : splitNames(text.normalize("NFC")).map((link) => explainLink(link, kind === "load", words, vocabulary));
  const { faults } = (kind === "change" ? parseChange : parseChain)(text, vocabulary);
  return {
    links,
    faults: faults.map(({ cause }) => cause).filter((cause) => !links.some(({ fault }) => fault === cause)),
  };
}
