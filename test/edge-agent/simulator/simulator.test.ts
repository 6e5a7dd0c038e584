import { once } from "node:events";
import { connect } from "node:net";
import { expect, it, onTestFinished } from "vitest";
import { zveiLines } from "../../../edge-agent/simulator/air.ts";
import { openFarEnd } from "../../../edge-agent/simulator/far-end.ts";
import { drill } from "./drill.ts";

it("answers the loops that it hears over TCP", () =>
  drill({ encoderPort: "tcp://127.0.0.1:0", receiverPort: "tcp://127.0.0.1:0" }));

it.each([
  ["21345", "21345"],
  ["26634", "26E34"],
  ["21114", "21E14"],
  ["22222", "2E2E2"],
  ["00100", "0E10E"],
])("prints the call %s twice as %s", (loop, tones) => {
  expect(zveiLines(loop)).toBe(`ZVEI1: ${tones}\nZVEI1: ${tones}\n`);
});

it("holds statuses until the agent is there", async () => {
  const ignore = () => {};
  const receiver = await openFarEnd("tcp://127.0.0.1:0", 9600, () => [], ignore);
  onTestFinished(receiver.close);
  receiver.send("first\n");
  receiver.send("second\n");
  const agent = connect(Number(new URL(receiver.address).port), "127.0.0.1");
  expect(String(await once(agent, "data"))).toBe("first\nsecond\n");
  agent.destroy();
});
