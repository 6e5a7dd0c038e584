import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { checkAgent } from "../../edge-agent/check.ts";
import { parseAgentConfig } from "../../edge-agent/config.ts";
import { ACK, ENQ, STX } from "../../edge-agent/devices/espa/characters.ts";
import { TetraRadio } from "../../edge-agent/simulator/tetra-radio.ts";
import { plan } from "../workers/centre/fixture.ts";
import { freePort, leitfeuer, scratchFolder, startCommand, startService, startTerminal, until } from "./rig.ts";

const root = scratchFolder();
let service;
let count = 0;

beforeAll(async () => {
  service = await startService();
});

afterAll(async () => {
  await service.stop();
  rmSync(root, { recursive: true });
});

async function setUp() {
  const folder = mkdtempSync(join(root, "case-"));
  const centre = await service.addCentre(`centre-${++count}`, plan);
  const terminal = async (name, answer = () => []) => {
    const started = await startTerminal(join(folder, name));
    onTestFinished(started.stop);
    started.output.on("data", (text) => answer(text).map(started.write));
    return started;
  };
  const devices = [{ protocol: "s2000", port: join(folder, "nothing") }];
  const config = {
    url: centre.url,
    centre: centre.id,
    token: centre.tokens.agent,
    dataDir: join(folder, "data"),
    devices,
  };
  const findings = async (change) =>
    (await checkAgent(parseAgentConfig(JSON.stringify({ ...config, ...change })))).map(
      ({ outcome, item, detail }) => `${outcome} ${item.replace(/ \(.*/, "")}: ${detail}`,
    );
  const command = async (change, mode = 0o600) => {
    const path = join(folder, "checked.json");
    writeFileSync(path, JSON.stringify({ ...config, ...change }));
    chmodSync(path, mode);
    const { code, output } = await leitfeuer("agent", "check", "--config", path);
    expect(output).not.toContain(config.token);
    return { code, lines: output.replaceAll(folder, "…").trimEnd().split("\n") };
  };
  return { folder, centre, config, terminal, findings, command };
}

