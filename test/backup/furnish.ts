import { until } from "../system/rig.ts";
import { newMember, PASSWORD, totp } from "../workers/access/people.ts";
import { houseFile } from "../workers/places/houses.ts";
import { clientAs } from "../workers/reports/office.ts";
import { csvFiles, plannerAt, twoDistricts } from "../workers/workshop/planners.ts";

export const HOOK = "https://hook.example.org/alarm";
export const BROKER = "https://broker.example.org";
/** Of the closed incident. The fixtures of released versions hold this name. */
export const CALLER = "Erika Mustermann";
export const ENGINE_FMS_ID = "63120211";

const STRENGTH = { members: 40, women: 6, youth: 12, paWearers: 15, vehicles: 2 };
const RATES = {
  statute: "Satzung",
  minutesPerStep: 30,
  personnelCentsPerHour: 2800,
  watchCentsPerHour: 1690,
  vehicles: [],
  items: [],
};
const PAPER = { kind: "change", subject: "vehicles", text: "Neues LF ab Mai" };

/** Takes the place of the internet: the webhook answers, and nothing else does. */
export function outsideWorld() {
  const world = {
    calls: [],
    async outside(request) {
      world.calls.push({ url: request.url, headers: Object.fromEntries(request.headers), text: await request.text() });
      return new Response(null, { status: request.url === HOOK ? 204 : 503 });
    },
    alarms: () => world.calls.filter(({ url }) => url === HOOK),
  };
  return world;
}

export async function must(request) {
  const { status, body } = await request;
  if (status >= 300) throw new Error(body.detail);
  return body;
}

export async function dispatch({ api }, zone, more = {}) {
  const { id } = await must(api.post("/incidents", { keyword: "B 1", location: { zone }, ...more }));
  await must(api.post(`/incidents/${id}/alarm`));
  return id;
}

/** A centre that has something in each of its stores, one incident closed and one open. */
export async function furnish(service, id) {
  const centre = await service.addCentre(id);
  const { api } = centre;
  const admin = plannerAt(centre.base, centre.tokens.admin);
  await must(admin.upload("/plans/files?note=Anfang", csvFiles(twoDistricts())));
  await must(admin.putFile("/addresses", houseFile([["Aheim", "Aheim", "Kirchweg", 1, 769_400, 5_457_400]])));
  await must(admin.change("brigades", "Nordheim", { Gemeinde: "Unterheim" }));
  await must(admin.publish({ note: "Später", at: new Date(Date.now() + 300 * 86_400_000).toISOString() }));
  await must(admin.change("brigades", "Nordheim", { Gemeinde: "Oberheim" }));
  await must(admin.request("PUT", "/ucri", { url: BROKER, oid: "1.2.3.1", user: id, password: "für den Broker" }));

  const engine = (await api.read("/units")).units.find(({ fmsId }) => fmsId === ENGINE_FMS_ID);
  const { station } = engine;
  await must(
    admin.post(`/channels?station=${station}`, { kind: "webhook", url: HOOK, secret: `geheim-${id}-0123456789` }),
  );

  const email = `disposition@${id}.example.org`;
  const member = await newMember(service, centre, email);
  const { uri, backupCodes } = await must(member.post("/account/second-factor", { password: PASSWORD }));
  await must(member.post("/account/second-factor/confirmation", { code: totp(uri) }));

  const closed = await dispatch(centre, "Aheim (Süd)", {
    caller: CALLER,
    notes: `Nur in ${id} 🔥\u2028Zweite Zeile`,
  });
  for (const status of [3, 4, 1, 2]) await must(api.post(`/units/${engine.id}/status`, { status }));
  await must(api.post(`/incidents/${closed}/close`, { reason: "Gelöscht" }));
  const open = await dispatch(centre, "Aheim (Süd)");

  const commander = await clientAs(centre, "commander", { station });
  await must(commander.edit(await commander.reportOf(closed), { summary: "Wiese abgelöscht" }));
  await must(commander.request("PUT", "/strength/2025", STRENGTH));
  await must(commander.request("PUT", "/rates", RATES));
  await must(commander.post("/papers", { form: PAPER }));

  const d1 = await service.miniflare().getD1Database("DB");
  const has = (table, column, value) => d1.prepare(`SELECT 1 FROM ${table} WHERE ${column} = ?`).bind(value).first();
  const isDelivered = async (incident) => (await api.read(`/incidents/${incident}`)).deliveries[0].state === "sent";
  await until(
    async () => (await has("archived_incidents", "id", closed)) && has("reports", "incident", open),
    "the outbox",
  );
  await until(async () => (await isDelivered(closed)) && isDelivered(open), "the webhook");
  return { ...centre, admin, facts: { closed, open, engine: engine.id, station, email, uri, backupCodes } };
}
