import { afterAll, beforeAll, beforeEach, expect, it } from "vitest";
import { CLOSE_ACCESS_ENDED, PING } from "../../../schema/heartbeat.ts";
import { StationBoard } from "../../../schema/stations.ts";
import { startService } from "../../system/rig.ts";
import { connect } from "../centre/sockets.ts";
import { newCentre } from "./brigades.ts";

let service;
let centre;
let own;
beforeAll(async () => {
  service = await startService();
});
beforeEach(async () => {
  centre = await newCentre(service);
  own = await centre.member("commander", "a");
});
afterAll(() => service.stop());

/** In the first unit's zone, since the local brigade is always alarmed. */
const sending = (...units) => centre.dispatch({ location: { zone: units[0][0] } }, { units, reason: "Ortskenntnis" });
const taskKinds = async () => (await centre.api.read("/tasks")).tasks.map(({ kind }) => kind);

it("shows a brigade its fleet, and only its own alarms", async () => {
  const { id } = await sending("b-lf");
  const board = StationBoard.parse(await own.read("/station"));
  expect(board.units.map(({ id, lacksFms }) => [id, lacksFms])).toEqual([
    ["a-lf", false],
    ["a-dlk", false],
    ["a-mzf", true],
  ]);
  expect(board.alarms).toEqual([]);
  expect((await own.read("/station?station=b")).code).toBe("forbidden");
  expect((await centre.api.read("/station?station=b")).alarms).toMatchObject([{ sheet: { id } }]);
  expect((await centre.api.read("/station")).detail).toContain("Dienststelle fehlt");
  expect((await own.read("/roster")).stations.map(({ id }) => id)).toEqual(["a"]);
});

it("takes a brigade's confirmation for that brigade alone", async () => {
  const { id } = await sending("a-lf", "b-lf");
  const stranger = await centre.member("author", "c");
  expect((await stranger.post(`/incidents/${id}/answer`)).status).toBe(404);
  const confirmed = async () =>
    (await centre.api.read(`/incidents/${id}`)).stations.map(({ station, confirmedAt }) => [station, confirmedAt]);
  expect((await own.post(`/incidents/${id}/answer`)).status).toBe(200);
  const first = await confirmed();
  expect(first).toEqual([
    ["a", expect.any(String)],
    ["b", null],
  ]);
  expect((await own.post(`/incidents/${id}/answer`)).status).toBe(200);
  expect(await confirmed()).toEqual(first);
});

it("takes the crew of a brigade's own vehicle, which confirms too, and makes a task of a short one", async () => {
  const { id } = await sending("a-lf", "b-lf");
  const answer = (body) => own.post(`/incidents/${id}/answer`, body);
  const crew = { leaders: 1, others: 8, paWearers: 4 };
  expect((await answer({ unit: "b-lf", crew })).status).toBe(403);
  expect((await answer({ crew })).body.detail).toContain("braucht Fahrzeug");
  expect((await answer({ unit: "a-dlk", crew })).status).toBeGreaterThanOrEqual(400);
  await answer({ unit: "a-lf", crew });
  const [{ confirmedAt, forces }] = (await own.read("/station")).alarms;
  expect(confirmedAt).not.toBeNull();
  expect(forces).toMatchObject([
    { id: "a-lf", isOwn: true, crew: expect.stringContaining("1/8") },
    { id: "b-lf", isOwn: false, crew: null },
  ]);
  expect(await taskKinds()).not.toContain("short-crew");
  await answer({ unit: "a-lf", crew: { leaders: 1, others: 2 } });
  expect(await taskKinds()).toContain("short-crew");
});

it("takes the status of a brigade's own vehicle without FMS, and of no other", async () => {
  const { id } = await sending("a-mzf");
  const enter = async (unit, status) => (await own.post(`/units/${unit}/own-status`, { status })).status;
  expect([await enter("b-lf", 3), await enter("a-lf", 3), await enter("a-mzf", 6)]).toEqual([403, 409, 400]);
  expect(await enter("a-mzf", 3)).toBe(200);
  expect((await centre.api.read(`/incidents/${id}`)).assignments[0].enRouteAt).not.toBeNull();
  await enter("a-mzf", 4);
  await enter("a-mzf", 2);
  expect((await own.read("/station")).alarms).toEqual([]);
});

it("sends a screen its board at once and after each change, until its access ends", async () => {
  const { body: issued } = await centre.admin.post("/tokens", { name: "Halle", role: "screen", station: "a" });
  const screen = await connect(`${centre.base}/station/socket`, { Authorization: `Bearer ${issued.token}` });
  screen.socket.send(PING);
  const forces = () => screen.messages.at(-1)?.alarms.flatMap((alarm) => alarm.forces.map(({ status }) => status));
  await expect.poll(forces).toEqual([]);
  await sending("c-tlf");
  const { id } = await sending("a-lf", "b-lf");
  await expect.poll(forces).toEqual([2, 2]);
  expect(screen.messages).toMatchObject([{ type: "board" }, { alarms: [{ sheet: { id, keyword: "B 1" } }] }]);
  for (const status of [3, 4, 3, 4]) {
    await centre.api.post("/units/b-lf/status", { status });
    await expect.poll(forces).toEqual([2, status]);
  }
  await centre.admin.request("DELETE", `/tokens/${issued.id}`);
  expect(await screen.closed).toBe(CLOSE_ACCESS_ENDED);
});
