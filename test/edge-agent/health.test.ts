import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parseAgentConfig } from "../../edge-agent/config.ts";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { freePort } from "../system/rig.ts";
import { radioRoom, scratchDirectory } from "./radio-room.ts";
import { TOKEN } from "./test-centre.ts";

it("tells a monitor of the link, each device and the backlog", async () => {
  const { centre, config, encoder, receiver, startLinked } = await radioRoom();
  config.health = { listen: `127.0.0.1:${await freePort()}` };
  await startLinked();
  const health = async () => {
    const response = await fetch(`http://${config.health.listen}/health`);
    return { status: response.status, ...(await response.json()) };
  };
  expect(await health()).toMatchObject({ status: 200, ok: true, link: "up", emergency: "off" });
  await encoder.unplug();
  await expect.poll(health).toMatchObject({ status: 503, devices: [{ fault: null }, { fault: expect.any(String) }] });
  await encoder.plug();
  centre.cut("Wartung");
  await receiver.write(fmsLine("63124011", 3));
  await expect
    .poll(health)
    .toMatchObject({ status: 503, link: "down", unacknowledgedSignals: 1, devices: [{}, { fault: null }] });
});

it("names an address that is taken, and leaves its spool free", async () => {
  const { config, encoder, start, startLinked } = await radioRoom();
  config.health = { listen: encoder.port.replace("tcp://", "") };
  await expect(start()).rejects.toThrow(/health\.listen: .* ist schon belegt/);
  config.health = undefined;
  await startLinked();
});

it("takes the token from a file, and names what is wrong with its own settings", async () => {
  const { token: _, ...config } = (await radioRoom()).config;
  const tokenFile = join(scratchDirectory(), "token");
  const parse = (more) => () => parseAgentConfig(JSON.stringify({ ...config, ...more }));
  expect(parse({ tokenFile })).toThrow("tokenFile: Die Datei fehlt");
  writeFileSync(tokenFile, `${TOKEN}\n`);
  expect(parse({ tokenFile })().token).toBe(TOKEN);
  expect(parse({ tokenFile, token: TOKEN })).toThrow("token: schließt tokenFile aus");
  expect(parse({ tokenFile, health: { listen: "8481" } })).toThrow("health.listen: muss die Form");
  const password = "zwölf Zeichen lang";
  expect(parse({ tokenFile, emergency: { listen: "0.0.0.0:8480", password } })).toThrow("emergency.url: fehlt");
  expect(parse({ tokenFile, emergency: { listen: "[::1]:8480", password } })().emergency.url).toBe(
    "http://[::1]:8480/",
  );
});
