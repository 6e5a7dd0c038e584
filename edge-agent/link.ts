import {
  AGENT_PROTOCOL,
  type AgentMessageOf,
  type CentreMessage,
  type CentreMessageOf,
  type Job,
  type Mirror,
} from "../schema/agent-protocol.ts";
import { CLOSE_ACCESS_ENDED, CLOSE_PROTOCOL_ERROR, CLOSE_REPLACED, SILENCE_LIMIT_MS } from "../schema/heartbeat.ts";
import type { DeviceState } from "../schema/state.ts";
import type { CentreAccess } from "./centre-access.ts";
import { type Ending, LinkSocket } from "./link-socket.ts";
import type { Log } from "./log.ts";
import type { Spool } from "./spool.ts";

const MAX_UNACKNOWLEDGED_SIGNALS = 1000;

const PROBE_EVERY_MS = 5000;

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 2000;
const RETRY_AFTER_CLOSE_MS: Record<number, number> = {
  [CLOSE_PROTOCOL_ERROR]: 5000,
  [CLOSE_ACCESS_ENDED]: 30_000,
  [CLOSE_REPLACED]: 60_000,
};

export type Introduction = Pick<AgentMessageOf<"hello">, "name" | "emergencyUrl" | "planDigest">;

interface LinkEvents {
  devices(): DeviceState[];
  introduction(): Introduction;
  jobs(jobs: Job[], paired: boolean): void;
  verdict(verdict: CentreMessageOf<"grant">): void;
  mirror(mirror: Mirror, acknowledged: number, isWhole: boolean): void;
  /** Also after each attempt that fails. */
  changed(isUp: boolean): void;
}

/** Keeps a socket to the centre, and sends the spool's signals over it until they are acknowledged. */
export class Link {
  readonly #spool: Spool;
  readonly #events: LinkEvents;
  readonly #log: Log;
  #access: CentreAccess;
  #socket: LinkSocket | null = null;
  /** Every socket that has not ended. During a change of token there are two. */
  readonly #sockets = new Set<LinkSocket>();
  /** Null until the centre has said welcome. */
  #delivery: { sinceMs: number; sent: number; unacknowledged: number[] } | null = null;
  #answerDue: NodeJS.Timeout | undefined;
  #probes: NodeJS.Timeout | undefined;
  #retry: NodeJS.Timeout | undefined;
  #retryMs = FIRST_RETRY_MS;
  #loggedDetail: string | null = null;
  #stopped = false;

  constructor(access: CentreAccess, spool: Spool, events: LinkEvents, log: Log) {
    this.#access = access;
    this.#spool = spool;
    this.#events = events;
    this.#log = log;
  }

  get up(): boolean {
    return this.#delivery !== null;
  }

  connect(): void {
    this.#socket = this.#open(this.#access, { resolve: () => undefined, reject: () => undefined });
  }

