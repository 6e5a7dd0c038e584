import type { Id } from "../../../schema/basics.ts";
import type { RadioLine } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { RadioLineReading } from "../../../schema/replies.ts";
import { confirmAlarm } from "../alarm/confirmation.ts";
import { type Context, engagementOf } from "../context.ts";
import { reportSituation } from "../incidents/situation-report.ts";
import { Refusal } from "../refusal.ts";
import { enterStatus } from "../status/report-status.ts";
import { statusLabel } from "../status/status-meaning.ts";
import { unitsCalled } from "./call-signs.ts";
import { crewText, reportCrew } from "./crew.ts";
import { instructUnit } from "./speech-requests.ts";
import { changeChannel, confirmByVoice, reportDefect } from "./unit-reports.ts";

const MAX_UNITS_NAMED = 8;
const MAX_DEFECT_LENGTH = 200;

interface Message {
  text: string;
  /** It is about the whole brigade, so any of its units will do. */
  isForStation?: boolean;
  decide(unit: Id): CentreEvent[];
}

/** Each pattern matches the end of a line. What stands before it is the call sign. */
type Form = [RegExp, (context: Context, parts: string[]) => Message];

function situation(context: Context, [word = "", text = ""]: string[]): Message {
  const isFinal = word.toLowerCase() !== "lage";
  return {
    text: `${isFinal ? "Einsatzende" : "Lagemeldung"}: ${text}`,
    decide(unit): CentreEvent[] {
      const incident = engagementOf(context.state, unit)?.incident.id;
      if (!incident) throw new Refusal("not-now", `${context.index.units.nameOf(unit)} ist in keinem Einsatz.`);
      return reportSituation(context, incident, {
        kind: isFinal ? "final" : "explored",
        unit,
        situation: text,
        confirmsCall: false,
      });
    },
  };
}

function defect(context: Context, [word = "", text = ""]: string[]): Message {
  const detail = [word.toLowerCase() === "unfall" ? "Unfall" : "Defekt", text]
    .filter(Boolean)
    .join(": ")
    .slice(0, MAX_DEFECT_LENGTH);
  return { text: `Ausfall (${detail})`, decide: (unit: Id): CentreEvent[] => reportDefect(context, unit, detail) };
}

function channel(context: Context, [name = ""]: string[]): Message {
  const neighbour = /^zur(ü|ue)ck$/i.test(name) ? null : context.index.requestedNeighbour(name);
  return {
    text: neighbour ? `Wechselt auf Kanal ${neighbour.channel} (${neighbour.name})` : "Zurück auf dem eigenen Kanal",
    decide: (unit: Id): CentreEvent[] => changeChannel(context, unit, neighbour?.id ?? null),
  };
}

function confirmation(context: Context): Message {
  return {
    text: "Alarm bestätigt",
    isForStation: true,
    decide: (unit: Id): CentreEvent[] => confirmByVoice(context, unit),
  };
}

/** FMS-Richtlinie ILS Nordoberpfalz, 4.9. */
function coverArrival({ state, index }: Context): Message {
  return {
    text: "Abrufplatz an",
    decide(unit): CentreEvent[] {
      const incident = engagementOf(state, unit)?.incident;
      if (incident?.kind !== "cover")
        throw new Refusal("not-now", `${index.units.nameOf(unit)} sichert kein Gebiet ab.`);
      return [
        ...confirmAlarm(incident, index.units.get(unit).station),
        { type: "CoverReached", incident: incident.id, unit },
      ];
    },
  };
}

function crew(context: Context, [leaders, others, paWearers]: string[]): Message {
  const report = { leaders: Number(leaders), others: Number(others), paWearers: paWearers ? Number(paWearers) : null };
  return { text: `Stärke ${crewText(report)}`, decide: (unit: Id): CentreEvent[] => reportCrew(context, unit, report) };
}

function status(context: Context, [digit]: string[]): Message {
  return {
    text: statusLabel(context.index.plan.profile, Number(digit)),
    decide: (unit: Id): CentreEvent[] => enterStatus(context, unit, Number(digit)),
  };
}

