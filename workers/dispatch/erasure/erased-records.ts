import type { Aid, Ask, Handover, Loan } from "../../../schema/aid.ts";
import type { Instant } from "../../../schema/basics.ts";
import { ERASED } from "../../../schema/erasure.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { NeighbourMessage } from "../../../schema/neighbour-protocol.ts";
import type { Prefill } from "../../../schema/reports.ts";
import type { TextJob } from "../../../schema/state.ts";
import type { AlarmSheet } from "../../../schema/stations.ts";
import type { Errand, TaskKind } from "../../../schema/task.ts";
import { textSubject } from "../radio-desk/text-delivery.ts";

const CALLER_FIELDS = ["caller", "callerNumber", "notes"] as const;

/** Their text can quote a caller's data, or what somebody typed about an incident. */
const QUOTING_KINDS: ReadonlySet<TaskKind> = new Set([
  "emergency-conflict",
  "storm-returned",
  "storm-request",
  "aid-request",
  "aid-missing",
  "handover-open",
  "neighbour-note",
  "open-request",
  "pass-on",
  "call-object",
]);

export function erasedText<Text extends string | null | undefined>(text: Text): Text | string {
  return text ? ERASED : text;
}

export function withoutCaller<Call extends Partial<Pick<Incident, (typeof CALLER_FIELDS)[number]>>>(call: Call): Call {
  return { ...call, ...Object.fromEntries(CALLER_FIELDS.flatMap((field) => (call[field] ? [[field, null]] : []))) };
}

/** Of the texts for a radio only a dispatcher's own words count: a job names nothing but keyword and place. */
export function isQuoting({ kind, text }: Pick<Errand, "kind" | "text">): boolean {
  return kind === "text-failed" ? text.startsWith(textSubject("", { incident: null })) : QUOTING_KINDS.has(kind);
}

export function erasedTask<Item extends Pick<Errand, "kind" | "text">>(task: Item): Item {
  return isQuoting(task) ? { ...task, text: ERASED } : task;
}

export function erasedTextJob(job: TextJob): TextJob {
  return job.incident === null ? { ...job, text: ERASED } : job;
}

function erasedAsk(ask: Ask): Ask {
  return { ...ask, text: erasedText(ask.text), detail: erasedText(ask.detail) };
}

export function withErasedAsks<Tie extends Aid | Loan>(tie: Tie): Tie {
  return { ...tie, asks: tie.asks.map(erasedAsk) };
}

export function withErasedDetail<Item extends Pick<Handover, "detail">>(item: Item): Item {
  return { ...item, detail: erasedText(item.detail) };
}

export function erasedIncident(incident: Incident): Incident {
  const { aid, loan, handovers, offer, storm } = incident;
  return {
    ...withoutCaller(incident),
    furtherCalls: incident.furtherCalls.map(withoutCaller),
    // It can end with the notes.
    announcement: [],
    falseAlarmReportedBy: erasedText(incident.falseAlarmReportedBy),
    errands: incident.errands.map(erasedTask),
    tasks: incident.tasks.map(erasedTask),
    ...(aid && { aid: aid.map(withErasedAsks) }),
    ...(loan && { loan: withErasedAsks(loan) }),
    ...(handovers && { handovers: handovers.map(withErasedDetail) }),
    ...(offer && { offer: withErasedDetail(offer) }),
    ...(storm && { storm: { ...storm, note: erasedText(storm.note) } }),
  };
}

export function erasedMessage(message: NeighbourMessage): NeighbourMessage {
  switch (message.type) {
    case "aid-wish": {
      const asks = message.asks.map((ask) => ({ ...ask, text: erasedText(ask.text) }));
      return { ...message, call: withoutCaller(message.call), asks };
    }
    case "aid-state":
      return { ...message, asks: message.asks.map(withErasedDetail) };
    case "offer":
      return { ...message, call: withoutCaller(message.call) };
    case "offer-answer":
      return withErasedDetail(message);
    case "note":
      return { ...message, text: ERASED };
    case "aid-status":
      return message;
  }
}

export function erasedSheet(sheet: AlarmSheet): AlarmSheet {
  return { ...sheet, caller: { name: null, number: null }, remarks: [] };
}

/** An incident that was opened again keeps what has been reported since. */
export function erasedPrefill(prefill: Prefill, erasedAt: Instant): Prefill {
  const situation = prefill.situation.map((line) => (line.at <= erasedAt ? { ...line, text: ERASED } : line));
  return { ...prefill, situation, erasedAt };
}
