import { isIPv4 } from "node:net";
import { z } from "zod";
import { Id } from "../schema/basics.ts";
import { Problem } from "../schema/problem.ts";

const SECURE_SCHEMES = ["https:", "wss:"];
const PLAIN_SCHEMES = ["http:", "ws:"];

export function isLoopback(host: string): boolean {
  return ["localhost", "::1", "[::1]"].includes(host) || (isIPv4(host) && host.startsWith("127."));
}

function urlFault(text: string): string | null {
  const url = URL.parse(text);
  if (!url || ![...SECURE_SCHEMES, ...PLAIN_SCHEMES].includes(url.protocol)) {
    return "muss eine Adresse mit https://, wss://, http:// oder ws:// sein";
  }
  if (url.username || url.password || url.search || url.hash) return "darf weder Zugangsdaten noch ? oder # enthalten";
  if (PLAIN_SCHEMES.includes(url.protocol) && !isLoopback(url.hostname)) {
    return "unverschlüsselt ist nur der eigene Rechner erlaubt; bitte https:// oder wss:// verwenden";
  }
  return null;
}

export const CentreAccess = z.strictObject({
  url: z.string().superRefine((text, context) => {
    const fault = urlFault(text);
    if (fault) context.addIssue(fault);
  }),
  centre: Id,
  token: z.string().regex(/^[!-~]{1,1000}$/, "muss aus 1 bis 1000 ASCII-Zeichen ohne Leerzeichen bestehen"),
});
export type CentreAccess = z.infer<typeof CentreAccess>;

/** Always http(s), which `ws` takes as well. */
export function routeUrl(access: CentreAccess, route: string): URL {
  const url = new URL(access.url);
  url.protocol = SECURE_SCHEMES.includes(url.protocol) ? "https:" : "http:";
  url.pathname = `${url.pathname.replace(/\/$/, "")}/api/v1/centres/${access.centre}/${route}`;
  return url;
}

export function authorization(access: CentreAccess): Record<string, string> {
  return { authorization: `Bearer ${access.token}` };
}

/** Why the service refused. A proxy on the way may answer with anything but a problem document. */
export function refusalDetail(access: CentreAccess, status: number, body: string): string {
  try {
    const { detail } = Problem.pick({ detail: true }).parse(JSON.parse(body));
    return detail.replaceAll(access.token, "…");
  } catch {
    return `Der Dienst antwortet mit HTTP ${status}.`;
  }
}
