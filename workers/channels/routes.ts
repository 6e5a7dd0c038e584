import { Channel, NewChannel } from "../../schema/channels.ts";
import { StationQuery } from "../../schema/stations.ts";
import { CHANNEL_KEEPERS } from "../centre/access/gate.ts";
import { type Endpoint, endpoint } from "../centre/http/endpoint.ts";
import type { Env } from "../centre/platform/env.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { gatewayFor } from "./gateways.ts";
import { seal } from "./sealing.ts";
import { faultOfTarget } from "./target.ts";

export const newChannelEndpoint: Endpoint<Env> = endpoint(
  {
    method: "post",
    path: "/channels",
    summary: "Adds a channel to a brigade",
    roles: CHANNEL_KEEPERS,
    query: StationQuery,
    body: NewChannel,
    reply: Channel,
    status: 201,
  },
  async (env, { centre, caller, query, body }) => {
    const fault = "url" in body && faultOfTarget(body.url);
    if (fault) throw new Refusal("invalid-request", fault);
    const channel: Channel = {
      id: crypto.randomUUID(),
      station: query.station ?? caller.station ?? "",
      kind: body.kind,
      target: gatewayFor(body.kind).target(body),
      createdAt: new Date().toISOString(),
      createdBy: caller.name,
    };
    unwrap(
      await centreStub(env, centre).addChannel({
        ...channel,
        last: null,
        sealed: await seal(env.AUTH_SECRET, centre, channel.id, body),
      }),
    );
    return channel;
  },
);
