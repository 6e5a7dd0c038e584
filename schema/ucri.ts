import { z } from "zod";
import { Instant, Position } from "./basics.ts";

const LOOPBACK_HOST = /^(localhost|127(\.\d+){3}|\[::1\])$/;

const Oid = z
  .string()
  .max(200)
  .regex(/^\d+(\.\d+)*$/);

function isFitForPassword(text: string): boolean {
  if (!URL.canParse(text) || /[?#]/.test(text)) return false;
  const { protocol, hostname, username, password } = new URL(text);
  return !username && !password && (protocol === "https:" || (protocol === "http:" && LOOPBACK_HOST.test(hostname)));
}

/** UCRI's text and its reference code differ in what they sign. */
export const SignatureForm = z.enum(["reference", "specification", "specification-hex"]);
export type SignatureForm = z.infer<typeof SignatureForm>;

export const UcriSettings = z.strictObject({
  url: z.string().max(500).refine(isFitForPassword, {
    error: "Verlangt ist https (http nur auf demselben Rechner), ohne Zugangsdaten, „?“ und „#“",
  }),
  oid: Oid,
  user: z.string().regex(/^[^:]{1,200}$/, { error: "Verlangt sind 1 bis 200 Zeichen ohne Doppelpunkt" }),
  password: z.string().min(1).max(500),
  signature: SignatureForm.default("reference"),
  /** For partners that want another form. */
  signatureFor: z.record(Oid, SignatureForm).default({}),
  deliverWithinSeconds: z.int().min(1).max(3600).default(120),
});
export type UcriSettings = z.infer<typeof UcriSettings>;

export const PublicKey = z.object({ kty: z.literal("RSA"), n: z.string(), e: z.string() });
export type PublicKey = z.infer<typeof PublicKey>;

export const UcriProblem = z.object({
  at: Instant,
  direction: z.enum(["in", "out"]),
  /** As the message claims it. */
  partner: z.string().nullable(),
  /** German, fit to show. */
  cause: z.string(),
  /** The start of an incoming message, unchecked. */
  excerpt: z.string().nullable(),
});
export type UcriProblem = z.infer<typeof UcriProblem>;

export const UcriStatus = z.object({
  ...UcriSettings.omit({ password: true }).shape,
  publicKey: PublicKey,
  broker: z.object({
    /** Whether the last attempt to fetch messages worked. Null before the first has ended. */
    reached: z.boolean().nullable(),
    lastReachedAt: Instant.nullable(),
    fault: z.string().nullable(),
  }),
  /** Messages that the broker has not taken, and those whose delivery it has not confirmed. */
  backlog: z.object({ waiting: z.int(), unconfirmed: z.int() }),
  /** Newest first. `problemCount` includes those that have left the list. */
  problems: z.array(UcriProblem),
  problemCount: z.int(),
});
export type UcriStatus = z.infer<typeof UcriStatus>;

// The rest is what Leitfeuer reads of UCRI2's transport 2.0.0 and its apps in version 1.0. Unknown fields, nulls and
// empty lists are against UCRI's schemas, but no reason to turn an incident away.

const Words = z.string().nullish();
const Time = z
  .string()
  .toUpperCase()
  .pipe(z.iso.datetime({ offset: true }));

/** Loose, since the signature covers every field. */
export const Payload = z.looseObject({
  appId: z.string(),
  appVersion: z.string(),
  schemaId: z.string(),
  contentType: z.string(),
  data: z.string(),
});
export type Payload = z.infer<typeof Payload>;

export const Envelope = z.object({
  source: Oid,
  destinations: z.array(z.string()).optional(),
  payload: Payload,
  description: z.unknown().optional(),
  tags: z.unknown().optional(),
  signature: Words,
});
export type Envelope = z.infer<typeof Envelope>;

export const Received = z.object({ messages: z.array(z.looseObject({ sequenceId: z.int() })) });
export type Received = z.infer<typeof Received>;

export const Participant = z.object({
  key: PublicKey.optional().catch(undefined),
  transmitsUnsignedMessages: z.boolean().catch(false),
});
export type Participant = z.infer<typeof Participant>;

export const BrokerError = z.object({ code: z.int(), reason: Words });
export type BrokerError = z.infer<typeof BrokerError>;

export const DeliveryStatus = z.object({
  refMessageId: z.string(),
  destination: z.string(),
  statusCode: z.int(),
  cause: BrokerError.optional().catch(undefined),
});

export const AboutIncident = z.object({ sharedIncidentId: z.guid() });

const Address = z.object({
  street: z.string(),
  houseNumber: Words,
  postalCode: Words,
  city: Words,
  cityDistrict: Words,
  state: Words,
  country: Words,
  additionalInformation: Words,
});
export type Address = z.infer<typeof Address>;

/** `name` is the family name, and `surname` the given name. */
const Person = z.object({
  name: z.string(),
  surname: Words,
  phone: Words,
  email: Words,
  address: Address.nullish(),
  additionalInformation: Words,
});
export type Person = z.infer<typeof Person>;

const Remark = z.object({ timestamp: Time, message: z.string(), category: Words });
export type Remark = z.infer<typeof Remark>;

const Building = z.object({ name: z.string(), additionalInformation: Words });

export const Transfer = AboutIncident.extend({
  sentByDispatcherAt: Time,
  missionLocation: z
    .object({
      coordinate: Position.nullish(),
      address: Address.nullish(),
      object: Building.nullish(),
      superiorObject: Building.nullish(),
      floor: Words,
      room: Words,
      additionalInformation: Words,
    })
    .refine(({ coordinate, address }) => coordinate ?? address, { error: "Koordinate oder Adresse fehlt" }),
  internalId: Words,
  startTimestamp: Time.nullish(),
  classifications: z.array(z.string()).nullish(),
  issue: Words,
  flashingLights: z.boolean().nullish(),
  additionalInformation: Words,
  informers: z.array(Person).nullish(),
  protocolRemarks: z.array(Remark).nullish(),
});
export type Transfer = z.infer<typeof Transfer>;

export const Acknowledgement = AboutIncident.extend({
  acknowledgedByDispatcherAt: Time,
  status: z.enum(["accepted", "rejected"]),
  cause: Words,
});
export type Acknowledgement = z.infer<typeof Acknowledgement>;

/** The first spelling is UCRI's. */
export const Completion = AboutIncident.extend({
  completedAt: Time,
  status: z.enum(["completed_sucessfully", "completed_successfully", "aborted"]),
  additionalInformation: Words,
});
export type Completion = z.infer<typeof Completion>;

export const Notification = AboutIncident.extend({ notifications: z.array(Remark).min(1) });
export type Notification = z.infer<typeof Notification>;
