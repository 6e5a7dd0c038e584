import * as fc from "fast-check";

export const cuts = fc.array(fc.nat(), { maxLength: 30 });

/** Feeds the text to a reader in pieces, and collects what it gives. */
export function readInPieces(read, text, at = []) {
  const bytes = Buffer.from(text, "latin1");
  const ends = [...at.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return ends.flatMap((end, index) => read(bytes.subarray(ends[index - 1] ?? 0, end)));
}

export const noise = fc
  .uint8Array({ maxLength: 2000, size: "max" })
  .map((bytes) => Buffer.from(bytes).toString("latin1"));
