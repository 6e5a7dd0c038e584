import { z } from "zod";
import { READERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";

/** A socket needs a plan to speak of, and watching from the start. */
function upgrade(room: ControlRoom, accept: () => Response): Response {
  room.ledger.context();
  const response = accept();
  room.watchSockets();
  return response;
}

export const socketEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/socket",
      summary: "WebSocket: the live state, resumed after an entry or as a snapshot",
      roles: READERS,
      query: z.object({ after: z.coerce.number().int().min(0).optional(), hash: z.string().optional() }),
      status: 101,
    },
    (room, { request, caller, query }) =>
      upgrade(room, () => room.consoles.accept(request, caller, room.ledger, { seq: query.after, hash: query.hash })),
  ),
  endpoint(
    { method: "get", path: "/agent", summary: "WebSocket: the edge agent's link", roles: ["agent"], status: 101 },
    (room, { request, caller }) => upgrade(room, () => room.agent.accept(request, caller)),
  ),
];
