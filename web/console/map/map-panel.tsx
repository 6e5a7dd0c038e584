import "./map.css";
import { useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { plan } from "../../centre/plan.ts";
import { Empty, Loading } from "../../components/notice.tsx";
import { Panel } from "../../components/panel.tsx";
import { selectIncident } from "../incidents/selection.ts";
import type { DistrictMap } from "./district-map.ts";
import { scene } from "./scene.ts";

function Legend(): JSX.Element | null {
  const { focus } = scene.value;
  if (!focus?.stations.length) return null;
  return (
    <span class={focus.isProposal ? "map-legend is-proposed" : "map-legend is-alarmed"}>
      {focus.isProposal ? "vorgeschlagen" : "alarmiert"}
    </span>
  );
}

export function MapPanel(): JSX.Element {
  const element = useRef<HTMLElement>(null);
  const map = useSignal<DistrictMap | null>(null);
  const hasFailed = useSignal(false);
  useEffect(() => {
    let isWanted = true;
    import("./district-map.ts")
      .then(({ createDistrictMap }) => {
        if (isWanted && element.current) map.value = createDistrictMap(element.current, plan.value, selectIncident);
      })
      .catch(() => {
        hasFailed.value = true;
      });
    return (): void => {
      isWanted = false;
      map.value?.remove();
      map.value = null;
    };
  }, [plan.value]);
  useSignalEffect(() => map.value?.show(scene.value));
  return (
    <Panel id="map" title="Karte" showsLiveState tools={<Legend />}>
      <div class="map-frame">
        <section ref={element} class="map" aria-label="Lagekarte, mit Pfeiltasten verschieben" />
        {hasFailed.value && <Empty title="Die Karte ließ sich nicht laden">Alarmieren geht auch ohne sie.</Empty>}
        {!map.value && !hasFailed.value && <Loading>Die Karte wird geladen …</Loading>}
      </div>
    </Panel>
  );
}
