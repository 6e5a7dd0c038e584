import { z } from "zod";
import {
  Alarm,
  CloseIncident,
  FindNearby,
  OpenIncident,
  ProposeForIncident,
  ReportOwnIncident,
  SendCover,
} from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { Incident } from "../../../schema/incident.ts";
import { Proposal } from "../../../schema/proposal.ts";
import {
  ForcesReply,
  IncidentCreated,
  IncidentReply,
  IncidentsReply,
  NearbyReply,
  TimelineReply,
} from "../../../schema/replies.ts";
import { alarm } from "../../dispatch/alarm/alarm.ts";
import { type Context, requestedIncident, requestedOpenIncident } from "../../dispatch/context.ts";
import { sendCover } from "../../dispatch/cover/send-cover.ts";
import { closeIncident } from "../../dispatch/incidents/close-incident.ts";
import { nearbyIncidents } from "../../dispatch/incidents/duplicates.ts";
import { forcesOf } from "../../dispatch/incidents/forces.ts";
import { openIncident } from "../../dispatch/incidents/open-incident.ts";
import { reportOwnIncident } from "../../dispatch/incidents/turn-outs.ts";
import { proposeForIncident } from "../../dispatch/proposal/live-proposal.ts";
import { DISPATCHERS, READERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { command } from "../http/command.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import { incidentReply } from "../incident-reply.ts";
import type { Commit, Ledger } from "../ledger.ts";
import { withPlace } from "./places.ts";
import { withNeeds } from "./requested-needs.ts";

const CLOSED_LISTED = 50;

function listIncidents({ state, records }: Ledger, wanted: Incident["state"]): Incident[] {
  const live = state.liveIncidents().filter((incident) => incident.state === wanted);
  if (wanted === "open") return live.sort((a, b) => a.number.localeCompare(b.number));
  const newestFirst = (a: Incident, b: Incident): number => (b.closedAt ?? "").localeCompare(a.closedAt ?? "");
  return [...live, ...records.lastRetired(CLOSED_LISTED)].sort(newestFirst).slice(0, CLOSED_LISTED);
}

function changedIncident({ changes }: Commit, { id }: { id: string }): IncidentReply {
  const incident = changes.incidents.find((each) => each.id === id);
  if (!incident) throw new Error("The command did not change its incident");
  return incidentReply(incident);
}

function openedIncident({ entries }: Commit): IncidentCreated {
  for (const { event } of entries)
    if (event.type === "IncidentOpened") return { id: event.incident, number: event.number };
  throw new Error("The command opened no incident");
}

function opening<Body extends object>(
  path: string,
  summary: string,
  body: z.ZodType<Body>,
  open: (context: Context, id: string, body: Body) => CentreEvent[],
): Endpoint<ControlRoom> {
  return command(
    { method: "post", path, summary, roles: DISPATCHERS, body, reply: IncidentCreated, status: 201 },
    (context, call, ledger) => open(context, crypto.randomUUID(), withPlace(ledger, call)),
    openedIncident,
  );
}

export const incidentEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/incidents",
      summary: `The open incidents, or the ${CLOSED_LISTED} that were closed last`,
      roles: READERS,
      query: z.object({ state: Incident.shape.state.default("open") }),
      reply: IncidentsReply,
    },
    ({ ledger }, { query }) => ({ incidents: listIncidents(ledger, query.state).map(incidentReply) }),
  ),
  opening("/incidents", "Opens an incident; alarms nobody", OpenIncident, openIncident),
  opening(
    "/self-reported-incidents",
    "Books a brigade's own turn-out; alarms nobody",
    ReportOwnIncident,
    reportOwnIncident,
  ),
  opening("/covers", "Alarms a unit to cover a zone", SendCover, sendCover),
  endpoint(
    {
      method: "post",
      path: "/nearby",
      summary: "Open incidents near a place; changes nothing",
      roles: READERS,
      body: FindNearby,
      reply: NearbyReply,
    },
    ({ ledger }, call) => nearbyIncidents(ledger.context(), withPlace(ledger, call).location),
  ),
  endpoint(
    { method: "get", path: "/incidents/{id}", summary: "One incident", roles: READERS, reply: IncidentReply },
    ({ ledger }, { id }) => incidentReply(requestedIncident(ledger.state, id)),
  ),
  endpoint(
    {
      method: "get",
      path: "/incidents/{id}/timeline",
      summary: "The incident's journal in German",
      roles: READERS,
      reply: TimelineReply,
    },
    ({ ledger }, { id }) => ({ lines: ledger.journal.timeline(requestedIncident(ledger.state, id).id) }),
  ),
  endpoint(
    {
      method: "get",
      path: "/incidents/{id}/forces",
      summary: "The alarmed units with their state, to read aloud",
      roles: READERS,
      reply: ForcesReply,
    },
    ({ ledger }, { id }) => forcesOf(ledger.context().index, requestedIncident(ledger.state, id)),
  ),
  endpoint(
    {
      method: "post",
      path: "/incidents/{id}/proposal",
      summary: "What the incident still needs, or a request; changes nothing",
      roles: READERS,
      body: ProposeForIncident,
      reply: Proposal,
    },
    ({ ledger }, { id, body }) => {
      const context = ledger.context();
      return proposeForIncident(
        context,
        requestedOpenIncident(ledger.state, id),
        withNeeds(context.index.plan, body),
        body,
      );
    },
  ),
  command(
    {
      method: "post",
      path: "/incidents/{id}/alarm",
      summary: "Alarms all of the units, or none",
      roles: DISPATCHERS,
      body: Alarm,
      reply: IncidentReply,
    },
    (context, { id, body }) => alarm(context, id, withNeeds(context.index.plan, body)),
    changedIncident,
  ),
  command(
    {
      method: "post",
      path: "/incidents/{id}/close",
      summary: "Closes the incident and frees its units",
      roles: DISPATCHERS,
      body: CloseIncident,
      reply: IncidentReply,
    },
    (context, { id, body }) => closeIncident(context, id, body),
    changedIncident,
  ),
];
