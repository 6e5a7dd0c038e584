import { expect, it, onTestFinished } from "vitest";
import { startAgent } from "../../../edge-agent/agent.ts";
import { parseAgentConfig } from "../../../edge-agent/config.ts";
import { parseSimulatorConfig } from "../../../edge-agent/simulator/config.ts";
import { RadioDesk } from "../../../edge-agent/simulator/radio-desk.ts";
import { startSimulator } from "../../../edge-agent/simulator/simulator.ts";
import { text } from "../devices/tetra-pei-bench.ts";
import { scratchDirectory } from "../radio-room.ts";
import { job, letter, startCentre, TOKEN } from "../test-centre.ts";
import { assignment, HOME, incident, planOf, SCENE } from "./stage.ts";

const ANY_PORT = "tcp://127.0.0.1:0";

async function stage(unit, kind, options = {}) {
  const centre = await startCentre();
  const units = [{ station: "cham", status: 2, ...unit }];
  centre.documents = {
    plan: { plan: planOf(units, { loops: [{ code: "21001", station: "cham" }] }) },
    units: { units },
    incidents: { incidents: [incident([assignment(unit.id)], { kind })] },
  };
  const logged = [];
  const log = (entry) => logged.push(entry);
  const access = { url: centre.url, centre: "cham", token: TOKEN };
  const ports = { encoderPort: ANY_PORT, receiverPort: ANY_PORT, peiPort: ANY_PORT };
  const config = parseSimulatorConfig(JSON.stringify({ ...access, ...ports, speed: 200, ...options }));
  const simulator = await startSimulator(config, log);
  onTestFinished(simulator.stop);
  const devices = [
    { protocol: "multimon", port: simulator.receiverPort, repeatSeconds: 0 },
    { protocol: "s2000", port: simulator.encoderPort },
    { protocol: "tetra-pei", port: simulator.peiPort },
  ];
  const agent = await startAgent(
    parseAgentConfig(JSON.stringify({ ...access, dataDir: scratchDirectory(), devices })),
    log,
  );
  onTestFinished(agent.stop);
  return { centre, logged };
}

it("brings a crew home with an E from the agent", async () => {
  const { centre } = await stage({ id: "lf", radio: "fms", fmsId: "63124001", issi: "7001" }, "cover");
  const keyed = () =>
    centre
      .statuses()
      .map((status) => status.at(-1))
      .join("");
  centre.list([job("a", "21001")]);
  await expect.poll(keyed).toBe("315");
  centre.list([letter("b", "J", "7001"), letter("c", "E", "7001")]);
  await expect.poll(keyed).toBe("31512");
  expect(
    centre
      .results()
      .map(({ kind, job }) => `${job} ${kind}`)
      .sort(),
  ).toEqual(["a job-heard", "a job-sent", "b job-sent", "c job-sent"]);
});

it("shows a text, reports that it has arrived, and reports where the vehicle is", async () => {
  const { centre, logged } = await stage({ id: "lf", radio: "fms", fmsId: "63124001", issi: "7001" }, "call");
  await expect.poll(centre.connected).toEqual([true, true, true]);
  centre.list([job("a", "21001"), text("b", "B 3 Chameregg, Mühlweg 2", { issi: "7001" })]);
  await expect.poll(() => centre.statuses().at(-1)).toBe("63124001:2");
  expect(centre.results().filter(({ job }) => job === "b")).toMatchObject([
    { kind: "job-sent" },
    { kind: "text-report", outcome: "received" },
  ]);
  expect(logged).toContainEqual({ level: "info", event: "text-heard", issi: "7001", text: "B 3 Chameregg, Mühlweg 2" });
  const near = ({ lat, lon }) => ({ lat: expect.closeTo(lat, 4), lon: expect.closeTo(lon, 4) });
  const fix = (place) => ({ kind: "position", issi: "7001", position: near(place), ageSeconds: 5 });
  await expect.poll(() => centre.journal.findLast(({ kind }) => kind === "position")).toEqual(fix(HOME));
  expect(centre.journal).toContainEqual(fix(SCENE));
});

it("telephones for a brigade without FMS, in order, past an outage and a refusal", async () => {
  const shortCrews = [{ unit: "tsf", says: "1/2 0PA" }];
  const { centre, logged } = await stage({ id: "tsf", radio: "voice", fmsId: null }, "call", {
    voiceToken: "desk",
    shortCrews,
  });
  centre.postStatuses = [503, 200, 409];
  centre.list([job("a", "21001")]);
  const confirmation = ["radio-line", { text: "bestätigt", unit: "tsf" }];
  await expect
    .poll(() => centre.posted.map(({ route, body }) => [route, body]))
    .toEqual([
      confirmation,
      confirmation,
      ["units/tsf/crew", { leaders: 1, others: 2, paWearers: 0 }],
      ...[3, 4, 1, 2].map((status) => ["units/tsf/status", { status }]),
    ]);
  const [first, again, next] = centre.posted;
  expect([first.authorization, again.key === first.key, next.key === first.key]).toEqual(["Bearer desk", true, false]);
  expect(logged.filter(({ event }) => event === "voice-lost")).toMatchObject([{ route: "units/tsf/crew" }]);
});

const task = (unit, kind, claimedBy = null) => ({ id: `${kind}:${unit}`, kind, unit, claimedBy });

it("answers a crew's 5 that nobody else has answered", async () => {
  const { centre } = await stage({ id: "lf", radio: "fms", fmsId: "63124001" }, "call", { voiceToken: TOKEN });
  centre.documents.tasks = { tasks: [task("not-simulated", "speech-request"), task("lf", "speech-request")] };
  centre.list([job("a", "21001")]);
  await expect
    .poll(() => centre.posted)
    .toMatchObject([{ route: "tasks/speech-request%3Alf", body: { action: "done" } }]);
});

it("leaves a Notruf and a claimed request to the dispatchers", async () => {
  const centre = await startCentre();
  const tasks = [task("a", "emergency"), task("b", "speech-request", "Platz 1"), task("c", "urgent-speech-request")];
  centre.documents = { tasks: { tasks } };
  const logged = [];
  const desk = new RadioDesk({ url: centre.url, centre: "cham", token: TOKEN }, 200, (entry) => logged.push(entry));
  onTestFinished(() => desk.stop());
  desk.noteRequest("a");
  desk.noteRequest("b");
  await expect.poll(() => centre.requests.length).toBeGreaterThanOrEqual(2);
  desk.noteRequest("c");
  await expect.poll(() => logged).toMatchObject([{ event: "request-answered", unit: "c" }]);
  expect(centre.posted.map(({ route }) => route)).toEqual(["tasks/urgent-speech-request%3Ac"]);
});
