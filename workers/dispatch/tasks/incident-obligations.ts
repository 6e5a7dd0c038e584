import type { AlarmJob, Incident } from "../../../schema/incident.ts";
import { confirmAlarm } from "../alarm/confirmation.ts";
import { repeatAlarm } from "../alarm/jobs.ts";
import { type Context, deadlinesOf } from "../context.ts";
import { addSeconds } from "../time.ts";
import { canSoundAlarms } from "./centre-obligations.ts";
import { type Action, AT_ONCE, type Obligation } from "./obligation.ts";

function repeatAction(context: Context, incident: Incident, station: string): Action {
  return { id: "repeat-alarm", label: "Erneut alarmieren", decide: () => repeatAlarm(context, incident, station) };
}

function notAlarmed(context: Context, incident: Incident): Obligation[] {
  if (incident.alarmedAt !== null) return [];
  const due = addSeconds(incident.openedAt, deadlinesOf(context).alarmWithinSeconds);
  const actions: Action[] = [{ id: "done", label: "Bewusst zurückgestellt" }];
  return [{ kind: "not-alarmed", cause: "", text: "Für den Einsatz ist noch nicht alarmiert", due, actions }];
}

/** Each station's calls that have not gone out: failed ones at once, waiting ones when they are late. */
function undeliveredAlarms(context: Context, incident: Incident): Obligation[] {
  const unsent = incident.jobs.filter((job) => job.state === "queued" || job.state === "failed");
  return [...Map.groupBy(unsent, (job) => job.station)].map(([station, jobs]): Obligation => {
    const failed = jobs.filter((job) => job.state === "failed");
    const loops = (some: AlarmJob[]): string =>
      `${context.index.stations.nameOf(station)}: Schleife ${some.map((job) => job.loop).join(", ")}`;
    const latest = incident.jobs.findLastIndex((job) => job.station === station);
    const common = { kind: "alarm-failed", cause: `${latest}`, station } as const;
    const otherwise: Action = { id: "done", label: "Anders verständigt" };
    if (failed.length > 0) {
      const text = `${loops(failed)} nicht ausgelöst. ${failed[0]?.detail ?? ""}`;
      return { ...common, text, due: AT_ONCE, actions: [repeatAction(context, incident, station), otherwise] };
    }
    if (!canSoundAlarms(context.state)) {
      return { ...common, text: `${loops(jobs)} nicht ausgelöst, kein Alarmgeber`, due: AT_ONCE, actions: [otherwise] };
    }
    return {
      ...common,
      text: `${loops(jobs)} noch nicht ausgelöst`,
      due: jobs[0]?.dueAt ?? AT_ONCE,
      actions: [otherwise],
    };
  });
}

/** Officers need not confirm (Dienstanweisung ILS Donau-Iller, 1.2). */
function unconfirmedAlarms(context: Context, incident: Incident): Obligation[] {
  const { stations } = context.index;
  return incident.stations
    .filter(({ station, confirmedAt }) => confirmedAt === null && stations.find(station)?.kind === "brigade")
    .map(({ station, alarmedAt }) => ({
      kind: "unconfirmed-alarm",
      cause: station,
      text: `Alarmbestätigung von ${stations.nameOf(station)} steht aus`,
      station,
      due: addSeconds(alarmedAt, deadlinesOf(context).confirmWithinSeconds),
      actions: [
        repeatAction(context, incident, station),
        { id: "confirm", label: "Hat bestätigt", decide: () => confirmAlarm(incident, station) },
      ],
    }));
}

function withdrawnUnits({ index, state }: Context, incident: Incident): Obligation[] {
  return incident.assignments.flatMap(({ unit, station, release, onSceneAt }, place): Obligation[] => {
    const isUnready = release === null && onSceneAt === null && state.unit(unit)?.condition === "not-ready";
    if (index.stations.find(station)?.kind !== "brigade" || !(release === "withdrew" || isUnready)) return [];
    const text = `${index.units.nameOf(unit)} kommt nicht: Ersatz prüfen`;
    const actions: Action[] = [{ id: "done", label: "Geprüft" }];
    return [{ kind: "unit-withdrew", cause: `${place}`, text, station, unit, due: AT_ONCE, actions }];
  });
}

/** Measures count from the first alarm (AAO Landkreis Cham, Anlage 6). */
function measures(_: Context, { measures, alarmedAt }: Incident): Obligation[] {
  if (alarmedAt === null) return [];
  return measures.map(({ text, withinSeconds }, place) => ({
    kind: "measure",
    cause: `${place}`,
    text,
    due: addSeconds(alarmedAt, withinSeconds ?? 0),
    actions: [{ id: "done", label: "Erledigt" }],
  }));
}

const RULES = [notAlarmed, undeliveredAlarms, unconfirmedAlarms, withdrawnUnits, measures];

export function incidentObligations(context: Context, incident: Incident): Obligation[] {
  return incident.state === "open" ? RULES.flatMap((rule) => rule(context, incident)) : [];
}
