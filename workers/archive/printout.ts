import type { Id, Instant, Priority } from "../../schema/basics.ts";
import type { Line } from "../../schema/journal.ts";
import { germanTime, wallClock } from "../../schema/local-time.ts";
import type { Dossier } from "../centre/calls/dossier.ts";
import { crewText } from "../dispatch/radio-desk/crew.ts";
import { earliest } from "../dispatch/time.ts";
import { listed } from "../dispatch/timeline/describer.ts";
import { type Block, facts, type Printout } from "../printing/printout.ts";

const PRIORITY_TEXT: Record<Priority, string> = {
  1: "mit Sondersignal",
  2: "dringend, ohne Sondersignal",
  3: "nicht zeitkritisch",
};

/** "01.03.2027 06:00:12". */
function moment(at: Instant, timeZone: string): string {
  return germanTime(at, timeZone) + wallClock(at, timeZone).slice(-3);
}

/** The time of day, and the day too where it is not that of the opening. */
function clock(at: Instant | null | undefined, { incident, timeZone }: Dossier): string {
  if (!at) return "–";
  const text = moment(at, timeZone);
  const isSameDay = text.startsWith(germanTime(incident.openedAt, timeZone).slice(0, 10));
  return isSameDay ? text.slice(11) : `${text.slice(0, 6)} ${text.slice(11)}`;
}

function callOf({ incident, timeZone }: Dossier): Block {
  const { kind, location, mergedInto, assignments, aid = [], erasedAt } = incident;
  const when = (at: Instant | null): string | null => at && moment(at, timeZone);
  const arrivals = [...assignments, ...aid.flatMap(({ units }) => units)].map(({ onSceneAt }) => onSceneAt);
  return facts(undefined, [
    ["Stichwort", listed([incident.keywordName, incident.phrase])],
    ["Dringlichkeit", PRIORITY_TEXT[incident.priority]],
    ["Einsatzort", location.label],
    ["Mitteiler", listed([incident.caller, incident.callerNumber])],
    ["Hinweise", incident.notes],
    ["Nummer im Notbetrieb", incident.emergencyNumber],
    ["Notruf", kind === "call" && when(incident.calledAt)],
    ["Eröffnet", when(incident.openedAt)],
    ["Erster Alarm", when(incident.alarmedAt)],
    ["Erstes Eintreffen", when(earliest(arrivals))],
    ["Ende der Hilfsfrist", when(incident.helpDueAt)],
    ["Abgeschlossen", when(incident.closedAt) ?? "Der Einsatz ist noch offen."],
    ["Zusammengeführt mit", mergedInto && `Einsatz ${mergedInto.number}`],
    [
      "Datenschutz",
      erasedAt && `Mitteiler, Rufnummern und Freitexte wurden am ${germanTime(erasedAt, timeZone)} gelöscht.`,
    ],
  ]);
}

function furtherCallsOf({ incident, timeZone }: Dossier): Block {
  return facts(
    "Weitere Anrufe",
    incident.furtherCalls.map(({ calledAt, what, where, caller, callerNumber, notes }) => [
      moment(calledAt, timeZone),
      listed([what, where, caller, callerNumber, notes], " · ") || "Keine Angaben",
    ]),
  );
}

function forcesOf(dossier: Dossier): Block {
  const { incident, unitNames, neighbourNames } = dossier;
  const clocks = (...times: (Instant | null)[]): string[] => times.map((at) => clock(at, dossier));
  const wasNeverSounded = (station: Id): boolean => {
    const jobs = incident.jobs.filter((job) => job.station === station);
    return jobs.length > 0 && !jobs.some(({ state }) => state === "sent" || state === "confirmed");
  };
  const own = incident.assignments.map((each) => [
    listed([
      unitNames[each.unit],
      each.booking ? "ohne Alarm" : wasNeverSounded(each.station) && "Schleife nicht ausgelöst",
      each.turnedBackAt && "abbestellt",
      each.defect && "ausgefallen",
    ]),
    ...clocks(each.alarmedAt, each.enRouteAt, each.onSceneAt, each.returningAt, each.homeAt ?? each.releasedAt),
    each.crew ? crewText(each.crew) : "–",
  ]);
  const lent = (incident.aid ?? []).flatMap(({ neighbour, units }) =>
    units.map(({ name, alarmedAt, enRouteAt, onSceneAt }) => [
      `${name} (${neighbourNames[neighbour]})`,
      ...clocks(alarmedAt, enRouteAt, onSceneAt, null, null),
      "–",
    ]),
  );
  return {
    heading: "Kräfte",
    widths: [3.2, 1, 1.15, 1, 1, 1, 1],
    head: ["Einsatzmittel", "Alarm", "Ausgerückt", "Am Ort", "Rückfahrt", "Ende", "Stärke"],
    rows: [...own, ...lent],
  };
}

function timelineOf(heading: string, lines: Line[], dossier: Dossier): Block {
  const corrections = new Map(lines.map(({ corrects, seq }) => [corrects, seq]));
  return {
    heading,
    widths: [0.9, 1, 6, 1.7],
    head: ["Eintrag", "Zeit", "Ereignis", "Von"],
    rows: lines.map(({ seq, at, text, actor, emergency }) => [
      String(seq),
      clock(at, dossier),
      corrections.has(seq) ? `${text} (berichtigt durch Eintrag ${corrections.get(seq)})` : text,
      listed([actor, emergency && "Notbetrieb"]),
    ]),
  };
}

export function recordPrintoutOf(dossier: Dossier): Printout {
  const { centreName, incident, timelines, head, now, timeZone } = dossier;
  return {
    title: incident.exercise ? "Übungsprotokoll" : "Einsatzprotokoll",
    subtitle: `${centreName} · Einsatz ${incident.number}`,
    blocks: [
      callOf(dossier),
      furtherCallsOf(dossier),
      forcesOf(dossier),
      ...timelines.map(({ number, lines }, place) =>
        timelineOf(place === 0 ? "Verlauf" : `Verlauf des übernommenen Einsatzes ${number}`, lines, dossier),
      ),
      {
        heading: "Stand des Journals",
        widths: [1],
        rows: [
          [
            `Ausgegeben am ${moment(now, timeZone)} (${timeZone}). Letzter Eintrag und seine Prüfsumme:\n${head.seq}:${head.hash}`,
          ],
        ],
      },
    ],
  };
}
