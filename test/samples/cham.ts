import { samplePlan } from "./sample.ts";

export function chamPlan() {
  return samplePlan("cham");
}
