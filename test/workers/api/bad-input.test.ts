import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { app } from "../../../workers/api/app.ts";
import { centreApp } from "../../../workers/centre/routes/app.ts";
import { houseFile } from "../places/houses.ts";
import { breachOf, sendRaw } from "./document.ts";
import { DISTRICT, MULTIPART, multipart, ODD_HEADERS, STATION, setWorld } from "./world.ts";

// The apps are loaded here only for their lists of routes.
vi.mock("cloudflare:workers", () => ({}));
vi.setConfig({ testTimeout: 240_000 });

const JSON_TYPE = { "Content-Type": "application/json" };
const FORM_TYPE = { "Content-Type": MULTIPART };
const FRAME_BYTES = 64 * 1024;
const nested = (open, close) => open.repeat(5000) + 1 + close.repeat(5000);
const form = multipart([{ name: "Typen.csv", bytes: "Typ\nLF\n" }]);

/** Each is a body, and the words with which its refusal names the cause. */
const NOT_JSON = [
  ['{"text": "Bra', /kein gültiges JSON/],
  [Buffer.from('{"text": "\xff\xc0"}', "latin1"), /UTF-8/],
  ["[]", /Ungültige Eingabe/],
  [nested('[{"a":', "}]"), /32 Ebenen/],
  ['{"text": ["\\ud83d"]}', /„text.0“.*unvollständig/],
  ['{"text": "a\\u0000b"}', /„text“.*Nullzeichen/],
  ['{"__proto__": {"role": "admin"}}', /Feldnamen/],
  ['{"status": -1e999}', /„status“.*zu große Zahl/],
];

let world;
let ids;
let before;

async function send(route, { headers, query = "", id, centre = "cham", ...rest }) {
  const known = ids[route.path.match(/([\w-]+)\/\{id\}/)?.[1]] ?? "1";
  const path = route.path.replace("{centre}", centre).replace("{id}", id ?? known);
  const station = route.query.some(({ name }) => name === "station") ? `station=${STATION}` : "";
  const caller = await world.headersOf(route.callers[0]);
  return sendRaw(world.service, {
    method: route.method,
    path: `${path}?${station}${query}`,
    headers: { ...caller, ...headers },
    ...rest,
  });
}

async function expectRefusal(route, request, status, cause = /./) {
  const what = `${route.name} ${JSON.stringify({ ...request, body: String(request.body?.slice(0, 40)) })}`;
  const reply = await send(route, request).catch((error) => ({ status: 599, text: error.message }));
  expect.soft(breachOf(route, reply), what).toBeUndefined();
  expect.soft(reply, what).toMatchObject({ status, text: expect.stringMatching(cause) });
}

