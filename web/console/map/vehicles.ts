import "./vehicles.css";
import { computed, effect } from "@preact/signals";
import * as L from "leaflet";
import type { Position } from "../../../schema/basics.ts";
import type { Plan, Unit } from "../../../schema/plan.ts";
import { now } from "../../centre/clock.ts";
import { unitStates } from "../../centre/records.ts";
import { LETTER_WIDTH_PX, latLng } from "../../map/place-names.ts";
import { placeLabels } from "./vehicle-labels.ts";

const OLD_FROM_MINUTES = 2;
const STALE_FROM_MINUTES = 15;
const STATION_YARD_METRES = 150;
/** Room for the age and the count of vehicles beneath. */
const BESIDE_NAME_PX = 56;

interface Sighting extends Position {
  status: number;
  minutes: number;
}

interface Vehicle {
  unit: Unit;
  sighting: Sighting;
  marker: L.Marker;
}

/** Status 6 does not say where a unit is, so there its position decides whether it is at home. */
function sightingOf(unit: Unit, home: Position | undefined): Sighting | null {
  const state = unitStates.get(unit.id);
  if (!state?.fix || state.condition === "ready-at-station") return null;
  const { lat, lon, at } = state.fix;
  const isInYard = home && latLng(home).distanceTo(latLng(state.fix)) < STATION_YARD_METRES;
  if (state.condition === "not-ready" && isInYard) return null;
  const minutes = Math.max(0, Math.floor((now.value - Date.parse(at)) / 60_000));
  return minutes < STALE_FROM_MINUTES ? { lat, lon, status: state.status, minutes } : null;
}

function ageOf({ minutes }: Sighting): string {
  return `${minutes || "<1"} min`;
}

function part(className: string, ...content: (string | Node)[]): HTMLElement {
  const element = document.createElement("span");
  element.className = className;
  element.append(...content);
  return element;
}

function markerFor(unit: Unit, sighting: Sighting): L.Marker {
  const digit = part("status-digit", String(sighting.status));
  digit.dataset.status = String(sighting.status);
  const label = part("map-vehicle-label", part("map-vehicle-name", unit.name), " ", part("muted", ageOf(sighting)));
  const className = sighting.minutes < OLD_FROM_MINUTES ? "map-vehicle" : "map-vehicle is-old";
  const icon = L.divIcon({ html: part("map-vehicle-body", digit, label), className, iconSize: [0, 0] });
  return L.marker(latLng(sighting), { icon, keyboard: false, zIndexOffset: 500, riseOnHover: true });
}

function describe({ unit, sighting }: Vehicle): string {
  return `${unit.name}: Status ${sighting.status}, Standort vor ${ageOf(sighting)}`;
}

function setAttribute(element: Element | undefined, name: string, value: string): void {
  if (element?.getAttribute(name) !== value) element?.setAttribute(name, value);
}

/** The freshest positions lie on top. Only markers whose label changes are touched. */
function arrange(map: L.Map, vehicles: Map<string, Vehicle>): void {
  const spots = [...vehicles.values()]
    .sort((a, b) => a.sighting.minutes - b.sighting.minutes || a.unit.id.localeCompare(b.unit.id))
    .map(({ unit, marker }) => {
      const { x, y } = map.latLngToContainerPoint(marker.getLatLng());
      return { id: unit.id, x, y, width: unit.name.length * LETTER_WIDTH_PX + BESIDE_NAME_PX };
    });
  const labels = placeLabels(spots, map.getSize().x);
  for (const [id, vehicle] of vehicles) {
    const label = labels.get(id);
    const beneath = (label?.beneath ?? []).flatMap((other) => vehicles.get(other) ?? []);
    const element = vehicle.marker.getElement();
    setAttribute(element, "data-side", label?.side ?? "beneath");
    setAttribute(element, "data-more", beneath.length > 0 ? `+${beneath.length}` : "");
    setAttribute(element, "title", [vehicle, ...beneath].map(describe).join("\n"));
  }
}

/** Each unit is watched by itself, so that a position redraws one marker. Calling the result ends that. */
export function keepVehicles(map: L.Map, plan: Plan): () => void {
  const homes = new Map(plan.stations.map(({ id, position }) => [id, position]));
  const vehicles = new Map<string, Vehicle>();
  let frame = 0;
  function arrangeSoon(): void {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => arrange(map, vehicles));
  }
  function watch(unit: Unit): () => void {
    // As text, so that the clock redraws it only when its age changes.
    const text = computed(() => JSON.stringify(sightingOf(unit, homes.get(unit.station))));
    return effect(() => {
      const sighting: Sighting | null = JSON.parse(text.value);
      if (!sighting) return undefined;
      const marker = markerFor(unit, sighting).addTo(map);
      vehicles.set(unit.id, { unit, sighting, marker });
      arrangeSoon();
      return (): void => {
        marker.remove();
        vehicles.delete(unit.id);
        arrangeSoon();
      };
    });
  }
  const stops = plan.units.filter(({ issi }) => issi).map(watch);
  map.on("moveend", arrangeSoon);
  return (): void => {
    for (const stop of stops) stop();
    map.off("moveend", arrangeSoon);
    cancelAnimationFrame(frame);
  };
}
