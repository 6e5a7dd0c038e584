import { z } from "zod";
import { FmsId, Hours, Id, Issi, LoopAddress, Name, Position, Priority, Programme } from "./basics.ts";
import { CrewClass, Profile } from "./profile.ts";

/** The proposal searches a station's units exactly, in time that can double with each one. */
export const MAX_UNITS_PER_STATION = 40;
export const MAX_NEEDS_PER_CHAIN = 60;
export const MAX_UNITS_PER_NEED = 50;
export const MAX_RINGS_PER_ZONE = 200;
export const MAX_TRAVEL_SECONDS = 14_400;
export const MAX_KILOMETRE = 2000;

/** In the whole plan, which the centre's object holds in memory. */
export const MAX_TRAVEL_TIMES = 100_000;
export const MAX_OUTLINE_POINTS = 100_000;

const Synonyms = z.array(Name).max(50);

/** Amount by equipment id. */
export const Load = z.record(Id, z.int().positive());
export type Load = z.infer<typeof Load>;

/** A district, or a KBI or KBM area within its parent. */
export const Area = z.object({
  id: Id,
  name: Name,
  parent: Id.nullable(),
  /** The radio channel on which its stations are alarmed, if not its parent's. */
  channel: Name.optional(),
  /** For a district: the unit that stands for its Kreiseinsatzzentrale. */
  kez: Id.optional(),
});
export type Area = z.infer<typeof Area>;

export const Station = z.object({
  id: Id,
  /** Unique in the plan: "Arrach (Falkenstein)". */
  name: Name,
  /** An office is the seat of one officer or outside service, which is alarmed apart from any brigade. */
  kind: z.enum(["brigade", "office"]),
  municipality: Name,
  area: Id,
  position: Position,
  turnOutSeconds: z.int().min(0).max(7200),
});
export type Station = z.infer<typeof Station>;

export const Zone = z.object({
  id: Id,
  /** Unique in the plan. A bracketed addition may be left out where that is unambiguous. */
  name: Name,
  municipality: Name,
  area: Id,
  position: Position,
  localStation: Id,
  /** The Bereichsfolge: stations that come next, in this order, before all others. */
  sequence: z.array(Id).max(200),
  /** Rings of [lat, lon]. A point lies in the zone if an odd number of them enclose it, so a ring may be a hole. */
  outline: z
    .array(z.array(z.tuple([Position.shape.lat, Position.shape.lon])).min(3))
    .max(MAX_RINGS_PER_ZONE)
    .optional(),
  /** From the planner's table, by station, without the turn-out time. For any other station it is estimated. */
  travelSeconds: z.record(Id, z.int().min(0).max(MAX_TRAVEL_SECONDS)).optional(),
});
export type Zone = z.infer<typeof Zone>;

export const Equipment = z.object({
  id: Id,
  name: Name,
  synonyms: Synonyms,
  /** Null for things that are counted. */
  measuredIn: z.enum(["l", "kg", "m"]).nullable(),
  signOffRequired: z.boolean(),
});
export type Equipment = z.infer<typeof Equipment>;

export const UnitKind = z.enum(["vehicle", "trailer", "store", "officer", "service"]);
export type UnitKind = z.infer<typeof UnitKind>;

export const UnitType = z.object({
  id: Id,
  name: Name,
  synonyms: Synonyms,
  kind: UnitKind,
  /** Of two units that would both do, the one with the smaller size goes. */
  size: z.int().min(0).max(1000),
  /** Orders the fire engines, for "ab TSF". Null for all other types. */
  engineRank: z.int().nullable(),
  /** Other types that a unit of this type may stand in for. */
  countsAs: z.array(Id).max(50),
  /** Decides what crew is enough. Null for what has no crew of its own. */
  crew: CrewClass.nullable(),
});
export type UnitType = z.infer<typeof UnitType>;

export const Unit = z.object({
  id: Id,
  /** What screens show, unique in the plan: "Cham 40/1", "Cham P 250", "KBM Cham 3/1". */
  name: Name,
  /** "Florian Cham 40/1", or null for a unit that has none. */
  callSign: Name.nullable(),
  station: Id,
  type: Id,
  radio: z.enum(["fms", "voice", "none"]),
  fmsId: FmsId.nullable(),
  issi: Issi.nullable(),
  /** All that it carries. */
  load: Load,
  /** The area that an officer or outside service is responsible for. */
  area: Id.nullable(),
});
export type Unit = z.infer<typeof Unit>;

