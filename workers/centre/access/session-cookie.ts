import { serialize } from "hono/utils/cookie";

export const SESSION_COOKIE = "leitfeuer_session";

export function isSecure(request: Request): boolean {
  return new URL(request.url).protocol === "https:";
}

/** The cookie's path keeps one centre's session from every other centre. */
export function sessionCookie(centre: string, request: Request, secret: string, maxAge: number): string {
  const path = `/api/v1/centres/${centre}`;
  return serialize(SESSION_COOKIE, secret, {
    path,
    httpOnly: true,
    sameSite: "Lax",
    secure: isSecure(request),
    maxAge,
  });
}
