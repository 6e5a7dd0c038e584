import type { JSX } from "preact";
import type { Aid, AidUnit } from "../../../schema/aid.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Task } from "../../../schema/task.ts";
import { mayAct } from "../../centre/access.ts";
import { partners } from "../../centre/neighbours.ts";
import { Icon } from "../../components/icon.tsx";
import { Notice } from "../../components/notice.tsx";
import { Part } from "../../components/panel.tsx";
import { StatusDigit } from "../../components/status-digit.tsx";
import { UnitName } from "../../components/unit-name.tsx";
import { isOver } from "../incidents/assignments.ts";
import { Stamp } from "../incidents/forces.tsx";
import { openForm } from "../incidents/open-form.ts";
import { Asks } from "./asks.tsx";
import { TaskButtons } from "./task-buttons.tsx";
import { neighbourName } from "./ties.ts";

const PROGRESS: Record<AidUnit["progress"], string> = {
  alarmed: "alarmiert",
  confirmed: "bestätigt",
  "en-route": "ausgerückt",
  "on-scene": "vor Ort",
  "turned-back": "abbestellt",
  finished: "entlassen",
  lost: "kommt nicht",
};

function remarkOn(unit: AidUnit, isSentHome: boolean): string | null {
  if (!isSentHome || isOver(unit)) return unit.detail;
  return unit.onSceneAt ? "Entlassen: bitte vor Ort durchsagen" : "Abbestellt, vom Nachbarn noch nicht bestätigt";
}

interface RowProps {
  incident: Incident;
  aid: Aid;
  unit: AidUnit;
  place: number;
  isSilent: boolean;
}

function UnitRow({ incident, aid, unit, place, isSilent }: RowProps): JSX.Element {
  const isSentHome = aid.sentHome.includes(place);
  const isOut = incident.state === "open" && !isOver(unit);
  const canAct = isOut && mayAct.value;
  const remark = incident.state === "open" ? remarkOn(unit, isSentHome) : null;
  const opener = (kind: "aid-status" | "release-aid") => (): void => {
    openForm.value = { kind, incident: incident.id, neighbour: aid.neighbour, unit };
  };
  const release = unit.onSceneAt ? "Entlassen" : "Abbestellen";
  return (
    <>
      <tr class={isOut ? undefined : "is-released"}>
        <th scope="row">
          <button
            type="button"
            data-row
            tabIndex={-1}
            disabled={!canAct}
            title={`${unit.callSign ?? unit.name}, ${unit.type}${canAct ? ": Status weitergeben" : ""}`}
            onClick={opener("aid-status")}
          >
            {isOut ? <StatusDigit status={isSilent ? undefined : unit.status} /> : <span class="status-digit" />}
            <UnitName name={unit.name} />
            <span class="muted clip">{PROGRESS[unit.progress]}</span>
          </button>
        </th>
        <Stamp at={unit.alarmedAt} />
        <Stamp at={unit.enRouteAt} />
        <Stamp at={unit.onSceneAt} />
        <td>
          {canAct && !isSentHome && (
            <button
              type="button"
              class="button quiet square"
              title={release}
              data-row
              tabIndex={-1}
              aria-label={`${unit.name} ${release.toLowerCase()}`}
              onClick={opener("release-aid")}
            >
              <Icon name="cross" />
            </button>
          )}
        </td>
      </tr>
      {remark && (
        <tr>
          <td colSpan={5} class="aid-remark">
            {remark}
          </td>
        </tr>
      )}
    </>
  );
}

/** A task's id ends with its cause, and that of a request's task is made of these parts. */
function taskFor({ tasks }: Incident, kind: Task["kind"], ...cause: (string | number)[]): Task | undefined {
  return tasks.find((task) => task.kind === kind && task.id.endsWith(`.${cause.join("-")}`));
}

function Borrowed({ incident, aid }: { incident: Incident; aid: Aid }): JSX.Element {
  const name = neighbourName(aid.neighbour);
  const isSilent = partners.value.find(({ id }) => id === aid.neighbour)?.silent ?? false;
  return (
    <Part title={`Nachbarhilfe von ${name}`}>
      {isSilent && incident.state === "open" && (
        <Notice tone="warning">{name} antwortet nicht. Diese Angaben können veraltet sein.</Notice>
      )}
      {aid.units.length > 0 && (
        <table class="forces aid-units" aria-label={`Einsatzmittel von ${name}`}>
          <thead>
            <tr>
              {["Einsatzmittel", "Alarm", "Aus", "An"].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
              <th scope="col" aria-label="Schritt" />
            </tr>
          </thead>
          <tbody>
            {aid.units.map((unit, place) => (
              <UnitRow key={place} incident={incident} aid={aid} unit={unit} place={place} isSilent={isSilent} />
            ))}
          </tbody>
        </table>
      )}
      <Asks
        asks={aid.asks}
        steps={({ state }, place): JSX.Element => (
          <TaskButtons task={taskFor(incident, "aid-missing", aid.neighbour, place, state)} only={["withdraw"]} />
        )}
      />
    </Part>
  );
}

/** What the incident has asked of neighbours, or what a neighbour has asked of this centre. */
export function NeighbourAid({ incident }: { incident: Incident }): JSX.Element {
  const { aid = [], loan } = incident;
  return (
    <>
      {aid.map((each) => (
        <Borrowed key={each.neighbour} incident={incident} aid={each} />
      ))}
      {loan && (
        <Part title={`Anfragen von ${neighbourName(loan.neighbour)}`}>
          <Asks
            asks={loan.asks}
            steps={({ state }, place): JSX.Element => (
              <TaskButtons task={taskFor(incident, "aid-request", place, state)} only={["accept", "decline"]} />
            )}
          />
        </Part>
      )}
    </>
  );
}
