import { nameKey } from "../../schema/names.ts";
import type { Costs, Rates, Report, ReportVehicle } from "../../schema/reports.ts";
import { type Stint, stintsOf, vehicleText } from "./report.ts";

type Position = { text: string; amount: number; measuredIn: string; rateCents: number | undefined };

/** Nothing shows that it left. Work without an incident lists only vehicles that did. */
function hasStayedHome({ incident }: Report, { enRouteAt, onSceneAt, crew, kilometres }: ReportVehicle): boolean {
  return incident !== null && !enRouteAt && !onSceneAt && !crew && !kilometres;
}

/** By the clock's minutes, as the report prints them, so that whoever pays can check the hours. */
function hoursOf({ from, until }: Stint, { minutesPerStep }: Rates): number {
  if (until === null || until <= from) return 0;
  const minutes = Math.floor(Date.parse(until) / 60_000) - Math.floor(Date.parse(from) / 60_000);
  return (Math.ceil(Math.max(1, minutes) / minutesPerStep) * minutesPerStep) / 60;
}

function positionsOf(report: Report, rates: Rates): Position[] {
  const personnel = report.type === "watch" ? rates.watchCentsPerHour : rates.personnelCentsPerHour;
  const ofStints = stintsOf(report).flatMap((stint): Position[] => {
    const { vehicle, people } = stint;
    const hours = hoursOf(stint, rates);
    const crew = {
      text: `${vehicle ? `Besatzung ${vehicle.name}` : "Ohne Fahrzeug"}, Personen: ${people}`,
      amount: people * hours,
      measuredIn: "h",
      rateCents: personnel,
    };
    if (!vehicle || hasStayedHome(report, vehicle)) return [crew];
    const rate = rates.vehicles.find(({ type }) => nameKey(type) === nameKey(vehicle.type));
    const text = vehicleText(vehicle);
    return [
      { text, amount: hours, measuredIn: "h", rateCents: rate?.centsPerHour },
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
