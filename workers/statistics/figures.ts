import type { Report, ReportVehicle } from "../../schema/reports.ts";
import { earliest, secondsBetween } from "../dispatch/time.ts";
import { isIncidentType, OPEN_STATES } from "../reports/report.ts";

/** Numbers by name, which can be added up over any set of reports. */
export type Figures = Record<string, number>;

function span(name: string, from: string | null | undefined, until: string | null | undefined): Figures {
  return from && until && until >= from
    ? { [`${name}.seconds`]: Math.round(secondsBetween(from, until)), [`${name}.cases`]: 1 }
    : {};
}

function firstBy(vehicles: ReportVehicle[], step: "enRouteAt" | "onSceneAt"): ReportVehicle | undefined {
  const first = earliest(vehicles.map((vehicle) => vehicle[step]));
  return vehicles.find((vehicle) => first !== null && vehicle[step] === first);
}

/** What belongs to the incident rather than to a brigade. */
function ofIncident({
  rescued,
  injured,
  dead,
  calledAt,
  firstAlarmAt,
  firstArrivalAt,
  helpDueAt,
  vehicles,
}: Report): Figures {
  const arrival = earliest([firstArrivalAt, ...vehicles.map(({ onSceneAt }) => onSceneAt)]);
  const help: Figures = helpDueAt && arrival ? { "help.cases": 1, "help.kept": Number(arrival <= helpDueAt) } : {};
  return { rescued, injured, dead, ...span("callToAlarm", calledAt, firstAlarmAt), ...help };
}

/** "own" counts for the brigade. "once" counts for all together, where an incident of six brigades is one. */
export function figuresOf(report: Report): Figures {
  const { type, falseAlarm, isLead, incident, state, isSample, personnelMinutes, ownInjured, vehicles } = report;
  const isIncident = isIncidentType(type);
  const counted = [type, ...(isIncident && falseAlarm ? [falseAlarm] : [])];
  const ways = isLead || incident === null ? ["own", "once"] : ["own"];
  // One that was booked when it had already left says nothing of how long a turn-out takes.
  const alarmed = vehicles.filter(({ alarmedAt, enRouteAt }) => enRouteAt !== null && enRouteAt > alarmedAt);
  const [out, there] = [firstBy(alarmed, "enRouteAt"), firstBy(vehicles, "onSceneAt")];
  const figures: Figures = {
    reports: 1,
    released: Number(!OPEN_STATES.includes(state)),
    samples: Number(isSample === true),
    [`minutes.${type}`]: personnelMinutes,
    ownInjured,
    ...Object.fromEntries(ways.flatMap((way) => counted.map((what) => [`${way}.${what}`, 1]))),
    ...(isIncident && {
      ...span("turnOut", out?.alarmedAt, out?.enRouteAt),
      ...span("travel", there?.enRouteAt, there?.onSceneAt),
    }),
    ...(isIncident && isLead && ofIncident(report)),
  };
  return Object.fromEntries(Object.entries(figures).filter(([, value]) => value !== 0));
}
