import { z } from "zod";
import { BrokerError, type Envelope, Participant, Received, type UcriSettings } from "../../schema/ucri.ts";
import { causeOf } from "./wording.ts";

const API_PATH = "/ucrm/client/v0";
const ANSWER_WITHIN_MS = 10_000;
/** UCRI allows 30, and counts a client as absent after 60. */
const LONG_POLL_SECONDS = 25;
const MAX_REPLY_BYTES = 8 * 1024 * 1024;
const REGISTRY_KEPT_MS = 300_000;
const MAX_REGISTRY_ENTRIES = 200;
const UNKNOWN_PARTICIPANT = 470;

const Token = z.object({ token: z.string().regex(/^[!-~]+$/) });

interface Reply {
  status: number;
  body: unknown;
}

interface Posting extends Envelope {
  messageId: string;
  sentDate: string;
  timeout: number;
  ack: "ALL";
}

/** Trying again may help. The message is German. */
export class BrokerFault extends Error {}

function faultOf({ status, body }: Reply): BrokerFault {
  if (status === 401) return new BrokerFault("Der UCRI-Vermittler lehnt die Anmeldung ab.");
  if (status >= 300 && status < 400) return new BrokerFault("Der UCRI-Vermittler leitet um. Dem wird nicht gefolgt.");
  const error = BrokerError.safeParse(body).data;
  return new BrokerFault(error ? causeOf(error) : `Der UCRI-Vermittler antwortet unverständlich (HTTP ${status}).`);
}

function bodyOf<Body>(shape: z.ZodType<Body>, reply: Reply): Body {
  const parsed = shape.safeParse(reply.body);
  if (reply.status !== 200 || !parsed.success) throw faultOf(reply);
  return parsed.data;
}

async function readJson({ body }: Response): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    length += chunk.length;
    if (length > MAX_REPLY_BYTES) throw new BrokerFault("Die Antwort des UCRI-Vermittlers ist größer als 8 MiB.");
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    return undefined;
  }
}

/** The client API of a UCRI broker (UCRM). */
export class Broker {
  readonly #settings: UcriSettings;
  readonly #stopped: AbortSignal;
  readonly #registry = new Map<string, { entry: Participant; untilMs: number }>();
  #token: string | undefined;

  constructor(settings: UcriSettings, stopped: AbortSignal) {
    this.#settings = settings;
    this.#stopped = stopped;
  }

  async signIn(): Promise<string> {
    const { user, password } = this.#settings;
    const basic = `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}`;
    this.#token ??= bodyOf(Token, await this.#fetch("/token", basic)).token;
    return this.#token;
  }

  /** Returns the cause if the broker refuses the message for good. */
  async send(posting: Posting): Promise<string | undefined> {
    const reply = await this.#call("/messaging/send", posting);
    if (reply.status === 200) return undefined;
    if (![400, 403, 404, 413].includes(reply.status) || !BrokerError.safeParse(reply.body).success)
      throw faultOf(reply);
    return faultOf(reply).message;
  }

  /** One message at a time, so that several cannot add up to a reply that is too large. */
  async receive(mayWait: boolean): Promise<Received["messages"]> {
    const maxDelay = mayWait ? LONG_POLL_SECONDS : 0;
    const request = { destinations: [this.#settings.oid], maxMessages: 1, maxDelay };
    const reply = await this.#call("/messaging/receive", request, ANSWER_WITHIN_MS + maxDelay * 1000);
    return reply.status === 204 ? [] : bodyOf(Received, reply).messages;
  }

  /** Never repeated with a new token: a broker that has restarted may have given the number to another message. */
  async commit(sequenceId: number): Promise<void> {
    const reply = await this.#callOnce("/messaging/commit", { destination: this.#settings.oid, sequenceId });
    if (reply.status >= 300) throw faultOf(reply);
  }

  cachedParticipant(oid: string): Participant | undefined {
    const cached = this.#registry.get(oid);
    return cached && cached.untilMs > Date.now() ? cached.entry : undefined;
  }

  async participant(oid: string): Promise<Participant | undefined> {
    const reply = await this.#call(`/registry/${oid}`);
    this.#registry.delete(oid);
    if (reply.status === 404 || BrokerError.safeParse(reply.body).data?.code === UNKNOWN_PARTICIPANT) return undefined;
    const entry = bodyOf(Participant, reply);
    if (this.#registry.size >= MAX_REGISTRY_ENTRIES) this.#registry.clear();
    this.#registry.set(oid, { entry, untilMs: Date.now() + REGISTRY_KEPT_MS });
    return entry;
  }

  async #call(path: string, body?: object, withinMs?: number): Promise<Reply> {
    const reply = await this.#callOnce(path, body, withinMs);
    return reply.status === 401 ? this.#callOnce(path, body, withinMs) : reply;
  }

  async #callOnce(path: string, body?: object, withinMs?: number): Promise<Reply> {
    const token = await this.signIn();
    const reply = await this.#fetch(path, `Bearer ${token}`, body, withinMs);
    if (reply.status === 401 && this.#token === token) this.#token = undefined;
    return reply;
  }

  async #fetch(path: string, authorization: string, body?: object, withinMs = ANSWER_WITHIN_MS): Promise<Reply> {
    this.#stopped.throwIfAborted();
    const base = new URL(this.#settings.url).href.replace(/\/+$/, "");
    const abandon = new AbortController();
    const abort = (): void => abandon.abort();
    const timer = setTimeout(abort, withinMs);
    this.#stopped.addEventListener("abort", abort);
    try {
      const response = await fetch((base.endsWith(API_PATH) ? base : base + API_PATH) + path, {
        method: body ? "POST" : "GET",
        headers: { Authorization: authorization, ...(body && { "Content-Type": "application/json" }) },
        body: body && JSON.stringify(body),
        redirect: "manual",
        signal: abandon.signal,
      });
      return { status: response.status, body: await readJson(response) };
    } catch (error) {
      throw error instanceof BrokerFault ? error : new BrokerFault("Der UCRI-Vermittler ist nicht erreichbar.");
    } finally {
      clearTimeout(timer);
      this.#stopped.removeEventListener("abort", abort);
    }
  }
}
