import { expect, it } from "vitest";
import { useCentre } from "./fixture.ts";
import { connectAgent } from "./sockets.ts";

const the = useCentre();
const devices = [{ name: "TETRA", abilities: ["tetra-statuses", "display-text"], connected: true }];

it("hands a dispatcher's text to the agent, and makes a task of its failure", async () => {
  const send = (text) => the.api.post("/units/a-lf/text", { text });
  expect(await send("Bitte anrufen")).toMatchObject({ status: 409, body: { code: "not-now" } });
  const agent = await connectAgent(the.centre, { hello: { devices } });
  expect([(await send(" ")).status, (await send("x".repeat(141))).status]).toEqual([400, 400]);
  expect((await send("Bitte anrufen")).status).toBe(200);
  await expect
    .poll(() => agent.last("jobs")?.jobs)
    .toMatchObject([{ kind: "display-text", issi: "7000000", text: "Bitte anrufen", flash: false }]);

  const job = agent.last("jobs").jobs[0].id;
  agent.signal(1, { kind: "job-sent", job, maybeTwice: false }, { kind: "text-report", job, outcome: "failed" });
  await expect
    .poll(async () => (await the.api.request("GET", "/tasks")).body.tasks)
    .toContainEqual(expect.objectContaining({ kind: "text-failed", unit: "a-lf", due: true }));
  await expect.poll(() => agent.last("jobs").jobs).toEqual([]);
  agent.socket.close();
});
