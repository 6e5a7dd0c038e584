import {
  AGENT_PROTOCOL,
  AgentMessage,
  type AgentMessageOf,
  type CentreMessage,
  MAX_AGENT_MESSAGE_BYTES,
} from "../../../schema/agent-protocol.ts";
import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { CLOSE_PROTOCOL_ERROR, CLOSE_REPLACED, SILENCE_LIMIT_MS } from "../../../schema/heartbeat.ts";
import { agentsOf } from "../../dispatch/agents/devices.ts";
import { claimJob, jobsByAgent } from "../../dispatch/agents/hand-out.ts";
import { type AgentReport, hasRoomFor, loseAgent, reportAgent } from "../../dispatch/agents/roster.ts";
import type { Credential } from "../access/credentials.ts";
import type { Commit, Ledger } from "../ledger.ts";
import { SYSTEM } from "../storage/journal.ts";
import { SpoolCursors } from "../storage/spool-cursors.ts";
import { MirrorChanges, wholeMirror } from "./agent-mirror.ts";
import { enterSignals, RADIO } from "./agent-signals.ts";
import { acceptSocket, close, isOpen, send } from "./socket.ts";

const TAG = "agent";
/** The consoles come first, and one acknowledgement serves a whole burst. */
const ACK_AFTER_MS = 50;
const CHANGES_JOBS: readonly CentreEvent["type"][] = [
  "JobsQueued",
  "JobCancelled",
  "JobFailed",
  "LetterChanged",
  "TextChanged",
  "CallCorrected",
  "AgentChanged",
  "PlanActivated",
  "TestBegan",
  "TestCallEnded",
  "TestEnded",
];

interface Attachment {
  connectedMs: number;
  /** Null until its hello. */
  agent: Omit<AgentReport, "devices"> | null;
  /** It gets no jobs until its signals up to this one are entered. */
  emergencyUntil?: number;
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

/** The centre's end of the link to its one or two edge agents. */
export class AgentLink {
  readonly #ctx: DurableObjectState;
  readonly #ledger: Ledger;
  readonly #cursors: SpoolCursors;
  /** A busy agent's pings may wait behind its messages. */
  readonly #lastMessageMs = new WeakMap<WebSocket, number>();
  readonly #awaitingAck = new Set<WebSocket>();
  #unmirrored: MirrorChanges | undefined;
  #ackTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(ctx: DurableObjectState, ledger: Ledger) {
    this.#ctx = ctx;
    this.#ledger = ledger;
    this.#cursors = new SpoolCursors(ledger.database);
  }

  owns(socket: WebSocket): boolean {
    return this.#ctx.getTags(socket).includes(TAG);
  }

