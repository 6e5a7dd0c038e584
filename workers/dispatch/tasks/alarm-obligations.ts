import type { Id } from "../../../schema/basics.ts";
import type { AlarmJob, Incident, StationAlarm } from "../../../schema/incident.ts";
import { hasDevice } from "../agents/devices.ts";
import { confirmAlarm } from "../alarm/confirmation.ts";
import { repeatAlarm, unsentJobs } from "../alarm/jobs.ts";
import { awaitedUnits, giveUpStation, replacesAtOnce, reportNoAnswer } from "../alarm/replacement.ts";
import { abilityFor } from "../alarm/schedule.ts";
import { type Context, deadlinesOf } from "../context.ts";
import { addSeconds, earliest } from "../time.ts";
import { type Action, AT_ONCE, action, type Obligation } from "./obligation.ts";

function repeatAction(context: Context, incident: Incident, station: Id, label = "Erneut alarmieren"): Action {
  return action("repeat-alarm", label, () => repeatAlarm(context, incident, station));
}

/** A fire alarm system is a fire until the brigade has seen otherwise (AAO Landkreis Cham, section 4a). */
function notAlarmed(context: Context, incident: Incident): Obligation[] {
  const { awaitingAlarm, alarmedAt, traits, keywordName, storm } = incident;
  if (awaitingAlarm === null) return [];
  const mustGo = alarmedAt === null && traits.includes("fire-alarm-system");
  const cause = `${Date.parse(awaitingAlarm.since)}`;
  const actions = mustGo ? [] : [action("done", "Bewusst zurückgestellt")];
  if (storm?.state === "danger") {
    const text = `Zurück von der KEZ. ${storm.note}. Stichwort prüfen und alarmieren`;
    return [{ kind: "storm-returned", cause, text, due: AT_ONCE, actions }];
  }
  return [
    {
      kind: "not-alarmed",
      cause,
      text:
        alarmedAt === null
          ? `Für den Einsatz ${incident.aid ? "sind noch keine eigenen Kräfte" : "ist noch nicht"} alarmiert`
          : `Für ${keywordName} fehlen noch Einsatzmittel`,
      due: addSeconds(awaitingAlarm.since, deadlinesOf(context).alarmWithinSeconds),
      actions,
    },
  ];
}

/** Each station's calls that have not gone out: failed ones at once, waiting ones when they are late. */
function undeliveredAlarms(context: Context, incident: Incident): Obligation[] {
  return [...Map.groupBy(unsentJobs(incident), (job) => job.station)].map(([station, jobs]): Obligation => {
    const failed = jobs.filter((job) => job.state === "failed");
    const loops = (some: AlarmJob[]): string =>
      `${context.index.stations.nameOf(station)}: Schleife ${some.map((job) => job.loop).join(", ")}`;
    const latest = incident.jobs.findLastIndex((job) => job.station === station);
    const otherwise = action("done", "Anders verständigt");
    const common = {
      kind: "alarm-failed",
      cause: `${latest}`,
      station,
      due: AT_ONCE,
      actions: [otherwise],
    } satisfies Partial<Obligation>;
    if (failed.length > 0) {
      const text = `${loops(failed)} nicht ausgelöst. ${failed[0]?.detail ?? ""}`;
      return { ...common, text, actions: [repeatAction(context, incident, station), otherwise] };
    }
    const airway = context.index.airwayOf(station);
    const stranded = jobs.filter((job) => !hasDevice(context.state, abilityFor(job), airway));
    if (stranded.length > 0) return { ...common, text: `${loops(stranded)} nicht ausgelöst, kein Alarmgeber` };
    return {
      ...common,
      text: `${loops(jobs)} noch nicht ausgelöst`,
      due: earliest(jobs.map(({ dueAt }) => dueAt)) ?? AT_ONCE,
    };
  });
}

