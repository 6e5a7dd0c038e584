import { z } from "zod";
import { GivenInstant, Id, Instant, Name } from "./basics.ts";
import { Involvement } from "./readiness.ts";

const Line = z.string().trim().max(200).default("");
const Text = z.string().trim().max(2000).default("");
const Units = z.array(Id).max(40).default([]);
const Span = { from: GivenInstant, until: GivenInstant };

export const Form = z.discriminatedUnion("kind", [
  /** Without `units` the crew is away, and with it every vehicle. */
  z.object({ kind: z.literal("absence"), ...Span, units: Units, reason: Name }),
  /** The form of the AAO Landkreis Cham, Anlage 8. */
  z.object({
    kind: z.enum(["exercise", "watch"]),
    ...Span,
    title: Name,
    zone: Id,
    place: Name,
    involvement: Involvement.default("none"),
    units: Units,
    /** Abkömmlich. If not, the units are signed off for the time. */
    staysAvailable: z.boolean(),
    reserves: Line,
    otherBrigades: Line,
    channel: Line,
    phone: Name,
    contact: Name,
    leader: Line,
    remark: Text,
  }),
  /** The AAO's seven points in their order: null for "korrekt", or else what should be better. */
  z.object({
    kind: z.literal("questionnaire"),
    number: Name,
    keyword: Line,
    answers: z.array(z.string().trim().min(1).max(1000).nullable()).length(7),
    remark: Text,
  }),
  z.object({
    kind: z.literal("change"),
    subject: z.enum(["vehicles", "equipment", "alarm", "contacts", "other"]),
    text: z.string().trim().min(1).max(2000),
  }),
]);
export type Form = z.infer<typeof Form>;

/** Leitfeuer writes it when the incident is closed (Dienstanweisung ILS Donau-Iller, 1.4.1). */
export const TurnOutNotice = z.object({
  kind: z.literal("turn-out"),
  number: Name,
  call: z.string(),
  at: Instant,
  units: z.array(Name),
});
export type TurnOutNotice = z.infer<typeof TurnOutNotice>;

export type PaperKind = (Form | TurnOutNotice)["kind"];

export const PaperState = z.enum(["submitted", "approved", "declined", "withdrawn", "done"]);
export type PaperState = z.infer<typeof PaperState>;

export const PaperStep = z.enum(["approve", "decline", "withdraw", "finish"]);
export type PaperStep = z.infer<typeof PaperStep>;

export const Paper = z
  .object({
    id: Id,
    station: Id,
    stationName: Name,
    state: PaperState,
    form: z.union([Form, TurnOutNotice]),
    title: z.string(),
    /** The form in German, line by line. */
    lines: z.array(z.tuple([z.string(), z.string()])),
    history: z.array(z.object({ state: PaperState, at: Instant, by: z.string(), note: z.string().nullable() })),
  })
  .meta({ id: "Paper" });
export type Paper = z.infer<typeof Paper>;

/** The client may choose the id, so that repeating the request adds nothing. */
export const SubmitPaper = z.object({ id: z.uuid().lowercase().optional(), form: Form });
export type SubmitPaper = z.infer<typeof SubmitPaper>;

export const DecidePaper = z.object({ step: PaperStep, note: z.string().trim().max(1000).optional() });
export type DecidePaper = z.infer<typeof DecidePaper>;

export const PapersQuery = z.object({
  area: Id.optional(),
  station: Id.optional(),
  state: PaperState.optional(),
  before: z.string().max(300).optional(),
});
export type PapersQuery = z.infer<typeof PapersQuery>;

/** `steps` are those that the caller may take. */
export const PapersReply = z.object({
  papers: z.array(Paper.extend({ steps: z.array(PaperStep) })),
  next: z.string().nullable(),
});
export type PapersReply = z.infer<typeof PapersReply>;
