import { CreateToken, type ListedCredential, NewToken, SessionsReply, TokensReply } from "../../../schema/accounts.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import type { Credential } from "../access/credentials.ts";
import { ADMINS } from "../access/gate.ts";
import { namedGrant, refuseUnfitScope } from "../access/grant.ts";
import { planOf } from "../access/reception.ts";
import { publicId } from "../access/secret.ts";
import type { ControlRoom } from "../control-room.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import { emptyResponse } from "../http/reply.ts";

type Kinds = Credential["kind"][];

function revocable({ credentials }: ControlRoom, kinds: Kinds): Credential[] {
  return kinds.flatMap((kind) => (kind === "link" ? credentials.revocableLinks() : credentials.ofKind(kind)));
}

function list(room: ControlRoom, kinds: Kinds, caller: Credential): ListedCredential[] {
  const index = planOf(room);
  return revocable(room, kinds).map((each) => {
    const { kind, name, createdAt, expiresAt } = each;
    const current = each.hash === caller.hash;
    return { id: publicId(each), kind, name, createdAt, expiresAt, current, ...namedGrant(each, index) };
  });
}

function revoking(path: string, summary: string, kinds: Kinds): Endpoint<ControlRoom> {
  return endpoint({ method: "delete", path, summary, roles: ADMINS, status: 204 }, (room, { id, caller }) => {
    const found = revocable(room, kinds).find((each) => publicId(each) === id);
    if (!found) throw new Refusal("not-found", "Diesen Zugang gibt es nicht, oder er ist schon beendet.");
    room.credentials.revoke(found, caller.name);
    return emptyResponse();
  });
}

export const credentialEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    { method: "get", path: "/tokens", summary: "The valid tokens", roles: ADMINS, reply: TokensReply },
    (room, { caller }) => ({ tokens: list(room, ["token"], caller) }),
  ),
  endpoint(
    {
      method: "post",
      path: "/tokens",
      summary: "Adds a random token, which only this reply shows",
      roles: ADMINS,
      body: CreateToken,
      reply: NewToken,
      status: 201,
    },
    (room, { body, caller }) => {
      refuseUnfitScope(body, planOf(room));
      return room.credentials.addToken(body, caller.name);
    },
  ),
  revoking("/tokens/{id}", "Revokes a token and closes its sockets", ["token"]),
  endpoint(
    { method: "get", path: "/sessions", summary: "Sessions and sign-in links", roles: ADMINS, reply: SessionsReply },
    (room, { caller }) => ({ sessions: list(room, ["session", "link"], caller) }),
  ),
  revoking("/sessions/{id}", "Ends a session, or a link with all its sessions, and closes their sockets", [
    "session",
    "link",
  ]),
];
