import "leaflet/dist/leaflet.css";
import "./base-map.css";
import * as L from "leaflet";
import type { Plan, Zone } from "../../schema/plan.ts";
import { textElement } from "./place-names.ts";

export const CLOSEST_FIT_ZOOM = 12;

/** Zoom, scale, and a note on whether the zones' borders are the planner's. */
export function createMap(element: HTMLElement, zones: Pick<Zone, "outline">[], view: L.LatLngBounds): L.Map {
  const map = L.map(element, { zoomControl: false, zoomSnap: 0.25, minZoom: 6, maxZoom: 17, zoomAnimation: false });
  map.fitBounds(view, { maxZoom: CLOSEST_FIT_ZOOM, animate: false });
  const schematic = zones.filter(({ outline }) => !outline).length;
  map.attributionControl.setPrefix(
    schematic > 0 && `Schutzbereiche ${schematic < zones.length ? "teils " : ""}schematisch`,
  );
  // After a resize Leaflet reports the move late, even to a map that is gone by then.
  map.on("unload", () => map.off("moveend"));
  L.control.zoom({ zoomInTitle: "Vergrößern", zoomOutTitle: "Verkleinern" }).addTo(map);
  L.control.scale({ imperial: false }).addTo(map);
  return map;
}

export function addTiles(map: L.Map, tiles: Plan["tiles"] | null): void {
  if (tiles) L.tileLayer(tiles.url, { attribution: textElement(tiles.attribution).innerHTML }).addTo(map);
}
