import { type Cells, MAX_CELL_LENGTH } from "../../../schema/book.ts";
import type { Zone } from "../../../schema/plan.ts";

/** "-89,123456 -179,123456 | " is the longest that a point gets. */
const POINTS_PER_ROW = Math.floor(MAX_CELL_LENGTH / 25);

export function writeNumber(value: number): string {
  return String(value).replace(".", ",");
}

/** Rows of Umrisse. Six decimals are a tenth of a metre. A ring too long for a cell goes on in the next row. */
export function outlineCells(zone: string, rings: NonNullable<Zone["outline"]>): Cells[] {
  return rings.flatMap((ring, at) => {
    const points = ring.map((point) => point.map((degrees) => writeNumber(Number(degrees.toFixed(6)))).join(" "));
    return Array.from({ length: Math.ceil(points.length / POINTS_PER_ROW) }, (_, row) => ({
      Schutzbereich: zone,
      Ring: String(at + 1),
      Punkte: points.slice(row * POINTS_PER_ROW, (row + 1) * POINTS_PER_ROW).join(" | "),
    }));
  });
}