  accept(request: Request, caller: Credential): Response {
    const attachment: Attachment = { connectedMs: Date.now(), agent: null };
    return acceptSocket(this.#ctx, request, [TAG, caller.hash], attachment).response;
  }

  receive(socket: WebSocket, frame: string | ArrayBuffer): void {
    if (!isOpen(socket)) return;
    this.#lastMessageMs.set(socket, Date.now());
    const message = parse(frame);
    const { agent } = attachmentOf(socket);
    if (!message) this.#refuse(socket, "Nachricht unlesbar oder zu groß");
    else if (message.type === "hello") this.#greet(socket, message);
    else if (agent === null) this.#refuse(socket, "Die erste Nachricht muss hello sein");
    else if (message.type === "devices") this.#report({ ...agent, devices: message.devices });
    else if (message.type === "claim") this.#answerClaim(socket, agent.id, message.job);
    else {
      if (message.type === "signals") this.#hear(socket, agent.id, message);
      this.#awaitingAck.add(socket);
      this.#acknowledgeSoon();
    }
  }

  /** Hands the agents their jobs whenever a commit has changed them, and keeps their mirrors up to date. */
  follow(commit: Commit): void {
    const changesJobs = commit.entries.some(({ event }) => CHANGES_JOBS.includes(event.type));
    if (changesJobs) this.#sendJobs();
    if (!agentsOf(this.#ledger.state).some(({ emergencyUrl }) => emergencyUrl)) return;
    this.#unmirrored ??= new MirrorChanges();
    this.#unmirrored.add(commit);
    // Should the link fail now, the agent must know the incident whose calls it is sounding.
    if (changesJobs) this.#acknowledge();
    else this.#acknowledgeSoon();
  }

  /** Gives up silent sockets, journals the loss of an agent, and returns when to look again. */
  watch(): Instant | null {
    const silentAtMs = (socket: WebSocket): number =>
      SILENCE_LIMIT_MS +
      Math.max(
        attachmentOf(socket).connectedMs,
        this.#lastMessageMs.get(socket) ?? 0,
        this.#ctx.getWebSocketAutoResponseTimestamp(socket)?.getTime() ?? 0,
      );
    for (const socket of this.#open()) if (silentAtMs(socket) <= Date.now()) close(socket, 1001, "Kein Lebenszeichen");
    // The standby first, so that the two keep their roles if both are gone.
    for (const { id, connected } of agentsOf(this.#ledger.state).toReversed()) {
      if (!connected || this.#greeted().some(({ agent }) => agent.id === id)) continue;
      this.#ledger.commit(SYSTEM, [(context): CentreEvent[] => loseAgent(context, id)]);
    }
    const open = this.#open();
    return open.length === 0 ? null : new Date(Math.min(...open.map(silentAtMs))).toISOString();
  }

  #open(): WebSocket[] {
    return this.#ctx.getWebSockets(TAG).filter(isOpen);
  }

  #greeted(): { socket: WebSocket; agent: NonNullable<Attachment["agent"]> }[] {
    return this.#open().flatMap((socket) => {
      const { agent } = attachmentOf(socket);
      return agent ? [{ socket, agent }] : [];
    });
  }

  #refuse(socket: WebSocket, reason: string): void {
    close(socket, CLOSE_PROTOCOL_ERROR, reason);
    this.watch();
  }

  #greet(socket: WebSocket, hello: AgentMessageOf<"hello">): void {
    const { protocol, spool: id, devices, name, emergencyUrl } = hello;
    if (protocol !== AGENT_PROTOCOL) {
      this.#refuse(socket, `Die Leitstelle spricht Protokoll ${AGENT_PROTOCOL}`);
      return;
    }
    if ((attachmentOf(socket).agent?.id ?? id) !== id) {
      this.#refuse(socket, "Eine Verbindung gehört zu einem Agenten");
      return;
    }
    this.watch();
    if (!hasRoomFor(this.#ledger.state, id)) {
      this.#refuse(socket, "Die Leitstelle hat schon zwei Agenten");
      return;
    }
    for (const other of this.#greeted()) {
      if (other.agent.id === id && other.socket !== socket)
        close(other.socket, CLOSE_REPLACED, "Der Agent hat sich neu verbunden");
    }
    // Until it is greeted, the socket is sent nothing of this.
    this.#report({ id, name, emergencyUrl, devices });
    socket.serializeAttachment({
      ...attachmentOf(socket),
      agent: { id, name, emergencyUrl },
      emergencyUntil: hello.emergencyUntil,
    } satisfies Attachment);
    const mirror = emergencyUrl === undefined ? undefined : wholeMirror(this.#ledger, hello.planDigest);
    tell(socket, { type: "welcome", protocol, acknowledged: this.#cursors.read(id).seq, mirror });
    this.#sendJobs();
  }

  #report(report: AgentReport): void {
    this.#ledger.commit(RADIO, [(context): CentreEvent[] => reportAgent(context, report)]);
  }

  #hear(socket: WebSocket, agent: Id, message: AgentMessageOf<"signals">): void {
    const wasBehind = this.#isBehind(socket, agent);
    enterSignals(this.#ledger, this.#cursors, agent, message);
    if (wasBehind && !this.#isBehind(socket, agent)) this.#sendJobs();
  }

  #isBehind(socket: WebSocket, agent: Id): boolean {
    const { emergencyUntil } = attachmentOf(socket);
    return emergencyUntil !== undefined && this.#cursors.read(agent).seq < emergencyUntil;
  }

  #answerClaim(socket: WebSocket, agent: Id, job: Id): void {
    const { events, ...verdict } = claimJob(this.#ledger.context(), agent, job);
    this.#ledger.commit(RADIO, [(): CentreEvent[] => events]);
    tell(socket, { type: "grant", job, ...verdict });
  }

  #acknowledgeSoon(): void {
    this.#ackTimer ??= setTimeout(() => this.#acknowledge(), ACK_AFTER_MS);
  }

  /** A mirror travels with the cursor that it includes, so that an agent never counts a signal twice or not at all. */
  #acknowledge(): void {
    if (this.#ackTimer !== undefined) clearTimeout(this.#ackTimer);
    const changes = this.#unmirrored?.toMirror(this.#ledger);
    for (const { socket, agent } of this.#greeted()) {
      const mirror = agent.emergencyUrl === undefined ? undefined : changes;
      if (!mirror && !this.#awaitingAck.has(socket)) continue;
      tell(socket, { type: "ack", acknowledged: this.#cursors.read(agent.id).seq, mirror });
    }
    this.#ackTimer = undefined;
    this.#unmirrored = undefined;
    this.#awaitingAck.clear();
  }

  #sendJobs(): void {
    const greeted = this.#greeted().filter(({ socket, agent }) => !this.#isBehind(socket, agent.id));
    if (greeted.length === 0) return;
    const lists = jobsByAgent(this.#ledger.context());
    const paired = this.#ledger.state.centre.standby !== undefined;
    for (const { socket, agent } of greeted) tell(socket, { type: "jobs", jobs: lists.get(agent.id) ?? [], paired });
  }
}
