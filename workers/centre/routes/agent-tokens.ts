import { AddAgentToken, AgentTokens, NewAgentToken } from "../../../schema/access.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { ADMINS } from "../access/gate.ts";
import { publicId } from "../access/secret.ts";
import type { ControlRoom } from "../control-room.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import { emptyResponse } from "../http/reply.ts";

export const agentTokenEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    { method: "get", path: "/agent-tokens", summary: "The valid agent tokens", roles: ADMINS, reply: AgentTokens },
    (room) => ({ tokens: room.credentials.agentTokens().map((token) => ({ id: publicId(token), name: token.name })) }),
  ),
  endpoint(
    {
      method: "post",
      path: "/agent-tokens",
      summary: "Adds a random agent token, which only this reply shows",
      roles: ADMINS,
      body: AddAgentToken,
      reply: NewAgentToken,
      status: 201,
    },
    // The time in its name tells old from new, and keeps the operator's tokens, which go by name, from replacing it.
    (room, { body, caller }) =>
      room.credentials.addToken({ role: "agent", name: `${body.label} (${new Date().toISOString()})` }, caller.name),
  ),
  endpoint(
    {
      method: "delete",
      path: "/agent-tokens/{id}",
      summary: "Revokes an agent token and closes its sockets",
      roles: ADMINS,
      status: 204,
    },
    ({ credentials }, { id, caller }) => {
      const found = credentials.agentTokens().find((token) => publicId(token) === id);
      if (!found) throw new Refusal("not-found", "Dieses Agent-Token gibt es nicht, oder es ist schon widerrufen.");
      credentials.revoke(found, caller.name);
      return emptyResponse();
    },
  ),
];
