import { idFromName } from "../../schema/names.ts";
import { LAYOUTS, TABLE_KEYS, type TableKey } from "../../schema/plan-tables.ts";

const DISTRICT_PARAMETER = "landkreis";

/** The district whose draft an admin has opened. Choosing another loads the page anew, so no part mixes two drafts. */
export const chosenDistrict = new URLSearchParams(location.search).get(DISTRICT_PARAMETER);

export function openDistrict(district: string | null): void {
  location.search = district === null ? "" : new URLSearchParams({ [DISTRICT_PARAMETER]: district }).toString();
}

export function tableLink(table: TableKey): string {
  return `#tabellen/${idFromName(LAYOUTS[table].title)}`;
}

/** Opens the row's form, with the focus in `column`. */
export function rowLink(table: TableKey, row: string, column?: string | null): string {
  return `${tableLink(table)}/${row}${column ? `/${idFromName(column)}` : ""}`;
}

export function tableAt(slug: string | undefined): TableKey | undefined {
  return TABLE_KEYS.find((table) => idFromName(LAYOUTS[table].title) === slug);
}

export const PUBLISHING_LINK = "#veroeffentlichen";
export const FILES_LINK = "#dateien";

/** The effects of the draft, or of one unit's absence. */
export function effectsLink(away?: string): string {
  return away ? `#auswirkungen/${away}` : "#auswirkungen";
}

/** How the link of a row begins that is yet to be added. No row's id has a plus sign. */
export const NEW_ROW = "+neu";
