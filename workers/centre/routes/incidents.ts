import { z } from "zod";
import { AddNote, Alarm, CloseIncident, OpenIncident, ProposeForIncident } from "../../../schema/commands.ts";
import { Incident } from "../../../schema/incident.ts";
import { Proposal } from "../../../schema/proposal.ts";
import { Committed, IncidentCreated, IncidentReply, IncidentsReply, TimelineReply } from "../../../schema/replies.ts";
import { alarm } from "../../dispatch/alarm/alarm.ts";
import { requestedIncident, requestedOpenIncident } from "../../dispatch/context.ts";
import { addNote } from "../../dispatch/incidents/add-note.ts";
import { closeIncident } from "../../dispatch/incidents/close-incident.ts";
import { openIncident } from "../../dispatch/incidents/open-incident.ts";
import { proposeForIncident } from "../../dispatch/proposal/live-proposal.ts";
import { DISPATCHERS, READERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { command, committed } from "../http/command.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import { incidentReply } from "../incident-reply.ts";
import type { Commit, Ledger } from "../ledger.ts";
import { requestedNeeds } from "../requested-needs.ts";

const CLOSED_LISTED = 50;

function listIncidents({ state, records }: Ledger, wanted: Incident["state"]): Incident[] {
  const live = state.liveIncidents().filter((incident) => incident.state === wanted);
  if (wanted === "open") return live.sort((a, b) => a.number.localeCompare(b.number));
  const newestFirst = (a: Incident, b: Incident): number => (b.closedAt ?? "").localeCompare(a.closedAt ?? "");
  return [...live, ...records.lastRetired(CLOSED_LISTED)].sort(newestFirst).slice(0, CLOSED_LISTED);
}

/** The incident in the path as the command has left it, or the one that it opened. */
function changedIncident({ changes }: Commit, { id }: { id: string }): IncidentReply {
  const incident = changes.incidents.find((each) => id === "" || each.id === id);
  if (!incident) throw new Error("The command did not change its incident");
  return incidentReply(incident);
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
  command(
    {
      method: "post",
      path: "/incidents",
      summary: "Opens an incident; alarms nobody",
      roles: DISPATCHERS,
      body: OpenIncident,
      reply: IncidentCreated,
      status: 201,
    },
    ({ body }) =>
      (context) =>
        openIncident(context, crypto.randomUUID(), body),
    (commit, call) => IncidentCreated.parse(changedIncident(commit, call)),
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
      method: "post",
      path: "/incidents/{id}/proposal",
      summary: "What the incident still needs; changes nothing",
      roles: READERS,
      body: ProposeForIncident,
      reply: Proposal,
    },
    ({ ledger }, { id, body }) => {
      const context = ledger.context();
      const needs = requestedNeeds(context.index.plan, body.request);
      return proposeForIncident(context, requestedOpenIncident(ledger.state, id), body, needs);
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
    ({ id, body }) =>
      (context) =>
        alarm(context, id, body, requestedNeeds(context.index.plan, body.request)),
    changedIncident,
  ),
  command(
    {
      method: "post",
      path: "/incidents/{id}/notes",
      summary: "Adds a note to the timeline",
      roles: DISPATCHERS,
      body: AddNote,
      reply: Committed,
    },
    ({ id, body }) =>
      (context) =>
        addNote(context, id, body),
    committed,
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
    ({ id, body }) =>
      (context) =>
        closeIncident(context, id, body),
    changedIncident,
  ),
];
