import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../build.ts";

export const SAMPLES = join(ROOT, "samples");

export function sampleIds(): string[] {
  return readdirSync(SAMPLES, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));
}
