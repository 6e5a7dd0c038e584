import { alarmQueue } from "../../../schema/alarm-queue.ts";
import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { AlarmJob } from "../../../schema/incident.ts";
import type { AgentState } from "../../../schema/state.ts";
import { allowForTakeover } from "../alarm/schedule.ts";
import type { Context } from "../context.ts";
import type { StateView } from "../state/centre-state.ts";
import { agentsOf } from "./devices.ts";

type Member = Omit<AgentState, "since">;

/** What an agent says of itself. */
export type AgentReport = Omit<Member, "connected"> & { id: Id };

function membersOf(state: StateView): Member[] {
  return agentsOf(state).map(({ since: _since, ...member }) => member);
}

function fingerprint(members: Member[]): string {
  return JSON.stringify(members.map((each) => [each.id, each.name, each.connected, each.emergencyUrl, each.devices]));
}

/** The active agent stays active while it is connected, so one that returns becomes the standby. */
function changeRoster(state: StateView, members: Member[]): CentreEvent[] {
  const ordered = members.toSorted((a, b) => Number(b.connected) - Number(a.connected));
  const [active, standby] = ordered;
  if (!active || fingerprint(ordered) === fingerprint(membersOf(state))) return [];
  return [{ type: "AgentChanged", ...active, standby }];
}

function handOut(state: StateView, agent: Id, isMeant: (job: AlarmJob) => boolean): CentreEvent[] {
  return alarmQueue(state.liveIncidents())
    .filter(({ job }) => job.heldBy !== agent && isMeant(job))
    .map(({ incident, job }) => ({ type: "JobHandedOut", incident: incident.id, job: job.id, agent }));
}

/** A lone agent claims nothing, so when it is lost or joined it may have begun any job that waits. */
function endSolitude(state: StateView): CentreEvent[] {
  const { agent, standby } = state.centre;
  return agent.connected && agent.id && !standby ? handOut(state, agent.id, () => true) : [];
}

export function hasRoomFor(state: StateView, id: Id): boolean {
  return agentsOf(state).filter((agent) => agent.connected && agent.id !== id).length < 2;
}

/** A newcomer takes the place of a lost agent of its name, or else of a lost standby. */
export function reportAgent({ state }: Context, report: AgentReport): CentreEvent[] {
  const known = membersOf(state).filter(({ id }) => id !== undefined);
  const arrived: Member = { ...report, connected: true };
  if (known.some(({ id }) => id === report.id)) {
    return changeRoster(
      state,
      known.map((member) => (member.id === report.id ? arrived : member)),
    );
  }
  const replaced = known.findLast(({ connected, name }) => !connected && name === report.name) ?? known[1];
  const others = known.filter((member) => member !== replaced);
  return [
    ...(others.length > 0 ? endSolitude(state) : handOut(state, report.id, ({ heldBy }) => heldBy !== undefined)),
    ...changeRoster(state, [...others, arrived]),
  ];
}

export function loseAgent(context: Context, id: Id | undefined): CentreEvent[] {
  const { state } = context;
  const isTakenOver = id === state.centre.agent.id && state.centre.standby?.connected;
  const lose = (member: Member): Member => ({
    ...member,
    connected: false,
    devices: member.devices.map((device) => ({ ...device, connected: false })),
  });
  return [
    ...endSolitude(state),
    ...(isTakenOver ? allowForTakeover(context) : []),
    ...changeRoster(
      state,
      membersOf(state).map((member) => (member.id === id ? lose(member) : member)),
    ),
  ];
}

/** For a standby that was taken out of service. What it held goes to the active agent. */
export function forgetStandby({ state }: Context): CentreEvent[] {
  const { id } = state.centre.agent;
  return [
    ...(id ? handOut(state, id, ({ heldBy }) => heldBy !== undefined) : []),
    ...changeRoster(state, membersOf(state).slice(0, 1)),
  ];
}
