import * as L from "leaflet";
import type { Position } from "../../schema/basics.ts";

export const LETTER_WIDTH_PX = 6.4;
const LINE_HEIGHT_PX = 15;
const GAP_PX = 8;
/** The scale and the note on the borders lie there. */
const FOOT_PX = 16;

export interface PlaceName {
  text: string;
  position: Position;
  className: string;
}

export function latLng({ lat, lon }: Position): L.LatLng {
  return L.latLng(lat, lon);
}

/** Leaflet takes a string for HTML, so text goes in as an element. */
export function textElement(text: string): HTMLElement {
  const element = document.createElement("span");
  element.textContent = text;
  return element;
}

export function textMarker({ text, position, className }: PlaceName): L.Marker {
  const icon = L.divIcon({ html: textElement(text), className, iconSize: [0, 0] });
  return L.marker(latLng(position), { icon, keyboard: false });
}

/** Writes as many names as fit without touching, earlier ones first. */
export function writeNames(map: L.Map, layer: L.LayerGroup, names: PlaceName[]): void {
  const view = L.bounds([0, 0], map.getSize().subtract([0, FOOT_PX]));
  const taken: L.Bounds[] = [];
  layer.clearLayers();
  for (const name of names) {
    const { x, y } = map.latLngToContainerPoint(latLng(name.position));
    const half = (name.text.length * LETTER_WIDTH_PX + GAP_PX) / 2;
    const box = L.bounds([x - half, y], [x + half, y + LINE_HEIGHT_PX + GAP_PX / 2]);
    if (!view.contains(box) || taken.some((other) => other.overlaps(box))) continue;
    taken.push(box);
    textMarker(name).addTo(layer);
  }
}
