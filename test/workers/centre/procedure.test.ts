import { expect, it } from "vitest";
import { useCentre } from "./fixture.ts";
import { connectAgent } from "./sockets.ts";

const the = useCentre();
const taskOf = async (kind) => (await the.api.read("/tasks")).tasks.find((task) => task.kind === kind);

async function silentBrigade() {
  await the.centre.admin.request("PATCH", "/settings", { confirmWithinSeconds: 1 });
  const incident = await the.dispatch();
  await expect.poll(() => taskOf("unconfirmed-alarm")).toBeDefined();
  await the.centre.admin.request("PATCH", "/settings", { firstReportWithinSeconds: null });
  return { incident, task: await taskOf("unconfirmed-alarm") };
}

it("lets only the dispatcher who has claimed a task act on it, also after a restart, until it is taken over", async () => {
  const { task } = await silentBrigade();
  const [first, second] = [the.api, the.centre.admin];
  await first.post(`/tasks/${task.id}/claim`);
  await the.service.restart();
  expect((await second.post(`/tasks/${task.id}/claim`)).body).toMatchObject({
    code: "task-claimed",
    detail: expect.stringContaining("Schnittstelle"),
  });
  expect((await second.post(`/tasks/${task.id}`, { action: "confirm" })).status).toBe(409);
  await second.post(`/tasks/${task.id}/claim`, { claim: "take-over" });
  expect((await first.post(`/tasks/${task.id}`, { action: "confirm" })).status).toBe(409);
  expect((await second.post(`/tasks/${task.id}`, { action: "confirm" })).status).toBe(200);
});

it("alarms one replacement however many dispatchers report no answer at once, and only the one they saw", async () => {
  const { incident, task } = await silentBrigade();
  const { units } = (await the.api.post(`/incidents/${incident.id}/proposal`, { replace: task.replaces })).body;
  const act = (seen) => the.api.post(`/tasks/${task.id}`, { action: "no-answer", units: seen });
  expect((await act(["c-tlf"])).body.code).toBe("unit-taken");
  const replies = await Promise.all([1, 2, 3].map(() => act(units.map(({ id }) => id))));
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 404, 404]);
  expect((await the.api.read(`/incidents/${incident.id}`)).jobs.map(({ station }) => station)).toEqual(["a", "a", "b"]);
});

it("hands J to the agent, and makes a task of it if it does not go out", async () => {
  const agent = await connectAgent(the.centre);
  agent.signal(1, { kind: "fms-status", fmsId: "6D000000", status: 5 });
  await expect.poll(() => taskOf("speech-request")).toBeDefined();
  await the.api.post(`/tasks/${(await taskOf("speech-request")).id}`, { action: "done" });
  await expect
    .poll(() => agent.last("jobs").jobs)
    .toEqual([expect.objectContaining({ kind: "letter", letter: "J", fmsId: "6D000000" })]);
  agent.signal(2, { kind: "job-failed", job: agent.last("jobs").jobs[0].id, detail: "Kein Netz." });
  await expect.poll(async () => (await taskOf("letter-failed"))?.text).toContain("Kein Netz.");
});

it("makes a task of a Notruf from a radio that the plan does not know", async () => {
  (await connectAgent(the.centre)).signal(1, { kind: "fms-status", fmsId: "6D99FFFF", status: 0 });
  await expect.poll(async () => (await taskOf("emergency"))?.text).toBe("NOTRUF von der unbekannten Kennung 6D99FFFF");
});

it("shows a reopened incident as open everywhere, the archive included", async () => {
  const { id } = await the.open();
  await the.api.post(`/incidents/${id}/close`, { reason: "Irrtum" });
  await expect.poll(async () => (await the.api.read("/archive")).incidents.length).toBe(1);
  await the.api.post(`/incidents/${id}/reopen`, { reason: "doch" });
  await the.service.restart();
  const listed = async (path) => (await the.api.read(path)).incidents.map((incident) => incident.id);
  expect([await listed("/incidents"), await listed("/incidents?state=closed")]).toEqual([[id], []]);
  await expect.poll(() => listed("/archive")).toEqual([]);
});

it("corrects only an entry of the incident's own timeline", async () => {
  const [{ id }, other] = [await the.open(), await the.open()];
  const { seq } = (await the.api.post(`/incidents/${id}/notes`, { text: "Haus 5" })).body;
  expect((await the.api.post(`/incidents/${other.id}/corrections`, { seq, text: "Haus 7" })).status).toBe(404);
  await the.api.post(`/incidents/${id}/corrections`, { seq, text: "Haus 7" });
  expect((await the.api.read(`/incidents/${id}/timeline`)).lines.slice(-2)).toMatchObject([
    { seq, text: "Notiz: Haus 5" },
    { corrects: seq },
  ]);
});
