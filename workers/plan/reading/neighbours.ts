import { Neighbour } from "../../../schema/plan.ts";
import { quoted } from "../problem.ts";
import { Directory, type Origins, readName } from "./directory.ts";
import type { Places } from "./places.ts";
import { nearestNames, suggestion } from "./register.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

/** No arc has a leading zero (ITU-T X.660), which also catches an OID that a spreadsheet has turned into a date. */
const OID = /^[0-2](\.(0|[1-9]\d*))+$/;
const MAX_SUGGESTIONS = 3;

export function readNeighbours(sheet: Sheet, places: Places, origins: Origins): Neighbour[] {
  const neighbours = new Directory<Neighbour>([sheet], origins);
  for (const row of sheet.rows) {
    neighbours.define(row, "Nachbar", {
      ...readName(row, "Nachbar"),
      channel: row.required("Kanal"),
      sameCentre: row.yesOrNo("Gleiche Leitstelle") ?? false,
      ...readCentre(row),
      ...readOid(row),
      ...readShares(row, places),
    });
  }
  return neighbours.all;
}

function readCentre(row: Row): Pick<Neighbour, "centre"> {
  const text = row.optional("Leitfeuer-Kennung");
  if (text === null) return {};
  const centre = text.toLowerCase();
  if (!Neighbour.shape.centre.safeParse(centre).success) {
    row.refuse("Leitfeuer-Kennung", `${quoted(text)} ist keine Kennung aus bis zu 40 Zeichen a–z, 0–9 und „-“.`);
  }
  return { centre };
}

function readOid(row: Row): Pick<Neighbour, "oid"> {
  const oid = row.optional("UCRI-OID");
  if (oid === null) return {};
  if (!OID.test(oid)) {
    row.refuse("UCRI-OID", `${quoted(oid)} ist keine OID wie „1.2.3.4“. Ist die Spalte als Text formatiert?`);
  }
  return { oid };
}

function readShares(row: Row, { areas, brigades }: Places): Pick<Neighbour, "shares"> {
  const named = row.names("Freigabe").map((name) => ({ name, area: areas.find(name), brigade: brigades.find(name) }));
  if (named.length === 0) return {};
  const unknown = areas.whole && brigades.whole ? named.filter(({ area, brigade }) => !area && !brigade) : [];
  const known = (): string[] => [...areas.all, ...brigades.all].map(({ name }) => name);
  row.refuse(
    "Freigabe",
    ...unknown.map(({ name }, at) => {
      const near = at < MAX_SUGGESTIONS ? nearestNames(name, known()) : [];
      return `${quoted(name)} steht nicht in „Bereiche“ oder „Feuerwehren“${suggestion(near)}`;
    }),
    ...named
      .filter(({ area, brigade }) => area && brigade)
      .map(({ name }) => `${quoted(name)} ist ein Bereich und eine Feuerwehr. Benennen Sie den Bereich um.`),
  );
  return {
    shares: {
      areas: [...new Set(named.flatMap(({ area }) => area?.id ?? []))],
      stations: [...new Set(named.flatMap(({ brigade }) => brigade?.id ?? []))],
    },
  };
}
