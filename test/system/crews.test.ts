import { afterAll, beforeAll, expect, it } from "vitest";
import { startRadio, startService } from "./rig.ts";

let service;
let api;
let radio;

beforeAll(async () => {
  service = await startService();
  const centre = await service.addCentre("stadt");
  api = centre.api;
  radio = await startRadio(centre, { voice: true, speed: 5 });
});

afterAll(async () => {
  await radio?.stop();
  await service?.stop();
});

async function post(path, body = {}) {
  const reply = await api.post(path, body);
  expect(reply.status, reply.body.detail).toBeLessThan(300);
  return reply.body;
}

const open = (keyword, zone) => post("/incidents", { keyword, location: { zone } });

async function sendAlone(unit, zone) {
  const { id } = await open("B 0", zone);
  await post(`/incidents/${id}/alarm`, { units: [unit], reason: "Probe" });
  await expect.poll(async () => (await api.unit(unit)).status).toBe(3);
  return id;
}

const assignmentOf = async (id, unit) => (await api.read(`/incidents/${id}`)).assignments.find((a) => a.unit === unit);
const keyedBy = async (unit) =>
  (await api.journal()).flatMap(({ event }) =>
    event.type === "StatusReported" && event.unit === unit ? event.status : [],
  );

it("confirms with 0, reports its crew, and turns back on an E", async () => {
  const unit = "frw-1-hlf-1";
  const id = await sendAlone(unit, "Westertor");
  await expect.poll(() => assignmentOf(id, unit)).toMatchObject({ crew: { leaders: 1, shortage: null } });
  await post(`/incidents/${id}/turn-back`, { units: [unit], requestedBy: "Einsatzleiter" });
  await expect.poll(() => keyedBy(unit)).toEqual([0, 3, 1, 2]);
  expect(radio.simulator.output).toContain(`"issi":"${(await api.unit(unit)).issi}","letter":"E"`);
});

it("takes the incident that it is moved to", async () => {
  const unit = "frw-2-hlf-1";
  await sendAlone(unit, "Altstadt");
  const { id } = await open("B 3", "Altstadt");
  await post(`/incidents/${id}/move-unit`, { unit, reason: "Menschenrettung" });
  await expect.poll(() => assignmentOf(id, unit)).toMatchObject({ enRouteAt: expect.any(String) });
});

it("covers an area until the incident is closed", async () => {
  const unit = "frw-3-hlf-1";
  const { id } = await post("/covers", { unit, zone: "Zechenau" });
  await expect.poll(() => keyedBy(unit)).toEqual([3, 1, 5]);
  expect((await api.unit(unit)).incident).toBe(id);
  await post(`/incidents/${id}/close`, { reason: "Nicht mehr nötig" });
  await expect.poll(() => keyedBy(unit)).toEqual([3, 1, 5, 2]);
});
