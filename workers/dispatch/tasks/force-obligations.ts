import type { Assignment, Incident } from "../../../schema/incident.ts";
import { alarmReplacement } from "../alarm/replacement.ts";
import { acknowledgeTurnBack, turningBack } from "../alarm/turn-back.ts";
import { type Context, deadlinesOf } from "../context.ts";
import { arrivalOf } from "../geography.ts";
import { askActions } from "../radio-desk/letters.ts";
import { hasTurnedOut, isAtWork } from "../state/assignments.ts";
import { DOUBT_TEXT, doubtOf } from "../state/doubt.ts";
import { enterStatus } from "../status/report-status.ts";
import { addSeconds } from "../time.ts";
import { AT_ONCE, action, type Obligation } from "./obligation.ts";

/** A brigade that confirms late still needs a moment to leave. */
const LEAVE_AFTER_CONFIRMING_SECONDS = 60;
/** Beyond the estimated journey to the zone that is to be covered. */
const COVER_GRACE_SECONDS = 300;

/** Equal resources for whatever a brigade cannot bring (AAO Landkreis Cham, section 4a). */
function replacements(context: Context, incident: Incident): Obligation[] {
  const { index } = context;
  // The neighbour that asked decides on a replacement.
  if (incident.kind === "aid") return [];
  const doubted = incident.assignments.flatMap((assignment, place) => {
    const doubt = assignment.replaced || !index.units.find(assignment.unit) ? null : doubtOf(incident, assignment);
    const isOfficer = index.stations.find(assignment.station)?.kind === "office";
    return doubt === null || (isOfficer && doubt !== "moved") ? [] : [{ ...assignment, doubt, place }];
  });
  return [...Map.groupBy(doubted, ({ station }) => station)].map(([station, lost]) => {
    const units = [...new Set(lost.map(({ unit }) => unit))];
    const causes = lost.map(({ unit, doubt, crew, defect }) => {
      const detail = doubt === "short-crew" ? crew?.shortage : defect;
      return `${index.units.nameOf(unit)} ${DOUBT_TEXT[doubt]}${detail ? ` (${detail})` : ""}`;
    });
    const mustConsult = lost.some(({ doubt }) => doubt === "silent");
    return {
      kind: lost.some(({ doubt }) => doubt === "short-crew") ? "short-crew" : "replacement",
      cause: lost.map(({ place }) => place).join("-"),
      text: `${causes.join(", ")}${mustConsult ? ": Rücksprache mit den alarmierten Kräften, ob Ersatz nötig ist" : ""}`,
      station,
      due: AT_ONCE,
      replaces: units,
      actions: [
        action("replace", "Ersatz alarmieren", (command) => alarmReplacement(context, incident, units, command.units)),
        action("done", "Kein Ersatz nötig", () => [{ type: "ReplacementWaived", incident: incident.id, units }]),
      ],
    };
  });
}

/** Vehicles of a brigade that has answered. One without a radio need not call again (Dienstanweisung ILS Donau-Iller, 1.3.3). */
function unitsNotOut(context: Context, incident: Incident): Obligation[] {
  const { index } = context;
  return incident.assignments.flatMap((assignment, place): Obligation[] => {
    const { unit, station, alarmedAt } = assignment;
    if (hasTurnedOut(assignment) || !isAtWork(assignment) || doubtOf(incident, assignment) !== null) return [];
    const confirmedAt = incident.stations.find((alarm) => alarm.station === station)?.confirmedAt;
    if (!confirmedAt || index.units.get(unit).radio === "none" || index.stations.get(station).kind === "office")
      return [];
    const limits = [
      addSeconds(alarmedAt, deadlinesOf(context).turnOutWithinSeconds),
      addSeconds(confirmedAt, LEAVE_AFTER_CONFIRMING_SECONDS),
    ];
    return [
      {
        kind: "unit-not-out",
        cause: `${place}`,
        text: `${index.units.nameOf(unit)} ist noch nicht ausgerückt`,
        station,
        unit,
        due: limits.sort().at(-1) ?? AT_ONCE,
        replaces: [unit],
        actions: [
          action("replace", "Ersatz alarmieren", (command) =>
            alarmReplacement(context, incident, [unit], command.units),
          ),
          action("turned-out", "Ist ausgerückt", () => enterStatus(context, unit, 3)),
          ...askActions(context, unit, "speak"),
          action("stays-home", "Kommt nicht", () => [
            { type: "UnitReleased", incident: incident.id, unit, release: "withdrew" },
          ]),
        ],
      },
    ];
  });
}

/** FMS-Richtlinie ILS Nordoberpfalz, 4.2. */
function crewReports(context: Context, incident: Incident): Obligation[] {
  const { index } = context;
  const seconds = deadlinesOf(context).crewReportWithinSeconds;
  if (seconds === null || incident.kind === "cover") return [];
  return incident.assignments.flatMap((assignment, place): Obligation[] => {
    const { unit, station, enRouteAt, onSceneAt, crew } = assignment;
    if (!enRouteAt || onSceneAt || crew || !isAtWork(assignment) || !index.typeOf(index.units.get(unit)).crew)
      return [];
    const text = `Stärkemeldung von ${index.units.nameOf(unit)} steht aus`;
    const actions = [...askActions(context, unit, "speak"), action("done", "Keine Meldung zu bekommen")];
    return [
      { kind: "crew-report", cause: `${place}`, text, station, unit, due: addSeconds(enRouteAt, seconds), actions },
    ];
  });
}

/** The letter alone is not enough: it is said by voice too, and answered with 1 (FMS-Richtlinie ILS Nordoberpfalz, 4.8). */
function turnBacks(context: Context, incident: Incident): Obligation[] {
  const units = turningBack(incident).map(({ unit }) => context.index.units.nameOf(unit));
  if (units.length === 0) return [];
  const actions = [action("done", "Alle haben quittiert", () => acknowledgeTurnBack(context, incident))];
  return [
    {
      kind: "turn-back",
      cause: "",
      text: `Abbruch durchsagen, Quittung steht aus: ${units.join(", ")}`,
      due: AT_ONCE,
      actions,
    },
  ];
}

/** Arrival is reported by voice (FMS-Richtlinie ILS Nordoberpfalz, 4.9). */
function coverArrivals({ index }: Context, incident: Incident): Obligation[] {
  if (incident.kind !== "cover") return [];
  const isOnTheWay = (assignment: Assignment): boolean =>
    isAtWork(assignment) && !!assignment.enRouteAt && !assignment.onSceneAt;
  return incident.assignments.filter(isOnTheWay).map(({ unit, station, alarmedAt }) => {
    const { zone, position } = incident.location;
    const journey = arrivalOf(index.plan, index.stations.get(station), index.zones.get(zone), position).seconds;
    return {
      kind: "cover-arrival",
      cause: unit,
      text: `„Abrufplatz an“ von ${index.units.nameOf(unit)} steht aus`,
      unit,
      due: addSeconds(alarmedAt, journey + COVER_GRACE_SECONDS),
      actions: [action("done", "Abrufplatz an", () => [{ type: "CoverReached", incident: incident.id, unit }])],
    };
  });
}

/** From the brigade's answer to its arrival. */
export const forceRules = [replacements, unitsNotOut, crewReports, turnBacks, coverArrivals];
