import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchDirectory, tcpDevice } from "../radio-room.ts";
import { openDevice } from "./lone-device.ts";

const faultAt = async (port) => (await openDevice({ protocol: "multimon", port })).device.fault;

it("names in German what is wrong with a serial port", async () => {
  const path = join(scratchDirectory(), "tty");
  expect(await faultAt(`${path}-missing`)).toBe("Die Schnittstelle gibt es nicht. Ist das Gerät angesteckt?");
  writeFileSync(path, "");
  expect(await faultAt(path)).toBe("Das ist keine serielle Schnittstelle.");
});

it("has no fault while it works, and names a refused connection", async () => {
  const peer = await tcpDevice();
  expect(await faultAt(peer.port)).toBe(null);
  await peer.unplug();
  expect(await faultAt(peer.port)).toBe("Das Gerät lehnt die Verbindung ab.");
});
