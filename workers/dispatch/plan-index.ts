import { type Airway, airwayWithin } from "../../schema/airway.ts";
import type { Id } from "../../schema/basics.ts";
import { nameKey } from "../../schema/names.ts";
import type {
  Area,
  Circuit,
  Equipment,
  Group,
  Keyword,
  Loop,
  Neighbour,
  Plan,
  Station,
  Unit,
  UnitType,
  Zone,
} from "../../schema/plan.ts";
import { entryNamed } from "./catalogue.ts";
import { Refusal } from "./refusal.ts";

/** Look-up by id in a checked plan, whose references all hold. */
class Register<Item extends { id: Id; name: string }> {
  readonly #items: Map<Id, Item>;

  constructor(items: Item[]) {
    this.#items = new Map(items.map((item) => [item.id, item]));
  }

  find(id: Id): Item | undefined {
    return this.#items.get(id);
  }

  get(id: Id): Item {
    const item = this.#items.get(id);
    if (!item) throw new Error(`The plan has no "${id}"`);
    return item;
  }

  /** Old incidents may name what a later plan no longer has. */
  nameOf(id: Id): string {
    return this.#items.get(id)?.name ?? id;
  }
}

type Amounts = Record<Id, number>;

/** Only numbers count, since equipment may be named like one of Object's. */
function amountIn(amounts: Amounts | undefined, equipment: Id): number {
  const amount = amounts?.[equipment];
  return typeof amount === "number" ? amount : 0;
}

/** `lacks` is what is signed off. */
export function amountCarried({ load }: Unit, equipment: Id, lacks?: Amounts): number {
  const amount = amountIn(load, equipment);
  return amount > 0 && lacks ? Math.max(0, amount - amountIn(lacks, equipment)) : amount;
}

export function circuitOf({ id, name, channel, sameCentre }: Neighbour): Circuit {
  return { id, name, channel, sameCentre };
}

/** A plan, arranged for the rules' look-ups. */
export class PlanIndex {
  readonly plan: Plan;
  readonly areas: Register<Area>;
  readonly stations: Register<Station>;
  readonly zones: Register<Zone>;
  readonly equipment: Register<Equipment>;
  readonly unitTypes: Register<UnitType>;
  readonly units: Register<Unit>;
  readonly groups: Register<Group>;
  readonly #keywords: Register<Keyword>;
  readonly #keywordsByKey = new Map<string, Keyword>();
  readonly #unitsByStation: Map<Id, Unit[]>;
  readonly #unitsByType: Map<Id, Unit[]>;
  readonly #unitsByRadio: Record<"fmsId" | "issi", Map<string | null, Unit>>;
  readonly #loopsByStation: Map<Id, Loop[]>;

  constructor(plan: Plan) {
    this.plan = plan;
    this.areas = new Register(plan.areas);
    this.stations = new Register(plan.stations);
    this.zones = new Register(plan.zones);
    this.equipment = new Register(plan.equipment);
    this.unitTypes = new Register(plan.unitTypes);
    this.units = new Register(plan.units);
    this.groups = new Register(plan.groups);
    this.#unitsByStation = Map.groupBy(plan.units, (unit) => unit.station);
    this.#unitsByType = Map.groupBy(plan.units, (unit) => unit.type);
    this.#unitsByRadio = {
      fmsId: new Map(plan.units.map((unit) => [unit.fmsId, unit])),
      issi: new Map(plan.units.map((unit) => [unit.issi, unit])),
    };
    this.#loopsByStation = Map.groupBy(plan.loops, (loop) => loop.station);
    this.#keywords = new Register(plan.keywords);
    for (const keyword of plan.keywords) this.#keywordsByKey.set(nameKey(keyword.id), keyword);
    for (const keyword of plan.keywords) {
      for (const name of [keyword.name, ...keyword.synonyms]) this.#keywordsByKey.set(nameKey(name), keyword);
    }
  }

  keyword(name: string): Keyword {
    return this.callFor(name).keyword;
  }

  /** By a keyword's own names, else by a code or Schlagwort of the catalogue, which gives the phrase too. */
  callFor(name: string): { keyword: Keyword; phrase: string | null } {
    // A renamed keyword keeps its id, and its old name may have passed to another.
    const own = this.#keywords.find(name) ?? this.#keywordsByKey.get(nameKey(name));
    if (own) return { keyword: own, phrase: null };
    const entry = this.plan.catalogue && entryNamed(this.plan.catalogue, name);
    if (!entry) throw new Refusal("unknown-keyword", `Das Stichwort „${name}“ steht nicht im Alarmplan.`);
    const keyword = this.#keywords.find(entry.keyword ?? "");
    if (keyword) return { keyword, phrase: entry.phrase };
    const detail = `„${name}“ gehört zum Stichwort „${entry.keywordName}“, für das der Alarmplan keine Kette hat.`;
    throw new Refusal("unknown-keyword", detail);
  }

  /** A unit that a request names. */
  requestedUnit(id: string): Unit {
    const unit = this.units.find(id);
    if (!unit) throw new Refusal("unknown-unit", `Das Einsatzmittel „${id}“ steht nicht im Alarmplan.`);
    return unit;
  }

  requestedNeighbour(name: string): Circuit {
    const { neighbours } = this.plan;
    const neighbour = neighbours.find((each) =>
      [each.id, each.name, each.channel].map(nameKey).includes(nameKey(name)),
    );
    if (neighbour) return circuitOf(neighbour);
    const known = neighbours.map((each) => each.name).join(", ") || "keiner";
    throw new Refusal("unknown-location", `„${name}“ ist kein Nachbarbereich. Im Alarmplan stehen: ${known}.`);
  }

  unitsAt(station: Id): Unit[] {
    return this.#unitsByStation.get(station) ?? [];
  }

  ownsVehicle(station: Id): boolean {
    return this.unitsAt(station).some((unit) => this.typeOf(unit).kind === "vehicle");
  }

  unitsOfType(type: Id): Unit[] {
    return this.#unitsByType.get(type) ?? [];
  }

  /** By FMS Kennung, or by ISSI. */
  unitWithRadio(kind: "fmsId" | "issi", id: string): Unit | undefined {
    return this.#unitsByRadio[kind].get(id);
  }

  loopsAt(station: Id): Loop[] {
    return this.#loopsByStation.get(station) ?? [];
  }

  typeOf(unit: Unit): UnitType {
    return this.unitTypes.get(unit.type);
  }

  /** Empty for a station that a later plan no longer has. */
  airwayOf(id: Id): Airway {
    const station = this.stations.find(id);
    return airwayWithin(station ? this.areasAround(station).map((area) => this.areas.get(area)) : []);
  }

  /** The place's own area, then each wider one. */
  areasAround(place: Zone | Station): Id[] {
    const areas: Id[] = [];
    for (let id: Id | null = place.area; id !== null; id = this.areas.get(id).parent) areas.push(id);
    return areas;
  }
}
