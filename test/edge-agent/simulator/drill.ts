import { expect, onTestFinished } from "vitest";
import { startAgent } from "../../../edge-agent/agent.ts";
import { parseAgentConfig } from "../../../edge-agent/config.ts";
import { parseSimulatorConfig } from "../../../edge-agent/simulator/config.ts";
import { startSimulator } from "../../../edge-agent/simulator/simulator.ts";
import { scratchDirectory } from "../radio-room.ts";
import { job, startCentre, TOKEN } from "../test-centre.ts";
import { assignment, incident, planOf } from "./stage.ts";

const UNITS = [
  { id: "lf", station: "cham", radio: "fms", fmsId: "63124001" },
  { id: "dlk", station: "cham", radio: "fms", fmsId: "63123001" },
  { id: "tsf", station: "cham", radio: "voice", fmsId: "63124401" },
  { id: "not-called", station: "roding", radio: "fms", fmsId: "63124002" },
  { id: "still-out", station: "roding", radio: "fms", fmsId: "63124003", status: 4 },
];
const LOOPS = [
  { code: "26634", station: "cham" },
  { code: "26635", station: "cham" },
  { code: "21002", station: "roding" },
];

/** Simulator and agent together. The board cannot be read until the loops have sounded. */
export async function drill(farPorts, nearPorts) {
  const centre = await startCentre();
  const access = { url: centre.url, centre: "cham", token: TOKEN };
  const logged = [];
  const log = (entry) => logged.push(entry);
  const events = (event) => logged.filter((entry) => entry.event === event);
  const simulator = await startSimulator(
    parseSimulatorConfig(JSON.stringify({ ...access, ...farPorts, speed: 200 })),
    log,
  );
  onTestFinished(simulator.stop);
  const { encoderPort, receiverPort } = nearPorts ?? simulator;
  const devices = [
    { protocol: "multimon", port: receiverPort },
    { protocol: "s2000", port: encoderPort, callSeconds: 0 },
  ];
  const agent = await startAgent(
    parseAgentConfig(JSON.stringify({ ...access, dataDir: scratchDirectory(), devices })),
    log,
  );
  onTestFinished(agent.stop);

  centre.list([job("a", "26634"), job("b", "26635"), job("c", "29999")]);
  await expect.poll(() => events("loop-heard").length).toBe(3);
  await expect.poll(() => events("board-unreadable")).toMatchObject([{ detail: "Gerade nicht." }]);
  centre.documents = {
    plan: { plan: planOf(UNITS, { loops: LOOPS }) },
    units: { units: UNITS.map((unit) => ({ status: 2, ...unit })) },
    incidents: { incidents: [incident(UNITS.map(({ id, status }) => assignment(id, status)))] },
  };

  const keyed = () =>
    Object.fromEntries(
      UNITS.map(({ id, fmsId }) => [id, centre.journal.flatMap((s) => (s.fmsId === fmsId ? s.status : [])).join("")]),
    );
  await expect.poll(keyed).toEqual({ lf: "53412", dlk: "3412", tsf: "", "not-called": "", "still-out": "12" });
  expect(new Set(centre.requests)).toEqual(
    new Set(["plan", "units", "incidents"].map((route) => `GET /api/v1/centres/cham/${route}`)),
  );
}
