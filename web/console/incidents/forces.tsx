import type { JSX } from "preact";
import type { Assignment, Incident, Release } from "../../../schema/incident.ts";
import type { TextJob } from "../../../schema/state.ts";
import { unitName, unitTypeBesideName } from "../../centre/plan.ts";
import { unitStates } from "../../centre/records.ts";
import { Part } from "../../components/panel.tsx";
import { UnitStatus } from "../../components/status-digit.tsx";
import { inCentreZone } from "../../components/time.tsx";
import { UnitName } from "../../components/unit-name.tsx";
import { counted } from "../../components/wording.ts";
import { enterStatusFor } from "../board/status-entry.tsx";
import { doubtAbout, TextMark } from "../radio/text-state.tsx";
import { UnitMarks } from "./unit-marks.tsx";

const RELEASES: Record<Release, string> = {
  returned: "eingerückt",
  withdrew: "nicht ausgerückt",
  reassigned: "anderer Einsatz",
  moved: "abgezogen",
  "turned-back": "abbestellt",
  closed: "freigegeben",
};

export function Stamp({ at }: { at: string | null }): JSX.Element {
  if (!at) return <td class="muted">–</td>;
  return <td title={`${inCentreZone(at, "date")}, ${inCentreZone(at)}`}>{inCentreZone(at, "minute")}</td>;
}

/** The last text for its display, if that was sent while it was on this incident. */
function textFor({ unit, alarmedAt, release }: Assignment): TextJob | undefined {
  const text = release ? undefined : unitStates.get(unit)?.text;
  return text && text.queuedAt >= alarmedAt ? text : undefined;
}

function UnitRow({ assignment }: { assignment: Assignment }): JSX.Element {
  const { unit, release } = assignment;
  const text = textFor(assignment);
  const failedText = text?.state === "failed" ? text : undefined;
  return (
    <>
      <tr class={release ? "is-released" : undefined}>
        <th scope="row">
          <button
            type="button"
            data-row
            tabIndex={-1}
            title="Status eintragen, Anweisung oder Text senden"
            onClick={(): void => enterStatusFor(unit)}
          >
            {release ? <span class="status-digit" /> : <UnitStatus unit={unit} />}
            <UnitName name={unitName(unit)} />
            <span class="muted clip">
              {release ? RELEASES[release] : (text && doubtAbout(text)) || unitTypeBesideName(unit)}
            </span>
            {text && !failedText && <TextMark job={text} />}
          </button>
        </th>
        <Stamp at={assignment.alarmedAt} />
        <Stamp at={assignment.enRouteAt} />
        <Stamp at={assignment.onSceneAt} />
        <Stamp at={assignment.returningAt} />
        <Stamp at={assignment.releasedAt} />
      </tr>
      <UnitMarks assignment={assignment} failedText={failedText} />
    </>
  );
}

function Table({ label, assignments }: { label: string; assignments: Assignment[] }): JSX.Element {
  return (
    <table class="forces" aria-label={label}>
      <thead>
        <tr>
          {["Einsatzmittel", "Alarm", "Aus", "An", "Ab", "Frei"].map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {assignments.map((assignment) => (
          <UnitRow key={assignment.unit + assignment.alarmedAt} assignment={assignment} />
        ))}
      </tbody>
    </table>
  );
}

/** The latest alarm's units come first. Released ones are folded away while any other is still out. */
export function Forces({ incident }: { incident: Incident }): JSX.Element {
  const latestFirst = incident.assignments.toSorted((a, b) => b.alarmedAt.localeCompare(a.alarmedAt));
  const active = latestFirst.filter(({ release }) => release === null);
  const released = latestFirst.filter(({ release }) => release !== null);
  return (
    <>
      {active.length > 0 && <Table label="Einsatzmittel im Einsatz" assignments={active} />}
      {released.length > 0 && (
        <details class="fold" open={active.length === 0}>
          <summary data-row>
            {counted(released.length, "Einsatzmittel ist", "Einsatzmittel sind")} nicht mehr im Einsatz
          </summary>
          <Table label="Einsatzmittel, die nicht mehr im Einsatz sind" assignments={released} />
        </details>
      )}
      {incident.unrequested.length > 0 && (
        <Part title="Nicht angefordert" aside="zählt nicht zum Einsatz">
          <ul class="unrequested">
            {incident.unrequested.map((unit) => (
              <li key={unit}>
                {incident.state === "open" && <UnitStatus unit={unit} />} {unitName(unit)}
              </li>
            ))}
          </ul>
        </Part>
      )}
    </>
  );
}
