import * as fc from "fast-check";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { houseFile } from "../places/houses.ts";
import { slips, valuesOf, withSlip } from "./arbitraries.ts";
import { breachOf, sendRaw } from "./document.ts";
import { realValues } from "./real-values.ts";
import { DISTRICT, MULTIPART, multipart, PLAN, PLAN_FILES, STATION, setWorld, UPGRADE } from "./world.ts";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 2);
const SEED = Number(process.env.FUZZ_SEED ?? (process.env.FUZZ_ROUNDS ? Date.now() % 1e6 : 1));
const SHARE_ANSWERED = 0.65;
const CALLS_PER_SCENE = 60;
const RICH_IN_RULES = /^P\w+ …\/(incidents|units|storms|tasks|reports|papers|radio|test|rates|proposals|self|covers)/;
const TABLES = PLAN_FILES.filter(({ name }) => name.endsWith(".csv"));
const HOUSES = houseFile([["Cham", "", "Rachelstraße", "6", "766000", "5458000"]]);

const real = realValues();
let world;

function withSlipInCell(bytes, slip) {
  const cells = Buffer.from(bytes)
    .toString()
    .split(/(?<=[;\n])/);
  return cells.map((cell, at) => (slip && at === slip.nth % cells.length ? `${slip.by}${cell.at(-1)}` : cell)).join("");
}

/** Bodies that chance would not make, since their parts must agree. */
const EXAMPLES = {
  "POST …/plans": () => PLAN,
  async "PATCH …/draft"(nth, query) {
    const { book = {} } = await world.centre.admin.read(`/draft?${query}`);
    const rows = Object.entries(book).flatMap(([table, list]) => list.slice(0, 5).map((row) => ({ table, ...row })));
    const { table, id, cells } = rows[nth % rows.length] ?? {};
    return { edits: [{ action: "change", table, row: id, seen: cells, cells: { ...cells } }] };
  },
};

function callsOf(route) {
  const properties = Object.fromEntries(route.query.map(({ name, schema }) => [name, schema]));
  const required = route.query.filter((each) => each.required || each.name === "station").map(({ name }) => name);
  return fc.record({
    route: fc.constant(route),
    caller: fc.constantFrom(...route.callers),
    id: valuesOf({ type: "string" }, route.path.match(/([\w-]+)\/\{id\}/)?.[1]),
    query: valuesOf({ type: "object", properties, required }),
    body: route.mediaType === "application/json" ? valuesOf(route.body) : fc.constant(undefined),
    slip: slips,
    nth: fc.nat(),
  });
}

async function contentOf({ route, body, slip, nth }, query) {
  if (route.mediaType === "text/csv") return { body: withSlipInCell(HOUSES, slip) };
  if (route.mediaType === "multipart/form-data") {
    const files = TABLES.map(({ name, bytes }, at) => ({
      name,
      bytes: withSlipInCell(bytes, at === nth % TABLES.length && slip),
    }));
    return { body: multipart(files), type: MULTIPART };
  }
  const value = (nth % 4 > 0 && (await EXAMPLES[route.name]?.(nth, query))) || real.fill(body, route.path);
  return { body: JSON.stringify(withSlip(value, slip)) };
}

const encoded = (value) => encodeURIComponent(String(value).toWellFormed());

async function play(call) {
  const { route, caller, slip } = call;
  const headers = await world.headersOf(caller);
  const id = real.fill(call.id, route.path);
  const path = route.path.replace("{centre}", "cham").replace("{id}", /^\.*$/.test(id) ? "x" : encoded(id));
  const query = Object.entries(withSlip(real.fill(call.query, route.path), route.mediaType ? null : slip))
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${encoded(value)}`))
    .join("&");
  if (route.body?.properties?.revision) {
    const holder = `${path.replace(/\/steps$/, "").replace(/publish$/, "revision")}?${query}`;
    real.learnFrom(
      { revision: JSON.parse((await sendRaw(world.service, { path: holder, headers })).text).revision },
      "",
    );
  }
  const { body, type = route.mediaType } = await contentOf(call, query);
  const request = { method: route.method, path: `${path}?${query}`, body };
  const reply = await sendRaw(world.service, {
    ...request,
    headers: { ...headers, ...(route.replies[101] && UPGRADE), ...(type && { "Content-Type": type }) },
  });
  if (reply.type === "application/json" && route.name !== "GET /openapi.json") {
    real.learnFrom(JSON.parse(reply.text), reply.status === 201 ? route.path.split("/").at(-1) : "");
  }
  if (reply.text.includes('"unauthenticated"') || route.name === "PUT …") await world.readmit(caller);
  const breach = breachOf(route, reply);
  return {
    ...reply,
    fault: breach && `${caller}: ${route.method} ${request.path} ${String(body).slice(0, 600)} → ${breach}`,
  };
}

/** Chance soon closes what is open, so this sets up anew an alarmed incident with its report, and a storm. */
async function setScene() {
  const { admin } = world.centre;
  for (const unit of ["roding-40-1", "roding-11-1"]) await admin.post(`/units/${unit}/status`, { status: 2 });
  await admin.post(`/storms/${DISTRICT}/switch`, { active: true });
  const stormCall = { keyword: "THL 1 Wasserschaden", priority: 3, location: { zone: STATION } };
  for (const call of [stormCall, { keyword: "B 3", location: { zone: STATION } }]) {
    const { body } = await admin.post("/incidents", call);
    if (call !== stormCall) await admin.post(`/incidents/${body.id}/alarm`);
    else await admin.post(`/storms/${DISTRICT}/send`, { incidents: [body.id] });
    real.setOnly(call === stormCall ? "stormIncidents" : "liveIncidents", [body.id]);
    const { reports } = await admin.read(`/reports?incident=${body.id}&station=${STATION}`);
    real.setOnly(
      "liveReports",
      reports.map(({ id }) => id),
    );
  }
}

beforeAll(async () => {
  world = await setWorld();
  // Later, chance may have made someone else the first operator.
  await world.headersOf("operator");
});
afterAll(() => world.service.stop());

it(`meets no 5xx on any route, and only documented replies (seed ${SEED})`, { timeout: 120_000 * ROUNDS }, async () => {
  const logged = vi.spyOn(console, "error");
  const everyRoute = fc.tuple(
    ...world.routes.flatMap((route) => Array(RICH_IN_RULES.test(route.name) ? 3 : 1).fill(callsOf(route))),
  );
  const rounds = everyRoute.chain((calls) => fc.shuffledSubarray(calls, { minLength: calls.length }));
  const [answered, faults] = [new Set(), []];
  for (let round = 0; round < ROUNDS; round++) {
    const [calls] = await fc.sample(rounds, { seed: SEED * 1000 + round, numRuns: 1, unbiased: true });
    for (const [at, call] of calls.entries()) {
      if (at % CALLS_PER_SCENE === 0) await setScene();
      const { status, fault } = await play(call);
      if (status < 400) answered.add(call.route.name);
      if (fault) faults.push(fault);
    }
  }
  expect(faults).toEqual([]);
  // What fails in a timer or an outbox reaches no reply.
  expect(logged.mock.calls.flat().filter((line) => /"error"|uncaught/i.test(line))).toEqual([]);
  expect(answered.size / world.routes.length).toBeGreaterThan(SHARE_ANSWERED);
});
