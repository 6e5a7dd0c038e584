import type { Keyword, PlanObject, Zone } from "../../../schema/plan.ts";
import { splitNames } from "../../../schema/plan-lists.ts";
import { distanceKm } from "../../dispatch/geography.ts";
import { type DraftVocabulary, readNeeds } from "./catalogue.ts";
import { Directory, readName } from "./directory.ts";
import { readUnrounded } from "./identifiers.ts";
import { MAX_REMARK_LENGTH } from "./keywords.ts";
import { readPosition } from "./position.ts";
import type { Row } from "./row.ts";
import { refuseSignedChain } from "./rules.ts";
import type { Sheet } from "./sheet.ts";

const FAR_KM = 15;

type Subjects = { keywords: Directory<Keyword>; zones: Directory<Zone> };

export function readObjects(sheet: Sheet, subjects: Subjects, draft: DraftVocabulary): Directory<PlanObject> {
  const objects = new Directory<PlanObject>([sheet], draft.origins);
  for (const row of sheet.rows) {
    const isPlaced = row.optional("Breite") !== null || row.optional("Länge") !== null;
    const [zone, position] = [subjects.zones.one(row, "Schutzbereich"), isPlaced ? readPosition(row) : null];
    const isSound = zone && position && !row.isRefused("Breite") && !row.isRefused("Länge");
    const km = isSound ? Math.round(distanceKm(zone.position, position)) : 0;
    if (km > FAR_KM) row.warn("Breite", `Das Objekt liegt ${km} km von der Mitte seines Schutzbereichs entfernt.`);
    objects.define(row, "Objekt", {
      ...readName(row, "Objekt"),
      synonyms: row.names("Synonyme"),
      zone: zone?.id ?? "",
      address: row.optional("Adresse"),
      position,
      alarmSystem: readUnrounded(row, "BMA-Nummer"),
      contact: row.optional("Ansprechpartner"),
      phone: readUnrounded(row, "Telefon"),
      remark: row.optional("Hinweis", MAX_REMARK_LENGTH),
      chain: readOwnChain(row, subjects, draft),
    });
  }
  return objects;
}

/** A chain for every keyword would send the fire alarm's Löschzug to a flooded cellar, so the keywords must be named. */
function readOwnChain(row: Row, { keywords }: Subjects, draft: DraftVocabulary): PlanObject["chain"] {
  const [lacksKeywords, lacksChain] = [row.isEmptyList("Für Stichwörter"), row.isEmptyList("Einsatzmittelkette")];
  if (lacksKeywords && lacksChain) return null;
  if (lacksKeywords) row.refuse("Für Stichwörter", "Nennen Sie die Stichwörter, für die die eigene Kette gilt.");
  if (lacksChain) row.refuse("Einsatzmittelkette", "Zu den Stichwörtern fehlt die eigene Kette des Objekts.");
  refuseSignedChain(row, "in „Regeln“ unter „Änderung“");
  return {
    keywords: keywords.several(row, "Für Stichwörter").map(({ id }) => id),
    text: splitNames(row.lines("Einsatzmittelkette")).join(", "),
    needs: readNeeds(row, "Einsatzmittelkette", draft),
  };
}
