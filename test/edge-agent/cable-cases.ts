import { expect, it } from "vitest";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { frame, radioRoom } from "./radio-room.ts";
import { job } from "./test-centre.ts";

/** What must hold on every kind of port. */
export function cableCases(makeDevice) {
  it("carries statuses in and calls out", async () => {
    const { centre, receiver, encoder, startLinked } = await radioRoom(makeDevice);
    await startLinked();
    expect(centre.hellos[0].devices).toEqual([
      { name: "FMS-Empfänger", abilities: ["statuses"], connected: true },
      { name: "Alarmgeber", abilities: ["five-tone"], connected: true },
    ]);

    centre.list([job("a", "26634"), job("b", "00100", { programme: "siren" })]);
    const three = fmsLine("63124011", 3);
    await receiver.write(`${"\xff\0".repeat(50_000)}${three}${three}${fmsLine("63124011", 4)}${three}`);

    await expect.poll(() => encoder.received).toBe("\r\x021266340\x03\n\r\x021001001\x03\n");
    await expect.poll(centre.statuses).toEqual(["63124011:3", "63124011:4", "63124011:3"]);
    await expect.poll(centre.results).toEqual([
      { kind: "job-sent", job: "a", maybeTwice: false },
      { kind: "job-sent", job: "b", maybeTwice: false },
    ]);
  });

  it("keeps a job while the encoder is unplugged, and sounds it when it is back", async () => {
    const { centre, encoder, startLinked } = await radioRoom(makeDevice);
    await startLinked();
    await encoder.unplug();
    await expect.poll(centre.connected).toEqual([true, false]);

    centre.list([job("patient", "21001"), job("hasty", "21002", { validForMs: 200 })]);
    await expect
      .poll(centre.results)
      .toEqual([
        { kind: "job-failed", job: "hasty", detail: expect.stringContaining("„Alarmgeber“ ist nicht verbunden") },
      ]);

    await encoder.plug();
    await expect.poll(() => centre.results()[1]).toEqual({ kind: "job-sent", job: "patient", maybeTwice: false });
    await expect.poll(() => encoder.received).toBe(frame("21001"));
    expect(centre.connected()).toEqual([true, true]);
  });

  it("opens a receiver that is missing at the start, and again each time it vanishes", async () => {
    const { centre, receiver, events, startLinked } = await radioRoom(makeDevice);
    await receiver.unplug();
    await startLinked();
    for (const status of [1, 2, 3]) {
      await expect.poll(centre.connected).toEqual([false, true]);
      await receiver.plug();
      await expect.poll(centre.connected).toEqual([true, true]);
      // The line that is cut off might have gone on with "AFTER SWAPPING ONE BIT".
      await receiver.write(`\n${fmsLine("63124011", status)}${fmsLine("63124099", status).trimEnd()}`);
      await expect.poll(() => centre.statuses().length).toBe(status);
      await receiver.unplug();
    }
    expect(centre.statuses()).toEqual(["63124011:1", "63124011:2", "63124011:3"]);
    await expect.poll(() => events("device-missing").length).toBe(4);
  });
}