/** A small letter means the capital, unless the profile has both. */
function letter(context: Context, [typed = ""]: string[]): Message {
  const { letters } = context.index.plan.profile;
  const known =
    letters.find((each) => each.letter === typed) ?? letters.find((each) => each.letter === typed.toUpperCase());
  if (!known) {
    const detail = `Die Anweisung ${typed} ist hier nicht belegt. Es gibt: ${letters.map((each) => each.letter).join(", ")}.`;
    throw new Refusal("unreadable-request", detail);
  }
  return {
    text: `Anweisung ${known.letter} (${known.label})`,
    decide: (unit: Id): CentreEvent[] => instructUnit(context, unit, known.letter),
  };
}

const FORMS: Form[] = [
  [/(?:^| )(lage|einsatzende|ende):? (.+)$/i, situation],
  [/(?:^| )(defekt|unfall)(?::? (.+))?$/i, defect],
  [/(?:^| )kanal (.+)$/i, channel],
  [/(?:^| )abrufplatz(?: an)?$/i, coverArrival],
  [/(?:^| )(?:ok|best(?:ä|ae)tigt)$/i, confirmation],
  [/(?:^| )(\d)\/([1-4]?\d)(?:,? ?([1-4]?\d) ?pa)?$/i, crew],
  [/(?:^| )(?:status )?(\d)$/i, status],
  [/(?:^| )([a-z])$/i, letter],
];

/** The form that starts first wins, so that the words of a report's own text mean nothing. */
function understand(context: Context, line: RadioLine): { message: Message; units: Unit[] } {
  const text = line.text.normalize("NFC").replace(/\s+/g, " ");
  const [found] = FORMS.flatMap(([pattern, read]) => {
    const match = pattern.exec(text);
    return match ? [{ match, read }] : [];
  }).sort((a, b) => a.match.index - b.match.index);
  if (!found) {
    const detail =
      "Auf den Rufnamen folgt ein Status (3), eine Stärke (1/5 4PA), eine Anweisung (J), „bestätigt“, „abrufplatz an“, „lage …“, „ende …“, „defekt …“ oder „kanal …“.";
    throw new Refusal("unreadable-request", detail);
  }
  const message = found.read(context, found.match.slice(1));
  const callSign = text.slice(0, found.match.index);
  const units = line.unit ? [context.index.requestedUnit(line.unit)] : unitsCalled(context.index, callSign);
  if (units.length === 0) {
    throw new Refusal("unknown-unit", callSign ? `Kein Einsatzmittel heißt „${callSign}“.` : "Der Rufname fehlt.");
  }
  if (!message.isForStation) return { message, units };
  const brigades = units.filter(({ station }) => context.index.stations.get(station).kind === "brigade");
  const byStation = Map.groupBy(brigades.length > 0 ? brigades : units, (unit) => unit.station);
  const alarmedOrFirst = (here: Unit[]): Unit[] => here.toSorted((a, b) => isOut(b) - isOut(a)).slice(0, 1);
  const isOut = (unit: Unit): number => Number(engagementOf(context.state, unit.id) !== undefined);
  return { message, units: [...byStation.values()].flatMap(alarmedOrFirst) };
}

export function readRadioLine(context: Context, line: RadioLine): RadioLineReading {
  const { message, units } = understand(context, line);
  return { message: message.text, units: units.map(({ id }) => id) };
}

/** What a dispatcher was told by voice or telephone, as one line. It never guesses between two units. */
export function enterRadioLine(context: Context, line: RadioLine): CentreEvent[] {
  const { message, units } = understand(context, line);
  const [unit] = units;
  if (unit && units.length === 1) return message.decide(unit.id);
  const names = units.slice(0, MAX_UNITS_NAMED).map(({ name }) => name);
  throw new Refusal(
    "ambiguous-unit",
    `Wer ist gemeint: ${names.join(", ")}${units.length > names.length ? " …" : ""}?`,
  );
}
