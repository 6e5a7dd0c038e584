import {
  AccessPolicy,
  AuditQuery,
  AuditReply,
  INVITATION_PAGE,
  Invite,
  MembersReply,
  OneTimeLink,
  RECOVERY_PAGE,
} from "../../../schema/accounts.ts";
import { ADMINS } from "../access/gate.ts";
import { namedGrant, refuseUnfitScope } from "../access/grant.ts";
import { linkTo } from "../access/invitations.ts";
import { planOf } from "../access/reception.ts";
import { publicId } from "../access/secret.ts";
import type { ControlRoom } from "../control-room.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import { emptyResponse } from "../http/reply.ts";

function listMembers(room: ControlRoom): MembersReply {
  const index = planOf(room);
  const invitations = room.members.invitations.open().filter(({ member }) => !member);
  return {
    secondFactorRequired: room.members.secondFactorRequired,
    members: room.members.all().map((member) => {
      const { id, name, email, secondFactor, since } = member;
      return { id, name, email, secondFactor, since, ...namedGrant(member, index) };
    }),
    invitations: invitations.map((invitation) => {
      const { name, email, expiresAt } = invitation;
      return { id: publicId(invitation), name, email, expiresAt, ...namedGrant(invitation, index) };
    }),
  };
}

export const memberEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    { method: "get", path: "/members", summary: "Members and open invitations", roles: ADMINS, reply: MembersReply },
    listMembers,
  ),
  endpoint(
    {
      method: "delete",
      path: "/members/{id}",
      summary: "Ends a membership and closes its sockets",
      roles: ADMINS,
      status: 204,
    },
    ({ members }, { id, caller }) => {
      members.remove(id, caller.name);
      return emptyResponse();
    },
  ),
  endpoint(
    {
      method: "post",
      path: "/members/{id}/recovery",
      summary: "This centre's link towards a new password for a member",
      roles: ADMINS,
      reply: OneTimeLink,
      status: 201,
    },
    (room, { id, caller, request }) => linkTo(RECOVERY_PAGE, request, room.members.issueRecovery(id, caller), room.id),
  ),
  endpoint(
    {
      method: "post",
      path: "/invitations",
      summary: "A one-time link that gives a person a role",
      roles: ADMINS,
      body: Invite,
      reply: OneTimeLink,
      status: 201,
    },
    (room, { body, caller, request }) => {
      refuseUnfitScope(body, planOf(room));
      return linkTo(INVITATION_PAGE, request, room.members.invite(body, caller), room.id);
    },
  ),
  endpoint(
    { method: "delete", path: "/invitations/{id}", summary: "Withdraws an invitation", roles: ADMINS, status: 204 },
    ({ members }, { id, caller }) => {
      members.withdraw(id, caller.name);
      return emptyResponse();
    },
  ),
  endpoint(
    {
      method: "put",
      path: "/access-policy",
      summary: "Demands or waives the second factor",
      roles: ADMINS,
      body: AccessPolicy,
      status: 204,
    },
    ({ members }, { body, caller }) => {
      members.demandSecondFactor(body.secondFactorRequired, caller);
      return emptyResponse();
    },
  ),
  endpoint(
    {
      method: "get",
      path: "/audit",
      summary: "Changes of access, newest first",
      roles: ADMINS,
      query: AuditQuery,
      reply: AuditReply,
    },
    (room, { query }) => ({ entries: room.audit.page(query.before, planOf(room)) }),
  ),
];
