import * as L from "leaflet";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { ReachReply, ZoneReach } from "../../../schema/effects.ts";
import { createMap } from "../../map/base-map.ts";
import { latLng, textElement, writeNames } from "../../map/place-names.ts";
import { zoneShapes } from "../../map/zone-outlines.ts";
import { describeReach, verdictOf } from "./verdict.ts";

export function ReachMap({ reach }: { reach: ReachReply }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const map = useRef<L.Map | null>(null);
  useEffect(() => {
    if (!element.current) return;
    map.current = createMap(
      element.current,
      reach.zones,
      L.latLngBounds(reach.zones.map(({ position }) => latLng(position))).pad(0.08),
    );
    map.current.scrollWheelZoom.disable();
    return (): void => void map.current?.remove();
  }, []);
  useEffect(() => {
    const shown = map.current;
    if (!shown) return;
    const [areas, labels] = [L.layerGroup().addTo(shown), L.layerGroup().addTo(shown)];
    const zones = new Map(reach.zones.map((zone) => [zone.id, zone]));
    for (const [id, shape] of zoneShapes(reach.zones)) {
      const zone = zones.get(id);
      if (!zone) continue;
      L.polygon(shape, { className: `reach-zone is-${verdictOf(zone, reach.helpWithinSeconds)}` })
        .bindTooltip(() => textElement(describeReach(zone)), { sticky: true })
        .addTo(areas);
    }
    const hasTurned = (zone: ZoneReach): boolean => ["won", "lost"].includes(verdictOf(zone, reach.helpWithinSeconds));
    const names = reach.zones
      .toSorted(
        (a, b) => Number(hasTurned(b)) - Number(hasTurned(a)) || (a.arrival?.seconds ?? 0) - (b.arrival?.seconds ?? 0),
      )
      .map(({ name, position }) => ({ text: name, position, className: "map-name" }));
    const label = (): void => writeNames(shown, labels, names);
    shown.on("moveend", label);
    label();
    return (): void => {
      shown.off("moveend", label);
      areas.remove();
      labels.remove();
    };
  }, [reach]);
  return (
    <div class="map-frame reach-map">
      <div ref={element} class="map" role="application" aria-label="Karte der Hilfsfrist" />
    </div>
  );
}
