import { z } from "zod";
import { CreateSignInLink, Role, Session, SignInLink } from "../../../schema/access.ts";
import { sessionSecondsOf } from "../access/credentials.ts";
import { ADMINS, ticketOf } from "../access/gate.ts";
import { grantOf, isSameGrant, refuseUnfitScope } from "../access/grant.ts";
import { planOf } from "../access/reception.ts";
import { sessionCookie } from "../access/session-cookie.ts";
import type { ControlRoom } from "../control-room.ts";
import { CENTRE_PATH, type Endpoint, endpoint } from "../http/endpoint.ts";
import { API_HEADERS } from "../http/reply.ts";

function signIn(room: ControlRoom, request: Request): Response {
  const link = room.credentials.find("link", new URL(request.url).searchParams.get("code") ?? "");
  const current = room.credentials.find("session", ticketOf(request).session ?? "");
  const headers = new Headers({
    ...API_HEADERS,
    Location: `/${room.id}/${link || current ? "" : "?anmeldung=ungueltig"}`,
  });
  if (link && !(current && isSameGrant(link, current))) {
    headers.set(
      "Set-Cookie",
      sessionCookie(room.id, request, room.credentials.issueSession(link), sessionSecondsOf(link)),
    );
  }
  return new Response(null, { status: 303, headers });
}

export const sessionEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "post",
      path: "/sign-in-links",
      summary: "A link that signs browsers in for twelve hours",
      roles: ADMINS,
      body: CreateSignInLink,
      reply: SignInLink,
      status: 201,
    },
    (room, { request, body, caller }) => {
      refuseUnfitScope(body, planOf(room));
      const { secret, expiresAt } = room.credentials.issueLink(body, caller.name);
      return {
        url: new URL(`${CENTRE_PATH.replace("{centre}", room.id)}/sign-in?code=${secret}`, request.url).href,
        expiresAt,
      };
    },
  ),
  {
    method: "get",
    path: "/sign-in",
    summary: "Trades a link's code for a session cookie, and leads to the console",
    roles: "open",
    query: z.object({ code: z.string() }),
    status: 303,
    respond: async (room, request) => signIn(room, request),
  },
  endpoint(
    { method: "get", path: "/session", summary: "Who is calling", roles: Role.options, reply: Session },
    (room, { caller }) => ({
      centre: room.id,
      ...grantOf(caller),
      name: caller.name,
      account: caller.account ?? undefined,
    }),
  ),
  endpoint(
    {
      method: "delete",
      path: "/session",
      summary: "Signs out and closes the session's sockets",
      roles: Role.exclude(["agent", "integration", "monitor"]).options,
      status: 204,
    },
    (room, { request, caller }) => {
      if (caller.kind === "session") room.credentials.revoke(caller, caller.name);
      const headers = { ...API_HEADERS, "Set-Cookie": sessionCookie(room.id, request, "", 0) };
      return new Response(null, { status: 204, headers });
    },
  ),
];
