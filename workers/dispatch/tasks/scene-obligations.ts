import type { Incident } from "../../../schema/incident.ts";
import { idFromName } from "../../../schema/names.ts";
import { type Context, deadlinesOf } from "../context.ts";
import { closeIncident } from "../incidents/close-incident.ts";
import { hasAidUnderWay } from "../neighbours/aid-progress.ts";
import { askActions } from "../radio-desk/letters.ts";
import { firstArrivalAt, isAtWork } from "../state/assignments.ts";
import { addSeconds, earliest } from "../time.ts";
import { AT_ONCE, action, type Obligation } from "./obligation.ts";

/** Time to finish the record after the last unit is home. */
const CLOSE_WITHIN_SECONDS = 600;

function unitsOnScene({ assignments }: Incident): string[] {
  return assignments
    .filter((assignment) => assignment.onSceneAt !== null && isAtWork(assignment))
    .sort((a, b) => Date.parse(a.onSceneAt ?? "") - Date.parse(b.onSceneAt ?? ""))
    .map(({ unit }) => unit);
}

/** AAO Landkreis Cham, section 4a; Dienstanweisung ILS Donau-Iller, 1.8. */
function fireAlarmSystem(_: Context, incident: Incident): Obligation[] {
  const { traits, alarmedAt, location, callerNumber, falseAlarmReportedBy } = incident;
  if (alarmedAt === null) return [];
  const obligations: Obligation[] = [];
  if (traits.includes("fire-alarm-system")) {
    const whom = [location.object ?? "Objekt", callerNumber].filter(Boolean).join(", ");
    const text = `${whom} anrufen: Feuerwehr kommt, Treffpunkt klären, Anlage nicht zurückstellen`;
    obligations.push({ kind: "call-object", cause: "", text, due: AT_ONCE, actions: [action("done", "Angerufen")] });
  }
  if (falseAlarmReportedBy !== null) {
    const text = `Durchsagen: ${falseAlarmReportedBy} meldet Fehlalarm. Die Feuerwehr fährt trotzdem an`;
    const cause = `false-alarm-${incident.falseAlarmReports}`;
    obligations.push({ kind: "pass-on", cause, text, due: AT_ONCE, actions: [action("done", "Durchgesagt")] });
  }
  return obligations;
}

/** A brigade without radio cannot sign on there by itself (Dienstanweisung ILS Donau-Iller, 5.5.3). */
function wordToNeighbour({ index }: Context, { location: { neighbour }, stations }: Incident): Obligation[] {
  if (!neighbour || neighbour.sameCentre) return [];
  return stations
    .filter(({ station, confirmedAt }) => confirmedAt && index.unitsAt(station).every(({ radio }) => radio === "none"))
    .map(({ station }) => ({
      kind: "pass-on",
      cause: `neighbour-${station}`,
      text: `Leitstelle für ${neighbour.name} verständigen: ${index.stations.nameOf(station)} kommt ohne Funk, voraussichtliches Eintreffen nennen`,
      station,
      due: AT_ONCE,
      actions: [action("done", "Verständigt")],
    }));
}

function firstReport(context: Context, incident: Incident): Obligation[] {
  const seconds = deadlinesOf(context).firstReportWithinSeconds;
  const arrivedAt = firstArrivalAt(incident);
  const isOurs = incident.kind !== "cover" && (incident.location.neighbour?.sameCentre ?? true);
  if (seconds === null || arrivedAt === null || incident.reports.length > 0 || !isOurs) return [];
  const [unit] = unitsOnScene(incident);
  const whom = unit ? `: bei ${context.index.units.nameOf(unit)} erfragen` : "";
  return [
    {
      kind: "first-report",
      cause: "",
      text: `${context.index.plan.profile.firstReport} steht aus${whom}`,
      unit,
      due: addSeconds(arrivedAt, seconds),
      actions: [...(unit ? askActions(context, unit, "report") : []), action("done", "Keine Meldung zu bekommen")],
    },
  ];
}

/** The scene must be reachable, from the report after exploring at the latest (Dienstanweisung ILS Donau-Iller, 2.3). */
function contact({ index }: Context, incident: Incident): Obligation[] {
  const last = incident.reports.at(-1);
  const present = unitsOnScene(incident).filter((unit) => index.units.get(unit).radio !== "none");
  const isReachable = incident.assignments.some((each) => each.unit === incident.contact && isAtWork(each));
  const unit = present.find((each) => each === last?.unit) ?? present[0];
  const isExplored = last?.kind !== "final" && incident.reports.some(({ kind }) => kind === "explored");
  if (!index.plan.profile.contactRequired || !isExplored || isReachable || !unit) return [];
  const name = action("done", `${index.units.nameOf(unit)} ist es`, () => [
    { type: "ContactNamed", incident: incident.id, unit },
  ]);
  return [
    {
      kind: "no-contact",
      cause: unit,
      text: "Ansprechpartner an der Einsatzstelle erfragen",
      unit,
      due: AT_ONCE,
      actions: [name],
    },
  ];
}

/** A measure's time runs from its alarm, or from the report that confirms the call. Optional ones never fall due. */
function measures(_: Context, incident: Incident): Obligation[] {
  const confirmedAt = earliest(incident.reports.map(({ confirmsCall, at }) => (confirmsCall ? at : null)));
  return incident.measures.flatMap(({ text, when, withinSeconds, since, doneAt }): Obligation[] => {
    const start = { alarm: since, confirmed: confirmedAt, optional: null }[when];
    if (doneAt !== null || start === null) return [];
    const done = action("done", "Erledigt", () => [{ type: "MeasureDone", incident: incident.id, text }]);
    return [
      { kind: "measure", cause: idFromName(text), text, due: addSeconds(start, withinSeconds ?? 0), actions: [done] },
    ];
  });
}

function closing(context: Context, incident: Incident): Obligation[] {
  const { id, assignments, reports } = incident;
  const hasEnded = reports.at(-1)?.kind === "final";
  const isReleased = ({ releasedAt }: (typeof assignments)[number]): boolean => releasedAt !== null;
  if (!hasEnded && (assignments.length === 0 || !assignments.every(isReleased) || hasAidUnderWay(incident))) return [];
  const text = `${hasEnded ? "Einsatzende ist gemeldet" : "Kein Einsatzmittel ist mehr im Einsatz"}: abschließen`;
  const close = action("done", "Abschließen", ({ note }) => closeIncident(context, id, { reason: note }));
  return [{ kind: "close-incident", cause: "", text, due: CLOSE_WITHIN_SECONDS, actions: [close] }];
}

/** From the alarm to closing. */
export const sceneRules = [fireAlarmSystem, wordToNeighbour, firstReport, contact, measures, closing];
