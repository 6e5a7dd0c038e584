import "./map.css";
import { useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { plan } from "../../centre/plan.ts";
import { Empty, Loading } from "../../components/notice.tsx";
import { Panel } from "../../components/panel.tsx";
import { useSteadyAim } from "../../components/steady-aim.tsx";
import { selectIncident } from "../incidents/selection.ts";
import { coverage, gaps, keepCoverage, openCover } from "./coverage.ts";
import type { DistrictMap } from "./district-map.ts";
import { GapList } from "./gap-list.tsx";
import { scene } from "./scene.ts";

const GAPS_LISTED = 2;
/** So that the map does not jump to every place that a half-typed name might mean. */
const TYPING_PAUSE_MS = 300;

function Legend(): JSX.Element | null {
  const { focus } = scene.value;
  if (!focus?.stations.length) return null;
  return (
    <span class={focus.isProposal ? "map-legend is-proposed" : "map-legend is-alarmed"}>
      {focus.isProposal ? "vorgeschlagen" : "alarmiert"}
    </span>
  );
}

function CoverButton(): JSX.Element {
  const count = gaps.value.length;
  return (
    <button type="button" class="button small quiet" onClick={(): void => openCover()}>
      Absicherung
      {count > 0 && <span class="tag tone-warning">{count} ungedeckt</span>}
      {coverage.value?.ok === false && <span class="tag">Stand unbekannt</span>}
    </button>
  );
}

export function MapPanel(): JSX.Element {
  useEffect(keepCoverage, []);
  const { list, refusal } = useSteadyAim();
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
  useSignalEffect(() => {
    const [drawing, wanted] = [map.value, scene.value];
    if (!wanted.focus?.isProposal) return drawing?.show(wanted);
    const timer = setTimeout(() => drawing?.show(wanted), TYPING_PAUSE_MS);
    return (): void => clearTimeout(timer);
  });
  return (
    <Panel
      id="map"
      title="Karte"
      showsLiveState
      tools={
        <>
          {refusal ?? <Legend />}
          <CoverButton />
        </>
      }
    >
      <div class="map-frame">
        <section ref={element} class="map" aria-label="Lagekarte, mit Pfeiltasten verschieben" />
        {hasFailed.value && <Empty title="Die Karte ließ sich nicht laden">Alarmieren geht auch ohne sie.</Empty>}
        {!map.value && !hasFailed.value && <Loading>Die Karte wird geladen …</Loading>}
      </div>
      <div ref={list} class="map-gaps">
        <GapList gaps={gaps.value.slice(0, GAPS_LISTED)} />
      </div>
    </Panel>
  );
}
