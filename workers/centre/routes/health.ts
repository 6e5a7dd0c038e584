import { z } from "zod";
import { CentreHealth, HealthQuery } from "../../../schema/health.ts";
import { Problem } from "../../../schema/problem.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { READERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { findingsIn } from "../health/findings.ts";
import { readingsOf } from "../health/readings.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import { refusalResponse } from "../http/problem.ts";

export const healthEndpoint: Endpoint<ControlRoom> = endpoint(
  {
    method: "get",
    path: "/health",
    summary: "Agents, outboxes and timers. With any finding it answers 503, and the problem has the same fields",
    roles: [...READERS, "monitor"],
    query: HealthQuery,
    reply: CentreHealth,
    unhealthy: Problem.extend({ ...CentreHealth.shape, code: z.literal("unhealthy") }),
  },
  ({ ledger, timer }, { query }) => {
    const readings = readingsOf(ledger, timer);
    const findings = findingsIn(readings, query.only?.split(","));
    const health: CentreHealth = { ok: findings.length === 0, findings, ...readings };
    if (health.ok) return health;
    return refusalResponse(new Refusal("unhealthy", findings.map(({ text }) => text).join(" ")), health);
  },
);