async function mockService(respond) {
  const server = createServer(respond).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

it("shakes hands with every kind of device, and sounds nothing although an alarm is waiting", async () => {
  const { folder, centre, config, terminal, command } = await setUp();
  const { id } = (await centre.api.post("/incidents", { keyword: "B 1", location: { zone: "A" } })).body;
  expect((await centre.api.post(`/incidents/${id}/alarm`)).body.jobs[0].state).toBe("queued");
  const radio = new TetraRadio({});
  const [receiver, encoder, pei, pager] = await Promise.all([
    terminal("fms"),
    terminal("s2000"),
    terminal("pei", (text) => radio.hear(Buffer.from(text, "latin1"))),
    terminal("espa", (text) => (text.endsWith(ENQ) ? [ACK] : [])),
  ]);
  const devices = [
    { protocol: "multimon", port: receiver.path },
    { protocol: "s2000", port: encoder.path },
    { protocol: "tetra-pei", port: pei.path },
    { protocol: "espa", port: pager.path },
    { protocol: "sound-card", command: ["touch", join(folder, "played")] },
  ];

  expect(await command({ devices })).toEqual({
    code: 0,
    lines: [
      "OK      Konfiguration: …/checked.json ist gültig.",
      `OK      Token: „Funkanbindung“ gilt für die Leitstelle ${centre.id}.`,
      "OK      Datenordner: …/data ist verwendbar.",
      "OK      FMS-Empfänger (…/fms): Der Anschluss ist offen. Mehr zeigt sich erst im Funk.",
      "OK      Alarmgeber (…/s2000): Der Anschluss ist offen. Mehr zeigt sich erst im Funk.",
      expect.stringMatching(/^OK .*\(…\/pei\): Das Gerät antwortet\.$/),
      "OK      Digitalalarmgeber (…/espa): Das Gerät antwortet.",
      "OK      Soundkarte (touch): Das Abspielprogramm ist vorhanden. Es wurde nicht gestartet.",
    ],
  });
  expect([receiver.received, encoder.received]).toEqual(["", ""]);
  expect(pei.received).not.toMatch(/CMGS=\d/);
  expect(pager.received).not.toContain(STX);
  expect([existsSync(join(folder, "played")), existsSync(config.dataDir)]).toEqual([false, false]);
  expect((await centre.api.journal()).filter(({ actor }) => actor.role === "agent")).toEqual([]);
});

it("names every fault at once, and exits with 1", async () => {
  const { folder, centre, config, terminal, command } = await setUp();
  const tokenFile = join(folder, "token");
  writeFileSync(tokenFile, centre.tokens.observer);
  chmodSync(tokenFile, 0o604);
  const mute = { protocol: "tetra-pei", port: (await terminal("pei")).path, answerSeconds: 0.2 };
  const change = { token: undefined, tokenFile, dataDir: join(tokenFile, "data"), devices: [...config.devices, mute] };
  expect(await command(change, 0o644)).toEqual({
    code: 1,
    lines: [
      expect.stringMatching(/^WARNUNG Konfiguration: .*für alle Benutzer offen/),
      expect.stringMatching(/^WARNUNG Token-Datei: .*für alle Benutzer offen/),
      "FEHLER  Token: „Beobachter“ hat die Rolle observer; der Agent braucht die Rolle agent.",
      "FEHLER  Datenordner: …/token ist kein Ordner.",
      "FEHLER  Alarmgeber (…/nothing): Die Schnittstelle gibt es nicht. Ist das Gerät angesteckt?",
      expect.stringMatching(/^FEHLER .*: Das Funkgerät antwortet nicht\.$/),
    ],
  });
  expect(await command({ dataDir: undefined })).toEqual({
    code: 1,
    lines: [expect.stringMatching(/^FEHLER {2}Konfiguration: /), "  dataDir: fehlt"],
  });
});

it("tells a wrong token, centre, address, clock and spool apart", async () => {
  const { config, findings } = await setUp();
  const first = async (change) => (await findings(change))[0];
  expect(await first({ token: "wrong" })).toMatch(/^failed Token: Die Anmeldung fehlt oder gilt nicht/);
  expect(await first({ centre: "nirgends" })).toBe("failed Token: Diese Leitstelle gibt es nicht.");
  expect(await first({ url: await mockService(({ socket }) => socket.destroy()) })).toMatch(/nicht erreichbar/);
  const dated = (offsetMs) =>
    mockService((_, response) => response.setHeader("Date", new Date(Date.now() + offsetMs).toUTCString()).end("<p>"));
  expect((await findings({ url: await dated(3_650_000) })).slice(0, 2)).toEqual([
    "failed Token: Unter url antwortet etwas anderes als Leitfeuer.",
    expect.stringMatching(/^warning Uhr: Sie geht 36\d\d s nach/),
  ]);
  expect(await findings({ url: await dated(0) })).toContain("ok Uhr: Sie geht richtig.");
  mkdirSync(config.dataDir);
  writeFileSync(join(config.dataDir, "spool.sqlite"), "no database ".repeat(100));
  expect((await findings({}))[1]).toMatch(/^failed Datenordner: .*spool\.sqlite ist beschädigt/);
});

it("leaves a running agent's devices alone, and asks the agent instead", async () => {
  const { folder, centre, config, terminal, findings } = await setUp();
  const devices = [{ protocol: "multimon", port: (await terminal("fms")).path }, ...config.devices];
  const health = { listen: `127.0.0.1:${await freePort()}` };
  const agent = startCommand("agent", folder, { ...config, devices, health });
  onTestFinished(() => agent.stop());
  await until(() => agent.output.includes("link-up"), "the agent");
  const log = agent.output;

  expect((await findings({ devices, health })).slice(1)).toEqual([
    `ok Datenordner: ${config.dataDir} gehört einem laufenden Agenten.`,
    "ok FMS-Empfänger: Der laufende Agent meldet es als verbunden.",
    expect.stringMatching(/^failed Alarmgeber: Der laufende Agent meldet: Die Schnittstelle gibt es nicht/),
  ]);
  expect((await findings({ devices }))[2]).toMatch(/^warning FMS-Empfänger: Nicht geprüft/);
  expect((await findings({ devices, dataDir: join(folder, "other") }))[2]).toBe(
    "failed FMS-Empfänger: Ein anderes Programm belegt die Schnittstelle.",
  );
  expect(agent.output).toBe(log);
  expect((await centre.api.journal()).filter(({ event }) => event.type === "AgentChanged")).toHaveLength(1);
});
