import type { Role } from "./access.ts";
import type { ReportState, ReportStep } from "./reports.ts";

interface Rule {
  from: ReportState[];
  to: ReportState;
  roles: Role[];
  needsNote?: true;
}

/** The author signs, the Kommandant releases, and the Kreisbrandinspektion checks (VollzBekBayFwG, 18.2). */
export const STEP_RULES: Record<ReportStep, Rule> = {
  sign: { from: ["draft"], to: "signed", roles: ["author", "commander"] },
  release: { from: ["signed"], to: "released", roles: ["commander"] },
  return: { from: ["signed"], to: "draft", roles: ["commander"], needsNote: true },
  check: { from: ["released"], to: "checked", roles: ["inspector"] },
  reopen: { from: ["released", "checked"], to: "draft", roles: ["commander", "inspector"], needsNote: true },
};
