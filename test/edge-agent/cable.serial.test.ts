import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { Port } from "../../edge-agent/ports/port.ts";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { cableCases } from "./cable-cases.ts";
import { radioRoom, serialDevice } from "./radio-room.ts";

describe("the agent on pseudo-terminals", () => {
  cableCases(serialDevice);

  it("notices a receiver that vanishes in the middle of a flood", async () => {
    const { centre, receiver, startLinked } = await radioRoom(serialDevice);
    await startLinked();
    await receiver.write(fmsLine("63124011", 3) + "noise\n".repeat(200_000));
    await expect.poll(centre.statuses, { interval: 1 }).toEqual(["63124011:3"]);
    await receiver.unplug();
    await expect.poll(centre.connected).toEqual([false, true]);
  });

  it("does not call a write done when the device vanishes under it", async () => {
    const device = await serialDevice();
    const port = new Port(device.port, { baudRate: 9600, rtsCts: false }, { opened() {}, data() {}, missing() {} });
    await port.open();
    const failed = expect(port.write(Buffer.alloc(50_000_000))).rejects.toThrow();
    await device.unplug();
    await failed;
    await port.close();
  });
});

it("reads what a decoder wrote to its pseudo-terminal while the agent was down", async () => {
  const { centre, receiver, startLinked } = await radioRoom(serialDevice);
  await (await startLinked()).stop();
  await receiver.write(fmsLine("63124011", 3));
  await sleep(200);
  await startLinked();
  await expect.poll(centre.statuses).toEqual(["63124011:3"]);
});
