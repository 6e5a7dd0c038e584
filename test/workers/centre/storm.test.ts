import { afterAll, beforeAll, expect, it } from "vitest";
import { StormMessage } from "../../../schema/storm.ts";
import { clientFor, startService } from "../../system/rig.ts";
import { stormPlan } from "../dispatch/storm-plan.ts";
import { connect } from "./sockets.ts";

const TOKENS = { district: "k".repeat(40), town: "t".repeat(40) };
let service;
let centre;
let kez;

const screen = (district, token) =>
  connect(`${centre.base}/storms/${district}/socket`, { Authorization: `Bearer ${token}` });
const open = async (keyword, zone) => (await centre.api.post("/incidents", { keyword, location: { zone } })).body.id;
const unattendedSince = async () => (await centre.api.read("/storms/district")).storm.unattendedSince;

beforeAll(async () => {
  service = await startService();
  centre = await service.addCentre("sturm", stormPlan);
  const tokens = [
    ...Object.entries(centre.tokens).map(([role, token]) => ({ name: role, role, token })),
    ...Object.entries(TOKENS).map(([area, token]) => ({ name: `KEZ ${area}`, role: "kez", area, token })),
  ];
  const response = await fetch(centre.base, {
    method: "PUT",
    headers: { Authorization: `Bearer ${service.operatorToken}`, "Content-Type": "application/json" },
    body: JSON.stringify({ tokens }),
  });
  expect(response.ok).toBe(true);
  kez = clientFor(centre.base, TOKENS.district);
});
afterAll(() => service.stop());

it("shows a KEZ its own shift and nothing else, through a restart", async () => {
  const tree = await open("Baum", "A");
  await centre.api.post("/storms/district/switch", { active: true });
  const onlooker = await screen("district", centre.tokens.dispatcher);
  expect(await unattendedSince()).not.toBeNull();
  onlooker.socket.close();

  const { messages, socket } = await screen("district", TOKENS.district);
  expect(await unattendedSince()).toBeNull();
  const [fire, far] = [await open("B 1", "A"), await open("Baum", "Fern")];
  await centre.api.post(`/incidents/${fire}/alarm`);
  await centre.api.post("/units/a-lf/status", { status: 3 });
  await centre.api.post("/storms/district/lend", { units: ["b-lf"], alarm: false });
  await kez.post("/storms/district/arrange", { incidents: [tree], unit: "b-lf" });
  await kez.post("/storms/district/status", { unit: "b-lf", status: 3 });
  await expect.poll(() => messages.at(-1).units).toMatchObject([{ id: "b-lf", status: 3 }]);
  expect(messages.at(-1).incidents).toMatchObject([{ id: tree, work: { enRouteAt: expect.any(String) } }]);
  expect(StormMessage.array().parse(messages)).toEqual(messages);
  for (const foreign of [fire, far, "a-lf"]) expect(JSON.stringify(messages)).not.toContain(foreign);
  expect((await kez.post("/storms/district/note", { incident: fire, text: "x" })).status).toBe(404);
  expect((await kez.post("/storms/district/status", { unit: "a-lf", status: 2 })).status).toBe(409);
  expect((await kez.read(`/storms/district/timeline?incident=${tree}`)).lines.at(-1).text).toBe("B LF fährt an");
  socket.close();
  await expect.poll(unattendedSince).not.toBeNull();

  const board = await kez.read("/storms/district");
  await service.restart();
  expect(await kez.read("/storms/district")).toEqual(board);
  const again = await screen("district", TOKENS.district);
  await kez.post("/storms/district/danger", { incident: tree });
  await expect.poll(() => again.messages.at(-1)).toMatchObject({ goneIncidents: [tree], goneUnits: ["b-lf"] });
  expect((await centre.api.read("/tasks")).tasks).toContainEqual(
    expect.objectContaining({ kind: "storm-returned", incident: tree }),
  );
  await centre.api.post("/storms/district/switch", { active: false });
  await expect.poll(() => again.messages.at(-1)).toMatchObject({ type: "snapshot", storm: null });
  again.socket.close();
});

it("lets a KEZ neither alarm nor reach another district", async () => {
  const incident = await open("Baum", "A");
  const refused = [
    await kez.post(`/incidents/${incident}/alarm`),
    await kez.post("/storms/district/switch", { active: true }),
    await kez.post("/storms/district/lend", { units: ["a-lf"], alarm: true }),
    await kez.post("/storms/town/request", { text: "Pumpen" }),
    await kez.request("GET", "/storms/town"),
  ];
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403]);
  await expect(screen("district", TOKENS.town)).rejects.toThrow("403");
});
