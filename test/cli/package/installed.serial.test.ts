import { once } from "node:events";
import {
  cpSync,
  existsSync,
  globSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { fmsLine } from "../../../edge-agent/simulator/air.ts";
import manifest from "../../../package.json" with { type: "json" };
import { clientFor, freePort, isRadioUp, startTerminal, until } from "../../system/rig.ts";
import { installPackage, outcome } from "./host.ts";

const PASSWORD = "Florian hört mit";
const NOBODY = process.getuid() === 0 ? { uid: 65_534, gid: 65_534 } : {};
let host;
let asInstalled;

function changeTimes() {
  const modules = join(host.folder, "node_modules");
  return globSync(["*", ".*", "leitfeuer/**"], { cwd: modules }).map((path) => [
    path,
    statSync(join(modules, path)).mtimeMs,
  ]);
}

async function centreOf(server) {
  const origin = () => server.output.match(/läuft auf (http:\S+\d)/)?.[1];
  await until(origin, () => `the service: ${server.output}`);
  const { cham: tokens } = JSON.parse(readFileSync(join(host.folder, ".data/access.json"), "utf8"));
  const base = `${origin()}/api/v1/centres/cham`;
  return { url: origin(), tokens, api: clientFor(base, tokens.dispatcher) };
}

async function alarm({ api }, zone) {
  const { id } = (await api.post("/incidents", { keyword: "B 1", location: { zone } })).body;
  return (await api.post(`/incidents/${id}/alarm`)).body;
}

/** Every file that the page names, and that its scripts and styles name in turn. */
async function expectPageWhole(url, page, seen = new Set()) {
  for (const [, path] of page.matchAll(/(?:src="|href="|from "|url\("?)([./\w-]+\.(?:js|ts|css|svg|woff2))/g)) {
    const { href } = new URL(path, url);
    if (seen.has(href)) continue;
    const response = await fetch(href);
    expect([href, response.status]).toEqual([href, 200]);
    expect(response.headers.get("Content-Type")).not.toContain("html");
    await expectPageWhole(href, await response.text(), seen.add(href));
  }
  return [...seen].join(" ");
}

function agentConfig(name, config) {
  const nowhere = { url: "http://127.0.0.1:1", centre: "cham", token: "x".repeat(43), dataDir: name };
  const devices = [{ protocol: "s2000", port: join(host.scratch, "unplugged") }];
  writeFileSync(join(host.folder, `${name}.json`), JSON.stringify({ ...nowhere, devices, ...config }));
  return ["agent", "--config", `${name}.json`];
}

beforeAll(async () => {
  host = await installPackage();
  asInstalled = changeTimes();
}, 300_000);

afterAll(() => {
  host.endAll();
  rmSync(host.scratch, { recursive: true });
});

describe("the main job", { timeout: 120_000 }, () => {
  it("is not spoilt by Ctrl-C while the samples are set up", async () => {
    const server = host.npx("serve", "--port", "0");
    await until(() => globSync(".data/state/do/*Centre/*.sqlite", { cwd: host.folder }).length > 0, "a centre");
    process.kill(-server.pid, "SIGINT");
    await expect.poll(server.processes).toEqual([]);
    expect(server.output).toBe("");
  });

  it("runs the demo with its screens, crews and PDFs, until Ctrl-C", async () => {
    const server = host.npx("serve", "--port", "0");
    const centre = await centreOf(server);
    const screen = await (await fetch(`${centre.url}/cham/sign-in`)).text();
    expect(await expectPageWhole(centre.url, screen)).toMatch(/\.js.*\.css.*\.woff2/);
    await expect.poll(() => isRadioUp(centre)).toBe(true);
    const { id } = await alarm(centre, "Chameregg");
    await expect.poll(async () => (await centre.api.read(`/incidents/${id}`)).jobs[0].state).toBe("confirmed");
    expect(await centre.api.read(`/incidents/${id}/fax.pdf`)).toMatch(/^%PDF-.*DejaVu/s);
    expect(await outcome(host.direct(["serve", "--port", "0"]))).toEqual({
      code: 1,
      output: `Mit dem Ordner ${host.folder}/.data läuft Leitfeuer bereits.\n`,
    });

    const printed = server.output;
    process.kill(-server.pid, "SIGINT");
    await expect.poll(server.processes).toEqual([]);
    expect(server.output).toBe(printed);
  });

  it("has the agent sound an alarm, report a status and serve its emergency page, until npx is ended", async () => {
    const server = host.npx("serve", "--port", "0", "--no-simulator");
    const centre = await centreOf(server);
    const [receiver, encoder] = await Promise.all(
      ["fms", "s2000"].map((name) => startTerminal(join(host.scratch, name))),
    );
    onTestFinished(() => Promise.all([receiver.stop(), encoder.stop()]));
    const listen = `127.0.0.1:${await freePort()}`;
    const devices = [
      { protocol: "multimon", port: receiver.path },
      { protocol: "s2000", port: encoder.path, callSeconds: 0.1 },
    ];
    const emergency = { listen, password: PASSWORD };
    const agent = host.npx(
      ...agentConfig("radio", { url: centre.url, token: centre.tokens.agent, devices, emergency }),
    );
    await until(
      () => agent.output.includes("link-up"),
      () => `the agent: ${agent.output}`,
    );

    const { jobs } = await alarm(centre, "Lam");
    await expect.poll(() => encoder.received).toContain(jobs[0].loop);
    receiver.write(fmsLine((await centre.api.unit("roding-40-1")).fmsId, 6));
    await expect.poll(async () => (await centre.api.unit("roding-40-1")).status).toBe(6);

    process.kill(server.pid, "SIGKILL");
    await expect.poll(server.processes).toEqual([]);
    await until(() => agent.output.includes("emergency-began"), "emergency mode");
    const page = `http://${listen}`;
    const form = { method: "POST", body: new URLSearchParams({ password: PASSWORD }), redirect: "manual" };
    const signedIn = await fetch(`${page}/sign-in`, { ...form, headers: { Origin: page } });
    const desk = await (
      await fetch(page, { headers: { Cookie: signedIn.headers.get("Set-Cookie").split(";")[0] } })
    ).text();
    expect(desk).toContain("Lam");
    expect(await expectPageWhole(page, desk)).toMatch(/inter\.woff2.*desk\.ts.*morph\.ts/);

    process.kill(agent.pid, "SIGTERM");
    await expect.poll(agent.processes).toEqual([]);
    expect(agent.output.split("\n").filter((line) => line && !line.startsWith("{"))).toEqual([]);
  });
});

describe("a signal", () => {
  const hasChild = (words) => (server) => server.processes().some(({ command }) => command.includes(words));
  const MOMENTS = {
    "the runtime starts": hasChild("/workerd "),
    "the agents start": hasChild(" agent "),
    "the demo runs": (server) => server.output.includes("läuft auf"),
  };

  it.each([
    ["SIGINT", "process", "the runtime starts", 130],
    ["SIGTERM", "process", "the agents start", 0],
    ["SIGINT", "group", "the agents start", 0],
    ["SIGKILL", "process", "the demo runs", null],
  ])("leaves nothing running: %s to the %s as %s", async (signal, target, moment, code) => {
    const server = host.direct(["serve", "--port", "0"]);
    await until(
      () => MOMENTS[moment](server),
      () => `${moment}: ${server.output}`,
    );
    process.kill(target === "group" ? -server.pid : server.pid, signal);
    // On a quick machine the start may be past the moment, and then ends in order.
    expect([code, 0]).toContain((await server.exited)[0]);
    await expect.poll(server.processes).toEqual([]);
    expect(server.output).not.toMatch(/Error|failed|crashed|\n\s+at /);
  });
});

describe("the command", () => {
  it.each([[["--version"]], [["agent", "check", "--version"]]])("answers %j", async (args) => {
    expect(await outcome(host.direct(args))).toEqual({ code: 0, output: `${manifest.version}\n` });
  });

  it("has German help for each command, and the manual lists each", async () => {
    const manual = readFileSync(join(host.root, "docs/install.md"), "utf8");
    async function walk(words) {
      const { code, output } = await outcome(host.direct([...words, "--help"]));
      expect({ code, output }).toEqual({
        code: 0,
        output: expect.stringContaining(`Aufruf: ${["leitfeuer", ...words].join(" ")} `),
      });
      expect(output).not.toMatch(/Usage|Options|Commands|Arguments|display|default/);
      const names = [...(output.split("Befehle:")[1] ?? "").matchAll(/^ {2}(?!help)([a-z]+)/gm)].map(
        ([, name]) => name,
      );
      if (names.length === 0) expect(manual).toContain(`| \`${words.join(" ")}`);
      for (const name of names) await walk([...words, name]);
    }
    await walk([]);
  });

  it("works with plans", async () => {
    expect(
      await outcome(host.direct(["plan", "convert", join(host.root, "samples/nachbar"), "Plan.xlsx"])),
    ).toMatchObject({ code: 0 });
    expect(await outcome(host.direct(["plan", "check", "Plan.xlsx"]))).toEqual({
      code: 0,
      output: expect.stringContaining("Feuerwehren"),
    });
  });

  it("passes a failure through npx", async () => {
    expect(await outcome(host.npx("serv"))).toEqual({
      code: 1,
      output: "Unbekannter Befehl 'serv' (Meinten Sie serve?)\n",
    });
  });

  it.each([
    [["serve", "--prot", "1"], "Unbekannte Option '--prot' (Meinten Sie --port?)"],
    [["agent", "chek", "--config", "x"], "Zu viele Angaben: chek"],
    [["build"], "„build“ läuft nur in einem Git-Checkout, nicht im installierten Paket."],
  ])("answers %j with one line", async (args, line) => {
    expect(await outcome(host.direct(args))).toEqual({ code: 1, output: `${line}\n` });
  });

  it("names a busy port before it sets anything up", async () => {
    await using taken = createServer().listen(0, "127.0.0.1");
    await once(taken, "listening");
    const { port } = taken.address();
    expect(await outcome(host.direct(["serve", "--port", String(port), "--data", "other"]))).toEqual({
      code: 1,
      output: `Port ${port} ist belegt. Mit --port lässt sich ein anderer wählen.\n`,
    });
    expect(existsSync(join(host.folder, "other/state"))).toBe(false);
  });

  it.each(["locked", "locked/inside"])("names the data folder %s, which it may not write to", async (name) => {
    mkdirSync(join(host.folder, "locked"), { mode: 0o555, recursive: true });
    const path = join(host.folder, name);
    expect(await outcome(host.direct(["serve", "--data", name], NOBODY))).toEqual({
      code: 1,
      output: `${path}: keine Berechtigung\n`,
    });
    expect(await outcome(host.direct(agentConfig("denied", { dataDir: path }), NOBODY))).toEqual({
      code: 1,
      output: `Das Verzeichnis ${path} (dataDir) lässt sich nicht verwenden: Es ist nicht beschreibbar.\n`,
    });
  });

  it("says what is missing if npm has left out Node, or has not built the package", async () => {
    const bare = join(host.scratch, "bare");
    cpSync(join(host.root, "scripts"), join(bare, "scripts"), { recursive: true });
    writeFileSync(join(bare, "node"), "#!/bin/sh\necho v20.20.2", { mode: 0o755 });
    const run = (folder) =>
      outcome(host.start(join(bare, "scripts/leitfeuer.sh"), ["-V"], { env: { PATH: `${folder}:/usr/bin:/bin` } }));
    expect(await run(bare)).toEqual({ code: 1, output: expect.stringMatching(/^Leitfeuer ist nicht gebaut.*\n$/) });
    for (const part of ["dist/cli", "package.json"])
      cpSync(join(host.root, part), join(bare, part), { recursive: true });
    expect(await run(bare)).toEqual({ code: 1, output: expect.stringMatching(/^Leitfeuer braucht Node 24.*\n$/) });
    expect(await run(join(process.execPath, ".."))).toEqual({ code: 0, output: `${manifest.version}\n` });
  });
});

describe("the package", () => {
  it("holds licences and credits, but no sources, and brings nothing along that it has bundled", () => {
    const read = (path) => readFileSync(join(host.root, path), "utf8");
    for (const name of ["better-auth", "commander", "dejavu-fonts-ttf", "preact", "leaflet"]) {
      expect(read("dist/licences.md") + read("dist/web/licences.md")).toContain(`## ${name} `);
      expect(existsSync(join(host.folder, "node_modules", name))).toBe(false);
    }
    expect(read("samples/cham/README.md")).toContain("OpenStreetMap");
    expect(globSync(["{cli,test,web,workers}", "**/*.map"], { cwd: host.root })).toEqual([]);
  });

  it("has the command that its systemd unit starts", () => {
    const unit = readFileSync(join(host.root, "edge-agent/leitfeuer-agent.service"), "utf8");
    const paths = [...unit.matchAll(/\/opt\/leitfeuer\/(\S+)/g)].map(([, path]) => existsSync(join(host.folder, path)));
    expect(paths).toEqual([true, true]);
  });

  it("is as it was installed after all of this", () => {
    expect(changeTimes()).toEqual(asInstalled);
  });

  it("says so if npm has left out the runtime's binary", async () => {
    renameSync(join(host.folder, "node_modules/@cloudflare"), join(host.scratch, "left-out"));
    expect(await outcome(host.direct(["serve", "--port", "0"]))).toEqual({
      code: 1,
      output: "Die Laufzeitumgebung workerd fehlt. Bitte mit --include=optional neu installieren.\n",
    });
  });
});
