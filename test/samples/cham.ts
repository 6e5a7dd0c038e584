import { sampleFiles, samplePlan } from "./sample.ts";

export function chamFiles() {
  return sampleFiles("cham");
}

export function chamPlan() {
  return samplePlan("cham");
}
