import { createHash, scryptSync, timingSafeEqual } from "node:crypto";
import { getConnInfo } from "@hono/node-server/conninfo";
import { type Context, Hono } from "hono";
import { deleteCookie, getSignedCookie, setSignedCookie } from "hono/cookie";
import type { Log } from "../../log.ts";
import type { EmergencyConfig } from "../config.ts";
import { Guesses } from "./guesses.ts";
import { signInPage } from "./panels/pages.ts";

/** Long enough that nobody is signed out in the middle of an outage. */
const SESSION_SECONDS = 72 * 3600;

function isSame(given: string, password: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text.normalize()).digest();
  return timingSafeEqual(digest(given), digest(password));
}

/** Sign-in, and the guard in front of every later route. A session outlasts a restart, but not its password. */
export function accessRoutes({ password, url, listen }: EmergencyConfig, agent: string, log: Log): Hono {
  // A slow derivation, so that a cookie is of little help in guessing the password.
  const secret = scryptSync(password, agent, 32).toString("hex");
  // Browsers share cookies between the ports of a host, on which a second agent may run.
  const cookie = `notbetrieb-${listen.port}`;
  const guesses = new Guesses();

  async function signIn(c: Context): Promise<Response> {
    const given = new URLSearchParams(await c.req.text()).get("password") ?? "";
    const address = getConnInfo(c).remote.address ?? "";
    const wait = guesses.waitSeconds(address, performance.now());
    if (wait > 0) {
      const text = `Zu viele Fehlversuche von diesem Platz. Bitte in ${wait} s noch einmal versuchen.`;
      return c.html(signInPage(text), 429, { "Retry-After": `${wait}` });
    }
    if (!isSame(given, password)) {
      guesses.countWrong(address, performance.now());
      log({ level: "warn", event: "sign-in-refused", address });
      return c.html(signInPage("Das Passwort stimmt nicht."), 401);
    }
    guesses.forget(address);
    log({ level: "info", event: "signed-in", address });
    await setSignedCookie(c, cookie, `${Date.now() + SESSION_SECONDS * 1000}`, secret, {
      httpOnly: true,
      // With Strict, the console's link to this page would always lead to the sign-in form.
      sameSite: "Lax",
      secure: url.startsWith("https:"),
      maxAge: SESSION_SECONDS,
    });
    return c.redirect("/", 303);
  }

  return new Hono()
    .post("/sign-in", signIn)
    .get("/sign-in", (c) => c.redirect("/", 303))
    .post("/sign-out", (c) => {
      deleteCookie(c, cookie);
      return c.redirect("/", 303);
    })
    .use(async (c, next) => {
      const endsAtMs = Number(await getSignedCookie(c, secret, cookie));
      return endsAtMs > Date.now() ? next() : c.html(signInPage(), c.req.path === "/" ? 200 : 401);
    });
}
