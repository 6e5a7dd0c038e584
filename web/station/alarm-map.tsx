import * as L from "leaflet";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Position } from "../../schema/basics.ts";
import type { StationAlarm, StationBoard } from "../../schema/stations.ts";
import { addTiles, createMap } from "../map/base-map.ts";
import { latLng, writeNames } from "../map/place-names.ts";
import { zoneShapes } from "../map/zone-outlines.ts";

const AROUND_PLACE_M = 1500;

type Props = Pick<StationAlarm, "zones"> & Pick<StationBoard, "station" | "tiles"> & { position: Position };

export function AlarmMap({ zones, station, tiles, position }: Props): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!element.current) return;
    const [scene, home] = [latLng(position), latLng(station.position)];
    const view = scene.toBounds(AROUND_PLACE_M).extend(home).pad(0.25);
    const map = createMap(element.current, zones, view);
    addTiles(map, tiles);
    for (const shape of zoneShapes(zones).values()) L.polygon(shape, { className: "wall-zone" }).addTo(map);
    L.circleMarker(home, { radius: 9, className: "wall-home" }).addTo(map);
    L.circleMarker(scene, { radius: 15, className: "wall-scene" }).addTo(map);
    const labels = L.layerGroup().addTo(map);
    const names = zones.map((zone) => ({ text: zone.name, position: zone.position, className: "map-name" }));
    map.on("moveend", () => writeNames(map, labels, names));
    const fitting = new ResizeObserver(() => map.invalidateSize().fitBounds(view, { animate: false }));
    fitting.observe(element.current);
    return (): void => {
      fitting.disconnect();
      map.remove();
    };
  }, [position.lat, position.lon]);
  return (
    <div class="map-frame">
      <div ref={element} class="map" role="application" aria-label="Karte: Einsatzort rot, Gerätehaus blau" />
    </div>
  );
}
