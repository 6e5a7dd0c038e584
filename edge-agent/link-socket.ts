import type { IncomingMessage } from "node:http";
import { WebSocket } from "ws";
import { type AgentMessage, CentreMessage } from "../schema/agent-protocol.ts";
import { CLOSE_PROTOCOL_ERROR, PING, PING_EVERY_MS, PONG, SILENCE_LIMIT_MS } from "../schema/heartbeat.ts";
import { authorization, type CentreAccess, refusalDetail, routeUrl } from "./centre-access.ts";
import { causeOf } from "./log.ts";

const MAX_CENTRE_MESSAGE_BYTES = 32 * 1024 * 1024;
const MAX_REFUSAL_CHARACTERS = 16 * 1024;
const CLOSE_WITHIN_MS = 1000;
const CLOSE_NORMAL = 1000;
const CLOSE_ABNORMAL = 1006;

export interface Ending {
  /** The HTTP status of a refused upgrade, or else the WebSocket close code. */
  code: number;
  detail: string;
}

interface SocketEvents {
  opened(): void;
  message(message: CentreMessage): void;
  /** Exactly once, also if it never opened. */
  ended(ending: Ending): void;
}

function readMessage(text: string): CentreMessage | null {
  try {
    return CentreMessage.parse(JSON.parse(text));
  } catch {
    return null;
  }
}

/** One attempt at a socket to the centre, with its heartbeat. */
export class LinkSocket {
  readonly #socket: WebSocket;
  readonly #silence: NodeJS.Timeout;
  readonly #closed = Promise.withResolvers<void>();
  #pings: NodeJS.Timeout | undefined;
  #ending: Ending | null = null;

  constructor(access: CentreAccess, events: SocketEvents) {
    this.#socket = new WebSocket(routeUrl(access, "agent"), {
      headers: authorization(access),
      maxPayload: MAX_CENTRE_MESSAGE_BYTES,
      perMessageDeflate: false,
    });
    this.#silence = setTimeout(() => this.abandon("Der Dienst antwortet nicht."), SILENCE_LIMIT_MS);
    this.#socket.on("unexpected-response", (_request, response) => this.#readRefusal(access, response));
    this.#socket.on("error", (error) => this.abandon(causeOf(error)));
    this.#socket.on("open", () => {
      this.#silence.refresh();
      this.#pings = setInterval(() => this.#socket.send(PING), PING_EVERY_MS);
      events.opened();
    });
    this.#socket.on("message", (data) => this.#receive(String(data), events));
    this.#socket.on("close", (code, reason) => {
      clearTimeout(this.#silence);
      clearInterval(this.#pings);
      events.ended(this.#ending ?? { code, detail: String(reason) || "Die Verbindung wurde getrennt." });
      this.#closed.resolve();
    });
  }

  send(message: AgentMessage): void {
    if (this.#socket.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(message));
  }

  abandon(detail: string, code = CLOSE_ABNORMAL): void {
    // The centre's own close code counts for more than the silence that follows it.
    if (this.#socket.readyState !== WebSocket.CLOSING) this.#ending ??= { code, detail };
    this.#socket.terminate();
  }

  /** `detail` becomes the close reason, which holds 123 bytes. */
  reject(detail: string): void {
    this.#ending ??= { code: CLOSE_PROTOCOL_ERROR, detail };
    this.#socket.close(CLOSE_PROTOCOL_ERROR, detail);
  }

  async close(): Promise<void> {
    const limit = setTimeout(() => this.#socket.terminate(), CLOSE_WITHIN_MS);
    this.#socket.close(CLOSE_NORMAL);
    await this.#closed.promise;
    clearTimeout(limit);
  }

  #receive(text: string, events: SocketEvents): void {
    if (this.#ending) return;
    this.#silence.refresh();
    if (text === PONG) return;
    const message = readMessage(text);
    if (message) events.message(message);
    else this.reject("Der Dienst hat eine Nachricht gesendet, die der Agent nicht versteht.");
  }

  #readRefusal(access: CentreAccess, response: IncomingMessage): void {
    const status = response.statusCode ?? 0;
    let body = "";
    response.setEncoding("utf8");
    response.on("data", (text: string) => {
      body += text;
      if (body.length > MAX_REFUSAL_CHARACTERS) response.destroy();
    });
    response.on("close", () => this.abandon(refusalDetail(access, status, body), status));
  }
}
