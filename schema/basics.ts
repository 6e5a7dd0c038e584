import { z } from "zod";

export const Id = z
  .string()
  .regex(/^[a-z0-9][a-z0-9-]*$/)
  .max(100);
export type Id = z.infer<typeof Id>;

/** UTC, as `Date.prototype.toISOString` writes it, so that instants sort as strings. */
export const Instant = z.iso.datetime({ precision: 3 });
export type Instant = z.infer<typeof Instant>;

/** As a request may give it, with any offset. */
export const GivenInstant = z.iso
  .datetime({ offset: true })
  .overwrite((text) => (Number.isNaN(Date.parse(text)) ? text : new Date(text).toISOString()));

export const Name = z.string().trim().min(1).max(200);

/** Left to itself, the OpenAPI document would name only the first. */
export function numberAmong<const Values extends readonly number[]>(values: Values): z.ZodLiteral<Values[number]> {
  return z.literal(values).meta({ type: "integer", enum: [...values] });
}

export const Position = z.object({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) });
export type Position = z.infer<typeof Position>;

/** 1 with Sondersignal, 2 urgent without, 3 not time-critical (AAO Landkreis Cham, section 3). */
export const Priority = numberAmong([1, 2, 3]);
export type Priority = z.infer<typeof Priority>;

export const StatusDigit = z.int().min(0).max(9);

/** The FMS Kennung: BOS, Land, Ort (2) and Fahrzeug (4), in upper-case hex. */
export const FmsId = z.string().regex(/^[0-9A-F]{8}$/);

export const LoopCode = z.string().regex(/^\d{5}$/);

/** A digital pager's address: seven digits, and its sub-address if that is not left to the transmitter. */
export const Ric = z.string().regex(/^\d{7}[A-D]?$/);

/** A RIC for the programme "text", and five digits for the others. */
export const LoopAddress = z.union([LoopCode, Ric]);

/** What follows the five tones: the pagers' wake-up tone, or the sirens' double tone. */
export const ToneProgramme = z.enum(["pager", "siren"]);
export type ToneProgramme = z.infer<typeof ToneProgramme>;

export const Programme = z.enum([...ToneProgramme.options, "text"]);
export type Programme = z.infer<typeof Programme>;

/** Fits one TETRA short message. */
export const MAX_DISPLAY_TEXT_LENGTH = 140;
export const DisplayText = z.string().trim().min(1).max(MAX_DISPLAY_TEXT_LENGTH);

export const Issi = z.string().regex(/^\d{1,8}$/);

/** An instruction from the centre to a vehicle's display. Case matters: C is not c. */
export const Letter = z.enum(["A", "C", "E", "F", "H", "J", "L", "P", "U", "c", "d", "h", "o", "u"]);
export type Letter = z.infer<typeof Letter>;

/** OpenAPI's format "time" would demand seconds and an offset. */
const ClockTime = z.iso.time({ precision: -1 }).meta({ type: "string", pattern: "^([01]\\d|2[0-3]):[0-5]\\d$" });

/** On the centre's wall clock. An end that is not after the start lies on the next day. */
export const Hours = z.object({ from: ClockTime, until: ClockTime });
export type Hours = z.infer<typeof Hours>;
