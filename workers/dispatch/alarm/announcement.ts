import type { Id } from "../../../schema/basics.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { Profile } from "../../../schema/profile.ts";
import type { PlanIndex } from "../plan-index.ts";

/** The text to read aloud, in the profile's order (AAO Landkreis Cham, sections 3 and 4a). */
export function announcementOf(index: PlanIndex, incident: Incident, stations: Id[], units: Unit[]): string[] {
  const called = stations.flatMap((station) => {
    const here = units.filter((unit) => unit.station === station).map((unit) => unit.callSign ?? unit.name);
    return here.length > 0 ? here : [`Feuerwehr ${index.stations.nameOf(station)}`];
  });
  const parts: Record<Profile["announcement"][number], string | null> = {
    phrase: incident.phrase ?? incident.keywordName,
    keyword: [incident.keywordName, incident.phrase].filter((part) => part !== null).join(", "),
    place: incident.location.label,
    units: `Einsatz für ${called.join(", ")}`,
    notes: incident.notes,
  };
  const { neighbour } = incident.location;
  return [
    `Hier ${index.plan.callSign}`,
    ...(incident.exercise ? ["Übung, Übung, Übung"] : []),
    ...index.plan.profile.announcement.flatMap((part) => parts[part] ?? []),
    ...(neighbour ? [`Im Bereich ${neighbour.name} auf Kanal ${neighbour.channel}`] : []),
    ...(incident.priority === 1 ? [] : ["Einsatz ohne Blau"]),
  ];
}
