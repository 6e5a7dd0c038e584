import type { PlanProblem } from "../../schema/book.ts";

/** So many are listed. */
export const MAX_PROBLEMS = 200;

export function errorIn(file: string, cause: string, row: number | null = null): PlanProblem {
  return { severity: "error", file, row, column: null, cause };
}

export function isError(problem: PlanProblem): boolean {
  return problem.severity === "error";
}

export function countErrors(problems: PlanProblem[]): string {
  const errors = problems.filter(isError).length;
  if (errors > MAX_PROBLEMS) return `Der Alarmplan hat mehr als ${MAX_PROBLEMS} Fehler.`;
  return `Der Alarmplan hat ${errors === 1 ? "einen" : errors} Fehler.`;
}

const MAX_QUOTED_LENGTH = 80;

export function quoted(text: string): string {
  return `„${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text}“`;
}

/** One line, whatever the cells held: "Fahrzeuge.csv, Zeile 12, Spalte „Typ“: Fehler: …". */
export function formatProblem({ severity, file, row, column, cause }: PlanProblem): string {
  const place = [file];
  if (row !== null) place.push(`Zeile ${row}`);
  if (column !== null) place.push(`Spalte ${quoted(column)}`);
  return `${place.join(", ")}: ${severity === "error" ? "Fehler" : "Warnung"}: ${cause}`.replace(/\p{Cc}+/gu, " ");
}
