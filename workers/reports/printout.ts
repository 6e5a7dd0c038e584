import type { Instant } from "../../schema/basics.ts";
import { germanTime } from "../../schema/local-time.ts";
import {
  euroText,
  FALSE_ALARM_NAMES,
  FIRE_SIZE_NAMES,
  hoursText,
  STATE_NAMES,
  STEP_NAMES,
  TYPE_NAMES,
} from "../../schema/report-names.ts";
import type { Costs, Report } from "../../schema/reports.ts";
import { listed } from "../dispatch/timeline/describer.ts";
import { type Block, facts, type Printout } from "../printing/printout.ts";
import { itemsText } from "./csv.ts";
import { isIncidentType, vehicleText } from "./report.ts";

function subtitleOf({ stationName, number, state, isSample, isMerged }: Report): string {
  return listed(
    [
      `Feuerwehr ${stationName}`,
      number && `Einsatz ${number}`,
      STATE_NAMES[state],
      isSample && "Erzeugtes Beispiel",
      isMerged && "Zusammengeführt",
    ],
    " · ",
  );
}

function occasionOf({ title, place, startedAt, endedAt, timeZone }: Report): [string, string | null][] {
  return [
    ["Anlass", title],
    ["Ort", place],
    ["Beginn", germanTime(startedAt, timeZone)],
    ["Ende", endedAt && germanTime(endedAt, timeZone)],
  ];
}

/** A time on another day than the report's first has its day in front. */
function clockText(at: Instant, { startedAt, timeZone }: Report): string {
  const [day = "", clock = ""] = germanTime(at, timeZone).split(" ");
  return germanTime(startedAt, timeZone).startsWith(day) ? clock : `${day.slice(0, 6)} ${clock}`;
}

function vehiclesOf(report: Report): Block {
  const clock = (at: Instant | null): string => (at ? clockText(at, report) : "–");
  const number = (value: number | null): string => value?.toLocaleString("de-DE") ?? "–";
  return {
    heading: "Fahrzeuge",
    widths: [4, 1, 1, 1, 1, 1.5, 1.3, 0.8],
    rightFrom: 1,
    head: ["Fahrzeug", "Alarm", "Aus", "An", "Ende", "Rüstzeit min", "Besatzung", "km"],
    rows: report.vehicles.map((each) => [
      vehicleText(each),
      ...[each.alarmedAt, each.enRouteAt, each.onSceneAt, each.endedAt].map(clock),
      ...[each.refitMinutes, each.crew, each.kilometres].map(number),
    ]),
  };
}

export function printoutOf(report: Report): Printout {
  const { type, falseAlarm, fireSize, isLead, timeZone } = report;
  const count = (people: number): string | false => isLead && isIncidentType(type) && String(people);
  return {
    title: isIncidentType(type) ? "Einsatzbericht" : "Tätigkeitsbericht",
    subtitle: subtitleOf(report),
    blocks: [
      facts(undefined, [
        [
          "Art",
          listed([
            TYPE_NAMES[type],
            falseAlarm && FALSE_ALARM_NAMES[falseAlarm],
            type === "fire" && fireSize && FIRE_SIZE_NAMES[fireSize],
          ]),
        ],
        ...occasionOf(report),
        ["Örtlich zuständig", report.leadName],
        ["Einsatzleitung", report.leader],
        ["Kurzbericht", report.summary],
      ]),
      vehiclesOf(report),
      facts("Personal und Mittel", [
        ["Personen ohne Fahrzeug", report.standby > 0 && String(report.standby)],
        ["Personalstunden", hoursText(report.personnelMinutes)],
        ["Geräte", itemsText(report.equipment)],
        ["Material", itemsText(report.materials)],
      ]),
      facts("Personen", [
        ["Gerettet", count(report.rescued)],
        ["Verletzt", count(report.injured)],
        ["Tot", count(report.dead)],
        ["Verletzte Einsatzkräfte", report.ownInjured > 0 && String(report.ownInjured)],
      ]),
      facts(
        "Lagemeldungen",
        report.situation.map(({ at, text }) => [germanTime(at, timeZone), text]),
      ),
      facts(undefined, [
        [
          "Datenschutz",
          report.erasedAt && `Lagemeldungen nach Ablauf der Frist am ${germanTime(report.erasedAt, timeZone)} gelöscht`,
        ],
      ]),
      facts(
        "Unterschriften",
        report.history.map(({ step, at, by, note }) => [
          germanTime(at, timeZone),
          listed([`${STEP_NAMES[step]} von ${by}`, note], ": "),
        ]),
      ),
    ],
  };
}

export function costPrintoutOf(report: Report, { statute, lines, totalCents, unpriced }: Costs): Printout {
  const rows = lines.map(({ text, amount, measuredIn, rateCents, cents }) => [
    text,
    `${amount.toLocaleString("de-DE")} ${measuredIn}`.trim(),
    euroText(rateCents),
    euroText(cents),
  ]);
  return {
    title: "Kostenaufstellung",
    subtitle: subtitleOf(report),
    blocks: [
      facts(undefined, [
        ["Gemeinde", report.municipality],
        ["Kostenpflichtig", report.debtor],
        ...occasionOf(report),
        ["Sätze nach", statute],
        ["Berechnet am", germanTime(new Date().toISOString(), report.timeZone)],
      ]),
      {
        heading: "Kosten",
        widths: [5, 1.6, 1.4, 1.4],
        rightFrom: 1,
        head: ["Posten", "Menge", "Satz", "Betrag"],
        rows,
        foot: ["Summe", "", "", euroText(totalCents)],
      },
      facts(undefined, [
        ["Ohne Satz, nicht enthalten", unpriced.join(", ")],
        ["Hinweis", "Diese Aufstellung ist kein Bescheid. Ob Kosten erhoben werden, entscheidet die Gemeinde."],
      ]),
    ],
  };
}
