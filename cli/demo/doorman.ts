import { drizzle } from "drizzle-orm/d1";
import { Hono } from "hono";
import { type Request as RuntimeRequest, Response as RuntimeResponse } from "miniflare";
import { LinkReading, type OneTimeLink } from "../../schema/accounts.ts";
import { type Demo, type DemoWay, EnterDemo } from "../../schema/demo.ts";
import type { Problem } from "../../schema/problem.ts";
import { centres } from "../../schema/tables/accounts.ts";
import { readJson } from "../../workers/centre/http/input.ts";
import { problemResponse, refuseUnknownRoute } from "../../workers/centre/http/problem.ts";
import { jsonResponse } from "../../workers/centre/http/reply.ts";
import { Refusal } from "../../workers/dispatch/refusal.ts";
import { Failure } from "../failure.ts";
import type { Runtime } from "../runtime.ts";
import { planOf, signInLink } from "./centres.ts";
import { largestBrigade, officesOf } from "./offices.ts";
import { sampleIds } from "./samples.ts";
import type { Access } from "./tokens.ts";

const OWN_HOSTS = ["127.0.0.1", "localhost"];
const PROXY_HEADERS = ["Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP", "Via"];
const OPERATOR_PAGE = "/betrieb";

export interface RunningDemo extends Runtime {
  access: Access;
  simulator: boolean;
  /** The first operator's, or its refusal. */
  invitation: OneTimeLink | Problem;
}

/** The host stops a site that points its own name at this machine, and the origin stops any other site. */
function refuseStrangers({ url, method, headers }: Request): void {
  const { hostname, origin } = new URL(url);
  if (!OWN_HOSTS.includes(hostname) || PROXY_HEADERS.some((name) => headers.has(name))) {
    throw new Refusal("foreign-origin", "Die Startseite der Demo gibt es nur an dem Rechner, auf dem sie läuft.");
  }
  if (method !== "GET" && headers.get("Origin") !== origin) {
    throw new Refusal("foreign-origin", "Die Anfrage kommt nicht von der Leitfeuer-Seite.");
  }
}

function samplesOf({ access }: RunningDemo): [string, Access[string]][] {
  return Object.entries(access).filter(([id]) => sampleIds().includes(id));
}

function wayTo(link: string): DemoWay {
  return { path: link.slice(new URL(link).origin.length) };
}

/** A sample whose token an admin has revoked is left out. */
async function offer(demo: RunningDemo): Promise<Demo> {
  const listed = samplesOf(demo).map(async ([id, tokens]) => {
    const plan = await planOf(demo.url, id, tokens).catch(() => undefined);
    if (!plan) return [];
    const { name, stations, units } = plan;
    const roles = officesOf(plan).map(({ role }) => role);
    return { id, name, stations: stations.length, units: units.length, roles, brigade: largestBrigade(plan)?.name };
  });
  return { simulator: demo.simulator, centres: (await Promise.all(listed)).flat() };
}

async function enter(demo: RunningDemo, { centre, role, station }: EnterDemo): Promise<DemoWay> {
  const tokens = samplesOf(demo).find(([id]) => id === centre)?.[1];
  if (!tokens) throw new Refusal("forbidden", "Ohne Anmeldung stehen nur die Beispielleitstellen offen.");
  const office = officesOf(await planOf(demo.url, centre, tokens), station).find((each) => each.role === role);
  if (!office) throw new Refusal("invalid-scope", "Für diese Rolle fehlt im Alarmplan die Feuerwehr oder der Bereich.");
  return wayTo(await signInLink(demo.url, centre, tokens, office));
}

async function isUnused(invitation: string): Promise<boolean> {
  const { origin, hash } = new URL(invitation);
  const request = { method: "POST", headers: { Origin: origin }, body: JSON.stringify({ code: hash.slice(1) }) };
  return LinkReading.safeParse(await (await fetch(`${origin}/api/v1/account/link`, request)).json()).success;
}

/** An operator can invite a centre's first admin, so the invitation is withheld once any centre is no sample. */
async function wayToOperate({ miniflare, invitation }: RunningDemo): Promise<DemoWay> {
  const listed = await drizzle(await miniflare.getD1Database("DB"))
    .select()
    .from(centres);
  const hasOnlySamples = listed.every(({ id }) => sampleIds().includes(id));
  const isOffered = hasOnlySamples && "url" in invitation && (await isUnused(invitation.url));
  return isOffered ? wayTo(invitation.url) : { path: OPERATOR_PAGE };
}

/**
 * Lets visitors into the sample centres. It runs in the command's own process, and the Worker reaches it through a
 * binding that only the embedded runtime has, so no deployment holds any of this.
 */
export class Doorman {
  readonly #demo = Promise.withResolvers<RunningDemo>();
  readonly #app = new Hono().basePath("/api/v1/demo");

  constructor() {
    const reply = (body: Demo | DemoWay): Response => jsonResponse(JSON.stringify(body));
    this.#app
      .use((c, next) => {
        refuseStrangers(c.req.raw);
        return next();
      })
      .get("/", async () => reply(await offer(await this.#demo.promise)))
      .post("/visits", async (c) => {
        const wish = await readJson(c.req.raw, EnterDemo);
        return reply(await enter(await this.#demo.promise, wish));
      })
      .post("/operator", async () => reply(await wayToOperate(await this.#demo.promise)))
      .all("*", refuseUnknownRoute)
      .onError((error, c) =>
        problemResponse(error instanceof Failure ? new Refusal("not-now", error.message) : error, c.req.raw),
      );
  }

  /** Requests wait until then. */
  open(demo: RunningDemo): void {
    this.#demo.resolve(demo);
  }

  /** The runtime has classes of its own for requests and responses. */
  readonly bindings = {
    DEMO: async ({ url, method, headers, body }: RuntimeRequest): Promise<RuntimeResponse> => {
      const reply = await this.#app.fetch(new Request(url, { method, headers: [...headers], body, duplex: "half" }));
      return new RuntimeResponse(await reply.text(), { status: reply.status, headers: [...reply.headers] });
    },
  };
}
