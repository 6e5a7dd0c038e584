import type { Programme } from "../../../schema/basics.ts";
import { nameKey } from "../../../schema/names.ts";
import { type Group, type Loop, MAX_UNITS_PER_STATION, type Station, type Unit } from "../../../schema/plan.ts";
import { quoted } from "../problem.ts";
import { Directory, type Origins, readName } from "./directory.ts";
import { addressOf, FIVE_TONE, RIC, readLoopAddress, warnOfRestoredZeros } from "./identifiers.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

export const PROGRAMMES: Record<string, Programme> = {
  Sirene: "siren",
  Meldeempfänger: "pager",
  FME: "pager",
  Digitalmelder: "text",
  DME: "text",
};
export const HOURS: Record<string, Loop["hours"]> = { immer: "always", Tag: "day", Nacht: "night" };
const ONLY_FOR_GROUPS = nameKey("nur Dispogruppe");

/** Stands in for a refused Art, so that a sound address is not refused with it. */
function programmeFitting(text: string): Programme {
  return addressOf(text, FIVE_TONE) === null ? "text" : "pager";
}

export function readLoops(sheet: Sheet, brigades: Directory<Station>, origins: Origins): Loop[] {
  return sheet.rows.map((row) => {
    const isForGroups = nameKey(row.lines("Ab Einsatzmitteln")) === ONLY_FOR_GROUPS;
    const programme = row.choice("Art", PROGRAMMES) ?? programmeFitting(row.lines("Schleife"));
    const loop: Loop = {
      code: readLoopAddress(row, "Schleife", programme === "text" ? RIC : FIVE_TONE),
      programme,
      station: brigades.one(row, "Feuerwehr")?.id ?? "",
      fromUnits: isForGroups ? null : row.integer("Ab Einsatzmitteln", { min: 1, max: MAX_UNITS_PER_STATION }),
      hours: row.optionalChoice("Tageszeit", HOURS) ?? "always",
    };
    origins.set(loop, row);
    return loop;
  });
}

/** `codes` is null where the plan's loops could not all be read. */
export function readGroups(
  sheet: Sheet,
  units: Directory<Unit>,
  codes: Set<string> | null,
  origins: Origins,
): Directory<Group> {
  const groups = new Directory<Group>([sheet], origins);
  for (const row of sheet.rows) {
    if (row.names("Mitglieder").length === 0) row.refuse("Mitglieder", "Die Angabe fehlt.");
    groups.define(row, "Dispogruppe", {
      ...readName(row, "Dispogruppe"),
      synonyms: row.names("Synonyme"),
      members: units.several(row, "Mitglieder").map(({ id }) => id),
      loops: readGroupLoops(row, codes),
    });
  }
  return groups;
}

/** Five digits are a five-tone loop if the plan has it, and otherwise a RIC that has lost its zeros. */
function readGroupLoops(row: Row, codes: Set<string> | null): string[] {
  const texts = row.names("Schleifen").flatMap((text) => text.split(/(?<=\d{5}[A-D]?)[ ,](?=\d{5})/i));
  const read = texts.map((text) => {
    const addressing = [FIVE_TONE, RIC].find((each) => {
      const address = addressOf(text, each);
      return address !== null && codes?.has(address) !== false;
    });
    if (addressing) warnOfRestoredZeros(row, "Schleifen", text, addressing);
    return { text, code: addressing ? addressOf(text, addressing) : null };
  });
  const unknown = read.filter(({ code }) => code === null);
  row.refuse("Schleifen", ...unknown.map(({ text }) => `${quoted(text)} steht nicht in „Schleifen“ oder „Führung“.`));
  return [...new Set(read.flatMap(({ code }) => code ?? []))];
}
