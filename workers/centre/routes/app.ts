import { Hono } from "hono";
import type { ControlRoom } from "../control-room.ts";
import { type Endpoint, mount } from "../http/endpoint.ts";
import { problemResponse, refuseUnknownRoute } from "../http/problem.ts";
import { absenceEndpoints } from "./absences.ts";
import { agentTokenEndpoints } from "./agent-tokens.ts";
import { channelEndpoints } from "./channels.ts";
import { credentialEndpoints } from "./credentials.ts";
import { healthEndpoint } from "./health.ts";
import { incidentEndpoints } from "./incidents.ts";
import { journalEndpoints } from "./journal.ts";
import { memberEndpoints } from "./members.ts";
import { neighbourEndpoints } from "./neighbours.ts";
import { overviewEndpoints } from "./overview.ts";
import { placeEndpoints } from "./places.ts";
import { planEndpoints } from "./plan.ts";
import { procedureEndpoints } from "./procedure.ts";
import { sessionEndpoints } from "./sessions.ts";
import { socketEndpoints } from "./sockets.ts";
import { stationEndpoints } from "./stations.ts";
import { stormEndpoints } from "./storm.ts";
import { taskEndpoints } from "./tasks.ts";
import { testAlarmEndpoints } from "./test-alarms.ts";
import { unitEndpoints } from "./units.ts";

/** The routes that the centre's object answers by itself. */
export const centreEndpoints: Endpoint<ControlRoom>[] = [
  ...planEndpoints,
  ...placeEndpoints,
  ...unitEndpoints,
  ...incidentEndpoints,
  ...procedureEndpoints,
  ...stormEndpoints,
  ...neighbourEndpoints,
  ...taskEndpoints,
  ...journalEndpoints,
  ...socketEndpoints,
  ...sessionEndpoints,
  ...agentTokenEndpoints,
  ...credentialEndpoints,
  ...memberEndpoints,
  ...overviewEndpoints,
  healthEndpoint,
  ...stationEndpoints,
  ...absenceEndpoints,
  ...testAlarmEndpoints,
  ...channelEndpoints,
];

export const centreApp = new Hono<{ Bindings: ControlRoom }>();
mount(centreApp, centreEndpoints, (room, _centre, ticket, roles) => room.gate.admit(ticket, roles));
centreApp.all("*", refuseUnknownRoute);
centreApp.onError((error, c) => problemResponse(error, c.req.raw));
