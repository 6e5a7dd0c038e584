import { randomBytes } from "node:crypto";
import { eq, lte, sql } from "drizzle-orm";
import { serialize } from "hono/utils/cookie";
import { attempts } from "../../schema/tables/accounts.ts";
import { isSecure } from "../centre/access/session-cookie.ts";
import { sha256 } from "../centre/platform/digest.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { addSeconds } from "../dispatch/time.ts";
import { networkOf } from "./client-network.ts";
import { COOKIE_ATTRIBUTES } from "./cookies.ts";
import type { Visit } from "./visit.ts";

// No count here can be run up by a stranger and also holds for a browser that has signed in before. See OWASP,
// "Slow Down Online Guessing Attacks with Device Cookies". Addresses without an account are counted like any other.

const WINDOW_MINUTES = 15;
const TRIES = 10;
const TRIES_PER_NETWORK = 100;
const DEVICE_SECONDS = 400 * 24 * 3600;

const TOO_MANY = `Zu viele Fehlversuche. Bitte in ${WINDOW_MINUTES} Minuten erneut versuchen.`;
const WAY_AROUND = "In einem Browser, in dem Sie sich schon einmal angemeldet haben, geht die Anmeldung weiterhin.";

interface Allowance {
  against: string[];
  tries: number;
  isForUnknownBrowsers?: boolean;
}

/** One for each person, since desks are shared. */
function deviceCookieName(visit: Visit, email: string): string {
  return `lf_${visit.sign("device-name", email).slice(0, 8)}`;
}

function deviceProof(visit: Visit, email: string, device: string): string {
  return `${device}.${visit.sign("device", email, device).slice(0, 22)}`;
}

function knownDevice(visit: Visit, email: string): string | undefined {
  const shown = visit.cookies[deviceCookieName(visit, email)] ?? "";
  const [device = ""] = shown.split(".");
  return sha256(shown) === sha256(deviceProof(visit, email, device)) ? device : undefined;
}

export function rememberDevice(visit: Visit, email: string): void {
  const proof = deviceProof(visit, email, knownDevice(visit, email) ?? randomBytes(6).toString("base64url"));
  const attributes = { ...COOKIE_ATTRIBUTES, path: "/api/v1/account", secure: isSecure(visit.request) };
  visit.setCookies.push(serialize(deviceCookieName(visit, email), proof, { ...attributes, maxAge: DEVICE_SECONDS }));
}

/** Returns how often this was counted within its window, this time included. */
export async function countAttempt(visit: Visit, against: string[]): Promise<number> {
  const { database } = visit;
  const now = new Date().toISOString();
  const [, [counted]] = await database.batch([
    database.delete(attempts).where(lte(attempts.endsAt, now)),
    database
      .insert(attempts)
      .values({ key: visit.sign(...against), count: 1, endsAt: addSeconds(now, WINDOW_MINUTES * 60) })
      .onConflictDoUpdate({ target: attempts.key, set: { count: sql`${attempts.count} + 1` } })
      .returning(),
  ]);
  return counted?.count ?? Number.POSITIVE_INFINITY;
}

/** A try is counted before it is made, so that many at once gain nothing, and given back if it was right. */
async function counted<Result>(visit: Visit, allowances: Allowance[], attempt: () => Promise<Result>): Promise<Result> {
  for (const { against, tries, isForUnknownBrowsers } of allowances) {
    if ((await countAttempt(visit, against)) > tries) {
      throw new Refusal("too-many", isForUnknownBrowsers ? `${TOO_MANY} ${WAY_AROUND}` : TOO_MANY);
    }
  }
  const result = await attempt();
  for (const { against } of allowances) {
    const key = visit.sign(...against);
    await visit.database
      .update(attempts)
      .set({ count: sql`${attempts.count} - 1` })
      .where(eq(attempts.key, key));
  }
  return result;
}

export function tryPassword<Result>(visit: Visit, email: string, attempt: () => Promise<Result>): Promise<Result> {
  const device = knownDevice(visit, email);
  if (device) return counted(visit, [{ against: ["device", email, device, "password"], tries: TRIES }], attempt);
  const network = networkOf(visit.request.headers.get("CF-Connecting-IP") ?? "");
  const allowances = [
    { against: ["network", network], tries: TRIES_PER_NETWORK, isForUnknownBrowsers: true },
    { against: ["password", network, email], tries: TRIES, isForUnknownBrowsers: true },
  ];
  return counted(visit, allowances, attempt);
}

/** Six digits are soon guessed from many addresses, so all unknown browsers share one count. */
export function tryCode<Result>(visit: Visit, email: string, attempt: () => Promise<Result>): Promise<Result> {
  const device = knownDevice(visit, email);
  return counted(
    visit,
    [{ against: ["code", email, device ?? ""], tries: TRIES, isForUnknownBrowsers: !device }],
    attempt,
  );
}

/** For a password or code that a signed-in person is asked for. */
export function tryAgain<Result>(visit: Visit, signIn: string, attempt: () => Promise<Result>): Promise<Result> {
  return counted(visit, [{ against: ["signed-in", signIn], tries: TRIES }], attempt);
}
