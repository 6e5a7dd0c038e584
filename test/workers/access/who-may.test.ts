import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { Role, SCOPE_OF } from "../../../schema/access.ts";
import { clientFor, startService } from "../../system/rig.ts";
import { connect } from "../centre/sockets.ts";
import { smallPlan } from "../dispatch/small-plan.ts";
import { browser, firstOperator, newMember } from "./people.ts";
import { isAboutOnePlace, namesStation, SCOPED, WHO_MAY } from "./who-may.ts";

const small = smallPlan({ stations: { A: ["lf"], B: ["lf"], C: ["lf"], D: ["lf"] } });
/** A, B and C lie in the area "west" of "district". D lies in "east", which is a district of its own. */
const plan = { ...small, areas: small.areas.map((area) => (area.id === "east" ? { ...area, parent: null } : area)) };
const HERE = { district: { area: "district" }, area: { area: "west" }, station: { station: "a" } };
const ELSEWHERE = { district: { area: "east" }, area: { area: "east" }, station: { station: "b" } };

let service;
let own;
let routes;
const tokens = {};
const callers = {};

async function addCaller(name, centre, role, scopes) {
  const { body } = await centre.admin.post("/tokens", { name, role, ...scopes[SCOPE_OF[role]] });
  tokens[name] = body.token;
  callers[name] = { Authorization: `Bearer ${body.token}` };
}

function pathOf(route) {
  const path = route.split(" ")[1].replace("…", "/centres/own").replace("/storms/{id}", "/storms/district");
  // This centre has no agent, which its health would tell by a 503.
  if (route === "GET …/health") return `${service.url}/api/v1${path}?only=plan`;
  return `${service.url}/api/v1${path.replace("{id}", "x")}${namesStation(route) ? "?station=a" : ""}`;
}

/** Past the gate, an empty body or an unknown id is refused with another status, and little is changed. */
async function statusOf({ route, isSocket }, headers) {
  if (isSocket) {
    const opened = ({ socket }) => socket.close() ?? 101;
    return connect(pathOf(route), headers).then(opened, ({ message }) => Number(message.match(/\d{3}/)[0]));
  }
  const [method] = route.split(" ");
  const response = await fetch(pathOf(route), {
    method,
    headers,
    body: method === "GET" ? undefined : "{}",
    redirect: "manual",
  });
  await response.arrayBuffer();
  return response.status;
}

beforeAll(async () => {
  service = await startService();
  own = await service.addCentre("own", plan);
  const foreign = await service.addCentre("foreign", plan);
  for (const role of Role.options) {
    await addCaller(role, own, role, HERE);
    await addCaller(`${role} of a foreign centre`, foreign, role, HERE);
    if (SCOPE_OF[role]) await addCaller(`${role} elsewhere`, own, role, ELSEWHERE);
  }
  const foreignAdmin = await newMember(service, foreign, "fremd@example.org", { role: "admin" });
  callers.account = foreignAdmin.headersFor("/centres/foreign/session");
  callers.operator = (await firstOperator(service, "betrieb@example.org")).headersFor("/account");
  callers.deployment = { Authorization: `Bearer ${service.operatorToken}` };
  callers.nobody = {};
  const { paths } = await (await fetch(`${service.url}/api/v1/openapi.json`)).json();
  routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { responses }]) => ({
      route: `${method.toUpperCase()} ${path.replace("/api/v1", "").replace("/centres/{centre}", "…")}`,
      isSocket: "101" in responses,
    })),
  );
});
afterAll(() => service.stop());

it("has every route of the OpenAPI document in its table, and no other", () => {
  expect(routes.map(({ route }) => route).sort()).toEqual([...WHO_MAY.keys()].sort());
});

it("admits to each route and socket those whom the table names, and nobody else", { timeout: 240_000 }, async () => {
  const signsOut = ({ route }) => Number(route === "DELETE /account/session");
  for (const each of routes.toSorted((a, b) => signsOut(a) - signsOut(b))) {
    const who = WHO_MAY.get(each.route) ?? [];
    const names = Object.keys(callers);
    const elsewhere = isAboutOnePlace(each.route) ? [] : who.map((role) => `${role} elsewhere`);
    const expected = names.filter((name) => who.includes("anyone") || [...who, ...elsewhere].includes(name));
    const statuses = await Promise.all(names.map((name) => statusOf(each, { Origin: service.url, ...callers[name] })));
    expect
      .soft(
        names.filter((_, n) => ![401, 403].includes(statuses[n])),
        each.route,
      )
      .toEqual(expected);
    expect
      .soft(
        statuses.filter((status) => status >= 500),
        each.route,
      )
      .toEqual([]);
    if (each.isSocket)
      expect
        .soft(
          statuses.filter((status) => status === 101),
          each.route,
        )
        .toHaveLength(expected.length);
  }
});

it("lets no other site act with a browser's cookies, on any route or socket", async () => {
  const admin = await newMember(service, own, "leitung@example.org", { role: "admin" });
  const headers = { ...admin.headersFor("/centres/own/session"), Origin: "https://other.example" };
  const acting = routes.filter(({ route, isSocket }) => isSocket || !route.startsWith("GET"));
  for (const each of acting.filter(({ route }) => !WHO_MAY.get(route)?.includes("deployment"))) {
    expect.soft(await statusOf(each, headers), each.route).toBe(403);
  }
});

it("has none of the library's own routes", async () => {
  for (const path of ["/auth/sign-up/email", "/account/sign-up/email"]) {
    expect((await browser(service).post(path)).status).toBe(404);
  }
});

describe("the overview", () => {
  const overview = (name, query = "") => clientFor(own.base, tokens[name]).read(`/overview${query}`);

  it("shows a scope its own units and incidents, and nothing of a caller", async () => {
    const call = { keyword: "B 1", caller: "Geheim", callerNumber: "Geheim", notes: "Geheim" };
    const open = async (zone) =>
      (await own.api.post("/incidents", { ...call, location: { zone, address: "Geheim 1" } })).body.id;
    const [inA, inB, inD] = [await open("A"), await open("B"), await open("D")];
    await own.api.post(`/incidents/${inD}/alarm`, { units: ["a-lf"], reason: "Geheim" });
    const seen = async (name) => {
      const reply = await overview(name);
      expect(JSON.stringify(reply)).not.toContain("Geheim");
      return [reply.units.map(({ id }) => id), reply.incidents.map(({ id }) => id)];
    };
    for (const role of SCOPED) {
      const isStation = SCOPE_OF[role] === "station";
      expect(await seen(role), role).toEqual(
        isStation
          ? [["a-lf"], [inA, inD]]
          : [
              ["a-lf", "b-lf", "c-lf"],
              [inA, inB, inD],
            ],
      );
      expect(await seen(`${role} elsewhere`), role).toEqual(isStation ? [["b-lf"], [inB]] : [["d-lf"], [inD]]);
    }
  });

  it("cannot be widened by its query", async () => {
    for (const query of ["?area=district", "?station=a&station=d", "?station=a&area=east"]) {
      for (const role of ["inspector", "commander"]) expect((await overview(role, query)).code).toBe("forbidden");
    }
  });
});
