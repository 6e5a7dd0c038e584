import { z } from "zod";
import { Id, Name, Position, Priority, StatusDigit } from "./basics.ts";
import { Deadlines } from "./profile.ts";
import { TaskActionId } from "./task.ts";

export const MAX_TEXT_LENGTH = 2000;
export const MAX_UNITS_PER_ALARM = 200;

const Line = z.string().trim().max(200);
const Text = z.string().trim().max(MAX_TEXT_LENGTH);
const UnitIds = z.array(z.string().max(100)).max(MAX_UNITS_PER_ALARM);

/** Any one of zone, coordinates, or an address or object that names its place is enough. */
export const LocationInput = z
  .object({
    zone: Line.optional(),
    lat: Position.shape.lat.optional(),
    lon: Position.shape.lon.optional(),
    address: Line.optional(),
    object: Line.optional(),
  })
  .meta({ id: "Location" });
export type LocationInput = z.infer<typeof LocationInput>;

/** A dispatcher's changes to a proposal. What a unit left out would have brought is sought elsewhere. */
export const Swap = z.object({ without: UnitIds.optional(), with: UnitIds.optional() });
export type Swap = z.infer<typeof Swap>;

/** What an incident is to get. Without `request` it is whatever its keyword still lacks. */
export const Want = z.object({
  /** More units, in the notation of chains: "Dispogruppe Messen", "2x Drehleiter, 1 Wärmebildkamera". */
  request: Text.min(1).optional(),
});
export type Want = z.infer<typeof Want>;

export const ProposeForIncident = Swap.extend(Want.shape);
export type ProposeForIncident = z.infer<typeof ProposeForIncident>;

export const Propose = Swap.extend({ keyword: Name, location: LocationInput });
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
});
export type Alarm = z.infer<typeof Alarm>;

export const CloseIncident = z.object({ reason: Text.optional() });
export type CloseIncident = z.infer<typeof CloseIncident>;

export const AddNote = z.object({ text: Text.min(1) });
export type AddNote = z.infer<typeof AddNote>;

export const ReportStatus = z.object({ status: StatusDigit });
export type ReportStatus = z.infer<typeof ReportStatus>;

export const ActOnTask = z.object({ action: TaskActionId, note: Text.optional() });
export type ActOnTask = z.infer<typeof ActOnTask>;

export const ChangeSettings = z.strictObject(Deadlines.partial().shape);
export type ChangeSettings = z.infer<typeof ChangeSettings>;

export const CentreId = Id.max(40);
