import { once } from "node:events";
import { connect } from "node:net";
import { expect, it, onTestFinished } from "vitest";
import { openFarEnd } from "../../../edge-agent/simulator/far-end.ts";
import { drill } from "./drill.ts";

it("answers the loops that it hears over TCP", () =>
  drill({ encoderPort: "tcp://127.0.0.1:0", receiverPort: "tcp://127.0.0.1:0" }));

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
