import type { Id, Programme } from "../../../schema/basics.ts";
import type { EventOf } from "../../../schema/events.ts";
import type { Context } from "../context.ts";
import { type Describers, listed, unitNames } from "./describer.ts";

const PROGRAMME_TEXT: Record<Programme, string> = { pager: "Melder", siren: "Sirene", text: "Digitalmelder" };

function loopText({ state, index }: Context, event: { incident: Id; job: Id }): string {
  const job = state.incident(event.incident)?.jobs.find(({ id }) => id === event.job);
  if (!job) return "Schleife";
  return `${PROGRAMME_TEXT[job.programme]} ${job.loop} (${index.stations.nameOf(job.station)})`;
}

function departureText({ departure, units }: EventOf<"Alarmed">, context: Context): string | null {
  if (!departure) return null;
  const chosen = units.map(({ unit }) => unit);
  const leftOut = unitNames(
    context,
    departure.proposed.filter((unit) => !chosen.includes(unit)),
  );
  const added = unitNames(
    context,
    chosen.filter((unit) => !departure.proposed.includes(unit)),
  );
  return `Abweichend vom Vorschlag (${listed([leftOut && `ohne ${leftOut}`, added && `mit ${added}`], "; ")}): ${departure.reason}`;
}

function alarmText(event: EventOf<"Alarmed">, context: Context): string {
  const heading = {
    chain: "Alarmiert",
    cover: "Alarmiert",
    request: "Nachalarmiert",
    replacement: `Als Ersatz${event.replaces.length > 0 ? ` für ${unitNames(context, event.replaces)}` : ""} alarmiert`,
    move: "Von einem anderen Einsatz abgezogen",
  }[event.purpose];
  const withoutUnit = event.stations
    .filter((station) => !event.units.some((unit) => unit.station === station))
    .map(
      (station) =>
        `Feuerwehr ${context.index.stations.nameOf(station)} ${station === event.byCommander ? "über den Kommandanten" : "ohne Fahrzeug"}`,
    );
  const sentences = [
    `${heading}: ${
      listed([
        ...withoutUnit,
        unitNames(
          context,
          event.units.map(({ unit }) => unit),
        ),
      ]) || "kein freies eigenes Einsatzmittel"
    }`,
    listed([event.requestedBy && `Angefordert von ${event.requestedBy}`, event.request], ": "),
    departureText(event, context),
  ];
  return listed([...sentences, ...event.shortfalls], ". ");
}

export const alarmLines: Pick<
  Describers,
  | "Alarmed"
  | "AlarmConfirmed"
  | "StationSilent"
  | "ReplacementWaived"
  | "UnitsTurnedBack"
  | "JobsQueued"
  | "JobsPostponed"
  | "JobHandedOut"
  | "JobSent"
  | "JobHeard"
  | "JobFailed"
  | "JobCancelled"
> = {
  Alarmed: alarmText,
  AlarmConfirmed: ({ station }, { index }) => `${index.stations.nameOf(station)} hat den Alarm bestätigt`,
  StationSilent: ({ station }, { index }) =>
    `${index.stations.nameOf(station)} hat auf den Anruf der Leitstelle nicht geantwortet`,
  ReplacementWaived: ({ units }, context) => `Kein Ersatz nötig für ${unitNames(context, units)}`,
  UnitsTurnedBack: ({ units, requestedBy }, context) => `Abbestellt von ${requestedBy}: ${unitNames(context, units)}`,
  JobsQueued: ({ jobs, repeat }) =>
    repeat ? `Alarm wiederholt: Schleife ${listed(jobs.map((job) => job.loop))}` : null,
  JobSent: (event, context) =>
    `${loopText(context, event)} ausgelöst${event.maybeTwice ? ", womöglich zum zweiten Mal" : ""}`,
  JobsPostponed: () => null,
  JobHandedOut: () => null,
  JobHeard: (event, context) => `${loopText(context, event)} im Funk gehört`,
  JobFailed: (event, context) => `${loopText(context, event)} nicht ausgelöst: ${event.detail}`,
  JobCancelled: (event, context) => `${loopText(context, event)} zurückgenommen`,
};
