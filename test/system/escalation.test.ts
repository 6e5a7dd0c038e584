import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { SAMPLES } from "../../cli/demo/samples.ts";
import { startRadio, startService } from "./rig.ts";

const MISHAPS = JSON.parse(readFileSync(join(SAMPLES, "cham/simulator.json"), "utf8"));

async function cham(options) {
  const service = await startService();
  onTestFinished(service.stop);
  const centre = await service.addCentre("cham");
  const radio = await startRadio(centre, options);
  onTestFinished(radio.stop);
  const { api, admin } = centre;
  return {
    api,
    admin,
    /** What the simulator has logged. */
    heard: (event) =>
      radio.simulator.output
        .split("\n")
        .slice(0, -1)
        .filter((line) => line.includes(`"event":"${event}"`))
        .map((line) => JSON.parse(line)),
    async alarm(keyword, zone) {
      const { id } = (await api.post("/incidents", { keyword, location: { zone } })).body;
      return (await api.post(`/incidents/${id}/alarm`)).body;
    },
    async dueTask(wanted) {
      const fits = (task) => Object.entries(wanted).every(([field, value]) => task[field] === value);
      let task;
      await expect.poll(async () => (task = (await api.read("/tasks")).tasks.find(fits))).toBeDefined();
      return task;
    },
    async act(task, action) {
      const { status, body } = await api.post(`/tasks/${encodeURIComponent(task.id)}`, { action });
      expect(status, body.detail).toBe(200);
    },
  };
}

it("answers a request to speak with a J to that vehicle's ISSI", async () => {
  const { api, heard, dueTask, act } = await cham({});
  await api.post("/units/chameregg-44-1/status", { status: 5 });
  await act(await dueTask({ kind: "speech-request", unit: "chameregg-44-1" }), "done");
  await expect.poll(() => heard("letter-heard")).toMatchObject([{ issi: "7047441", letter: "J" }]);
  const states = async () =>
    (await api.journal()).flatMap(({ event }) => (event.type === "LetterChanged" ? event.job.state : []));
  await expect.poll(states).toEqual(["queued", "sent"]);
});

it("sounds a silent brigade's loop again, and alarms the next brigade in its place", async () => {
  const { api, admin, heard, alarm, dueTask, act } = await cham({ silent: MISHAPS.silent, speed: 4 });
  expect((await admin.request("PATCH", "/settings", { confirmWithinSeconds: 2 })).status).toBe(200);
  const first = await alarm("B 3", "Chameregg");
  const sounded = (code) => heard("loop-heard").filter(({ loop }) => loop === code).length;
  const keyed = (id) => heard("status-keyed").filter(({ unit }) => unit === id);

  const unconfirmed = await dueTask({ kind: "unconfirmed-alarm", station: "hof" });
  await expect.poll(() => sounded("21049")).toBe(1);
  expect(keyed("hof-44-1")).toEqual([]);
  await act(unconfirmed, "no-answer");
  await expect.poll(() => sounded("21049")).toBe(2);

  const replacement = await dueTask({ kind: "replacement" });
  expect(replacement.replaces).toEqual(["hof-44-1"]);
  await act(replacement, "replace");
  const { assignments, jobs } = await api.read(`/incidents/${first.id}`);
  const [next] = assignments.slice(first.assignments.length);
  expect(next.station).not.toBe("hof");
  await expect.poll(() => sounded(jobs.findLast(({ station }) => station === next.station).loop)).toBeGreaterThan(0);
  await expect.poll(() => keyed(next.unit).map(({ status }) => status)).toContain(3);
  await expect.poll(() => keyed("hof-44-1")[0]?.status, { timeout: 30_000 }).toBe(5);
});

it("turns a short crew's spoken report into a task", async () => {
  const { api, alarm, dueTask } = await cham({ shortCrews: MISHAPS.shortCrews, speed: 4 });
  await alarm("B 3", "Chameregg");
  expect((await dueTask({ kind: "short-crew" })).replaces).toEqual(["niederrunding-43-1"]);
  expect((await api.journal()).filter(({ event }) => event.type === "CrewReported")).toMatchObject([
    {
      actor: { name: "Funkplatz" },
      event: { unit: "niederrunding-43-1", crew: { leaders: 1, others: 2, paWearers: 0 } },
    },
  ]);
});

it("gets a brigade without FMS out and home by voice", async () => {
  const { api, heard, alarm } = await cham({ voice: true, speed: 40 });
  const unit = (await api.read("/units")).units.find(({ radio }) => radio === "voice");
  const { zone } = (await api.read("/stations")).stations.find(({ id }) => id === unit.station);
  const { id } = await alarm("B 1", zone);
  const assignment = async () => (await api.read(`/incidents/${id}`)).assignments.find((each) => each.unit === unit.id);
  await expect.poll(assignment).toMatchObject({ release: "returned", onSceneAt: expect.any(String) });
  expect(heard("voice-entered").find((entry) => entry.unit === unit.id).route).toBe("radio-line");
  expect(heard("voice-lost")).toEqual([]);
});
