import { nameKey } from "../../schema/names.ts";
import type { Costs, Rates, Report, ReportVehicle } from "../../schema/reports.ts";
import { stintsOf } from "./report.ts";

type Position = { text: string; amount: number; measuredIn: string; rateCents: number | undefined };

/** Nothing shows that it left. Work without an incident lists only vehicles that did. */
function hasStayedHome({ incident }: Report, { enRouteAt, onSceneAt, crew, kilometres }: ReportVehicle): boolean {
  return incident !== null && !enRouteAt && !onSceneAt && !crew && !kilometres;
}

function positionsOf(report: Report, rates: Rates): Position[] {
  const hoursOf = (minutes: number): number =>
    (Math.ceil(Math.round(minutes) / rates.minutesPerStep) * rates.minutesPerStep) / 60;
  const personnel = report.type === "watch" ? rates.watchCentsPerHour : rates.personnelCentsPerHour;
  const ofStints = stintsOf(report).flatMap(({ vehicle, people, minutes }): Position[] => {
    const crew = {
      text: `${vehicle ? `Besatzung ${vehicle.name}` : "Ohne Fahrzeug"}, Personen: ${people}`,
      amount: people * hoursOf(minutes),
      measuredIn: "h",
      rateCents: personnel,
    };
    if (!vehicle || hasStayedHome(report, vehicle)) return [crew];
    const rate = rates.vehicles.find(({ type }) => nameKey(type) === nameKey(vehicle.type));
    const text = `${vehicle.name} (${vehicle.type})`;
    return [
      { text, amount: hoursOf(minutes), measuredIn: "h", rateCents: rate?.centsPerHour },
      { text, amount: vehicle.kilometres ?? 0, measuredIn: "km", rateCents: rate?.centsPerKilometre },
      crew,
    ];
  });
  const ofItems = [...report.equipment, ...report.materials].map(({ name, amount, measuredIn }) => ({
    text: name,
    amount,
    measuredIn,
    rateCents: rates.items.find((item) => nameKey(item.name) === nameKey(name))?.cents,
  }));
  return [...ofStints, ...ofItems].filter(({ amount }) => amount > 0);
}

/** Each line is rounded to the cent, so that the total is the sum of what is printed. */
export function costsOf(report: Report, rates: Rates): Costs {
  const positions = positionsOf(report, rates);
  const lines = positions.flatMap(({ rateCents, ...rest }) =>
    rateCents === undefined
      ? []
      : { ...rest, rateCents, cents: Math.round(Number((rest.amount * rateCents).toFixed(6))) },
  );
  return {
    statute: rates.statute,
    lines,
    totalCents: lines.reduce((sum, { cents }) => sum + cents, 0),
    unpriced: [...new Set(positions.filter(({ rateCents }) => rateCents === undefined).map(({ text }) => text))],
  };
}
