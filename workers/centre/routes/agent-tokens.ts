import { AddAgentToken, AgentTokens, NewAgentToken } from "../../../schema/access.ts";
import { ADMINS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";

export const agentTokenEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    { method: "get", path: "/agent-tokens", summary: "The valid agent tokens", roles: ADMINS, reply: AgentTokens },
    (room) => ({ tokens: room.credentials.agentTokens() }),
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
    (room, { body }) => room.credentials.addAgentToken(body.label),
  ),
  endpoint(
    {
      method: "delete",
      path: "/agent-tokens/{id}",
      summary: "Revokes an agent token and closes its sockets",
      roles: ADMINS,
      status: 204,
    },
    (room, { id }) => {
      room.closeSocketsOf(room.credentials.revokeAgentToken(id));
      return new Response(null, { status: 204 });
    },
  ),
];
