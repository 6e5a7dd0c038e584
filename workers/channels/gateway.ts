import type { ChannelKind, ChannelOf } from "../../schema/channels.ts";
import type { AlarmSheet } from "../../schema/stations.ts";

const REPLY_WITHIN_MS = 10_000;
const MAX_REPLY_BYTES = 64 * 1024;

export interface Attempt<Kind extends ChannelKind> {
  settings: ChannelOf<Kind>;
  sheet: AlarmSheet;
  /** The same for every attempt at one delivery. */
  id: string;
  isRetry: boolean;
  isFurther: boolean;
  /** Kept from one call to the next. */
  memo: Record<string, string | undefined>;
}

export interface Gateway<Kind extends ChannelKind> {
  attempts: number;
  /** What a page may show of the settings. */
  target(settings: ChannelOf<Kind>): string;
  /** "pending" asks to be called again. A failure is a thrown Setback. */
  send(attempt: Attempt<Kind>): Promise<"sent" | "pending">;
}

/** Its message is ours and in German. A gateway's own words might repeat a secret, so they are never passed on. */
export class Setback extends Error {
  readonly mayPass: boolean;
  readonly waitSeconds: number;

  constructor(message: string, mayPass: boolean, waitSeconds = 0) {
    super(message);
    this.mayPass = mayPass;
    this.waitSeconds = waitSeconds;
  }
}

async function beginningOf({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    length += chunk.length;
    if (length > MAX_REPLY_BYTES) break;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function setbackOf({ status, headers }: Response, causes: Record<number, string>): Setback {
  if (status === 429)
    return new Setback("Der Dienst nimmt gerade nichts an (429).", true, Number(headers.get("Retry-After")) || 0);
  const usual =
    status === 401 || status === 403
      ? "Die Zugangsdaten wurden abgelehnt"
      : status >= 500
        ? "Der Dienst ist gestört"
        : "Der Dienst hat abgelehnt";
  return new Setback(`${causes[status] ?? usual} (${status}).`, status >= 500 || status === 408);
}

interface Call {
  headers?: Record<string, string>;
  /** JSON. Without it the call is a GET. */
  body?: string;
  /** What the gateway means by a status. */
  causes?: Record<number, string>;
}

/** The reply's JSON, or undefined if it has none. A redirect is a refusal, since only the first address was checked. */
export async function callGateway(url: string | URL, { headers, body, causes = {} }: Call): Promise<unknown> {
  let text: string;
  try {
    const response = await fetch(url, {
      method: body === undefined ? "GET" : "POST",
      headers: { Accept: "application/json", "Content-Type": "application/json", ...headers },
      body,
      redirect: "manual",
      signal: AbortSignal.timeout(REPLY_WITHIN_MS),
    });
    text = await beginningOf(response);
    if (!response.ok) throw setbackOf(response, causes);
  } catch (error) {
    throw error instanceof Setback ? error : new Setback("Der Dienst antwortet nicht.", true);
  }
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
