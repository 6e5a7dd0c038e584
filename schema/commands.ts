import { z } from "zod";
import { DisplayText, Id, Letter, Name, Position, Priority, StatusDigit } from "./basics.ts";
import { Booking, Crew, ReportKind } from "./incident.ts";
import { Settings } from "./profile.ts";
import { TaskActionId } from "./task.ts";

export const MAX_TEXT_LENGTH = 2000;
export const MAX_UNITS_PER_ALARM = 200;

const Line = z.string().trim().max(200);
const Text = z.string().trim().max(MAX_TEXT_LENGTH);
const Reference = z.string().max(100);
const UnitIds = z.array(Reference).max(MAX_UNITS_PER_ALARM);

/** Any one of zone, coordinates, address or object is enough. */
export const LocationInput = z
  .object({
    zone: Line.optional(),
    lat: Position.shape.lat.optional(),
    lon: Position.shape.lon.optional(),
    address: Line.optional(),
    object: Line.optional(),
    /** The id of one of the plan's objects, as `GET /places` gives it. */
    listed: Reference.optional(),
    /** One of the plan's neighbours, for a place in its area. The rest then says where the units set out for. */
    neighbour: Line.optional(),
  })
  .meta({ id: "Location" });
export type LocationInput = z.infer<typeof LocationInput>;

/** A dispatcher's changes to a proposal. What a unit left out would have brought is sought elsewhere. */
export const Swap = z.object({ without: UnitIds.optional(), with: UnitIds.optional() });
export type Swap = z.infer<typeof Swap>;

/** What an incident is to get. With none of these it is whatever its keyword still lacks. */
export const Want = z.object({
  /** More units, in the notation of chains: "Dispogruppe Messen", "2x Drehleiter, 1 Wärmebildkamera". */
  request: Text.min(1).optional(),
  /** Units that were asked for by name. */
  named: UnitIds.optional(),
  /** Units of the incident whose equal is sought at the next brigade. */
  replace: UnitIds.optional(),
  /** Where the keyword allows it: tell the local Kommandant instead of sending for the local brigade. */
  byCommander: z.boolean().optional(),
});
export type Want = z.infer<typeof Want>;

export const ProposeForIncident = Swap.extend(Want.shape);
export type ProposeForIncident = z.infer<typeof ProposeForIncident>;

/** The phrase can change the chain. */
export const Propose = Swap.extend({ keyword: Name, phrase: Line.optional(), location: LocationInput });
export type Propose = z.infer<typeof Propose>;

export const OpenIncident = z.object({
  keyword: Name,
  location: LocationInput,
  phrase: Line.optional(),
  /** The keyword's own, if left out. */
  priority: Priority.optional(),
  caller: Line.optional(),
  callerNumber: Line.optional(),
  notes: Text.optional(),
  /** Everything then says "Übung", and it counts in no incident statistics. */
  exercise: z.boolean().optional(),
  /** How long ago the call came in. A duration, so that the client's clock does not matter. */
  callAgeSeconds: z.int().min(0).max(86_400).optional(),
});
export type OpenIncident = z.infer<typeof OpenIncident>;

/** Strict, since a misspelt `units` would otherwise alarm the whole proposal. */
export const Alarm = z.strictObject({
  ...Want.shape,
  /** The current proposal, if left out. Any other choice needs a reason. */
  units: UnitIds.optional(),
  reason: Text.optional(),
  /** Who asked. Once a unit is on scene, only a replacement or the head of the leadership goes unasked. */
  requestedBy: Line.optional(),
});
export type Alarm = z.infer<typeof Alarm>;

export const CloseIncident = z.object({ reason: Text.optional(), finalReport: Text.optional() });
export type CloseIncident = z.infer<typeof CloseIncident>;

export const AddNote = z.object({ text: Text.min(1) });
export type AddNote = z.infer<typeof AddNote>;

export const ReportStatus = z.object({ status: StatusDigit });
export type ReportStatus = z.infer<typeof ReportStatus>;

export const ActOnTask = z.object({
  action: TaskActionId,
  note: Text.optional(),
  /** The replacement that the dispatcher saw. If it is no longer the proposal, the action is refused. */
  units: UnitIds.optional(),
});
export type ActOnTask = z.infer<typeof ActOnTask>;

export const ChangeSettings = z.strictObject(Settings.partial().shape);
export type ChangeSettings = z.infer<typeof ChangeSettings>;

export const ClaimTask = z.object({ claim: z.enum(["take", "take-over", "give-up"]).default("take") });
export type ClaimTask = z.infer<typeof ClaimTask>;

