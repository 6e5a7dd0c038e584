import type { ProblemCode } from "../../schema/problem.ts";
import type { Proposal } from "../../schema/proposal.ts";

/** A request that cannot be carried out. Nothing has changed, and the German message says why. */
export class Refusal extends Error {
  readonly code: ProblemCode;
  readonly proposal: Proposal | undefined;

  constructor(code: ProblemCode, detail: string, proposal?: Proposal) {
    super(detail);
    this.code = code;
    this.proposal = proposal;
  }
}