/** All that the routes show, and all that D1 holds. */
async function everything() {
  const shown = {};
  for (const route of world.routes.filter(({ method, replies }) => method === "GET" && replies[200])) {
    if (/pdf|export|template|comparison|openapi/.test(route.path)) continue;
    shown[route.name] = (await send(route, {})).text.replace(/"(now|heardAt)":("[^"]*"|null)/g, "");
  }
  const d1 = await world.service.miniflare().getD1Database("DB");
  const tables = await d1
    .prepare("select name from sqlite_master where type = 'table' and name not like '%cf_%'")
    .all();
  const rows = await d1.batch(tables.results.map(({ name }) => d1.prepare(`select * from "${name}"`)));
  return { shown, rows: JSON.stringify(rows.map(({ results }) => results)) };
}

const taking = (mediaType) =>
  world.routes.filter((route) => route.method !== "GET" && (route.mediaType ?? "application/json") === mediaType);

beforeAll(async () => {
  world = await setWorld();
  const { admin } = world.centre;
  await admin.request("PATCH", "/settings", { alarmWithinSeconds: 86_400 });
  const incident = (await admin.post("/incidents", { keyword: "B 1", location: { zone: STATION } })).body.id;
  const token = (await admin.post("/tokens", { name: "Entbehrlich", role: "observer" })).body.id;
  ids = { incidents: incident, units: "roding-40-1", storms: DISTRICT, strength: STATION, tokens: token };
  for (const { callers } of world.routes) await world.headersOf(callers[0]);
  before = await everything();
});
afterAll(() => world.service.stop());

it("documents every route that is mounted, and no other", () => {
  const mounted = [...app.routes, ...centreApp.routes]
    .filter(({ path }) => !path.endsWith("*"))
    .map(({ method, path }) => `${method} ${path.replace(/:(\w+)/g, "{$1}")}`);
  expect(world.routes.map(({ method, path }) => `${method} ${path}`).sort()).toEqual([...new Set(mounted)].sort());
});

it("refuses what is not the JSON that a route takes, and names the cause", async () => {
  for (const route of taking("application/json")) {
    const fields = Object.keys(route.body?.properties ?? {});
    const wrongTypes = JSON.stringify(Object.fromEntries(fields.map((field) => [field, [[true]]])));
    await Promise.all([
      ...NOT_JSON.map(([body, cause]) => expectRefusal(route, { headers: JSON_TYPE, body }, 400, cause)),
      fields.length > 0 && expectRefusal(route, { headers: JSON_TYPE, body: wrongTypes }, 400, /Feld „/),
      expectRefusal(route, { headers: { "Content-Type": "application/xml" }, body: "{}" }, 415),
    ]);
  }
});

it("refuses broken files and forms", async () => {
  for (const route of taking("multipart/form-data")) {
    const query = "&note=Test";
    for (const body of [form.subarray(0, -12), form.subarray(0, 30), "--part--", "\0\xff", multipart([])]) {
      await expectRefusal(route, { query, headers: FORM_TYPE, body }, 400);
    }
    for (const type of ["application/json", "multipart/form-data", "multipart/form-data; boundary=", `${MULTIPART}x`]) {
      await expectRefusal(route, { query, headers: { "Content-Type": type }, body: form }, 400);
    }
    for (const name of ["Plan.xlsx", "Plan.zip", "Typen.csv", "Umrisse.geojson"]) {
      for (const bytes of ["PK\x03\x04\0\0", nested("[", "]")]) {
        await expectRefusal(route, { query, headers: FORM_TYPE, body: multipart([{ name, bytes }]) }, 422);
      }
    }
  }
  for (const route of taking("text/csv")) {
    for (const body of ["", form, ...NOT_JSON.map(([each]) => each)]) await expectRefusal(route, { body }, 400);
  }
});

it("refuses a body over the documented limit, declared or chunked, so that the sender learns why", async () => {
  for (const route of world.routes.filter(({ method }) => method !== "GET")) {
    const isForm = route.mediaType === "multipart/form-data";
    const body = Buffer.alloc(route.maxBytes + (isForm ? FRAME_BYTES : 0) + 1, `${" ".repeat(5000)}\n`);
    if (route.mediaType === "text/csv") body.write(houseFile([]));
    const request = { query: "&note=Test", headers: isForm ? FORM_TYPE : {}, body };
    await expectRefusal(route, { ...request, isChunked: true }, 413, /größer als/);
    // The rest of a large one may take longer than the service waits for it. The next test has those.
    if (route.maxBytes < 2 ** 20) await expectRefusal(route, request, 413, /größer als/);
  }
});

it("does not wait for a body that is declared as huge", async () => {
  await Promise.all(
    world.routes.map((route) => {
      const headers = { "Content-Length": 2 ** 40, ...(route.mediaType === "multipart/form-data" && FORM_TYPE) };
      return expectRefusal(route, { query: "&note=Test", headers, body: "{" }, route.method === "GET" ? 400 : 413);
    }),
  );
});

/** A body that has nothing but this text, in the place of the schema's first list. */
function withList({ type, properties = {} }, list) {
  if (type === "array") return list;
  const members = Object.entries(properties).map(([field, schema]) => [field, withList(schema, list)]);
  const [field, member] = members.find(([, text]) => text) ?? [];
  return field && `{"${field}": ${member}}`;
}

it("refuses a large body of tiny values without building them all", async () => {
  for (const route of taking("application/json").filter(({ maxBytes }) => maxBytes > 2 ** 20)) {
    const zeros = (count) => ({ body: withList(route.body, `[${"0,".repeat(count)}0]`) });
    await expectRefusal(route, zeros(1_000_001), 413, /Million/);
    await expectRefusal(route, zeros(900_000), 400, /^(?!.*Feld.*Feld)/);
  }
});

it("refuses broken percent-encoding, and a body with GET", async () => {
  for (const [at, route] of world.routes.entries()) {
    const requests = [{ query: ["&q=%", "&%00", "&area=%ED%A0%80"][at % 3] }];
    if (route.path.includes("{id}")) requests.push({ id: "%E0%A4%A" });
    else if (route.path.includes("{centre}")) requests.push({ centre: "%zz" });
    if (route.method === "GET") requests.push({ body: "{}", isChunked: at % 2 === 0 });
    await Promise.all(requests.map((request) => expectRefusal(route, request, 400, /kodiert|keinen Inhalt/)));
  }
});

it("is not thrown by odd headers", async () => {
  for (const route of world.routes.filter(({ path }) => !/pdf|export|template|comparison|openapi|agent$/.test(path))) {
    const body = route.method === "GET" ? undefined : "{";
    await Promise.all(
      ODD_HEADERS.map(async (headers) => {
        const reply = await send(route, { headers, body }).catch((error) => ({ status: 599, text: error.message }));
        expect.soft(breachOf(route, reply), `${route.name} ${Object.keys(headers)}`).toBeUndefined();
      }),
    );
  }
});

it("has changed nothing with all that", async () => {
  expect(await everything()).toEqual(before);
  expect(world.fetched).toEqual([]);
});
