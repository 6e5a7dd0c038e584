import { z } from "zod";
import { Id, Instant, Name, numberAmong, Position, Priority, StatusDigit } from "./basics.ts";
import { ReportCrew } from "./commands.ts";
import { Zone } from "./plan.ts";

/** The Alarmfax, with the fields of the AAO Landkreis Cham, section 3. Every channel is made from it. */
export const AlarmSheet = z
  .object({
    id: Id,
    sender: z.string(),
    number: z.string(),
    /** Null on the sheet of the whole incident. */
    station: z.object({ id: Id, name: Name }).nullable(),
    isExercise: z.boolean(),
    isUpdate: z.boolean(),
    timeZone: z.string(),
    alarmedAt: Instant.nullable(),
    caller: z.object({ name: z.string().nullable(), number: z.string().nullable() }),
    place: z.object({
      label: z.string(),
      street: z.string().nullable(),
      house: z.string().nullable(),
      postcode: z.string().nullable(),
      locality: z.string().nullable(),
      municipality: z.string().nullable(),
      object: z.string().nullable(),
      /** Null while the place is not found. */
      position: Position.nullable(),
      /** Strip 4, in whole metres. */
      gaussKrueger: z.object({ east: z.int(), north: z.int() }).nullable(),
    }),
    keyword: z.string(),
    phrase: z.string().nullable(),
    priority: Priority,
    /** `equipment` is what the unit was asked to bring. */
    units: z.array(z.object({ id: Id, name: Name, equipment: z.array(z.string()), alarmedAt: Instant })),
    remarks: z.array(z.string()),
  })
  .meta({ id: "AlarmSheet" });
export type AlarmSheet = z.infer<typeof AlarmSheet>;

export const StationQuery = z.object({ station: Id.optional() });

export const BoardUnit = z.object({
  id: Id,
  name: Name,
  type: Name,
  status: StatusDigit,
  available: z.boolean(),
  /** It sends no status by itself, so the brigade may enter it. */
  lacksFms: z.boolean(),
  hasCrew: z.boolean(),
  signedOff: z.string().nullable(),
  load: z.array(z.object({ id: Id, name: Name, amount: z.int(), measuredIn: z.string().nullable() })),
});
export type BoardUnit = z.infer<typeof BoardUnit>;

export const StationAlarm = z.object({
  sheet: AlarmSheet,
  confirmedAt: Instant.nullable(),
  /** All units at work on it, the station's own first. */
  forces: z.array(
    z.object({
      id: Id,
      name: Name,
      status: StatusDigit,
      isOwn: z.boolean(),
      isTurnedBack: z.boolean(),
      crew: z.string().nullable(),
    }),
  ),
  /** The zones around the place, for a map. */
  zones: z.array(Zone.pick({ id: true, name: true, position: true, outline: true })),
});
export type StationAlarm = z.infer<typeof StationAlarm>;

/** All that a station's screen shows. The socket sends it whole after each change. */
export const StationBoard = z.object({
  now: Instant,
  station: z.object({ id: Id, name: Name, position: Position }),
  timeZone: z.string(),
  tiles: z.object({ url: z.string(), attribution: z.string() }).nullable(),
  units: z.array(BoardUnit),
  /** The newest first. */
  alarms: z.array(StationAlarm),
  /** `remindFrom` is when a page begins to stress it. */
  notices: z.array(z.object({ text: z.string(), remindFrom: Instant.nullable() })),
});
export type StationBoard = z.infer<typeof StationBoard>;

/** Any answer confirms the alarm. */
export const AnswerAlarm = z.strictObject({ unit: Id.optional(), crew: ReportCrew.optional() });
export type AnswerAlarm = z.infer<typeof AnswerAlarm>;

export const OwnStatus = z.object({ status: numberAmong([1, 2, 3, 4]) });

/** The brigades and areas that a caller has to do with. */
export const Roster = z.object({
  name: z.string(),
  timeZone: z.string(),
  isWholeCentre: z.boolean(),
  isDistrict: z.boolean(),
  stations: z.array(z.object({ id: Id, name: Name, municipality: Name })),
  areas: z.array(z.object({ id: Id, name: Name })),
  /** Only for a single station: its units, and the zones of its district, its own first. */
  units: z.array(BoardUnit.pick({ id: true, name: true, type: true, hasCrew: true })),
  zones: z.array(z.object({ id: Id, name: Name })),
});
export type Roster = z.infer<typeof Roster>;
