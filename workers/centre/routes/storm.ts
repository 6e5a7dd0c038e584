import { z } from "zod";
import type { Role } from "../../../schema/access.ts";
import { Id } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { Committed, TimelineReply } from "../../../schema/replies.ts";
import {
  ArrangeWork,
  DropPost,
  FinishWork,
  KeepPost,
  LendUnits,
  NoteWork,
  OrderWork,
  RecallUnits,
  ReportDanger,
  ReportLentStatus,
  RequestUnits,
  StormBoard,
  StormSelection,
  SwitchStorm,
} from "../../../schema/storm.ts";
import type { Context } from "../../dispatch/context.ts";
import { enterStatus } from "../../dispatch/status/report-status.ts";
import { boardOf } from "../../dispatch/storm/board.ts";
import { refuseUnlent, requestedDistrict, requestedJobs, stormIn } from "../../dispatch/storm/district.ts";
import { sendToKez, takeBack } from "../../dispatch/storm/hand-over.ts";
import {
  arrangeWork,
  closeWork,
  dropPost,
  finishWork,
  keepPost,
  noteWork,
  orderWork,
  reportDanger,
  requestUnits,
} from "../../dispatch/storm/kez-desk.ts";
import { lendUnits, recallUnits } from "../../dispatch/storm/lent-units.ts";
import { beginStorm, endStorm } from "../../dispatch/storm/switch.ts";
import { DISPATCHERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { command, commitOnce, committed, dispatcherCommand } from "../http/command.ts";
import { type Call, type Endpoint, endpoint } from "../http/endpoint.ts";
import { jsonResponse } from "../http/reply.ts";

const KEZ_AND_DISPATCHERS: readonly Role[] = [...DISPATCHERS, "kez"];

/** A storm outlasts a plan that drops its district. */
function districtFor({ state, index }: Context, { id }: Call<unknown, unknown>): Id {
  return stormIn(state, id)?.district ?? requestedDistrict(index, id).id;
}

function kezCommand<Body>(
  name: string,
  summary: string,
  body: z.ZodType<Body>,
  decide: (context: Context, district: Id, body: Body) => CentreEvent[],
): Endpoint<ControlRoom> {
  return command(
    { method: "post", path: `/storms/{id}/${name}`, summary, roles: KEZ_AND_DISPATCHERS, body, reply: Committed },
    (context, call) => decide(context, districtFor(context, call), call.body),
    committed,
  );
}

const centreSide: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "post",
      path: "/storms/{id}/switch",
      summary: "Alarms a district's KEZ and sends it what is not time-critical, or takes all back",
      roles: DISPATCHERS,
      body: SwitchStorm,
      reply: Committed,
      isIdempotent: true,
    },
    (room, call) => {
      const decide = (context: Context): CentreEvent[] =>
        call.body.active ? beginStorm(context, call.id, crypto.randomUUID()) : endStorm(context, call.id);
      const reply = commitOnce(room.ledger, call, decide, committed);
      // The KEZ may have its screen open already.
      room.watchSockets();
      return jsonResponse(reply);
    },
  ),
  dispatcherCommand("/storms/{id}/send", "Gives incidents to the KEZ", StormSelection, (context, { id, body }) =>
    sendToKez(context, id, body.incidents),
  ),
  dispatcherCommand("/storms/{id}/take-back", "Takes incidents from the KEZ", StormSelection, (context, { id, body }) =>
    takeBack(context, id, body.incidents),
  ),
  dispatcherCommand("/storms/{id}/lend", "Lends units to the KEZ", LendUnits, (context, { id, body }) =>
    lendUnits(context, id, body),
  ),
  dispatcherCommand("/storms/{id}/recall", "Takes lent units back", RecallUnits, (context, { id, body }) =>
    recallUnits(context, id, body.units),
  ),
];

const reads: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/storms/{id}",
      summary: "The incidents and units that a district's KEZ has",
      roles: KEZ_AND_DISPATCHERS,
      reply: StormBoard,
    },
    ({ ledger }, call) => boardOf(ledger.context(), districtFor(ledger.context(), call)),
  ),
  endpoint(
    {
      method: "get",
      path: "/storms/{id}/socket",
      summary: "WebSocket: the same, kept up to date",
      roles: KEZ_AND_DISPATCHERS,
      status: 101,
    },
    (room, call) => {
      const district = districtFor(room.ledger.context(), call);
      const response = room.consoles.acceptKez(call.request, call.caller, room.ledger, district);
      room.watchSockets();
      return response;
    },
  ),
  endpoint(
    {
      method: "get",
      path: "/storms/{id}/timeline",
      summary: "The journal of an incident that lies with the KEZ",
      roles: KEZ_AND_DISPATCHERS,
      query: z.object({ incident: Id }),
      reply: TimelineReply,
    },
    ({ ledger }, call) => {
      const context = ledger.context();
      const jobs = requestedJobs(context, districtFor(context, call), [call.query.incident]);
      return { lines: jobs.flatMap(({ id }) => ledger.journal.timeline(id)) };
    },
  ),
];

export const stormEndpoints: Endpoint<ControlRoom>[] = [
  ...centreSide,
  ...reads,
  kezCommand("arrange", "Sets urgency, bundle, Abschnittsführungsstelle or unit", ArrangeWork, arrangeWork),
  kezCommand("order", "Puts incidents in order", OrderWork, (context, district, { incidents }) =>
    orderWork(context, district, incidents),
  ),
  kezCommand("posts", "Adds or renames an Abschnittsführungsstelle", KeepPost, (context, district, body) =>
    keepPost(context, district, body, crypto.randomUUID()),
  ),
  kezCommand("drop-post", "Drops an Abschnittsführungsstelle", DropPost, (context, district, { id }) =>
    dropPost(context, district, id),
  ),
  kezCommand("status", "Enters a lent unit's status", ReportLentStatus, (context, district, { unit, status }) => {
    refuseUnlent(context, district, unit);
    return enterStatus(context, unit, status);
  }),
  kezCommand("note", "Adds a note to an incident", NoteWork, (context, district, { incident, text }) =>
    noteWork(context, district, incident, text),
  ),
  kezCommand("finish", "Marks incidents as done", FinishWork, finishWork),
  kezCommand("close", "Closes incidents", FinishWork, closeWork),
  kezCommand("request", "Asks the centre for more units", RequestUnits, (context, district, { text }) =>
    requestUnits(context, district, text),
  ),
  kezCommand("danger", "People are in danger: returns the incident to the centre", ReportDanger, reportDanger),
];
