import { ABILITY_FOR, type Job } from "../../../schema/agent-protocol.ts";
import { airwayName, reaches } from "../../../schema/airway.ts";
import { alarmQueue, SECONDS_PER_CALL } from "../../../schema/alarm-queue.ts";
import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { AgentState } from "../../../schema/state.ts";
import { toSound } from "../alarm/sounding.ts";
import type { Context } from "../context.ts";
import { jobsForVehicles } from "../radio.ts";
import type { StateView } from "../state/centre-state.ts";
import { testJob } from "../test-alarms/runs.ts";
import { secondsBetween } from "../time.ts";
import { agentsOf } from "./devices.ts";

/** 2 if all of the agent's devices for this job work, 1 if some do. Which loops a device has, only the agent knows. */
function fitnessOf({ devices }: AgentState, job: Job): number {
  const fit = devices.filter((device) => device.abilities.includes(ABILITY_FOR[job.kind]) && reaches(device, job));
  const working = fit.filter(({ connected }) => connected).length;
  return Math.sign(working) * (working === fit.length ? 2 : 1);
}

/** A job stays with the agent that may have begun it for as long as that one can finish it. */
function agentFor(state: StateView, job: Job, heldBy?: Id): Id | undefined {
  const agents = agentsOf(state).filter(({ connected }) => connected);
  if (agents.length < 2) return agents[0]?.id;
  const holder = agents.find((agent) => agent.id === heldBy && fitnessOf(agent, job) > 0);
  return (holder ?? agents.toSorted((a, b) => fitnessOf(b, job) - fitnessOf(a, job))[0])?.id;
}

/** Each waiting job is on one agent's list. A letter takes a moment and is soon stale, so it does not wait for calls. */
export function jobsByAgent(context: Context): Map<Id | undefined, Job[]> {
  const { state } = context;
  const lists = new Map<Id | undefined, Job[]>(agentsOf(state).map(({ id }) => [id, []]));
  const list = (job: Job, heldBy?: Id): void => void lists.get(agentFor(state, job, heldBy))?.push(job);
  for (const job of jobsForVehicles(context)) list(job);
  for (const waiting of alarmQueue(state.shelved("sounding"))) list(toSound(context, waiting), waiting.job.heldBy);
  const test = testJob(context);
  if (test) list(test);
  return lists;
}

/** The other agent's encoder may still be on air, and two calls at once destroy each other. */
function secondsUntilClear({ state, index, now }: Context, agent: Id, job: Job): number {
  if (job.kind !== "five-tone") return 0;
  return state
    .liveIncidents()
    .flatMap(({ jobs }) => jobs)
    .filter(({ heldBy, programme }) => heldBy !== undefined && heldBy !== agent && programme !== "text")
    .filter(({ station }) => airwayName(index.airwayOf(station)) === airwayName(job))
    .reduce((most, { heldSince = now }) => Math.max(most, SECONDS_PER_CALL - secondsBetween(heldSince, now)), 0);
}

interface Verdict {
  granted: boolean;
  retryInMs?: number;
  events: CentreEvent[];
}

const REFUSED: Verdict = { granted: false, events: [] };

/** Of two agents, only one gets leave to send a job. */
export function claimJob(context: Context, agent: Id, id: Id): Verdict {
  const test = testJob(context);
  if (test?.id === id) return { granted: agentFor(context.state, test) === agent, events: [] };
  const waiting = alarmQueue(context.state.shelved("sounding")).find(({ job }) => job.id === id);
  if (!waiting) return REFUSED;
  const job = toSound(context, waiting);
  if (agentFor(context.state, job, waiting.job.heldBy) !== agent) return REFUSED;
  const seconds = secondsUntilClear(context, agent, job);
  if (seconds > 0) return { ...REFUSED, retryInMs: Math.ceil(seconds * 1000) };
  return { granted: true, events: [{ type: "JobHandedOut", incident: waiting.incident.id, job: id, agent }] };
}
