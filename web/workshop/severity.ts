import type { PlanProblem } from "../../schema/book.ts";

export function isError({ severity }: PlanProblem): boolean {
  return severity === "error";
}
