import type { JSX } from "preact";
import { FALSE_ALARM_NAMES, FIRE_SIZE_NAMES, hoursText, TYPE_NAMES } from "../../../schema/report-names.ts";
import type { ReportVehicle } from "../../../schema/reports.ts";
import { Card } from "../../account/page.tsx";
import { inCentreZone } from "../../components/time.tsx";
import { joined } from "../../components/wording.ts";
import { typeBeside } from "../../station/parts.tsx";
import { when } from "../fields.tsx";
import type { Editor } from "./editor.ts";
import { ChosenEntry, Entry } from "./entry.tsx";
import { ItemList } from "./items.tsx";

const { watch, exercise, other } = TYPE_NAMES;
export const WORK_NAMES = { watch, exercise, other };

interface Props {
  editor: Editor;
  isEditable: boolean;
}

function Vehicle({ editor, isEditable, vehicle }: Props & { vehicle: ReportVehicle }): JSX.Element {
  const { key, name, alarmedAt, enRouteAt, onSceneAt, endedAt } = vehicle;
  const at = { editor, vehicle: key };
  const times = Object.entries({ Ab: alarmedAt, Aus: enRouteAt, An: onSceneAt, Ende: endedAt }).map(
    ([label, time]) =>
      time && `${label === "Ab" && editor.report.value.incident ? "Alarm" : label} ${inCentreZone(time, "minute")}`,
  );
  return (
    <li aria-label={name}>
      <span class="row-text">
        <b>{name}</b> <span class="muted">{typeBeside(vehicle)}</span>
      </span>
      <fieldset class="card-body" disabled={!isEditable}>
        <div class="field-row">
          <Entry {...at} field="crew" label="Besatzung" as="count" />
          <Entry {...at} field="kilometres" label="Kilometer" as="distance" />
          <Entry {...at} field="refitMinutes" label="Rüstzeit (min)" as="count" />
        </div>
        <details>
          <summary>{joined(...times)}</summary>
          <div class="field-row is-wide">
            <Entry {...at} field="enRouteAt" label="Ausgerückt" as="time" />
            <Entry {...at} field="onSceneAt" label="Eingetroffen" as="time" />
            <Entry {...at} field="endedAt" label="Wieder einsatzbereit" as="time" />
          </div>
        </details>
      </fieldset>
    </li>
  );
}

export function ReportFields({ editor, isEditable }: Props): JSX.Element {
  const report = editor.report.value;
  const type = String(editor.valueAt({ field: "type" }));
  const isIncident = !(type in WORK_NAMES);
  const wasIncident = report.calledAt !== null && (isIncident || report.entries.type !== undefined);
  return (
    <>
      <Card title="Was war?">
        <fieldset class="card-body" disabled={!isEditable}>
          <div class="field-row is-wide">
            <ChosenEntry editor={editor} field="type" label="Art" names={wasIncident ? TYPE_NAMES : WORK_NAMES} />
            {isIncident && (
              <ChosenEntry
                editor={editor}
                field="falseAlarm"
                label="Fehlalarm"
                names={{ "": "Nein", ...FALSE_ALARM_NAMES }}
              />
            )}
            {type === "fire" && !editor.valueAt({ field: "falseAlarm" }) && (
              <ChosenEntry
                editor={editor}
                field="fireSize"
                label="Umfang"
                names={{ "": "Keine Angabe", ...FIRE_SIZE_NAMES }}
              />
            )}
          </div>
          <Entry editor={editor} field="summary" label="Kurzbericht" as="text" />
          <Entry editor={editor} field="leader" label="Einsatzleitung" as="line" />
          {report.situation.length > 0 && (
            <div class="field">
              <span>Lagemeldungen</span>
              {report.situation.map(({ at, text }) => (
                <p key={at}>
                  <span class="muted">{inCentreZone(at, "minute")}</span> {text}
                </p>
              ))}
              {report.erasedAt && (
                <p class="muted">Nach Ablauf der Löschfrist am {inCentreZone(report.erasedAt, "date")} gelöscht.</p>
              )}
            </div>
          )}
          <details>
            <summary>
              Anlass, Ort und Zeit: {when(report.startedAt)} bis {report.endedAt ? when(report.endedAt) : "offen"}
            </summary>
            <div class="field-row is-wide">
              <Entry editor={editor} field="title" label="Anlass" as="line" />
              <Entry editor={editor} field="place" label="Ort" as="line" />
              <Entry editor={editor} field="startedAt" label="Beginn" as="time" />
              <Entry editor={editor} field="endedAt" label="Ende" as="time" />
            </div>
          </details>
        </fieldset>
      </Card>
      <Card title="Kräfte" tools={<span class="muted">{hoursText(report.personnelMinutes)} Personalstunden</span>}>
        <ul class="rows">
          {report.vehicles.map((vehicle) => (
            <Vehicle key={vehicle.key} {...{ editor, isEditable, vehicle }} />
          ))}
          <li>
            <fieldset class="card-body" disabled={!isEditable}>
              <div class="field-row">
                <Entry editor={editor} field="standby" label="Kräfte ohne Fahrzeug" as="people" />
                <Entry editor={editor} field="ownInjured" label="Eigene Verletzte" as="people" />
              </div>
              <small>Die Stunden zählen vom Alarm bis „Wieder einsatzbereit“. Die Rüstzeit liegt darin.</small>
            </fieldset>
          </li>
        </ul>
      </Card>
      <Card title="Betroffene, Gerät und Material">
        <fieldset class="card-body" disabled={!isEditable}>
          {report.isLead && (
            <div class="field-row">
              <Entry editor={editor} field="rescued" label="Gerettete" as="people" />
              <Entry editor={editor} field="injured" label="Verletzte" as="people" />
              <Entry editor={editor} field="dead" label="Tote" as="people" />
            </div>
          )}
          {!report.isLead && isIncident && (
            <small>
              Gerettete, Verletzte und Tote zählt die örtlich zuständige Feuerwehr
              {report.leadName && ` ${report.leadName}`}.
            </small>
          )}
          <div class="field-row is-wide">
            <ItemList {...{ editor, isEditable }} field="equipment" label="Eingesetztes Gerät" />
            <ItemList {...{ editor, isEditable }} field="materials" label="Verbrauchtes Material" />
          </div>
          <Entry editor={editor} field="debtor" label="Kostenschuldner" as="line" />
        </fieldset>
      </Card>
    </>
  );
}
