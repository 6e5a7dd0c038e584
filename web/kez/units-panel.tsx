import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import { isUnderWay } from "../../schema/storm.ts";
import { Icon } from "../components/icon.tsx";
import { Empty } from "../components/notice.tsx";
import { Panel } from "../components/panel.tsx";
import { StatusDigit } from "../components/status-digit.tsx";
import { VirtualList } from "../components/virtual-list.tsx";
import { arrangeChosen, ask, showFailure } from "./actions.ts";
import { head, lentUnits, namedUnits, send, work } from "./board.ts";
import { chosen, pointAt } from "./choice.ts";
import { unitLists } from "./unit-lists.ts";
import { Progress } from "./work-row.tsx";

const ROW_PIXELS = 26;
const SHOWN_FOLDED = 4;

const unfolded = signal<string[]>([]);
const hasChoice = computed(() => chosen.value.length > 0);

function UnitRow({ id, count }: { id: string; count: number }): JSX.Element {
  const unit = lentUnits.get(id);
  if (!unit) return <li />;
  return (
    <li class="kez-unit">
      <button
        type="button"
        data-row
        title={`${unit.statusLabel}. Status über Sprechfunk eintragen`}
        onClick={(): void => ask({ step: "status", unit: id })}
      >
        <StatusDigit status={unit.status} text={unit.statusLabel} />
        <span class="clip">
          <b>{unit.name}</b> <span class="muted">{unit.typeName}</span>
        </span>
      </button>
      {count === 0 && <span class="tag tone-good">Ohne Auftrag</span>}
      <button
        type="button"
        class="button small"
        data-row
        aria-label={`Auswahl ${unit.name} zuweisen`}
        disabled={!hasChoice.value}
        onClick={(): void => arrangeChosen({ unit: id }, `an ${unit.name}`)}
      >
        Zuweisen
      </button>
    </li>
  );
}

/** `ahead` is the incident that this one can change places with. */
function JobRow({ id, place, ahead }: { id: string; place: number; ahead?: string }): JSX.Element {
  const incident = work.get(id);
  if (!incident) return <li />;
  return (
    <li class="kez-job">
      <span class="muted">{place}.</span>
      <button type="button" class="clip grow" data-row onClick={(): void => pointAt(id)}>
        {incident.label} <span class="muted">{incident.phrase ?? incident.keywordName}</span>
      </button>
      {isUnderWay(incident.work) && <Progress of={incident.work} />}
      {ahead && (
        <button
          type="button"
          class="button small quiet"
          data-row
          aria-label={`${incident.label} vorziehen`}
          title="Vorziehen"
          onClick={(): void => void showFailure(send("order", { incidents: [id, ahead] }))}
        >
          <Icon name="up" />
        </button>
      )}
    </li>
  );
}

function FoldRow({ unit, count }: { unit: string; count: number }): JSX.Element {
  const isOpen = unfolded.value.includes(unit);
  function toggle(): void {
    unfolded.value = isOpen ? unfolded.value.filter((id) => id !== unit) : [...unfolded.value, unit];
  }
  return (
    <li class="kez-job">
      <span />
      <button type="button" class="muted" data-row aria-expanded={isOpen} onClick={toggle}>
        {isOpen ? "Weniger zeigen" : `Alle ${count} zeigen`}
      </button>
    </li>
  );
}

function rowsOf(unit: string): [string, JSX.Element][] {
  const list = unitLists.value.get(unit) ?? [];
  const jobs = list.slice(0, unfolded.value.includes(unit) ? undefined : SHOWN_FOLDED);
  const rows = jobs.map(({ id, given }, index): [string, JSX.Element] => {
    const before = list[index - 1];
    const canPass = before && before.given.urgency === given.urgency && !isUnderWay(before.given);
    return [id, <JobRow key={id} id={id} place={index + 1} ahead={canPass ? before.id : undefined} />];
  });
  if (list.length > SHOWN_FOLDED) rows.push([`fold ${unit}`, <FoldRow key="fold" unit={unit} count={list.length} />]);
  return [[`unit ${unit}`, <UnitRow key="unit" id={unit} count={list.length} />], ...rows];
}

const rows = computed(() => new Map(namedUnits.value.flatMap(({ id }) => rowsOf(id))));
const keys = computed(() => [...rows.value.keys()]);

export function UnitsPanel(): JSX.Element {
  const requests = head.value?.requests ?? [];
  return (
    <Panel
      id="kez-units"
      title="Einheiten"
      shortcut="F7"
      showsLiveState
      tools={<span class="muted">{namedUnits.value.length} überlassen</span>}
    >
      <div class="panel-body flush">
        <VirtualList
          keys={keys.value}
          rowPixels={ROW_PIXELS}
          row={(key): JSX.Element => rows.value.get(key) ?? <li />}
        />
        {keys.value.length === 0 && (
          <Empty title="Noch keine Einheit">Die Leitstelle alarmiert Einheiten und überlässt sie der KEZ.</Empty>
        )}
      </div>
      <footer class="panel-foot">
        {requests.length > 0 && (
          <ul class="kez-requests" aria-label="Offene Anforderungen">
            {requests.map((text, index) => (
              <li key={index}>
                <span class="tag tone-warning">Offen</span> {text}
              </li>
            ))}
          </ul>
        )}
        <button type="button" class="button" onClick={(): void => ask({ step: "request" })}>
          Kräfte bei der Leitstelle anfordern …
        </button>
      </footer>
    </Panel>
  );
}
