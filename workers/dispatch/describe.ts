import type { Id, Instant } from "../../schema/basics.ts";
import type { CentreEvent, EventOf } from "../../schema/events.ts";
import type { Release } from "../../schema/incident.ts";
import type { Deadlines } from "../../schema/profile.ts";
import type { Context } from "./context.ts";
import { statusLabel } from "./status/status-meaning.ts";
import { tasksOf } from "./tasks/reconcile.ts";
import { localTime, secondsBetween } from "./time.ts";

type Describers = { [Type in CentreEvent["type"]]: (event: EventOf<Type>, context: Context) => string | null };

const RELEASE_TEXT: Record<Release, string> = {
  returned: "ist eingerückt",
  withdrew: "ist nicht ausgerückt und aus dem Einsatz entlassen",
  reassigned: "übernimmt einen Folgeeinsatz",
  closed: "ist mit dem Abschluss aus dem Einsatz entlassen",
};

const DEADLINE_TEXT: Record<keyof Deadlines, string> = {
  alarmWithinSeconds: "Alarmierung",
  confirmWithinSeconds: "Alarmbestätigung",
};

/** A status that waited in the agent's spool says when it was really heard. */
function lateness({ now, index }: Context, heardAt: Instant): string {
  if (secondsBetween(heardAt, now) < 5) return "";
  const { hour, minute, second } = localTime(heardAt, index.plan.timeZone);
  return `, gehört um ${hour}:${minute}:${second}`;
}

function loopText({ state, index }: Context, event: { incident: Id; job: Id }): string {
  const job = state.incident(event.incident)?.jobs.find(({ id }) => id === event.job);
  if (!job) return "Schleife";
  return `${job.programme === "siren" ? "Sirene" : "Melder"} ${job.loop} (${index.stations.nameOf(job.station)})`;
}

function alarmText(event: EventOf<"Alarmed">, { index }: Context): string {
  const names = (units: Id[]): string => units.map((unit) => index.units.nameOf(unit)).join(", ");
  const units = event.units.map(({ unit }) => unit);
  const withoutUnit = event.stations
    .filter((station) => !event.units.some((unit) => unit.station === station))
    .map((station) => `Feuerwehr ${index.stations.nameOf(station)} ohne Fahrzeug`);
  const sentences = [`Alarmiert: ${[...withoutUnit, names(units)].filter(Boolean).join(", ")}`];
  if (event.departure) {
    const { proposed, reason } = event.departure;
    const leftOut = names(proposed.filter((unit) => !units.includes(unit)));
    const added = names(units.filter((unit) => !proposed.includes(unit)));
    const changes = [leftOut && `ohne ${leftOut}`, added && `mit ${added}`].filter(Boolean).join("; ");
    sentences.push(`Abweichend vom Vorschlag (${changes}): ${reason}`);
  }
  return [...sentences, ...event.shortfalls].join(". ");
}

const describers: Describers = {
  PlanActivated: ({ version }) => `Alarmplan, Fassung ${version}, ist in Kraft`,
  SettingsChanged: ({ settings }) =>
    `Fristen geändert: ${Object.entries(settings)
      .map(([name, seconds]) => `${DEADLINE_TEXT[name as keyof Deadlines]} ${seconds} s`)
      .join(", ")}`,
  AgentChanged: ({ connected, devices }) =>
    connected
      ? [
          "Funkanbindung steht",
          ...devices.map((each) => `${each.name} ${each.connected ? "bereit" : "getrennt"}`),
        ].join(", ")
      : "Funkanbindung getrennt",

  IncidentOpened: ({ number, call }) =>
    `Einsatz ${number} eröffnet: ${[call.keywordName, call.phrase, call.location.label].filter(Boolean).join(", ")}`,
  NoteAdded: ({ text }) => `Notiz: ${text}`,
  IncidentClosed: ({ reason }) => (reason ? `Einsatz abgeschlossen: ${reason}` : "Einsatz abgeschlossen"),

  Alarmed: alarmText,
  AlarmConfirmed: ({ station }, { index }) => `${index.stations.nameOf(station)} hat den Alarm bestätigt`,
  JobsQueued: ({ jobs, repeat }) =>
    repeat ? `Alarm wiederholt: Schleife ${jobs.map((job) => job.loop).join(", ")}` : null,
  JobSent: (event, context) =>
    `${loopText(context, event)} ausgelöst${event.maybeTwice ? ", womöglich zum zweiten Mal" : ""}`,
  JobFailed: (event, context) => `${loopText(context, event)} nicht ausgelöst: ${event.detail}`,
  JobCancelled: (event, context) => `${loopText(context, event)} zurückgenommen`,

  StatusReported: ({ unit, status, heardAt, outdated }, context) =>
    `${context.index.units.nameOf(unit)}: ${statusLabel(context.index.plan.profile, status)}` +
    `${lateness(context, heardAt)}${outdated ? ", inzwischen überholt" : ""}`,
  UnknownRadioHeard: ({ fmsId, status, heardAt }, context) =>
    `Unbekannte Kennung ${fmsId}: ${statusLabel(context.index.plan.profile, status)}${lateness(context, heardAt)}`,
  SpeechRequestAnswered: ({ unit }, { index }) => `Sprechwunsch von ${index.units.nameOf(unit)} angenommen`,
  UnitReleased: ({ unit, release }, { index }) => `${index.units.nameOf(unit)} ${RELEASE_TEXT[release]}`,

  TasksChanged: () => null,
  // Units' and the centre's tasks repeat the line before them, so only incidents' tasks get their own.
  TaskFellDue: ({ owner, task }, { state }) =>
    owner.kind === "incident" ? `Fällig: ${tasksOf(state, owner).find(({ id }) => id === task)?.text}` : null,
  TaskSettled: ({ incident, task, note }, { state }) =>
    `${state.incident(incident)?.tasks.find(({ id }) => id === task)?.text} – ${note ?? "erledigt"}`,
};

/** The event as a German timeline line, given the state before it; null for bookkeeping. */
export function describe<Type extends CentreEvent["type"]>(
  event: EventOf<Type> & { type: Type },
  context: Context,
): string | null {
  return describers[event.type](event, context);
}
