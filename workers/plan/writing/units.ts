import { idFromName, wordFor } from "../../../schema/names.ts";
import type { Load, Loop, Plan, Station, Unit } from "../../../schema/plan.ts";
import { FIRST_NAME_COLUMN, type TableKey } from "../../../schema/plan-tables.ts";
import { CREWS, KINDS, MEASURES } from "../reading/catalogue.ts";
import { HOURS, PROGRAMMES } from "../reading/loops.ts";
import { defaultCallSign, RADIOS } from "../reading/units.ts";
import { minutesOf, named, namerOf, type Values } from "./cells.ts";
import type { ChainWriter } from "./chains.ts";

type UnitTables = Pick<
  Record<TableKey, Values[]>,
  "equipment" | "unitTypes" | "vehicles" | "offices" | "loops" | "groups"
>;

const CALL_NUMBER = / (\d{1,3}(?:[/-]\d{1,3}){0,2})$/;

export function unitTablesOf(plan: Plan, chains: ChainWriter): UnitTables {
  const [type, station, unit] = [namerOf(plan.unitTypes), namerOf(plan.stations), namerOf(plan.units)];
  const offices = new Map(plan.stations.filter(({ kind }) => kind === "office").map((office) => [office.id, office]));
  const normLoads = new Map([...Map.groupBy(plan.units, ({ type }) => type)].map(([id, all]) => [id, sharedLoad(all)]));
  const vehicle = (each: Unit): Values => {
    const number = CALL_NUMBER.exec(each.callSign ?? "")?.[1];
    const brigade = station(each.station);
    return {
      Feuerwehr: brigade,
      Kennzahl: number,
      Typ: type(each.type),
      Name: each.name === `${brigade} ${number ?? type(each.type)}` ? null : each.name,
      Funkrufname: each.callSign === `${defaultCallSign(brigade)} ${number}` ? null : each.callSign,
      ...radioValues(each),
      Zusatzbeladung: chains.load(beyond(normLoads.get(each.type) ?? {}, each.load)),
      [FIRST_NAME_COLUMN]: idFromName(each.name) === each.id ? null : each.id,
    };
  };
  return {
    equipment: plan.equipment.map((item) =>
      named("Gerät", item, { Einheit: wordFor(MEASURES, item.measuredIn), Abmeldepflichtig: item.signOffRequired }),
    ),
    unitTypes: plan.unitTypes.map((each) =>
      named("Typ", each, {
        Art: wordFor(KINDS, each.kind),
        Größe: each.size,
        Rang: each.engineRank,
        "Gilt als": type(...each.countsAs),
        Normbeladung: chains.load(normLoads.get(each.id) ?? {}),
        Besatzung: wordFor(CREWS, each.crew),
      }),
    ),
    vehicles: plan.units.filter((each) => !offices.has(each.station)).map(vehicle),
    offices: plan.units.flatMap((each) => {
      const office = offices.get(each.station);
      return office ? [named("Name", each, { Typ: type(each.type), ...officeValues(plan, each, office) })] : [];
    }),
    loops: plan.loops
      .filter((loop) => !offices.has(loop.station))
      .map((loop) => loopValues(loop, station(loop.station))),
    groups: plan.groups.map((group) =>
      named("Dispogruppe", group, { Mitglieder: unit(...group.members), Schleifen: group.loops.join(", ") }),
    ),
  };
}

/** What all units of a type carry counts as its Normbeladung. */
function sharedLoad(units: Unit[]): Load {
  const least = (id: string): number => units.reduce((amount, { load }) => Math.min(amount, load[id] ?? 0), Infinity);
  return Object.fromEntries(
    Object.keys(units[0]?.load ?? {}).flatMap((id) => (least(id) > 0 ? [[id, least(id)]] : [])),
  );
}

function beyond(norm: Load, load: Load): Load {
  const extras = Object.entries(load).map(([id, amount]): [string, number] => [id, amount - (norm[id] ?? 0)]);
  return Object.fromEntries(extras.filter(([, amount]) => amount > 0));
}

function radioValues({ radio, fmsId, issi }: Unit): Values {
  return { Funk: wordFor(RADIOS, radio), "FMS-Kennung": fmsId, ISSI: issi };
}

/** An office has no coordinates of its own in the tables, so its seat is the nearest brigade. */
function officeValues(plan: Plan, unit: Unit, office: Station): Values {
  const apart = ({ position }: Station): number =>
    Math.hypot(position.lat - office.position.lat, position.lon - office.position.lon);
  const brigades = plan.stations.filter(({ kind }) => kind === "brigade");
  const loops = plan.loops.filter(({ station }) => station === office.id);
  return {
    Sitz: brigades.sort((a, b) => apart(a) - apart(b))[0]?.name,
    "Zuständig für": plan.areas.find(({ id }) => id === (unit.area ?? office.area))?.name,
    "Ausrückezeit (min)": minutesOf(office.turnOutSeconds),
    Schleife: loops.find(({ programme }) => programme !== "text")?.code,
    RIC: loops.find(({ programme }) => programme === "text")?.code,
    Funkrufname: unit.callSign,
    ...radioValues(unit),
  };
}

function loopValues({ code, programme, fromUnits, hours }: Loop, brigade: string): Values {
  return {
    Schleife: code,
    Feuerwehr: brigade,
    Art: wordFor(PROGRAMMES, programme),
    "Ab Einsatzmitteln": fromUnits ?? "nur Dispogruppe",
    Tageszeit: hours === "always" ? null : wordFor(HOURS, hours),
  };
}
