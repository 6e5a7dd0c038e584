import { describe, expect, it } from "vitest";
import { setUpCentre } from "../../../cli/demo/centres.ts";
import { CLOSE_ACCESS_ENDED } from "../../../schema/heartbeat.ts";
import { RateLimit } from "../../../workers/centre/access/rate-limit.ts";
import { randomSecret } from "../../../workers/centre/access/secret.ts";
import { sha256 } from "../../../workers/centre/platform/digest.ts";
import { clientFor } from "../../system/rig.ts";
import { watchWith } from "../access/people.ts";
import { plan, useCentre } from "./fixture.ts";
import { connect, connectAgent } from "./sockets.ts";

const the = useCentre();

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
  it("are set by the operator alone, and a replaced one loses its sockets", async () => {
    const tokens = [{ name: "Beobachter", role: "observer", token: randomSecret() }];
    expect((await the.centre.admin.request("PUT", "", { tokens })).status).toBe(401);
    const { closed } = await watchWith(the.centre, { Authorization: `Bearer ${the.centre.tokens.observer}` });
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

describe("agent tokens", () => {
  const add = async (body = {}) => (await the.centre.admin.post("/agent-tokens", body)).body;
  const list = async () => (await the.centre.admin.read("/agent-tokens")).tokens;
  const revoke = async (id) => (await the.centre.admin.request("DELETE", `/agent-tokens/${id}`)).status;

  it("are shown once, work beside the old one, and outlast the operator's set-up", async () => {
    const [old] = await list();
    const { token, ...added } = await add({ label: "Funkanbindung" });
    await setUpCentre(the.service.url, the.service.operatorToken, the.centre.id, the.centre.tokens);
    expect(new Set(await list())).toEqual(new Set([old, added]));
    expect(added).toEqual({ id: expect.any(String), name: expect.stringMatching(/^Funkanbindung \(20/) });
    for (const each of [token, the.centre.tokens.agent]) {
      expect((await clientFor(the.centre.base, each).read("/session")).role).toBe("agent");
    }
  });

  it("lose their own sockets when revoked, and no others", async () => {
    const { id, token } = await add();
    const kept = await connectAgent(the.centre);
    const lost = await connectAgent({ ...the.centre, tokens: { agent: token } }, { spool: "second" });
    expect(await revoke(id)).toBe(204);
    expect(await lost.closed).toBe(CLOSE_ACCESS_ENDED);
    expect([await statusOf(the.centre.base, token, "GET /session"), await revoke(id)]).toEqual([401, 404]);
    kept.send({ type: "probe" });
    await expect.poll(() => kept.last("ack")).toBeDefined();
    kept.socket.close();
  });

  it("are all that can be revoked there", async () => {
    expect(await revoke(sha256(the.centre.tokens.admin).slice(0, 16))).toBe(404);
  });

  it("are at most ten, with short labels", async () => {
    expect((await add({ label: "x".repeat(101) })).code).toBe("invalid-request");
    const added = await Promise.all(Array.from({ length: 9 }, () => add()));
    expect(new Set(added.map(({ token }) => token)).size).toBe(9);
    expect(await add()).toMatchObject({ code: "too-many", detail: expect.stringContaining("widerrufen") });
    await revoke(added[0].id);
    expect((await add()).token).toMatch(/^[\w-]{43}$/);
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
    const { closed } = await watchWith(the.centre, headers);
    await fetch(`${the.centre.base}/session`, { method: "DELETE", headers });
    expect(await closed).toBe(CLOSE_ACCESS_ENDED);
    expect((await fetch(`${the.centre.base}/units`, { headers })).status).toBe(401);
  });
});
