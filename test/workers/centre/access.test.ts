import { describe, expect, it } from "vitest";
import { randomToken } from "../../../cli/sample-centres.ts";
import { CLOSE_ACCESS_ENDED } from "../../../schema/heartbeat.ts";
import { RateLimit } from "../../../workers/centre/access/rate-limit.ts";
import { clientFor } from "../../system/rig.ts";
import { plan, useCentre } from "./fixture.ts";
import { connect, watch } from "./sockets.ts";

const the = useCentre();

async function centreRoutes() {
  const { paths } = await (await fetch(`${the.service.url}/api/v1/openapi.json`)).json();
  return Object.entries(paths)
    .flatMap(([path, methods]) => Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`))
    .filter((route) => route.includes("{centre}/"))
    .map((route) => route.replace("/api/v1/centres/{centre}", ""));
}

async function statusOf(base, token, route) {
  const [method, path] = route.split(" ");
  return (await clientFor(base, token).request(method, path.replace("{id}", "x"), method === "GET" ? undefined : {}))
    .status;
}

async function signIn() {
  const response = await fetch(await the.centre.signInLink(), { redirect: "manual" });
  return { response, Cookie: response.headers.get("Set-Cookie").split(";")[0] };
}

describe("tokens", () => {
  it("open no route of another centre, and no route opens without one", async () => {
    const other = await the.service.addCentre("other", plan);
    const routes = (await centreRoutes()).filter((route) => route !== "GET /sign-in");
    expect(routes).toEqual(
      expect.arrayContaining([
        "GET /units",
        "GET /stations",
        "GET /keywords",
        "POST /proposals",
        "POST /incidents",
        "GET /journal",
      ]),
    );
    for (const route of routes) {
      for (const token of [other.tokens.admin, the.service.operatorToken, ""]) {
        expect(await statusOf(the.centre.base, token, route), route).toBe(401);
      }
    }
  });

  it("are bound to their role", async () => {
    const routes = (await centreRoutes()).filter((route) => !/sign-in$|session/.test(route));
    const allowed = async (role) => {
      const statuses = await Promise.all(
        routes.map((route) => statusOf(the.centre.base, the.centre.tokens[role], route)),
      );
      return routes.filter((_, n) => statuses[n] !== 403);
    };
    const [agent, observer, dispatcher] = [
      await allowed("agent"),
      await allowed("observer"),
      await allowed("dispatcher"),
    ];
    expect(agent).toEqual(["GET /agent"]);
    expect(observer.filter((route) => !route.startsWith("GET"))).toEqual([
      "POST /proposals",
      "POST /nearby",
      "POST /incidents/{id}/proposal",
    ]);
    expect(routes.filter((route) => !dispatcher.includes(route)).sort()).toEqual([
      "GET /agent",
      "PATCH /settings",
      "POST /plans",
      "POST /sign-in-links",
    ]);
  });

  it("are set by the operator alone, and a replaced one loses its sockets", async () => {
    const tokens = [{ name: "Beobachter", role: "observer", token: randomToken() }];
    expect((await the.centre.admin.request("PUT", "", { tokens })).status).toBe(401);
    const { closed } = await watch(the.centre);
    await clientFor(the.centre.base, the.service.operatorToken).request("PUT", "", { tokens });
    expect(await closed).toBe(CLOSE_ACCESS_ENDED);
    expect(await statusOf(the.centre.base, the.centre.tokens.observer, "GET /units")).toBe(401);
    expect(await statusOf(the.centre.base, tokens[0].token, "GET /units")).toBe(200);
  });

  it("find no centre that was never set up", async () => {
    for (const name of ["nirgends", "..%2Fx"]) {
      expect((await clientFor(`${the.service.url}/api/v1/centres/${name}`, "x").read("/units")).code).toBe(
        "unknown-centre",
      );
    }
  });

  it("each have their own rate limit", () => {
    const limit = new RateLimit();
    for (let n = 0; n < 10_000; n++) limit.count("busy", 0);
    expect(() => limit.count("busy", 9999)).toThrow(/10\.000 Anfragen/);
    expect(() => [limit.count("other", 9999), limit.count("busy", 10_000)]).not.toThrow();
  });
});

describe("sessions", () => {
  it("come from a link, as a cookie for that centre alone", async () => {
    const { response, Cookie } = await signIn();
    expect(response.headers.get("Location")).toBe(`/${the.centre.id}/`);
    expect(response.headers.get("Set-Cookie")).toContain(
      `Path=/api/v1/centres/${the.centre.id}; HttpOnly; SameSite=Lax`,
    );
    const session = await fetch(`${the.centre.base}/session`, { headers: { Cookie } });
    expect(await session.json()).toEqual({ centre: the.centre.id, role: "dispatcher", name: "Platz 1" });
    const other = await the.service.addCentre("neighbour", plan);
    expect((await fetch(`${other.base}/units`, { headers: { Cookie } })).status).toBe(401);
  });

  it("do not come from a wrong code, or from a token in its place", async () => {
    for (const code of ["wrong", the.centre.tokens.admin]) {
      const { headers } = await fetch(`${the.centre.base}/sign-in?code=${code}`, { redirect: "manual" });
      expect([headers.get("Set-Cookie"), headers.get("Location")]).toEqual([
        null,
        `/${the.centre.id}/?anmeldung=ungueltig`,
      ]);
    }
  });

  it("act and open sockets only from the service's own pages", async () => {
    const { Cookie } = await signIn();
    const post = (headers) =>
      fetch(`${the.centre.base}/units/a-lf/status`, { method: "POST", headers, body: '{"status":6}' });
    expect((await post({ Cookie, Origin: "https://other.example" })).status).toBe(403);
    expect((await post({ Cookie })).status).toBe(403);
    expect((await post({ Cookie, Origin: the.service.url })).status).toBe(200);
    await expect(connect(`${the.centre.base}/socket`, { Cookie, Origin: "https://other.example" })).rejects.toThrow(
      "403",
    );
  });

  it("end with their sockets on signing out", async () => {
    const headers = { Cookie: (await signIn()).Cookie, Origin: the.service.url };
    const { closed } = await connect(`${the.centre.base}/socket`, headers);
    await fetch(`${the.centre.base}/session`, { method: "DELETE", headers });
    expect(await closed).toBe(CLOSE_ACCESS_ENDED);
    expect((await fetch(`${the.centre.base}/units`, { headers })).status).toBe(401);
  });
});