export const Loop = z.object({
  code: LoopAddress,
  programme: Programme,
  station: Id,
  /** Sounds when at least so many of the station's units are alarmed. Null: only for a Dispogruppe. */
  fromUnits: z.int().min(1).nullable(),
  hours: z.enum(["always", "day", "night"]),
});
export type Loop = z.infer<typeof Loop>;

/** A Dispogruppe. Its loops are codes from the plan's loops. */
export const Group = z.object({
  id: Id,
  name: Name,
  synonyms: Synonyms,
  members: z.array(Id).min(1).max(MAX_UNITS_PER_NEED),
  loops: z.array(LoopAddress).max(50),
});
export type Group = z.infer<typeof Group>;

const Count = z.int().min(1).max(MAX_UNITS_PER_NEED);

/** One link of a chain. `types` lists every type that will do; `label` has no count: "MZF od. Kodf.". */
export const Need = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("local") }),
  z.object({ kind: z.literal("equipment"), equipment: Id, amount: z.int().positive() }),
  z.object({ kind: z.enum(["vehicle", "officer", "service"]), label: Name, count: Count, types: z.array(Id).min(1) }),
  z.object({ kind: z.literal("group"), group: Id }),
]);
export type Need = z.infer<typeof Need>;

export const Measure = z.object({
  text: z.string().min(1).max(300),
  /** From the alarm, from when a situation report confirms the call, or only if the dispatcher sees fit. */
  when: z.enum(["alarm", "confirmed", "optional"]),
  /** Counted from `when`. Null for at once. */
  withinSeconds: z.int().positive().nullable(),
});
export type Measure = z.infer<typeof Measure>;

/** A fire; an automatic fire alarm (BMA); a job for which telling the local Kommandant counts as alarming. */
export const Trait = z.enum(["fire", "fire-alarm-system", "commander-suffices"]);
export type Trait = z.infer<typeof Trait>;

/** A line of the duty roster. Monday is 1; hours past midnight belong to the day on which they begin. */
export const Duty = z.object({
  id: Id,
  name: Name,
  weekdays: z.array(z.int().min(1).max(7)).min(1).max(7),
  hours: Hours,
});
export type Duty = z.infer<typeof Duty>;

/** Changes chains where all of its conditions hold. An empty list is no condition. Rules apply in the plan's order. */
export const ChainRule = z.object({
  keywords: z.array(Id).max(2000),
  /** Equal under `nameKey`. */
  phrases: z.array(Name).max(200),
  zones: z.array(Id).max(10_000),
  /** Zones in any of these. */
  areas: z.array(Id).max(2000).optional(),
  objects: z.array(Id).max(10_000).optional(),
  during: Duty.pick({ weekdays: true, hours: true }).optional(),
  /** While any of these is on. */
  duties: z.array(Id).max(50),
  /** Only in the Ausnahmezustand, only outside it, or null for both. */
  exceptional: z.boolean().nullable(),
  /** As the planner wrote it: "ohne DLK, + TLF 4000". Empty if the chain stays as it is. */
  change: z.string().max(2000),
  /** Drops the whole chain so far. */
  replaces: z.boolean(),
  /** Takes units off the needs that accept any of these types: `count` of them, or all if that is null. */
  removes: z.array(z.object({ types: z.array(Id).min(1), count: Count.nullable() })).max(MAX_NEEDS_PER_CHAIN),
  adds: z.array(Need).max(MAX_NEEDS_PER_CHAIN),
  measures: z.array(Measure).max(50),
  traits: z.array(Trait).max(3),
});
export type ChainRule = z.infer<typeof ChainRule>;

/** Another radio circuit. FMS works there only if the same centre serves it. */
export const Neighbour = z.object({
  id: Id,
  name: Name,
  channel: Name,
  sameCentre: z.boolean(),
  /** Its centre, if that is on this deployment. Only a centre named here is listened to. */
  centre: Id.max(40).optional(),
  /** Its address, if it is reached by UCRI. */
  oid: z
    .string()
    .regex(/^\d+(\.\d+)*$/)
    .max(200)
    .optional(),
  /** The standing agreement: the areas and stations whose vehicles it sees, and gets without a dispatcher's word. */
  shares: z.object({ areas: z.array(Id).max(2000), stations: z.array(Id).max(5000) }).optional(),
});
export type Neighbour = z.infer<typeof Neighbour>;

/** What incidents and units keep of a neighbour. */
export const Circuit = Neighbour.pick({ id: true, name: true, channel: true, sameCentre: true });
export type Circuit = z.infer<typeof Circuit>;

