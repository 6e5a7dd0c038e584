import { Scope } from "../../../schema/access.ts";
import { Committed } from "../../../schema/replies.ts";
import { AnswerAlarm, OwnStatus, Roster, StationBoard, StationQuery } from "../../../schema/stations.ts";
import { answerAlarm, enterOwnStatus } from "../../dispatch/stations/answers.ts";
import { boardOf, requestedStation } from "../../dispatch/stations/board.ts";
import { BRIGADE, READERS, SCOPED } from "../access/gate.ts";
import { rosterOf, scopeMeant } from "../access/reach.ts";
import type { ControlRoom } from "../control-room.ts";
import { command, committed } from "../http/command.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";

const watching = { method: "get", roles: [...READERS, ...BRIGADE, "screen"], query: StationQuery } as const;
const answering = { method: "post", roles: BRIGADE, reply: Committed } as const;

export const stationEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/roster",
      summary: "The brigades of the caller's scope",
      roles: [...READERS, ...SCOPED],
      query: Scope,
      reply: Roster,
    },
    ({ ledger }, { caller, query }) => rosterOf(ledger.context(), scopeMeant(caller, query)),
  ),
  endpoint(
    { ...watching, path: "/station", summary: "A brigade's alarms, fleet and notices", reply: StationBoard },
    ({ ledger }, { caller, query }) => {
      const context = ledger.context();
      return boardOf(context, requestedStation(context, query.station ?? caller.station), ledger.addresses.postcodeOf);
    },
  ),
  endpoint(
    { ...watching, path: "/station/socket", summary: "WebSocket: the same after each change", status: 101 },
    (room, { request, caller, query }) =>
      room.acceptStationScreen(
        request,
        caller,
        requestedStation(room.ledger.context(), query.station ?? caller.station),
      ),
  ),
  command(
    {
      ...answering,
      path: "/incidents/{id}/answer",
      summary: "A brigade confirms its alarm, and may give a vehicle's crew",
      body: AnswerAlarm,
    },
    (context, { id, caller, body }) => answerAlarm(context, id, caller.station ?? "", body),
    committed,
  ),
  command(
    {
      ...answering,
      path: "/units/{id}/own-status",
      summary: "A brigade enters the status of a vehicle without FMS",
      body: OwnStatus,
    },
    (context, { id, caller, body }) => enterOwnStatus(context, id, caller.station ?? "", body.status),
    committed,
  ),
];