/** Only the fields given change. One that somebody else has changed since `revision` is refused, not overwritten. */
export const CorrectCall = z.strictObject({
  ...OpenIncident.omit({ callAgeSeconds: true, exercise: true }).partial().shape,
  revision: z.int().min(0),
  requestedBy: Line.optional(),
});
export type CorrectCall = z.infer<typeof CorrectCall>;

export const FindNearby = z.object({ location: LocationInput });

/** One more call about the same event. */
export const AddCall = OpenIncident.omit({ priority: true, exercise: true }).partial();
export type AddCall = z.infer<typeof AddCall>;

export const MergeIncident = z.object({ into: Reference });

export const ReopenIncident = z.object({ reason: Text.min(1) });

/** A brigade has turned out by itself. Its units are booked, and nobody is alarmed. */
export const ReportOwnIncident = z.object({ units: UnitIds.min(1), location: LocationInput, notes: Text.min(1) });
export type ReportOwnIncident = z.infer<typeof ReportOwnIncident>;

export const SendCover = z.object({ unit: Reference, zone: Line });
export type SendCover = z.infer<typeof SendCover>;

/** After MELDEN: Meldender, Einsatzort, Lage, durchgeführte Maßnahmen, eingesetzte Kräfte, Nachforderung. */
export const SituationReport = z.object({
  kind: ReportKind.default("explored"),
  unit: Reference.optional(),
  place: Line.optional(),
  situation: Text.min(1),
  actions: Text.optional(),
  forces: Text.optional(),
  request: Text.optional(),
  /** The call has proved true, which makes a class of measures due. */
  confirmsCall: z.boolean().default(false),
  contact: Reference.optional(),
});
export type SituationReport = z.infer<typeof SituationReport>;

export const NameContact = z.object({ unit: Reference });

/** Without `units`, all that have not arrived. */
export const TurnBack = z.strictObject({ units: UnitIds.min(1).optional(), requestedBy: Line.min(1) });
export type TurnBack = z.infer<typeof TurnBack>;

/** Takes a unit off its incident for this one. If this one is not more urgent, that needs a reason. */
export const MoveUnit = z.object({ unit: Reference, reason: Text.optional(), requestedBy: Line.optional() });
export type MoveUnit = z.infer<typeof MoveUnit>;

export const RecordTurnOut = z.object({
  unit: Reference,
  as: z.enum([...Booking.exclude(["self-reported", "lent"]).options, "unrequested"]),
});
export type RecordTurnOut = z.infer<typeof RecordTurnOut>;

export const ReportFalseAlarm = z.object({ reportedBy: Line.min(1) });

export const CompleteMeasure = z.object({ text: Text.min(1) });

/** Marks a timeline entry as wrong. A status or situation report that it held no longer counts for the incident. */
export const CorrectEntry = z.object({ seq: z.int().positive(), text: Text.min(1) });

export const ReportCrew = Crew.pick({ leaders: true, others: true }).extend({
  paWearers: Crew.shape.paWearers.default(null),
});
export type ReportCrew = z.infer<typeof ReportCrew>;

export const ReportDefect = z.object({ text: Line.min(1) });

export const SendLetter = z.object({ letter: Letter });

export const SendText = z.object({ text: DisplayText, flash: z.boolean().default(false) });
export type SendText = z.infer<typeof SendText>;

/** Null for back on the own channel. */
export const ChangeChannel = z.object({ neighbour: Line.nullable() });

/** "cham 40/1 3". `unit` settles which one is meant where the call sign fits several. */
export const RadioLine = z.object({ text: Text.min(1), unit: Reference.optional() });
export type RadioLine = z.infer<typeof RadioLine>;

export const SetExceptional = z.object({ active: z.boolean() });

export const CentreId = Id.max(40);

/** A neighbour by its centre's id, or by its id or name in the plan. */
const NeighbourReference = Line.min(1);

/** `units` are ids as the neighbour has them. `request` says in words what is needed, and goes to its dispatcher. */
export const AskForAid = z.strictObject({
  centre: NeighbourReference,
  units: z.array(Id).max(50).optional(),
  request: Text.min(1).optional(),
});
export type AskForAid = z.infer<typeof AskForAid>;

/** Without `units`, all that were asked for or sent. */
export const ReleaseAid = z.strictObject({ centre: NeighbourReference, units: z.array(Id).min(1).max(50).optional() });
export type ReleaseAid = z.infer<typeof ReleaseAid>;

export const ReportAidStatus = z.object({ centre: NeighbourReference, unit: Id, status: StatusDigit });
export type ReportAidStatus = z.infer<typeof ReportAidStatus>;

export const HandOver = z.object({ centre: NeighbourReference });

export const TellNeighbour = z.object({ centre: NeighbourReference, text: Text.min(1) });
export type TellNeighbour = z.infer<typeof TellNeighbour>;
