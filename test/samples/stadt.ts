import { samplePlan } from "./sample.ts";

export function stadtPlan() {
  return samplePlan("stadt");
}
