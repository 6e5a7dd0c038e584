import { gunzipSync, gzipSync } from "node:zlib";

/** A row holds 2 MB, in D1 and in a Durable Object alike. */
const PART_BYTES = 1_000_000;

export function packParts(value: object): Buffer[] {
  const packed = gzipSync(JSON.stringify(value));
  return Array.from({ length: Math.ceil(packed.length / PART_BYTES) }, (_, at) =>
    // A copy, since storing a view stores all that lies beneath it.
    Buffer.from(new Uint8Array(packed.subarray(at * PART_BYTES, (at + 1) * PART_BYTES)).buffer),
  );
}

export function unpackParts<Value>(parts: Uint8Array[]): Value {
  return JSON.parse(gunzipSync(Buffer.concat(parts)).toString()) as Value;
}
