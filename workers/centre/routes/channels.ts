import { ChannelsReply } from "../../../schema/channels.ts";
import { type AlarmSheet, StationQuery } from "../../../schema/stations.ts";
import { toGaussKrueger } from "../../dispatch/places/projections.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { requestedStation } from "../../dispatch/stations/board.ts";
import { secondsBetween } from "../../dispatch/time.ts";
import type { Credential } from "../access/credentials.ts";
import { CHANNEL_KEEPERS } from "../access/gate.ts";
import { reaches } from "../access/reach.ts";
import type { ControlRoom } from "../control-room.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import { emptyResponse } from "../http/reply.ts";
import type { Ledger } from "../ledger.ts";
import type { StoredChannel } from "../storage/channels.ts";

const SECONDS_BETWEEN_TRIALS = 10;

const lastTrials = new WeakMap<Ledger, Map<string, string>>();

function ownChannel(ledger: Ledger, caller: Credential, id: string): StoredChannel {
  const channel = ledger.channels.find(id);
  if (!channel || !reaches(ledger.context(), caller, channel.station))
    throw new Refusal("not-found", "Diesen Alarmweg gibt es nicht.");
  return channel;
}

function trialSheet(ledger: Ledger, stationId: string): AlarmSheet {
  const context = ledger.context();
  const { id, name, municipality, position } = requestedStation(context, stationId);
  const unknown = { street: null, house: null, postcode: null };
  return {
    id: crypto.randomUUID(),
    sender: context.index.plan.callSign,
    number: "Probe",
    station: { id, name },
    isExercise: true,
    isUpdate: false,
    timeZone: context.index.plan.timeZone,
    alarmedAt: context.now,
    caller: { name: null, number: null },
    place: {
      ...unknown,
      label: `Gerätehaus, ${name}`,
      locality: name,
      municipality,
      object: "Gerätehaus",
      position,
      gaussKrueger: toGaussKrueger(position),
    },
    keyword: "Probealarm",
    phrase: "Kein Einsatz",
    priority: 3,
    units: [],
    remarks: ["Probe des Alarmwegs, kein Einsatz"],
  };
}

export const channelEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/channels",
      summary: "A brigade's channels, without their secrets",
      roles: CHANNEL_KEEPERS,
      query: StationQuery,
      reply: ChannelsReply,
    },
    ({ ledger }, { caller, query }) => ({
      channels: ledger.channels
        .at(requestedStation(ledger.context(), query.station ?? caller.station).id)
        .map(({ sealed: _, ...shown }) => shown),
    }),
  ),
  endpoint(
    { method: "delete", path: "/channels/{id}", summary: "Removes a channel", roles: CHANNEL_KEEPERS, status: 204 },
    (room, { id, caller }) => {
      room.ledger.channels.remove(ownChannel(room.ledger, caller, id).id);
      return emptyResponse();
    },
  ),
  endpoint(
    {
      method: "post",
      path: "/channels/{id}/trial",
      summary: "Sends a message that says it is a test; the outcome shows as `last`",
      roles: CHANNEL_KEEPERS,
      status: 204,
    },
    ({ id: centre, ledger, outgoing }, { id, caller }) => {
      const { sealed, station } = ownChannel(ledger, caller, id);
      const [trials, { now }] = [lastTrials.get(ledger) ?? new Map(), ledger.context()];
      if (trials.has(id) && secondsBetween(trials.get(id), now) < SECONDS_BETWEEN_TRIALS) {
        throw new Refusal("too-many", `Zwischen zwei Proben müssen ${SECONDS_BETWEEN_TRIALS} Sekunden liegen.`);
      }
      lastTrials.set(ledger, trials.set(id, now));
      outgoing.sendTrial({
        centre,
        channel: id,
        sealed,
        delivery: null,
        isFurther: false,
        queuedAt: now,
        sheet: trialSheet(ledger, station),
      });
      return emptyResponse();
    },
  ),
];
