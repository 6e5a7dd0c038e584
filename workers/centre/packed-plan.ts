import { gunzipSync, gzipSync } from "node:zlib";
import { Plan } from "../../schema/plan.ts";
import { Refusal } from "../dispatch/refusal.ts";

/** A row holds 2 MB, in D1 and in a Durable Object alike. */
const MAX_PACKED_BYTES = 1_900_000;

export function packPlan(json: string): Buffer {
  const packed = gzipSync(json);
  if (packed.length > MAX_PACKED_BYTES) {
    throw new Refusal("too-large", "Der Alarmplan ist auch komprimiert größer als 1,9 MB.");
  }
  return packed;
}

export function unpackPlan(packed: Uint8Array): Plan {
  return Plan.parse(JSON.parse(gunzipSync(packed).toString()));
}
