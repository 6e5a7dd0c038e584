import {
  AGENT_PROTOCOL,
  AgentMessage,
  type CentreMessage,
  MAX_AGENT_MESSAGE_BYTES,
} from "../../../schema/agent-protocol.ts";
import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { CLOSE_PROTOCOL_ERROR, CLOSE_REPLACED, SILENCE_LIMIT_MS } from "../../../schema/heartbeat.ts";
import type { DeviceState } from "../../../schema/state.ts";
import { changeAgent } from "../../dispatch/agents/roster.ts";
import { timedSignals } from "../../dispatch/agents/spooled-signals.ts";
import { jobsToSound } from "../../dispatch/alarm/jobs.ts";
import { hearSignal, jobsForVehicles } from "../../dispatch/radio.ts";
import type { Credential } from "../access/credentials.ts";
import type { Commit, Ledger } from "../ledger.ts";
import { type Origin, SYSTEM } from "../storage/journal.ts";
import { SpoolCursors } from "../storage/spool-cursors.ts";
import { acceptSocket, close, isOpen, send } from "./socket.ts";

const TAG = "agent";
/** The consoles come first, and one acknowledgement serves a whole burst. */
const ACK_AFTER_MS = 50;
const RADIO: Origin = { actor: { role: "agent", name: "Funk" }, source: "radio" };
const CHANGES_JOBS: readonly CentreEvent["type"][] = [
  "JobsQueued",
  "JobCancelled",
  "JobFailed",
  "LetterChanged",
  "TextChanged",
  "CallCorrected",
];

interface Attachment {
  connectedMs: number;
  /** Null until its hello. */
  spool: Id | null;
}

function attachmentOf(socket: WebSocket): Attachment {
  return socket.deserializeAttachment();
}

function parse(frame: string | ArrayBuffer): AgentMessage | undefined {
  if (typeof frame !== "string" || frame.length > MAX_AGENT_MESSAGE_BYTES) return undefined;
  try {
    return AgentMessage.safeParse(JSON.parse(frame)).data;
  } catch {
    return undefined;
  }
}

function tell(socket: WebSocket, message: CentreMessage): void {
  send(socket, JSON.stringify(message));
}

/** The centre's end of the link to its edge agent. The agent that said hello last is the one in charge. */
export class AgentLink {
  readonly #ctx: DurableObjectState;
  readonly #ledger: Ledger;
  readonly #cursors: SpoolCursors;
  /** A busy agent's pings may wait behind its messages. */
  readonly #lastMessageMs = new WeakMap<WebSocket, number>();
  readonly #awaitingAck = new WeakSet<WebSocket>();

  constructor(ctx: DurableObjectState, ledger: Ledger) {
    this.#ctx = ctx;
    this.#ledger = ledger;
    this.#cursors = new SpoolCursors(ledger.database);
  }

  owns(socket: WebSocket): boolean {
    return this.#ctx.getTags(socket).includes(TAG);
  }

  accept(request: Request, caller: Credential): Response {
    const attachment: Attachment = { connectedMs: Date.now(), spool: null };
    return acceptSocket(this.#ctx, request, [TAG, caller.hash], attachment).response;
  }

  receive(socket: WebSocket, frame: string | ArrayBuffer): void {
    if (!isOpen(socket)) return;
    this.#lastMessageMs.set(socket, Date.now());
    const message = parse(frame);
    const { spool } = attachmentOf(socket);
    if (!message) this.#refuse(socket, "Nachricht unlesbar oder zu groß");
    else if (message.type === "hello") this.#greet(socket, message);
    else if (spool === null) this.#refuse(socket, "Die erste Nachricht muss hello sein");
    else if (message.type === "devices") this.#report(message.devices);
    else if (message.type === "signals") this.#hear(socket, spool, message);
  }

  /** Hands the agent the list of jobs whenever a commit has changed it. */
  follow({ entries }: Commit): void {
    if (entries.some(({ event }) => CHANGES_JOBS.includes(event.type))) this.#sendJobs();
  }

  /** Gives up silent sockets, journals the loss of the agent, and returns when to look again. */
  watch(): Instant | null {
    const silentAtMs = (socket: WebSocket): number =>
      SILENCE_LIMIT_MS +
      Math.max(
        attachmentOf(socket).connectedMs,
        this.#lastMessageMs.get(socket) ?? 0,
        this.#ctx.getWebSocketAutoResponseTimestamp(socket)?.getTime() ?? 0,
      );
    for (const socket of this.#open()) if (silentAtMs(socket) <= Date.now()) close(socket, 1001, "Kein Lebenszeichen");
    if (this.#ledger.state.centre.agent.connected && !this.#inCharge()) {
      this.#ledger.commit(SYSTEM, [(context): CentreEvent[] => changeAgent(context, null)]);
    }
    const open = this.#open();
    return open.length === 0 ? null : new Date(Math.min(...open.map(silentAtMs))).toISOString();
  }

  #open(): WebSocket[] {
    return this.#ctx.getWebSockets(TAG).filter(isOpen);
  }

  #inCharge(): WebSocket | undefined {
    return this.#open().find((socket) => attachmentOf(socket).spool !== null);
  }

  #refuse(socket: WebSocket, reason: string): void {
    close(socket, CLOSE_PROTOCOL_ERROR, reason);
    this.watch();
  }

  #greet(socket: WebSocket, { protocol, spool, devices }: Extract<AgentMessage, { type: "hello" }>): void {
    if (protocol !== AGENT_PROTOCOL) {
      this.#refuse(socket, `Die Leitstelle spricht Protokoll ${AGENT_PROTOCOL}`);
      return;
    }
    for (const other of this.#open())
      if (other !== socket) close(other, CLOSE_REPLACED, "Ein anderer Agent hat übernommen");
    socket.serializeAttachment({ ...attachmentOf(socket), spool } satisfies Attachment);
    tell(socket, { type: "welcome", protocol, acknowledged: this.#cursors.read(spool).seq });
    this.#report(devices);
    this.#sendJobs();
  }

  #report(devices: DeviceState[]): void {
    this.#ledger.commit(RADIO, [(context): CentreEvent[] => changeAgent(context, devices)]);
  }

  #hear(socket: WebSocket, spool: Id, message: Extract<AgentMessage, { type: "signals" }>): void {
    const cursor = this.#cursors.read(spool);
    const signals = timedSignals(message, cursor, new Date().toISOString());
    const last = signals.at(-1);
    if (last) {
      this.#ledger.commit(
        RADIO,
        signals.map(
          ({ signal, heardAt }) =>
            (context): CentreEvent[] =>
              signal.kind === "emergency-action" ? [] : hearSignal(context, signal, heardAt),
        ),
        () => this.#cursors.write(spool, last),
      );
    }
    this.#acknowledgeSoon(socket, spool);
  }

  #acknowledgeSoon(socket: WebSocket, spool: Id): void {
    if (this.#awaitingAck.has(socket)) return;
    this.#awaitingAck.add(socket);
    setTimeout(() => {
      this.#awaitingAck.delete(socket);
      if (isOpen(socket)) tell(socket, { type: "ack", acknowledged: this.#cursors.read(spool).seq });
    }, ACK_AFTER_MS);
  }

  #sendJobs(): void {
    const socket = this.#inCharge();
    if (!socket) return;
    const context = this.#ledger.context();
    tell(socket, { type: "jobs", jobs: [...jobsToSound(context.state, context.now), ...jobsForVehicles(context)] });
  }
}