/** A Stichwort. */
export const Keyword = z.object({
  id: Id,
  /** The short name that dispatchers use: "B 3". */
  name: Name,
  /** The number in the regulation: "32a". */
  number: Name.nullable(),
  synonyms: Synonyms,
  /** The Schlagwörter. */
  phrases: z.array(Name).max(200),
  priority: Priority,
  /** What the ambulance service sends, which Leitfeuer shows but does not dispatch: "RD 1". */
  ambulance: Name.nullable(),
  /** As the planner wrote it. */
  chain: z.string().max(2000),
  needs: z.array(Need).max(MAX_NEEDS_PER_CHAIN),
  measures: z.array(Measure).max(50),
  remark: z.string().max(500).nullable(),
});
export type Keyword = z.infer<typeof Keyword>;

/** A building or site that is known by name. */
export const PlanObject = z.object({
  id: Id,
  name: Name,
  synonyms: Synonyms,
  zone: Id,
  address: Name.nullable(),
  position: Position.nullable(),
  /** The number of its Brandmeldeanlage, unique in the plan. */
  alarmSystem: Name.nullable(),
  contact: Name.nullable(),
  phone: Name.nullable(),
  remark: z.string().max(500).nullable(),
  /** Takes the place of these keywords' chains. Of the rules that replace a chain, only those that name it apply. */
  chain: z
    .object({ keywords: z.array(Id).min(1).max(2000), text: Keyword.shape.chain, needs: Keyword.shape.needs })
    .nullable(),
});
export type PlanObject = z.infer<typeof PlanObject>;

const Kilometre = z.number().min(0).max(MAX_KILOMETRE);

/** A stretch of a road that one zone covers. A motorway's two directions may belong to different zones. */
export const RoadSection = z.object({
  road: Name,
  /** Where the Stationierung starts again in each Abschnitt. */
  section: Name.nullable(),
  direction: Name.nullable(),
  fromKm: Kilometre,
  toKm: Kilometre,
  zone: Id,
  /** The positions of `fromKm` and `toKm`. */
  ends: z.tuple([Position, Position]).nullable(),
});
export type RoadSection = z.infer<typeof RoadSection>;

/** A coded Schlagwort of a state's catalogue, such as Bavaria's in the Alarmierungsbekanntmachung. */
export const CatalogueEntry = z.object({
  code: Name,
  /** The Stichwort as the catalogue spells it, and the plan's keyword of that name or synonym. */
  keywordName: Name,
  keyword: Id.nullable(),
  category: Name.nullable(),
  phrase: Name,
});
export type CatalogueEntry = z.infer<typeof CatalogueEntry>;

export const Plan = z
  .object({
    format: z.literal(1),
    name: Name,
    /** The centre's own call sign: "Leitstelle Regensburg". */
    callSign: Name,
    timeZone: Name,
    /** Travel is estimated as the straight line, lengthened by `detourFactor`, at `speedKmh`. */
    travel: z.object({ speedKmh: z.number().min(5).max(150), detourFactor: z.number().min(1).max(5) }),
    /** Map tiles, such as `https://tiles.example/{z}/{x}/{y}.png`. Without them the map draws itself. */
    tiles: z.object({ url: z.string().startsWith("https://").max(500), attribution: Name }).nullable(),
    profile: Profile,
    /** When day loops sound, and not night loops. */
    day: Hours,
    /** Officers' types in the order in which the district's leadership is tried. The first may always be alarmed. */
    leadership: z.array(Id).max(10),
    neighbours: z.array(Neighbour).max(100),
    duties: z.array(Duty).max(1000),
    rules: z.array(ChainRule).max(2000),
    areas: z.array(Area).max(2000),
    stations: z.array(Station).min(1).max(5000),
    zones: z.array(Zone).min(1).max(10_000),
    equipment: z.array(Equipment).max(1000),
    unitTypes: z.array(UnitType).max(1000),
    units: z.array(Unit).max(20_000),
    loops: z.array(Loop).max(20_000),
    groups: z.array(Group).max(1000),
    keywords: z.array(Keyword).min(1).max(2000),
    catalogue: z.array(CatalogueEntry).max(5000).optional(),
    objects: z.array(PlanObject).max(10_000).optional(),
    roads: z.array(RoadSection).max(10_000).optional(),
  })
  .meta({ id: "Plan" });
export type Plan = z.infer<typeof Plan>;
