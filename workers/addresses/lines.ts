import { Refusal } from "../dispatch/refusal.ts";
import { decodeText, utf16Of } from "../plan/files/encoding.ts";

export const MAX_MEGABYTES = 100;
const MAX_LINE_LENGTH = 10_000;
/** Parsing so much takes a few milliseconds. */
const BLOCK_BYTES = 32 * 1024;

export function tooLarge(): Refusal {
  return new Refusal("too-large", `Die Datei ist größer als ${MAX_MEGABYTES} MB.`);
}

function isLineEnd(byte: number): boolean {
  return byte === 0x0a || byte === 0x0d;
}

/** Decodes block by block. Blocks end at a line end, so that no character is cut in two. */
function decoderFor(beginning: Uint8Array): (bytes: Uint8Array, isLast: boolean) => string {
  const wide = utf16Of(beginning);
  if (wide) {
    const decoder = new TextDecoder(wide);
    return (bytes, isLast): string => decoder.decode(bytes, { stream: !isLast });
  }
  let held: Uint8Array = new Uint8Array();
  return (bytes, isLast): string => {
    const all = Buffer.concat([held, bytes]);
    const end = isLast || all.length > 4 * BLOCK_BYTES ? all.length : all.findLastIndex(isLineEnd) + 1;
    held = all.subarray(end);
    return decodeText(all.subarray(0, end));
  };
}

/** A file's lines, some hundred at a time, without ever holding all of it. */
export async function* linesOf(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<string[]> {
  let decode: ReturnType<typeof decoderFor> | undefined;
  let [rest, size] = ["", 0];
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_MEGABYTES * 2 ** 20) throw tooLarge();
    for (let at = 0; at < chunk.length; at += BLOCK_BYTES) {
      decode ??= decoderFor(chunk);
      // A CR at the end may be half of a CRLF.
      const lines = (rest + decode(chunk.subarray(at, at + BLOCK_BYTES), false)).split(/\r\n|\n|\r(?!$)/);
      rest = lines.pop() ?? "";
      if (rest.length > MAX_LINE_LENGTH) {
        throw new Refusal("invalid-request", "Die Datei hat überlange Zeilen. Ist sie eine Textdatei, und entpackt?");
      }
      yield lines;
    }
  }
  yield (rest + (decode?.(new Uint8Array(), true) ?? "")).split(/\r\n|\n|\r/);
}
