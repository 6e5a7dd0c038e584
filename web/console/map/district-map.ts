import * as L from "leaflet";
import type { Plan, Zone } from "../../../schema/plan.ts";
import { counted } from "../../components/wording.ts";
import { addTiles, CLOSEST_FIT_ZOOM, createMap } from "../../map/base-map.ts";
import { latLng, type PlaceName, textElement, textMarker, writeNames } from "../../map/place-names.ts";
import { zoneShapes } from "../../map/zone-outlines.ts";
import type { Scene } from "./scene.ts";
import { keepVehicles } from "./vehicles.ts";

const LARGEST_HEAP_PIXELS = 12;

export interface DistrictMap {
  show(scene: Scene): void;
  remove(): void;
}

function drawDistrict(map: L.Map, plan: Plan): ReturnType<typeof zoneShapes> {
  const outlines = zoneShapes(plan.zones);
  addTiles(map, plan.tiles);
  const className = plan.tiles ? "map-zone over-tiles" : "map-zone";
  for (const outline of outlines.values()) L.polygon(outline, { className, interactive: false }).addTo(map);
  for (const { position, kind } of plan.stations) {
    if (kind !== "brigade") continue;
    L.circleMarker(latLng(position), { radius: 2, className: "map-station", interactive: false }).addTo(map);
  }
  return outlines;
}

/** The focus's own zone first, then the stations called, then municipalities, then villages; large brigades first. */
function namesFor(plan: Plan, { focus }: Scene): PlaceName[] {
  const unitsByStation = Map.groupBy(plan.units, (unit) => unit.station);
  const size = (zone: Zone): number => unitsByStation.get(zone.localStation)?.length ?? 0;
  function rank({ id, name, municipality, localStation }: Zone): number {
    if (id === focus?.zone) return 0;
    if (focus?.stations.includes(localStation)) return 1;
    return name === municipality ? 2 : 3;
  }
  const guests = (focus?.guests ?? []).map(({ name, position }) => ({
    text: name,
    position,
    className: "map-name is-called",
  }));
  const own = plan.zones
    .filter((zone) => !plan.tiles || rank(zone) < 2)
    .toSorted((a, b) => rank(a) - rank(b) || size(b) - size(a))
    .map((zone) => ({
      text: zone.name,
      position: zone.position,
      className: rank(zone) < 2 ? "map-name is-called" : "map-name",
    }));
  return own.toSpliced(1, 0, ...guests);
}

/** Draws the incident with a line from each station called, and returns what should be in view. */
function drawFocus(layer: L.LayerGroup, plan: Plan, focus: NonNullable<Scene["focus"]>): L.LatLngBounds {
  const state = focus.isProposal ? "is-proposed" : "is-alarmed";
  const target = latLng(focus.position);
  const called = [...plan.stations.filter(({ id }) => focus.stations.includes(id)), ...focus.guests];
  for (const { position, name } of called) {
    L.polyline([latLng(position), target], { className: `map-route ${state}`, interactive: false }).addTo(layer);
    L.circleMarker(latLng(position), { radius: 5, className: `map-called ${state}` })
      .bindTooltip(textElement(name))
      .addTo(layer);
  }
  textMarker({ text: focus.label, position: focus.position, className: `map-incident ${state}` })
    .setZIndexOffset(2000)
    .addTo(layer);
  // Officers come from all over the district, and would shrink the part that matters.
  return L.latLngBounds([
    target,
    ...called.filter(({ kind }) => kind === "brigade").map(({ position }) => latLng(position)),
  ]);
}

function drawHeaps(layer: L.LayerGroup, plan: Plan, heaps: Scene["heaps"]): void {
  const counts = new Map(heaps.map(({ zone, count }) => [zone, count]));
  for (const { id, name, position } of plan.zones) {
    const count = counts.get(id);
    if (!count) continue;
    const radius = Math.min(LARGEST_HEAP_PIXELS, 2 + Math.sqrt(count));
    L.circleMarker(latLng(position), { radius, className: "map-heap" })
      .bindTooltip(() => textElement(`${name}: ${counted(count, "Einsatz", "Einsätze")}`))
      .addTo(layer);
  }
}

export function createDistrictMap(element: HTMLElement, plan: Plan, onSelect: (incident: string) => void): DistrictMap {
  const district = L.latLngBounds(plan.zones.map((zone) => latLng(zone.position)));
  const map = createMap(element, plan.zones, district);
  let wanted = district;
  let names: PlaceName[] = [];
  let lastFocus = JSON.stringify(null);
  const fit = (): L.Map => map.fitBounds(wanted, { padding: [36, 36], maxZoom: CLOSEST_FIT_ZOOM, animate: false });
  fit();
  const outlines = drawDistrict(map, plan);
  const sceneLayer = L.layerGroup().addTo(map);
  const nameLayer = L.layerGroup().addTo(map);
  map.on("moveend", () => writeNames(map, nameLayer, names));
  const stopVehicles = keepVehicles(map, plan);
  let fittedSize = map.getSize();
  const resizes = new ResizeObserver(() => {
    map.invalidateSize({ animate: false });
    if (map.getSize().equals(fittedSize)) return;
    fittedSize = map.getSize();
    fit();
  });
  resizes.observe(element);
  return {
    show(scene: Scene): void {
      const { focus, others, heaps, bare } = scene;
      sceneLayer.clearLayers();
      for (const zone of bare)
        L.polygon(outlines.get(zone) ?? [], { className: "map-gap", interactive: false }).addTo(sceneLayer);
      const outline = outlines.get(focus?.zone ?? "");
      if (outline) L.polygon(outline, { className: "map-focus-zone", interactive: false }).addTo(sceneLayer);
      drawHeaps(sceneLayer, plan, heaps);
      for (const { id, position, label } of others) {
        textMarker({ text: label, position, className: "map-incident" })
          .setZIndexOffset(1000)
          .on("click", () => onSelect(id))
          .addTo(sceneLayer);
      }
      wanted = focus ? drawFocus(sceneLayer, plan, focus) : district;
      names = namesFor(plan, scene);
      if (JSON.stringify(focus) === lastFocus) writeNames(map, nameLayer, names);
      else fit();
      lastFocus = JSON.stringify(focus);
    },
    remove(): void {
      stopVehicles();
      resizes.disconnect();
      map.remove();
    },
  };
}
