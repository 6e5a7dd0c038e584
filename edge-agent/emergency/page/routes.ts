import { type Context, Hono, type MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { routePath } from "hono/route";
import { secureHeaders } from "hono/secure-headers";
import { faultOf } from "../../../schema/fault.ts";
import { PROBLEM_STATUS } from "../../../schema/problem.ts";
import type { DeviceState } from "../../../schema/state.ts";
import { Refusal } from "../../../workers/dispatch/refusal.ts";
import type { Log } from "../../log.ts";
import type { EmergencyConfig } from "../config.ts";
import type { EmergencyMode } from "../mode.ts";
import { accessRoutes } from "./access.ts";
import { assetRoutes } from "./assets.ts";
import { ENTRIES } from "./entries.ts";
import { FieldRefusal, Form } from "./form.ts";
import { desk } from "./panels/desk.ts";
import { deskPage, failurePage } from "./panels/pages.ts";
import type { Html } from "./panels/parts.ts";

const MAX_BODY_BYTES = 64 * 1024;

export interface PageSource {
  mode: EmergencyMode;
  /** The spool's id. */
  agent: string;
  isLinked(): boolean;
  devices(): DeviceState[];
}

const SELF = ["'self'"];
const NONE = ["'none'"];
const HEADERS = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: NONE,
    scriptSrc: SELF,
    styleSrc: SELF,
    fontSrc: SELF,
    imgSrc: SELF,
    connectSrc: SELF,
    formAction: SELF,
    baseUri: NONE,
    frameAncestors: NONE,
  },
  // Under "no-referrer" a browser would send its forms with "Origin: null".
  referrerPolicy: "same-origin",
  // It would bind every other service of that host, and bar the way past an expired certificate in an outage.
  strictTransportSecurity: false,
  xFrameOptions: "DENY",
});

function fail(c: Context, status: 403 | 404 | 413 | 500, text: string): Response | Promise<Response> {
  return c.req.path.startsWith("/enter/") ? c.json({ text }, status) : c.html(failurePage(text), status);
}

function ownOriginOnly({ url }: EmergencyConfig): MiddlewareHandler {
  return async (c, next) => {
    c.header("Cache-Control", "no-store");
    const isOwn = [url, c.req.url].some((own) => new URL(own).origin === c.req.header("Origin"));
    if (isOwn || c.req.method === "GET" || c.req.method === "HEAD") return next();
    return fail(c, 403, "Die Eingabe kam nicht von dieser Seite und wurde abgewiesen.");
  };
}

export function pageRoutes(config: EmergencyConfig, source: PageSource, log: Log): Hono {
  const deskFor = (c: Context): Html => desk(source, new URL(c.req.url).searchParams);
  const routes = new Hono()
    .use(HEADERS, ownOriginOnly(config))
    .use(bodyLimit({ maxSize: MAX_BODY_BYTES, onError: (c) => fail(c, 413, "Die Eingabe ist zu lang.") }))
    .route("/", assetRoutes())
    .route("/", accessRoutes(config, source.agent, log))
    .get("/", (c) => c.html(deskPage(deskFor(c))))
    .get("/desk", (c) => c.html(deskFor(c)));
  for (const [name, enter] of Object.entries(ENTRIES)) {
    routes.post(`/enter/${name}`, async (c) => c.json(enter(new Form(await c.req.text()), source.mode)));
  }
  return routes
    .notFound((c) => fail(c, 404, "Diese Seite gibt es nicht."))
    .onError((error, c) => {
      if (error instanceof Refusal && c.req.method === "POST") {
        const field = error instanceof FieldRefusal ? error.field : undefined;
        return c.json({ text: error.message, field }, PROBLEM_STATUS[error.code]);
      }
      log({ level: "error", event: "page-failed", route: routePath(c), ...faultOf(error) });
      return fail(c, 500, "Im Agenten ist ein Fehler aufgetreten. Bitte den Stand prüfen und noch einmal versuchen.");
    });
}
