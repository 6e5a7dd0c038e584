import { z } from "zod";
import { Instant } from "./basics.ts";
import { AgentState, DeviceState } from "./state.ts";

export const OVERDUE_AFTER_SECONDS = 10;

export const HealthCheck = z.enum(["plan", "agents", "outboxes", "neighbours", "timers", "storage", "erasure"]);
export type HealthCheck = z.infer<typeof HealthCheck>;

const CHECK = `(${HealthCheck.options.join("|")})`;

/** `only` names the checks that decide the status, with commas between them. */
export const HealthQuery = z.object({
  only: z
    .string()
    .regex(new RegExp(`^${CHECK}(,${CHECK})*$`), `Möglich sind, mit Komma getrennt: ${HealthCheck.options.join(", ")}`)
    .optional(),
});

/** The oldest has waited at least so long: the time that its failed attempts took is not counted. */
export const Backlog = z.object({ name: z.string(), count: z.int(), oldestSeconds: z.int().nullable() });
export type Backlog = z.infer<typeof Backlog>;

export const Delay = z.object({ endedAt: Instant, seconds: z.int() });
export type Delay = z.infer<typeof Delay>;

export const Finding = z.object({ check: HealthCheck, text: z.string() });
export type Finding = z.infer<typeof Finding>;

/** It holds nothing of an incident or a person. */
export const CentreHealth = z.object({
  ok: z.boolean(),
  findings: z.array(Finding),
  planVersion: z.int(),
  /** The active one first. */
  agents: z.array(
    AgentState.pick({ name: true, connected: true, since: true }).extend({
      devices: z.array(DeviceState.pick({ name: true, abilities: true, connected: true })),
    }),
  ),
  outboxes: z.array(Backlog),
  neighbours: z.array(Backlog),
  timers: z.object({
    /** Deadlines whose time is past, and which the centre has not acted on. */
    overdue: z.int(),
    /** By how much the earliest of them, or else the object's alarm, is overdue. */
    oldestSeconds: z.int().nullable(),
    lastDelay: Delay.nullable(),
  }),
  /** The size of the object's database. */
  storage: z.object({ bytes: z.int() }),
  /** For how long a closed incident's callers should have been erased. */
  erasure: z.object({ overdueSeconds: z.int().nullable() }),
});
export type CentreHealth = z.infer<typeof CentreHealth>;
