import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, rmSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { CLOSE_PROTOCOL_ERROR } from "../../schema/heartbeat.ts";
import { radioRoom, scratchDirectory } from "./radio-room.ts";
import { TOKEN } from "./test-centre.ts";

function spawnAgent(config) {
  const source = (name) => JSON.stringify(new URL(`../../edge-agent/${name}`, import.meta.url));
  const program = `
    const { startAgent } = await import(${source("agent.ts")});
    const { parseAgentConfig } = await import(${source("config.ts")});
    const agent = await startAgent(parseAgentConfig(process.argv[1]));
    process.once("SIGTERM", agent.stop);`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", program, JSON.stringify(config)]);
  const agent = { child, output: "", exited: once(child, "close") };
  child.stdout.on("data", (text) => (agent.output += text));
  onTestFinished(() => void child.kill("SIGKILL"));
  return agent;
}

it("delivers a backlog once and in order, though the link is cut again and again", async () => {
  const { centre, receiver, startLinked } = await radioRoom();
  await startLinked();
  const heard = Array.from({ length: 3000 }, (_, n) => [`6312${1000 + (n % 7)}`, n % 10]);
  for (let from = 0; from < heard.length; from += 1500) {
    centre.cut();
    const part = heard.slice(from, from + 1500);
    await receiver.write(part.map(([id, status]) => fmsLine(id, status)).join(""));
    await expect.poll(() => centre.journal.length, { interval: 1 }).toBeGreaterThan(from);
    centre.cut();
  }
  await expect.poll(centre.statuses).toEqual(heard.map((pair) => pair.join(":")));
});

it("keeps an unacknowledged status, with its time, when it is killed; and logs JSON without the token", async () => {
  const { centre, receiver, config } = await radioRoom();
  centre.acknowledges = false;
  const first = spawnAgent(config);
  await receiver.write(fmsLine("63124011", 3));
  await expect.poll(() => centre.arrived.length).toBe(1);
  first.child.kill("SIGKILL");
  await first.exited;

  centre.acknowledges = true;
  const second = spawnAgent(config);
  await expect.poll(centre.statuses).toEqual(["63124011:3"]);
  expect(centre.arrived[1]).toEqual(centre.arrived[0]);
  expect(centre.hellos[1].spool).toBe(centre.hellos[0].spool);

  second.child.kill("SIGTERM");
  expect(await second.exited).toEqual([0, null]);
  const lines = second.output.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).event)).toEqual(["device-connected", "device-connected", "link-up"]);
  expect(second.output).not.toContain(TOKEN);
});

it("loses nothing new when its spool has fallen behind the centre", async () => {
  const { centre, receiver, config, events, start, startLinked } = await radioRoom();
  const backup = scratchDirectory();
  await (await startLinked()).stop();
  cpSync(config.dataDir, backup, { recursive: true });
  const agent = await startLinked();
  await receiver.write(fmsLine("63124011", 3) + fmsLine("63124011", 4));
  await expect.poll(() => centre.journal.length).toBe(2);
  await agent.stop();

  rmSync(config.dataDir, { recursive: true });
  cpSync(backup, config.dataDir, { recursive: true });
  centre.cut("Wartung");
  await start();
  await receiver.write(`${fmsLine("63124011", 1)}FMS: garbled\n`);
  await expect.poll(() => events("telegram-ignored").length).toBe(1);
  centre.refusal = null;
  await expect.poll(() => centre.journal.length).toBe(3);
  await receiver.write(fmsLine("63124011", 2));
  await expect.poll(centre.statuses).toEqual(["63124011:3", "63124011:4", "63124011:1", "63124011:2"]);
});

it("refuses a data directory that another agent uses", async () => {
  const { start, startLinked } = await radioRoom();
  await (await startLinked()).stop();
  await startLinked();
  await expect(start()).rejects.toThrow("Ein anderer Agent benutzt es schon.");
});

it("logs a refusal once, however often it retries", async () => {
  const { centre, config, events, start } = await radioRoom();
  config.token = "wrong";
  await start();
  await expect.poll(() => centre.attempts).toBeGreaterThan(3);
  expect(events("link-down")).toMatchObject([{ code: 401, detail: "Der Zugang ist ungültig." }]);
});

it("keeps the token out of the log even when the service quotes it", async () => {
  const { centre, events, start } = await radioRoom();
  centre.refusal = `Unbekannt: ${TOKEN}`;
  await start();
  await expect.poll(() => events("link-down")).toMatchObject([{ detail: "Unbekannt: …" }]);
});

it("gives up a silent socket and one that acknowledges nothing, but keeps a quiet one", async () => {
  const [quiet, silent, stuck] = [await radioRoom(), await radioRoom(), await radioRoom()];
  silent.centre.answersPings = false;
  stuck.centre.acknowledges = false;
  for (const room of [quiet, silent, stuck]) await room.startLinked();
  await stuck.receiver.write(fmsLine("63124011", 3));
  await expect.poll(() => stuck.centre.arrived.length).toBe(1);
  stuck.centre.acknowledges = true;

  await expect.poll(() => silent.centre.hellos.length).toBe(2);
  await expect.poll(stuck.centre.statuses).toEqual(["63124011:3"]);
  expect(quiet.centre.attempts).toBe(1);
});

it("closes with a reason on a job that is no job, and writes nothing of it", async () => {
  const { centre, encoder, startLinked } = await radioRoom();
  await startLinked();
  const loop = "21001\x03\n";
  centre.send({
    type: "jobs",
    jobs: [{ id: "a", kind: "five-tone", loop, programme: "pager", priority: 1, validForMs: 9 }],
  });
  await expect
    .poll(() => centre.closes[0])
    .toEqual({ code: CLOSE_PROTOCOL_ERROR, reason: expect.stringContaining("nicht versteht") });
  expect(encoder.received).toBe("");
});

it("does not work with another version of the protocol", async () => {
  const { centre, events, start } = await radioRoom();
  centre.protocol = 2;
  await start();
  await expect
    .poll(() => events("link-down"))
    .toMatchObject([{ detail: "Der Dienst spricht Protokoll 2, der Agent 1." }]);
  expect(events("link-up")).toEqual([]);
});
