import type { Ask } from "../../../schema/aid.ts";
import { AskForAid, HandOver, ReleaseAid, ReportAidStatus, TellNeighbour } from "../../../schema/commands.ts";
import { AidReply, NeighboursReply } from "../../../schema/replies.ts";
import { aidFrom } from "../../../schema/ties.ts";
import { askForAid, enterAidStatus } from "../../dispatch/neighbours/ask.ts";
import { handOver } from "../../dispatch/neighbours/handover.ts";
import { tellNeighbour } from "../../dispatch/neighbours/notes.ts";
import { neighbourOverview } from "../../dispatch/neighbours/overview.ts";
import { releaseAid } from "../../dispatch/neighbours/release.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { askText } from "../../dispatch/timeline/neighbour-lines.ts";
import { DISPATCHERS, READERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { commitOnce, dispatcherCommand as post } from "../http/command.ts";
import { type Call, type Endpoint, endpoint } from "../http/endpoint.ts";
import { jsonResponse } from "../http/reply.ts";
import type { Commit } from "../ledger.ts";

/** Shorter than the console's patience with a command. */
const WAIT_FOR_OWNER_MS = 3000;

interface Asked {
  neighbour: string;
  place: number;
}

function askedIn({ entries }: Commit): Asked {
  for (const { event } of entries) {
    if (event.type === "AidChanged") return { neighbour: event.aid.neighbour, place: event.aid.asks.length - 1 };
  }
  throw new Error("The command asked for nothing");
}

/** The request is committed first, so it stands whatever becomes of this call. A repeat reads the answer as it is by then. */
async function askAndWait({ ledger, courier }: ControlRoom, call: Call<AskForAid, undefined>): Promise<Response> {
  const { neighbour, place }: Asked = JSON.parse(
    commitOnce(ledger, call, (context) => askForAid(context, call.id, call.body), askedIn),
  );
  const ask = (): Ask | undefined => {
    const incident = ledger.state.incident(call.id);
    return incident && aidFrom(incident, neighbour)?.asks[place];
  };
  await courier.awaitAnswer(() => ask()?.state !== "asked", WAIT_FOR_OWNER_MS);
  const answer = ask();
  if (!answer || answer.state === "withdrawn")
    throw new Refusal("not-now", "Die Anfrage wurde inzwischen zurückgezogen.");
  const { state, detail } = answer;
  if (state === "refused") {
    throw new Refusal("unit-taken", `Der Nachbar hat nichts alarmiert: ${askText(answer)}. ${detail}`);
  }
  return jsonResponse(JSON.stringify({ state } satisfies AidReply), state === "granted" ? 200 : 202);
}

export const neighbourEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/neighbours",
      summary: "Neighbours, and the units that they share",
      roles: READERS,
      reply: NeighboursReply,
    },
    ({ ledger }) => neighbourOverview(ledger.context()),
  ),
  endpoint(
    {
      method: "post",
      path: "/incidents/{id}/aid",
      summary: "Asks a neighbour for units: 200 reserved and alarmed, 202 not yet answered, 409 taken or declined",
      mayBePending: true,
      roles: DISPATCHERS,
      body: AskForAid,
      reply: AidReply,
      isIdempotent: true,
    },
    askAndWait,
  ),
  post(
    "/incidents/{id}/aid/release",
    "Withdraws requests, and sends a neighbour's units home",
    ReleaseAid,
    (context, { id, body }) => releaseAid(context, id, body),
  ),
  post(
    "/incidents/{id}/aid/status",
    "Passes a status that a neighbour's unit gave by voice on to its owner",
    ReportAidStatus,
    (context, { id, body }) => enterAidStatus(context, id, body),
  ),
  post(
    "/incidents/{id}/handover",
    "Offers the incident to a neighbour; it stays here until that accepts",
    HandOver,
    (context, { id, body }) => handOver(context, id, body.centre, crypto.randomUUID()),
  ),
  post(
    "/incidents/{id}/neighbour-notes",
    "Sends a note to a neighbour that knows the incident",
    TellNeighbour,
    (context, { id, body }) => tellNeighbour(context, id, body),
  ),
];
