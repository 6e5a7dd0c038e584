import type { Id } from "../../../schema/basics.ts";
import type { Load, Loop, Station, Unit, UnitType } from "../../../schema/plan.ts";
import { needKindOf } from "../chains/vocabulary.ts";
import { quoted } from "../problem.ts";
import { type Catalogue, readLoad } from "./catalogue.ts";
import { Directory, nameTaken, type Origins, readId, readName } from "./directory.ts";
import { FIVE_TONE, RIC, readCallNumber, readFmsId, readIssi, readLoopAddress } from "./identifiers.ts";
import { type Places, readTurnOutSeconds } from "./places.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

export type Units = { units: Directory<Unit>; offices: Station[]; officeLoops: Loop[] };

export const RADIOS: Record<string, Unit["radio"]> = { FMS: "fms", Sprechfunk: "voice", kein: "none" };

export function readUnits(
  sheets: { vehicles: Sheet; offices: Sheet },
  places: Places,
  catalogue: Catalogue,
  origins: Origins,
): Units {
  const units = new Directory<Unit>([sheets.vehicles, sheets.offices], origins);
  for (const row of sheets.vehicles.rows) {
    const unit = readVehicle(row, places, catalogue);
    const namedBy = ["Name", "Feuerwehr", "Kennzahl", ...(row.optional("Kennzahl") === null ? ["Typ"] : [])];
    if (row.optional("Name") !== null) units.define(row, "Name", unit);
    else if (namedBy.some((column) => row.isRefused(column))) units.defineUnnamed(row, unit);
    else units.define(row, "Kennzahl", unit);
  }
  const offices = sheets.offices.rows.map((row) => {
    const office = readOffice(row, places, catalogue);
    units.define(row, "Name", office.unit);
    for (const part of [office.station, ...office.loops]) origins.set(part, row);
    return office;
  });
  return { units, offices: offices.map(({ station }) => station), officeLoops: offices.flatMap(({ loops }) => loops) };
}

function readVehicle(row: Row, { brigades }: Places, { unitTypes, normLoads, draft }: Catalogue): Unit {
  const brigade = brigades.one(row, "Feuerwehr");
  const type = unitTypes.one(row, "Typ");
  if (type?.kind === "service") row.refuse("Typ", `${quoted(type.name)} ist eine Stelle und gehört in „Führung“.`);
  const number = readCallNumber(row);
  const brigadeName = brigade?.name ?? row.required("Feuerwehr");
  const name = row.optional("Name") ?? `${brigadeName} ${number ?? type?.name ?? row.required("Typ")}`;
  const stem = (brigade && brigades.rowOf(brigade)?.optional("Funkrufname")) ?? defaultCallSign(brigadeName);
  const callSign = row.optional("Funkrufname") ?? (number === null ? null : `${stem} ${number}`);
  return {
    id: brigadeName === "" ? "" : readId(row, "Name", name),
    name,
    callSign,
    station: brigade?.id ?? "",
    type: type?.id ?? "",
    ...readRadio(row, callSign === null ? "Kennzahl" : null),
    load: sumOf((type && normLoads.get(type)) ?? {}, readLoad(row, "Zusatzbeladung", draft)),
    area: null,
  };
}

/** The bracket that tells two villages apart is not spoken on the radio. */
export function defaultCallSign(brigadeName: string): string {
  return `Florian ${brigadeName.replace(/ \([^()]*\)$/, "")}`;
}

function sumOf(...loads: Load[]): Load {
  const sums = new Map<string, number>();
  for (const [id, amount] of loads.flatMap(Object.entries<number>)) sums.set(id, (sums.get(id) ?? 0) + amount);
  return Object.fromEntries(sums);
}

/** `emptyCallSign` is the column that would have given the unit a call sign, if it has none. */
function readRadio(row: Row, emptyCallSign: string | null): Pick<Unit, "radio" | "fmsId" | "issi"> {
  const radio = row.choice("Funk", RADIOS);
  const fmsId = readFmsId(row);
  const issi = readIssi(row);
  const isIdentified = fmsId !== null || issi !== null;
  if (radio === "fms" && !isIdentified && !row.isRefused("ISSI")) {
    row.refuse("FMS-Kennung", "Für FMS braucht das Einsatzmittel eine FMS-Kennung oder eine ISSI.");
  }
  if (radio === "none" && isIdentified) row.refuse("Funk", "Ohne Funk gibt es weder FMS-Kennung noch ISSI.");
  if (radio !== null && radio !== "none" && emptyCallSign !== null) {
    row.refuse(emptyCallSign, "Die Angabe fehlt; ein Einsatzmittel mit Funk braucht einen Funkrufnamen.");
  }
  return { radio: radio ?? "none", fmsId, issi };
}

/** An officer or outside service is alarmed apart from any brigade, so its row gives a station and loops too. */
function readOffice(row: Row, places: Places, catalogue: Catalogue): { unit: Unit; station: Station; loops: Loop[] } {
  const { id, name } = readName(row, "Name");
  const namesake = places.brigades.find(name);
  if (namesake !== undefined) row.refuse("Name", nameTaken(name, places.brigades.rowOf(namesake)));
  const seat = places.brigades.one(row, "Sitz");
  const area = places.areas.one(row, "Zuständig für")?.id ?? "";
  const type = readOfficeType(row, catalogue);
  const callSign = row.optional("Funkrufname");
  const radio = readRadio(row, callSign === null ? "Funkrufname" : null);
  const load = (type && catalogue.normLoads.get(type)) ?? {};
  const { municipality, position } = seat ?? { municipality: "", position: { lat: 0, lon: 0 } };
  return {
    unit: { id, name, callSign, station: id, type: type?.id ?? "", ...radio, load, area },
    station: { id, name, kind: "office", municipality, area, position, turnOutSeconds: readTurnOutSeconds(row) },
    loops: readOfficeLoops(row, id),
  };
}

/** An officer with a digital pager needs no five-tone loop. */
function readOfficeLoops(row: Row, station: Id): Loop[] {
  const always = { station, fromUnits: 1, hours: "always" } as const;
  const hasRic = row.optional("RIC") !== null;
  const loops: Loop[] = [];
  if (!hasRic || row.optional("Schleife") !== null) {
    loops.push({ code: readLoopAddress(row, "Schleife", FIVE_TONE), programme: "pager", ...always });
  }
  if (hasRic) loops.push({ code: readLoopAddress(row, "RIC", RIC), programme: "text", ...always });
  return loops;
}

function readOfficeType(row: Row, { unitTypes }: Catalogue): UnitType | undefined {
  const type = unitTypes.one(row, "Typ");
  if (type !== undefined && needKindOf(type) === "vehicle" && !unitTypes.rowOf(type)?.isRefused("Art")) {
    row.refuse("Typ", `${quoted(type.name)} ist weder Führungskraft noch Stelle und gehört in „Fahrzeuge“.`);
  }
  return type;
}
