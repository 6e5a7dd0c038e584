import { CentreId } from "../../../schema/commands.ts";
import { isDatabaseDown } from "../../../schema/fault.ts";
import type { CentreHealth } from "../../../schema/health.ts";
import { PROBLEM_STATUS, type Problem } from "../../../schema/problem.ts";
import type { ImportReport } from "../../../schema/workshop.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { logFailure } from "../platform/log.ts";
import { isOverload, isPassing } from "../platform/retry.ts";
import { API_HEADERS } from "./reply.ts";

const TITLES: Record<(typeof PROBLEM_STATUS)[keyof typeof PROBLEM_STATUS], string> = {
  400: "Ungültige Anfrage",
  401: "Nicht angemeldet",
  403: "Nicht erlaubt",
  404: "Nicht gefunden",
  409: "Konflikt",
  413: "Zu groß",
  415: "Falscher Inhaltstyp",
  422: "Nicht ausführbar",
  426: "WebSocket erforderlich",
  429: "Zu viele Anfragen",
  500: "Interner Fehler",
  503: "Nicht erreichbar",
};

export function refuseUnknownRoute(): never {
  throw new Refusal("not-found", "Diese Adresse gibt es nicht, oder nicht mit dieser Methode.");
}

/** Any error as a problem document. What is not a Refusal is logged, and its details stay inside. */
export function problemResponse(error: unknown, { url }: Request): Response {
  if (error instanceof Refusal) return refusalResponse(error);
  logFailure("request-failed", error, CentreId.safeParse(/\/v1\/centres\/([^/?]+)/.exec(url)?.[1]).data);
  if (isDatabaseDown(error)) {
    const detail = "Die Datenbank für Archiv, Berichte und Planung ist gerade gestört. Die Alarmierung läuft weiter.";
    return refusalResponse(new Refusal("unavailable", detail));
  }
  if (isPassing(error) || isOverload(error)) {
    return refusalResponse(new Refusal("unavailable", "Der Dienst ist gerade gestört. Bitte gleich erneut versuchen."));
  }
  return refusalResponse(new Refusal("internal", "Ein interner Fehler ist aufgetreten. Bitte erneut versuchen."));
}

export function refusalResponse(
  { code, message: detail, proposal }: Refusal,
  report?: ImportReport | CentreHealth,
): Response {
  const status = PROBLEM_STATUS[code];
  const problem: Problem = {
    type: `urn:leitfeuer:problem:${code}`,
    title: TITLES[status],
    status,
    code,
    detail,
    proposal,
    ...report,
  };
  const headers = new Headers({ ...API_HEADERS, "Content-Type": "application/problem+json" });
  if (status === 401) headers.set("WWW-Authenticate", "Bearer");
  return new Response(JSON.stringify(problem), { status, headers });
}
