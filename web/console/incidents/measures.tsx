import "./measures.css";
import type { JSX } from "preact";
import type { Incident, IncidentMeasure } from "../../../schema/incident.ts";
import { mayAct } from "../../centre/access.ts";
import { sendStep } from "../../centre/incident-commands.ts";
import { Icon } from "../../components/icon.tsx";
import { FailureNotice } from "../../components/notice.tsx";
import { inCentreZone } from "../../components/time.tsx";
import { useCommand } from "../../components/use-command.ts";
import { formatMinutes } from "../../components/wording.ts";

const ORDER = ["alarm", "confirmed", "optional"];

function termOf({ when, doneAt, withinSeconds }: IncidentMeasure, isConfirmed: boolean): string {
  if (doneAt) return `erledigt ${inCentreZone(doneAt, "minute")}`;
  if (when === "optional") return "nach Ermessen";
  if (when === "confirmed" && !isConfirmed) return "wenn bestätigt";
  return withinSeconds ? `binnen ${formatMinutes(withinSeconds)}` : "sofort";
}

function Measure({ incident, measure }: { incident: Incident; measure: IncidentMeasure }): JSX.Element {
  const { failure, run } = useCommand();
  const { text, doneAt } = measure;
  const canTick = mayAct.value && !doneAt;
  const isConfirmed = incident.reports.some(({ confirmsCall }) => confirmsCall);
  function tick(): void {
    if (canTick) void run(() => sendStep(incident.id, "measures", { text }));
  }
  return (
    <li class={doneAt ? "measure is-done" : "measure"}>
      <button
        type="button"
        class="tick"
        data-row
        tabIndex={-1}
        aria-label={`${text}: erledigt`}
        aria-pressed={doneAt !== null}
        aria-disabled={!canTick}
        onClick={tick}
      >
        {doneAt && <Icon name="check" />}
      </button>
      <span>{text}</span>
      <span class="muted">{termOf(measure, isConfirmed)}</span>
      <FailureNotice text={failure.value} />
    </li>
  );
}

export function Measures({ incident }: { incident: Incident }): JSX.Element | null {
  const measures = incident.measures.toSorted((a, b) => ORDER.indexOf(a.when) - ORDER.indexOf(b.when));
  if (measures.length === 0) return null;
  return (
    <details class="fold" aria-label="Maßnahmen des Einsatzes" open>
      <summary data-row>
        Maßnahmen <span>{`${measures.filter(({ doneAt }) => doneAt).length} von ${measures.length} erledigt`}</span>
      </summary>
      <ul>
        {measures.map((measure) => (
          <Measure key={measure.text} incident={incident} measure={measure} />
        ))}
      </ul>
    </details>
  );
}