  /** The old socket carries on until the new one is open, and the centre then ends it. So no moment is without one. */
  rotate(token: string): Promise<void> {
    if (token === this.#access.token || this.#stopped) return Promise.resolve();
    const access = { ...this.#access, token };
    if (this.up) return new Promise((resolve, reject) => this.#open(access, { resolve, reject }));
    // With no link to keep, the next attempt simply takes it.
    this.#access = access;
    clearTimeout(this.#retry);
    if (!this.#socket) this.connect();
    return Promise.resolve();
  }

  claim(job: string): void {
    this.#socket?.send({ type: "claim", job });
  }

  reportDevices(): void {
    this.#socket?.send({ type: "devices", devices: this.#events.devices() });
  }

  /** Sends at once whatever the spool holds beyond what is on its way. */
  flush(): void {
    const delivery = this.#delivery;
    while (delivery && delivery.unacknowledged.length < MAX_UNACKNOWLEDGED_SIGNALS) {
      const signals = this.#spool.handOut(delivery.sent);
      const last = signals.at(-1);
      if (!last) return;
      this.#socket?.send({ type: "signals", sentAt: new Date().toISOString(), signals });
      if (delivery.unacknowledged.length === 0) this.#expectAnswer();
      delivery.sent = last.seq;
      delivery.unacknowledged.push(...signals.map(({ seq }) => seq));
    }
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#retry);
    await Promise.all([...this.#sockets].map((socket) => socket.close()));
  }

  #open(access: CentreAccess, outcome: { resolve(): void; reject(error: Error): void }): LinkSocket {
    const socket: LinkSocket = new LinkSocket(access, {
      opened: (): void => {
        clearTimeout(this.#retry);
        if (socket !== this.#socket) this.#access = access;
        this.#socket = socket;
        this.#delivery = null;
        const self = { spool: this.#spool.id, devices: this.#events.devices(), ...this.#events.introduction() };
        socket.send({
          type: "hello",
          protocol: AGENT_PROTOCOL,
          emergencyUntil: this.#spool.lastEmergencyAction,
          ...self,
        });
        this.#expectAnswer();
      },
      message: (message): void => {
        if (socket === this.#socket) this.#receive(message);
        if (this.up) outcome.resolve();
      },
      ended: (ending): void => {
        this.#sockets.delete(socket);
        outcome.reject(new Error(ending.detail));
        if (socket === this.#socket) this.#ended(ending);
      },
    });
    this.#sockets.add(socket);
    return socket;
  }

  #receive(message: CentreMessage): void {
    if (message.type === "welcome") this.#welcomed(message);
    else if (message.type === "ack") this.#acknowledged(message);
    else if (message.type === "grant") this.#events.verdict(message);
    else this.#events.jobs(message.jobs, message.paired ?? false);
  }

  #welcomed({ protocol, acknowledged, mirror }: CentreMessageOf<"welcome">): void {
    if (protocol !== AGENT_PROTOCOL) {
      this.#socket?.reject(`Der Dienst spricht Protokoll ${protocol}, der Agent ${AGENT_PROTOCOL}.`);
      return;
    }
    this.#answered();
    if (mirror) this.#events.mirror(mirror, acknowledged, true);
    this.#spool.resumeAfter(acknowledged);
    this.#delivery = { sinceMs: performance.now(), sent: acknowledged, unacknowledged: [] };
    this.#loggedDetail = null;
    this.#log({ level: "info", event: "link-up" });
    clearInterval(this.#probes);
    this.#probes = setInterval(() => this.#probe(), PROBE_EVERY_MS);
    this.#events.changed(true);
    this.flush();
  }

  #probe(): void {
    if (this.#delivery?.unacknowledged.length !== 0 || this.#answerDue) return;
    this.#socket?.send({ type: "probe" });
    this.#expectAnswer();
  }

  #acknowledged({ acknowledged, mirror }: CentreMessageOf<"ack">): void {
    const delivery = this.#delivery;
    if (!delivery) return;
    if (mirror) this.#events.mirror(mirror, acknowledged, false);
    if ((delivery.unacknowledged[0] ?? 0) > acknowledged) return;
    this.#spool.acknowledge(acknowledged);
    delivery.unacknowledged = delivery.unacknowledged.filter((seq) => seq > acknowledged);
    this.#answered();
    if (delivery.unacknowledged.length > 0) this.#expectAnswer();
    this.flush();
  }

  /** The runtime answers pings by itself, so they do not show that the centre works. A new socket sends all again. */
  #expectAnswer(): void {
    this.#answered();
    this.#answerDue = setTimeout(() => this.#socket?.abandon("Der Dienst bestätigt nichts."), SILENCE_LIMIT_MS);
  }

  #answered(): void {
    clearTimeout(this.#answerDue);
    this.#answerDue = undefined;
  }

  #ended({ code, detail }: Ending): void {
    this.#answered();
    clearInterval(this.#probes);
    // A service that drops each socket right after its welcome is spared like one that is down.
    if (this.#delivery && performance.now() - this.#delivery.sinceMs > LONGEST_RETRY_MS) this.#retryMs = FIRST_RETRY_MS;
    this.#socket = null;
    this.#delivery = null;
    if (this.#stopped) return;
    // A copy of this agent, with the same spool, has been given the waiting jobs.
    if (code === CLOSE_REPLACED) this.#events.jobs([], false);
    this.#events.changed(false);
    const retryInMs = RETRY_AFTER_CLOSE_MS[code] ?? this.#retryMs;
    this.#retryMs = Math.min(this.#retryMs * 2, LONGEST_RETRY_MS);
    this.#retry = setTimeout(() => this.connect(), retryInMs);
    if (detail !== this.#loggedDetail) this.#log({ level: "error", event: "link-down", code, detail, retryInMs });
    this.#loggedDetail = detail;
  }
}
