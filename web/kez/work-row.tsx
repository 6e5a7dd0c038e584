import type { JSX } from "preact";
import type { StormWork } from "../../schema/storm.ts";
import { Icon } from "../components/icon.tsx";
import { Time } from "../components/time.tsx";
import { countOf } from "./actions.ts";
import { namedUnits, postName, work } from "./board.ts";
import { progressOf, URGENCY_LABELS } from "./wording.ts";

export function Progress({ of }: { of: StormWork }): JSX.Element {
  const { text, tone } = progressOf(of);
  return <span class={`tag tone-${tone}`}>{text}</span>;
}

export function unitName(id: string | null): string | undefined {
  return namedUnits.value.find((unit) => unit.id === id)?.name;
}

export function IncidentCells({ id }: { id: string }): JSX.Element | null {
  const incident = work.get(id);
  if (!incident) return null;
  const { urgency, post, unit, note } = incident.work;
  return (
    <>
      <span class="muted clip">
        <Time at={incident.calledAt} precision="minute" />
      </span>
      <span class="clip">
        {urgency === 1 && <span class="tag tone-warning">{URGENCY_LABELS[1]}</span>} <b>{incident.label}</b>{" "}
        {urgency === 3 && <span class="tag">{URGENCY_LABELS[3]}</span>}
      </span>
      <span class="clip">
        {incident.phrase ?? incident.keywordName} <span class="muted">{note ?? incident.notes}</span>
      </span>
      <span class="clip">{postName(post)}</span>
      <span class="clip">{unitName(unit)}</span>
      <Progress of={incident.work} />
    </>
  );
}

export function BundleCells({ name, incidents }: { name: string; incidents: string[] }): JSX.Element {
  return (
    <span class="clip work-bundle">
      <b>{name}</b> <span class="muted">{countOf(incidents)}</span>
    </span>
  );
}

export function Tick(): JSX.Element {
  return (
    <span class="work-tick">
      <Icon name="check" />
    </span>
  );
}
