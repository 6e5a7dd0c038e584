import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { verifyJournal } from "../../cli/verify-journal.ts";
import { isRadioUp, startRadio, startService } from "./rig.ts";

let service;
let centre;
let radio;

beforeAll(async () => {
  service = await startService();
  centre = await service.addCentre("cham");
  radio = await startRadio(centre);
});

afterAll(async () => {
  await radio?.stop();
  await service?.stop();
});

it("takes a call to the encoder, follows the crews home, closes, and keeps it all over a restart", async () => {
  const { api } = centre;
  const call = { keyword: "B 3", phrase: "Brand Zimmer", location: { zone: "Chameregg" } };
  const proposal = (await api.post("/proposals", call)).body;
  const { id } = (await api.post("/incidents", call)).body;
  const alarmed = (await api.post(`/incidents/${id}/alarm`)).body;
  expect(alarmed.assignments.map(({ unit }) => unit)).toEqual(proposal.units.map((unit) => unit.id));
  expect(alarmed.jobs[0].station).toBe("chameregg");

  const stillOut = async () => (await api.read(`/incidents/${id}`)).assignments.filter((each) => !each.releasedAt);
  await expect.poll(stillOut, { timeout: 50_000 }).toEqual([]);
  const incident = await api.read(`/incidents/${id}`);
  expect(new Set(incident.jobs.map((job) => job.state))).toEqual(new Set(["confirmed"]));
  const heard = radio.simulator.output.split("\n").flatMap((line) => line.match(/"loop":"(\d{5})"/)?.[1] ?? []);
  expect([...new Set(heard)]).toEqual(incident.jobs.map((job) => job.loop));
  for (const { enRouteAt, onSceneAt, returningAt, release } of incident.assignments) {
    expect(release).toBe("returned");
    expect([enRouteAt < onSceneAt, onSceneAt < returningAt]).toEqual([true, true]);
  }
  const statuses = (await api.journal()).filter(
    ({ event }) => event.type === "StatusReported" && event.unit === "chameregg-44-1",
  );
  expect(statuses.map(({ source, event }) => [source, event.status])).toEqual(
    [5, 3, 4, 1, 2].map((status) => ["radio", status]),
  );

  const closed = (await api.post(`/incidents/${id}/close`)).body;
  expect(closed.state).toBe("closed");
  const [units, journal] = [await api.read("/units"), await api.read("/journal")];

  await service.restart();
  expect(await api.read(`/incidents/${id}`)).toEqual(closed);
  expect(await api.read("/units")).toEqual(units);
  await expect.poll(() => isRadioUp(centre)).toBe(true);
  const exported = await api.read("/journal");
  const withoutRange = (text) => text.replace(/,"export":.*/, "}");
  expect(withoutRange(exported).startsWith(withoutRange(journal))).toBe(true);
  writeFileSync(join(service.folder, "journal.ndjson"), exported);
  expect(await verifyJournal(join(service.folder, "journal.ndjson"))).toMatch(/^Journal in Ordnung/);
});

it("sounds a Dispogruppe's own loops when it is requested by name", async () => {
  const { api } = centre;
  const { id } = (await api.post("/incidents", { keyword: "B 1", location: { zone: "Lam" } })).body;
  const before = (await api.post(`/incidents/${id}/alarm`)).body.jobs.length;
  expect((await api.post(`/incidents/${id}/alarm`, { request: "Dispogruppe Mesen" })).body.detail).toContain("Messen");
  const { jobs } = (await api.post(`/incidents/${id}/alarm`, { request: "Dispogruppe Messen" })).body;
  expect(
    jobs
      .slice(before)
      .map(({ loop }) => loop)
      .sort(),
  ).toEqual(["29232", "29263", "29267"]);
});

it("tells the dispatcher when the encoder is unplugged, and that the alarm has not gone out", async () => {
  const { api } = centre;
  await radio.encoder.stop();
  await expect
    .poll(async () => (await api.read("/tasks")).tasks.map((task) => task.text))
    .toContain("Alarmgeber ist getrennt");
  const { id } = (await api.post("/incidents", { keyword: "THL 1", location: { zone: "Hof" } })).body;
  const { tasks } = (await api.post(`/incidents/${id}/alarm`)).body;
  expect(tasks).toContainEqual(expect.objectContaining({ kind: "alarm-failed", station: "hof" }));
});
