import { Delaunay } from "d3-delaunay";
import type { Position } from "../../../schema/basics.ts";

/** About 6 km. A zone at the edge of the district is drawn half as far. */
const RIM_DEGREES = 0.054;
const RIM_CORNERS = 14;

type Point = [number, number];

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

/** A plan gives a zone's centre only, so each zone is drawn as the land nearest to it. */
export function zoneOutlines(centres: Position[]): Position[][] {
  const stretch = Math.cos(((centres[0]?.lat ?? 0) * Math.PI) / 180);
  const sites = centres.map(({ lat, lon }): Point => [lon * stretch, lat]);
  const cells = Delaunay.from([...sites, ...rimAround(sites)]).voronoi([-180, -90, 180, 90]);
  return sites.map((_, index) => (cells.cellPolygon(index) ?? []).map(([x, y]) => ({ lat: y, lon: x / stretch })));
}
