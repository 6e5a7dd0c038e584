import { z } from "zod";
import { Refusal } from "../../dispatch/refusal.ts";
import { within } from "../platform/time-limit.ts";
import { parseJson } from "./json.ts";

export const MAX_BODY_BYTES = 64 * 1024;
const DISCARD_WITHIN_MS = 2000;
const MAX_ISSUES_NAMED = 5;
/** The last two are what fetch and curl declare when they are told nothing. */
const MAY_BE_JSON = /^(|application\/([\w.-]+\+)?json|text\/plain|application\/x-www-form-urlencoded)\s*(;|$)/i;
const NO_BODY = z.object({});
const german = z.locales.de().localeError;

/** zod's German leaves the names of JSON's types in English. */
const TYPE_NAMES: Record<string, string> = {
  number: "Zahl",
  int: "ganze Zahl",
  string: "Text",
  object: "Objekt",
  array: "Liste",
  boolean: "Wahrheitswert",
  undefined: "nichts",
  NaN: "keine Zahl",
};

function withGermanTypes(message: string): string {
  return message.replace(/(?<=(?:erwartet|erhalten|dass) )\w+/g, (word) => TYPE_NAMES[word] ?? word);
}

/** What is left unread stays readable, for `discardRest`. */
export function chunksOf({ body }: Request): AsyncIterable<Uint8Array> | Iterable<Uint8Array> {
  return body?.values({ preventCancel: true }) ?? [];
}

/** A client that is still sending when its refusal comes sees a broken connection, and never learns the cause. */
export async function discardRest({ body }: Request): Promise<void> {
  if (!body || body.locked) return;
  // A signal would not end a read that waits for a stalled sender.
  await within(DISCARD_WITHIN_MS, body.pipeTo(new WritableStream())).catch(() => undefined);
}

/** Reads no further than the limit, whatever the request claims of its length. */
export async function readBody(
  request: Request,
  maxBytes: number,
  detail = `Die Anfrage ist größer als ${maxBytes / 1024} KiB.`,
): Promise<Uint8Array> {
  const tooLarge = (): Refusal => new Refusal("too-large", detail);
  const { headers } = request;
  const declared = Number(headers.get("Content-Length"));
  if (declared > maxBytes) throw tooLarge();
  // HTTP itself ends such a body at its declared length, and reading it whole is much quicker.
  if (declared > 0 && !headers.has("Transfer-Encoding")) return request.bytes();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunksOf(request)) {
    length += chunk.length;
    if (length > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A route without a shape takes no body or `{}`, so that a garbled request is never carried out. */
export async function readJson<Body>(
  request: Request,
  shape: z.ZodType<Body> | undefined,
  maxBytes = MAX_BODY_BYTES,
): Promise<Body> {
  if (request.body && !MAY_BE_JSON.test(request.headers.get("Content-Type") ?? "")) {
    throw new Refusal("unsupported-media-type", "Erwartet wird JSON, mit dem Content-Type application/json.");
  }
  const bytes = await readBody(request, maxBytes);
  // A large body could have more faults than the memory holds.
  return validate(shape ?? NO_BODY, parseJson(bytes), bytes.length > MAX_BODY_BYTES) as Body;
}

export function validate<Shape extends z.ZodType>(shape: Shape, input: unknown, abortEarly = false): z.output<Shape> {
  const options = { error: german, abortEarly };
  const result = shape.safeParse(input, options);
  if (result.success) return result.data;
  const causes = result.error.issues
    .slice(0, MAX_ISSUES_NAMED)
    .map(({ path, message }) => ({ path, message: withGermanTypes(message) }))
    .map(({ path, message }) => (path.length > 0 ? `Feld „${path.join(".")}“: ${message}` : message).slice(0, 300));
  throw new Refusal("invalid-request", `${causes.join(". ")}.`);
}
