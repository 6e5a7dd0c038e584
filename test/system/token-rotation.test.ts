import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { plan } from "../workers/centre/fixture.ts";
import { clientFor, startCommand, startService, startTerminal, until } from "./rig.ts";

it("changes the token under flowing statuses without a gap, and keeps the old one when a reload is bad", async () => {
  await using stack = new AsyncDisposableStack();
  const own = (part) => stack.adopt(part, () => part.stop());
  const service = own(await startService());
  const { folder } = service;
  const { id, url, base, tokens, admin, api } = await service.addCentre("rotating", plan);
  const receiver = own(await startTerminal(join(folder, "receiver")));
  const tokenFile = join(folder, "token");
  writeFileSync(tokenFile, tokens.agent);
  const devices = [{ protocol: "multimon", port: receiver.path, repeatSeconds: 0 }];
  const config = { url, centre: id, tokenFile, dataDir: folder, devices };
  const agent = own(startCommand("agent", folder, config));
  await until(() => agent.output.includes("link-up"), "the agent");

  const events = async (type) => (await api.journal()).map(({ event }) => event).filter((each) => each.type === type);
  const sent = [];
  const flow = setInterval(() => {
    const [unit, status] = [plan.units[sent.length % 4], 1 + (sent.length % 3)];
    sent.push([unit.id, status]);
    receiver.write(fmsLine(unit.fmsId, status));
  }, 5);
  stack.defer(() => clearInterval(flow));
  const stillFlows = async () => {
    const mark = sent.length;
    await until(async () => (await events("StatusReported")).length > mark + 5, "statuses");
  };
  const reload = async (path, text) => {
    const from = agent.output.length;
    const answer = () => agent.output.slice(from).match(/^.*"event":"reload.*\n/m)?.[0];
    writeFileSync(path, text);
    process.kill(agent.pid, "SIGHUP");
    await until(answer, "the reload");
    await stillFlows();
    return JSON.parse(answer());
  };
  const failure = (detail) => ({ event: "reload-failed", detail: expect.stringMatching(detail) });
  const configFile = join(folder, "agent.json");

  const [old] = (await admin.read("/agent-tokens")).tokens;
  const { token } = (await admin.post("/agent-tokens")).body;
  expect(await reload(tokenFile, "mistyped-token")).toMatchObject(failure(/Anmeldung/));
  expect(await reload(tokenFile, tokens.dispatcher)).toMatchObject(failure(/darf das nicht/));
  expect(await reload(configFile, `{"token": ${token}}`)).toMatchObject(failure(/kein gültiges JSON/));
  expect(await reload(configFile, JSON.stringify({ ...config, centre: "other" }))).toMatchObject(failure(/centre/));
  writeFileSync(configFile, JSON.stringify({ ...config, name: "Keller" }));
  expect(await reload(tokenFile, `${token}\n`)).toMatchObject({ event: "reloaded" });
  expect(agent.output).toContain("Änderungen an name gelten erst nach einem Neustart.");
  expect((await admin.request("DELETE", `/agent-tokens/${old.id}`)).status).toBe(204);
  expect((await clientFor(base, tokens.agent).request("GET", "/session")).status).toBe(401);
  await stillFlows();

  clearInterval(flow);
  await expect.poll(async () => (await events("StatusReported")).map((each) => [each.unit, each.status])).toEqual(sent);
  expect(await events("AgentChanged")).toEqual([expect.objectContaining({ connected: true })]);
  for (const text of ["link-down", token, "mistyped-token", ...Object.values(tokens)]) {
    expect(agent.output).not.toContain(text);
  }
  expect(await agent.stop()).toBe(0);
});
