import { Delaunay } from "d3-delaunay";
import type { Position } from "../../schema/basics.ts";
import type { Zone } from "../../schema/plan.ts";

/** About 6 km. A zone at the edge of the district is drawn half as far. */
const RIM_DEGREES = 0.054;
const RIM_CORNERS = 14;

type Point = [number, number];
type Ring = [lat: number, lon: number][];

/** Points around the district, whose cells take up the land that belongs to no zone. */
function rimAround(sites: Point[]): Point[] {
  const nearest = Delaunay.from(sites);
  return sites.flatMap(([x, y], index) =>
    Array.from({ length: RIM_CORNERS }, (_, corner): Point => {
      const angle = (2 * Math.PI * corner) / RIM_CORNERS;
      return [x + RIM_DEGREES * Math.cos(angle), y + RIM_DEGREES * Math.sin(angle)];
    }).filter((point) => nearest.find(...point, index) === index),
  );
}

function nearestLand(centres: Position[]): Ring[] {
  const stretch = Math.cos(((centres[0]?.lat ?? 0) * Math.PI) / 180);
  const sites = centres.map(({ lat, lon }): Point => [lon * stretch, lat]);
  const cells = Delaunay.from([...sites, ...rimAround(sites)]).voronoi([-180, -90, 180, 90]);
  return sites.map((_, index) => (cells.cellPolygon(index) ?? []).map(([x, y]): Point => [y, x / stretch]));
}

/** By zone id. A zone without an outline is the land nearest to its centre. Those come first, to be drawn beneath. */
export function zoneShapes(zones: Pick<Zone, "id" | "position" | "outline">[]): Map<string, Ring[]> {
  const cells = nearestLand(zones.map(({ position }) => position));
  const shapes = zones.map(({ id, outline }, at) => ({ id, outline, cell: cells[at] ?? [] }));
  return new Map(
    shapes
      .toSorted((a, b) => Number(Boolean(a.outline)) - Number(Boolean(b.outline)))
      .map(({ id, outline, cell }) => [id, outline ?? [cell]]),
  );
}
