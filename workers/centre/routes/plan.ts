import { Propose } from "../../../schema/commands.ts";
import { Proposal } from "../../../schema/proposal.ts";
import { KeywordsReply, PlanReply, StationsReply } from "../../../schema/replies.ts";
import { proposeForCall, proposeForPlanner } from "../../dispatch/proposal/live-proposal.ts";
import { PLAN_READERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import { withPlace } from "./places.ts";

export const planEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    { method: "get", path: "/plan", summary: "The plan in force", roles: PLAN_READERS, reply: PlanReply },
    ({ ledger }) => ({ version: ledger.state.centre.planVersion, plan: ledger.context().index.plan }),
  ),
  endpoint(
    { method: "get", path: "/stations", summary: "Brigades and offices", roles: PLAN_READERS, reply: StationsReply },
    ({ ledger }) => {
      const { stations, zones } = ledger.context().index.plan;
      const ownZones = new Map(zones.toReversed().map((zone) => [zone.localStation, zone.id]));
      return { stations: stations.map(({ id, name }) => ({ id, name, zone: ownZones.get(id) ?? null })) };
    },
  ),
  endpoint(
    {
      method: "get",
      path: "/keywords",
      summary: "Keywords with their phrases",
      roles: PLAN_READERS,
      reply: KeywordsReply,
    },
    ({ ledger }) => ({
      keywords: ledger.context().index.plan.keywords.map(({ id, name, phrases }) => ({ id, name, phrases })),
    }),
  ),
  endpoint(
    {
      method: "post",
      path: "/proposals",
      summary: "Whom to send; changes nothing. For a planner, every unit is at home",
      roles: PLAN_READERS,
      body: Propose,
      reply: Proposal,
    },
    ({ ledger }, call) =>
      (call.caller.role === "planner" ? proposeForPlanner : proposeForCall)(ledger.context(), withPlace(ledger, call)),
  ),
];
