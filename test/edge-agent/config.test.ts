import { expect, it } from "vitest";
import { routeUrl } from "../../edge-agent/centre-access.ts";
import { parseAgentConfig } from "../../edge-agent/config.ts";
import { parseSimulatorConfig } from "../../edge-agent/simulator/config.ts";

const access = { url: "https://leitfeuer.example", centre: "cham", token: "secret" };
const encoder = { protocol: "s2000", port: "/dev/ttyUSB0" };
const player = { protocol: "sound-card", command: ["aplay", "-q"] };
const parse = (changes) =>
  parseAgentConfig(JSON.stringify({ ...access, dataDir: "data", devices: [encoder], ...changes }));

it("fills in a device's defaults", () => {
  expect(parse({ devices: [encoder, { protocol: "multimon", port: "tcp://[::1]:7000" }] }).devices).toEqual([
    { ...encoder, baudRate: 9600, callSeconds: 7.6, programmes: { pager: "0", siren: "1" }, readBack: false },
    {
      protocol: "multimon",
      port: "tcp://[::1]:7000",
      baudRate: 9600,
      repeatSeconds: 2,
      statuses: true,
      readBack: false,
    },
  ]);
});

it.each([
  ["wss://leitfeuer.example/", "https://leitfeuer.example"],
  ["https://leitfeuer.example/ils/", "https://leitfeuer.example/ils"],
  ["ws://localhost:8787", "http://localhost:8787"],
  ["http://[::1]:8787", "http://[::1]:8787"],
])("finds the route under %s", (url, base) => {
  expect(routeUrl(parse({ url }), "agent").href).toBe(`${base}/api/v1/centres/cham/agent`);
});

it.each([
  [{ url: "http://leitfeuer.example" }, "url: unverschlüsselt"],
  [{ url: "ws://127.0.0.1.example" }, "url: unverschlüsselt"],
  [{ url: "leitfeuer.example" }, "url: muss eine Adresse"],
  [{ url: "https://a:b@leitfeuer.example" }, "url: darf weder Zugangsdaten"],
  [{ token: undefined }, "token: fehlt"],
  [{ token: "two\r\nlines" }, "token: muss"],
  [{ datadir: "x" }, "datadir"],
  [{ devices: [] }, "devices: "],
  [{ devices: [{ ...encoder, protocol: "morse" }] }, /devices\[0\]\.protocol: .*multimon, s2000/],
  [{ devices: [{ ...encoder, port: "tcp://host" }] }, "devices[0].port: muss"],
  [{ devices: [{ ...encoder, port: "tcp://host:0" }] }, "devices[0].port: muss"],
  [{ devices: [{ ...encoder, port: "tcp://host:70000" }] }, "devices[0].port: muss"],
  [{ devices: [{ ...encoder, port: "udp://host:7" }] }, "devices[0].port: muss"],
  [{ devices: [{ ...encoder, loops: [1234] }] }, "devices[0].loops[0]: "],
  [{ devices: [{ ...encoder, programmes: { siren: "\x03" } }] }, "devices[0].programmes.siren: muss"],
  [{ devices: [{ protocol: "s2000" }] }, "devices[0].port: erwartet wird entweder port oder command"],
  [{ devices: [{ ...encoder, command: ["cat"] }] }, "devices[0].port: erwartet wird entweder port oder command"],
  [{ devices: [{ ...player, command: "aplay -q" }] }, "devices[0].command: muss eine Liste"],
  [{ devices: [{ ...player, command: [] }] }, "devices[0].command: muss mit einem Programm beginnen"],
  [{ devices: [{ ...player, port: "/dev/ttyS0" }] }, "devices[0].port: gibt es bei sound-card nicht"],
  [{ devices: [{ ...player, siren: "laut" }] }, "devices[0].siren: muss feuer, probe"],
  [{ devices: [player, player] }, "devices[1].command: gehört schon zu devices[0]"],
  [{ devices: [{ ...encoder, protocol: "multimon", statuses: false }] }, "devices[0].statuses: darf nur"],
  [{ devices: [{ ...encoder, protocol: "espa", framing: "9X1" }] }, "devices[0].framing: muss"],
  [{ devices: [{ ...encoder, protocol: "espa", beepCode: "\x03" }] }, "devices[0].beepCode: muss"],
  [{ devices: [{ ...encoder, protocol: "espa", ownAddress: "2" }] }, "devices[0].transmitterAddress: muss sich"],
  [{ devices: [encoder, encoder] }, "devices[1].port: gehört schon zu devices[0]"],
])("refuses %j and names the field", (changes, message) => {
  expect(() => parse(changes)).toThrow(message);
});

it("does not quote broken JSON, where the token may stand", () => {
  expect(() => parseAgentConfig('{"token": secret}')).toThrow(/^Die Konfiguration ist kein gültiges JSON\.$/);
  expect(() => parseAgentConfig('{\n"a": 1,}')).toThrow("Zeile 2");
});

it("reads what a short crew says, and wants somebody to hear it", () => {
  const ports = { encoderPort: "/dev/pts/8", receiverPort: "/dev/pts/9" };
  const read = (says, voiceToken) =>
    parseSimulatorConfig(JSON.stringify({ ...access, ...ports, voiceToken, shortCrews: [{ unit: "lf", says }] }));
  expect(read("1/2 0PA", "desk").shortCrews[0].says).toEqual({ leaders: 1, others: 2, paWearers: 0 });
  expect(read("0/3", "desk").shortCrews[0].says).toEqual({ leaders: 0, others: 3, paWearers: null });
  expect(() => read("wenige", "desk")).toThrow("shortCrews[0].says: muss eine Stärke");
  expect(() => read("1/2", undefined)).toThrow("shortCrews: braucht ein voiceToken");
});

it("lets the simulator listen on loopback only", () => {
  const config = { ...access, encoderPort: "tcp://127.0.0.1:0", receiverPort: "/dev/pts/9" };
  expect(parseSimulatorConfig(JSON.stringify(config))).toEqual({ ...config, speed: 1 });
  expect(() => parseSimulatorConfig(JSON.stringify({ ...config, encoderPort: "tcp://0.0.0.0:0" }))).toThrow(
    "encoderPort",
  );
});
