import type { Neighbour } from "../../schema/plan.ts";
import { Directory, type Origins, readName } from "./directory.ts";
import type { Sheet } from "./sheet.ts";

export function readNeighbours(sheet: Sheet, origins: Origins): Neighbour[] {
  const neighbours = new Directory<Neighbour>([sheet], origins);
  for (const row of sheet.rows) {
    neighbours.define(row, "Nachbar", {
      ...readName(row, "Nachbar"),
      channel: row.required("Kanal"),
      sameCentre: row.yesOrNo("Gleiche Leitstelle") ?? false,
    });
  }
  return neighbours.all;
}
