import { z } from "zod";
import { Proposal } from "./proposal.ts";
import { ImportReport } from "./workshop.ts";

/** Every stable error code, with its HTTP status. */
export const PROBLEM_STATUS = {
  "invalid-request": 400,
  unauthenticated: 401,
  "wrong-credentials": 401,
  forbidden: 403,
  "second-factor-required": 403,
  "foreign-origin": 403,
  "not-found": 404,
  "unknown-centre": 404,
  "unknown-incident": 404,
  "unknown-task": 404,
  "unknown-unit": 404,
  "invalid-link": 404,
  "already-exists": 409,
  "last-admin": 409,
  "more-links-required": 409,
  "no-plan": 409,
  "unit-taken": 409,
  "incident-closed": 409,
  "nothing-to-alarm": 409,
  "plan-conflict": 409,
  "edit-conflict": 409,
  "task-claimed": 409,
  /** The procedure does not allow this step now. The detail says why. */
  "not-now": 409,
  "too-large": 413,
  "unsupported-media-type": 415,
  "unknown-keyword": 422,
  "unreadable-request": 422,
  "unknown-location": 422,
  "unknown-neighbour": 422,
  "invalid-scope": 422,
  "ambiguous-location": 422,
  "ambiguous-unit": 422,
  "reason-required": 422,
  "requester-required": 422,
  "phrase-required": 422,
  "invalid-plan": 422,
  "idempotency-key-reused": 422,
  "upgrade-required": 426,
  "too-many": 429,
  internal: 500,
  unavailable: 503,
  /** The centre answers, but its health route has a finding. */
  unhealthy: 503,
} as const;
export type ProblemCode = keyof typeof PROBLEM_STATUS;

/** An error as RFC 9457 describes it. */
export const Problem = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.enum(Object.keys(PROBLEM_STATUS) as ProblemCode[]),
    /** German, fit to show. */
    detail: z.string(),
    /** With a refused alarm: what Leitfeuer proposes now. */
    proposal: Proposal.optional(),
    /** With refused files. */
    ...ImportReport.partial().shape,
  })
  .meta({ id: "Problem" });
export type Problem = z.infer<typeof Problem>;
