import { AGENT_PROTOCOL, type CentreMessage, type Job } from "../schema/agent-protocol.ts";
import { CLOSE_ACCESS_ENDED, CLOSE_PROTOCOL_ERROR, CLOSE_REPLACED, SILENCE_LIMIT_MS } from "../schema/heartbeat.ts";
import type { DeviceState } from "../schema/state.ts";
import type { CentreAccess } from "./centre-access.ts";
import { type Ending, LinkSocket } from "./link-socket.ts";
import type { Log } from "./log.ts";
import type { Spool } from "./spool.ts";

/** Even so many of the longest signals stay below the protocol's limit on bytes. */
const SIGNALS_PER_MESSAGE = 200;
const MAX_UNACKNOWLEDGED_SIGNALS = 1000;

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 2000;
const RETRY_AFTER_CLOSE_MS: Record<number, number> = {
  [CLOSE_PROTOCOL_ERROR]: 5000,
  [CLOSE_ACCESS_ENDED]: 30_000,
  [CLOSE_REPLACED]: 60_000,
};

interface LinkEvents {
  devices(): DeviceState[];
  jobs(jobs: Job[]): void;
}

/** Keeps a socket to the centre, and sends the spool's signals over it until they are acknowledged. */
export class Link {
  readonly #access: CentreAccess;
  readonly #spool: Spool;
  readonly #events: LinkEvents;
  readonly #log: Log;
  #socket: LinkSocket | null = null;
  /** Null until the centre has said welcome. */
  #delivery: { sinceMs: number; sent: number; unacknowledged: number[] } | null = null;
  #answerDue: NodeJS.Timeout | undefined;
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
    this.#socket = new LinkSocket(this.#access, {
      opened: (): void => {
        const devices = this.#events.devices();
        this.#socket?.send({ type: "hello", protocol: AGENT_PROTOCOL, spool: this.#spool.id, devices });
        this.#expectAnswer();
      },
      message: (message): void => this.#receive(message),
      ended: (ending): void => this.#ended(ending),
    });
  }

  reportDevices(): void {
    this.#socket?.send({ type: "devices", devices: this.#events.devices() });
  }

  /** Sends at once whatever the spool holds beyond what is on its way. */
  flush(): void {
    const delivery = this.#delivery;
    while (delivery && delivery.unacknowledged.length < MAX_UNACKNOWLEDGED_SIGNALS) {
      const signals = this.#spool.handOut(delivery.sent, SIGNALS_PER_MESSAGE);
      const last = signals.at(-1);
      if (!last) return;
      this.#socket?.send({ type: "signals", sentAt: new Date().toISOString(), signals });
      if (delivery.unacknowledged.length === 0) this.#expectAnswer();
      delivery.sent = last.seq;
      delivery.unacknowledged.push(...signals.map(({ seq }) => seq));
      if (signals.length < SIGNALS_PER_MESSAGE) return;
    }
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#retry);
    await this.#socket?.close();
  }

  #receive(message: CentreMessage): void {
    if (message.type === "welcome") this.#welcomed(message.protocol, message.acknowledged);
    else if (message.type === "ack") this.#acknowledged(message.acknowledged);
    else if (message.type === "jobs") this.#events.jobs(message.jobs);
  }

  #welcomed(protocol: number, acknowledged: number): void {
    if (protocol !== AGENT_PROTOCOL) {
      this.#socket?.reject(`Der Dienst spricht Protokoll ${protocol}, der Agent ${AGENT_PROTOCOL}.`);
      return;
    }
    clearTimeout(this.#answerDue);
    this.#spool.resumeAfter(acknowledged);
    this.#delivery = { sinceMs: performance.now(), sent: acknowledged, unacknowledged: [] };
    this.#loggedDetail = null;
    this.#log({ level: "info", event: "link-up", centre: this.#access.centre });
    this.flush();
  }

  #acknowledged(acknowledged: number): void {
    const delivery = this.#delivery;
    const oldest = delivery?.unacknowledged[0];
    if (!delivery || oldest === undefined || oldest > acknowledged) return;
    this.#spool.acknowledge(acknowledged);
    delivery.unacknowledged = delivery.unacknowledged.filter((seq) => seq > acknowledged);
    clearTimeout(this.#answerDue);
    if (delivery.unacknowledged.length > 0) this.#expectAnswer();
    this.flush();
  }

  /** The runtime answers pings by itself, so they do not show that the centre works. A new socket sends all again. */
  #expectAnswer(): void {
    clearTimeout(this.#answerDue);
    this.#answerDue = setTimeout(() => this.#socket?.abandon("Der Dienst bestätigt nichts."), SILENCE_LIMIT_MS);
  }

  #ended({ code, detail }: Ending): void {
    clearTimeout(this.#answerDue);
    // A service that drops each socket right after its welcome is spared like one that is down.
    if (this.#delivery && performance.now() - this.#delivery.sinceMs > LONGEST_RETRY_MS) this.#retryMs = FIRST_RETRY_MS;
    this.#socket = null;
    this.#delivery = null;
    if (this.#stopped) return;
    // The other agent has been given the waiting jobs.
    if (code === CLOSE_REPLACED) this.#events.jobs([]);
    const retryInMs = RETRY_AFTER_CLOSE_MS[code] ?? this.#retryMs;
    this.#retryMs = Math.min(this.#retryMs * 2, LONGEST_RETRY_MS);
    this.#retry = setTimeout(() => this.connect(), retryInMs);
    if (detail !== this.#loggedDetail) this.#log({ level: "error", event: "link-down", code, detail, retryInMs });
    this.#loggedDetail = detail;
  }
}