/** A call that the own receiver has missed is in doubt until it is repeated or its station stirs. */
function unheardAlarms(context: Context, incident: Incident): Obligation[] {
  const { jobs, stations, assignments } = incident;
  const isMoot = (job: AlarmJob, place: number): boolean =>
    jobs.slice(place + 1).some(({ loop, programme }) => loop === job.loop && programme === job.programme) ||
    stations.some(({ station, confirmedAt }) => station === job.station && (confirmedAt ?? "") >= job.queuedAt) ||
    assignments.some(({ station, enRouteAt }) => station === job.station && (enRouteAt ?? "") >= job.queuedAt);
  return jobs.flatMap((job, place): Obligation[] => {
    const { station, loop, heard, readBackDueAt } = job;
    if (!readBackDueAt || heard || isMoot(job, place)) return [];
    const text = `${context.index.stations.nameOf(station)}: Schleife ${loop} war im Funk nicht zu hören`;
    const actions = [repeatAction(context, incident, station), action("done", "Anders verständigt")];
    return [{ kind: "alarm-unheard", cause: `${place}`, station, text, due: readBackDueAt, actions }];
  });
}

/** Call once by radio; with no answer, repeat the alarm and send others (Dienstanweisung ILS Donau-Iller, 1.2). */
function awaitConfirmation(context: Context, incident: Incident, alarm: StationAlarm): Obligation {
  const { station, alarmedAt, silent } = alarm;
  const name = context.index.stations.nameOf(station);
  const confirmed = (label: string): Action => action("confirm", label, () => confirmAlarm(incident, station));
  const cause = `${station}-${Date.parse(alarmedAt)}`;
  if (alarm.byCommander) {
    const actions = [confirmed("Verständigt"), repeatAction(context, incident, station, "Nicht erreicht: alarmieren")];
    return {
      kind: "notify-commander",
      cause,
      station,
      text: `Kommandanten von ${name} verständigen`,
      due: AT_ONCE,
      actions,
    };
  }
  const due = addSeconds(alarmedAt, deadlinesOf(context).confirmWithinSeconds);
  if (silent) {
    const giveUp = {
      ...action("stays-home", "Nicht weiter warten", () => giveUpStation(incident, station)),
      settles: true,
    };
    const actions = [giveUp, confirmed("Hat bestätigt"), repeatAction(context, incident, station)];
    return {
      kind: "unconfirmed-alarm",
      cause: `${cause}-again`,
      station,
      text: `Bestätigung des wiederholten Alarms von ${name} steht aus`,
      due,
      actions,
    };
  }
  const replaces = replacesAtOnce(context, incident, station);
  const hasRadio = context.index.unitsAt(station).some(({ radio }) => radio !== "none");
  return {
    kind: "unconfirmed-alarm",
    cause,
    station,
    text: `Alarmbestätigung von ${name} steht aus: ${hasRadio ? "über Funk ansprechen" : "ohne Funk, anrufen"}`,
    due,
    replaces,
    actions: [
      action(
        "no-answer",
        replaces.length > 0 ? "Keine Antwort: wiederholen und Ersatz" : "Keine Antwort: wiederholen",
        ({ units }) => reportNoAnswer(context, incident, station, units),
      ),
      confirmed("Hat bestätigt"),
    ],
  };
}

/** Officers need not confirm, nor need a brigade none of whose units is wanted any more. */
function unconfirmedAlarms(context: Context, incident: Incident): Obligation[] {
  const isAwaited = (station: Id): boolean =>
    context.index.stations.find(station)?.kind === "brigade" &&
    (awaitedUnits(incident, station).length > 0 || !incident.assignments.some((each) => each.station === station));
  return incident.stations
    .filter(({ station, confirmedAt }) => confirmedAt === null && isAwaited(station))
    .map((alarm) => awaitConfirmation(context, incident, alarm));
}

/** From the call to the brigade's answer. */
export const alarmRules = [notAlarmed, undeliveredAlarms, unheardAlarms, unconfirmedAlarms];
