import { z } from "zod";
import { Refusal } from "../../dispatch/refusal.ts";

export const MAX_BODY_BYTES = 64 * 1024;
const DISCARD_WITHIN_MS = 2000;
const MAX_ISSUES_NAMED = 5;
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
  await body?.pipeTo(new WritableStream(), { signal: AbortSignal.timeout(DISCARD_WITHIN_MS) }).catch(() => undefined);
}

/** Reads no further than the limit, whatever the request claims of its length. */
export async function readBody(
  request: Request,
  maxBytes: number,
  detail = `Die Anfrage ist größer als ${maxBytes / 1024} KiB.`,
): Promise<Uint8Array> {
  const tooLarge = (): Refusal => new Refusal("too-large", detail);
  if (Number(request.headers.get("Content-Length")) > maxBytes) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunksOf(request)) {
    length += chunk.length;
    if (length > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** An empty body counts as `{}`. */
export function parseJson(bytes: Uint8Array): unknown {
  try {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: false }).decode(bytes);
    return text.trim() === "" ? {} : JSON.parse(text);
  } catch {
    throw new Refusal("invalid-request", "Der Inhalt der Anfrage ist kein gültiges JSON in UTF-8.");
  }
}

export function validate<Shape extends z.ZodType>(shape: Shape, input: unknown): z.output<Shape> {
  const result = shape.safeParse(input, { error: german });
  if (result.success) return result.data;
  const causes = result.error.issues
    .slice(0, MAX_ISSUES_NAMED)
    .map(({ path, message }) => ({ path, message: withGermanTypes(message) }))
    .map(({ path, message }) => (path.length > 0 ? `Feld „${path.join(".")}“: ${message}` : message).slice(0, 300));
  throw new Refusal("invalid-request", `${causes.join(". ")}.`);
}
