import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { clientFor, isRadioUp, leitfeuer, MAIN, scratchFolder, startProcess, until } from "../system/rig.ts";

const folder = scratchFolder();
const data = join(folder, "data");
const started = [];

function serve(...args) {
  started.push(startProcess(process.execPath, [MAIN, "serve", ...args], { detached: true }));
  return started.at(-1);
}

async function centreOf(server) {
  await until(() => server.output.includes("/cham/sign-in"), "the sign-in link");
  const link = new URL(server.output.match(/http\S+\/cham\/sign-in\S+/)[0]);
  const { cham } = JSON.parse(readFileSync(join(data, "access.json"), "utf8"));
  return { link, api: clientFor(`${link.origin}/api/v1/centres/cham`, cham.dispatcher) };
}

afterAll(async () => {
  await Promise.all(started.map((server) => server.stop()));
  rmSync(folder, { recursive: true });
});

it("sets an empty folder up, has simulated crews answer, stops cleanly, and comes back with everything", async () => {
  const first = serve("--port", "0", "--data", data);
  const centre = await centreOf(first);
  expect(statSync(join(data, "access.json")).mode & 0o777).toBe(0o600);
  const { origin } = centre.link;
  expect(first.output.match(/http\S+/)[0]).toBe(`${origin}/`);
  expect((await (await fetch(`${origin}/api/v1/demo`)).json()).centres).toHaveLength(3);
  expect(await (await fetch(centre.link)).text()).toContain('<html lang="de"');
  await expect.poll(() => isRadioUp(centre)).toBe(true);
  const { id } = (await centre.api.post("/incidents", { keyword: "B 3", location: { zone: "Chameregg" } })).body;
  await centre.api.post(`/incidents/${id}/alarm`);
  await expect.poll(async () => (await centre.api.read(`/incidents/${id}`)).jobs[0].state).toBe("confirmed");

  const [sameData, samePort] = [
    serve("--port", "0", "--data", data),
    serve("--port", centre.link.port, "--data", join(folder, "other")),
  ];
  expect([(await sameData.exited)[0], sameData.output]).toEqual([
    1,
    `Mit dem Ordner ${data} läuft Leitfeuer bereits.\n`,
  ]);
  expect([(await samePort.exited)[0], samePort.output]).toEqual([
    1,
    expect.stringMatching(/^Port \d+ ist belegt\.[^\n]*\n$/),
  ]);

  expect(await first.stop("SIGINT")).toBe(0);
  await expect(fetch(centre.link)).rejects.toThrow();
  const again = await centreOf(serve("--port", "0", "--data", data, "--no-simulator"));
  expect((await again.api.unit("chameregg-44-1")).incident).toBe(id);
  expect(await isRadioUp(again)).toBe(false);
});

it("starts again after it was killed, with every command that it had answered", async () => {
  const running = started.at(-1);
  const { api } = await centreOf(running);
  await api.post("/units/roding-40-1/status", { status: 6 });
  process.kill(-running.pid, "SIGKILL");
  await running.exited;
  const again = await centreOf(serve("--port", "0", "--data", data, "--no-simulator"));
  expect((await again.api.unit("roding-40-1")).status).toBe(6);
});

it("restores a backup into an empty folder, which never becomes a demo, even for a sample's id", async () => {
  const [file, copy] = [join(folder, "cham.ndjson.gz"), join(folder, "copy")];
  const backUp = (path) => leitfeuer("backup", path, "--centre", "cham", "--data", data);
  expect(await backUp(join(folder, "missing/x.gz"))).toEqual({
    code: 1,
    output: `${folder}/missing: nicht gefunden\n`,
  });
  expect(await backUp(file)).toEqual({ code: 0, output: expect.stringMatching(/Stand .*:\d\d [A-Z]{3}/) });
  await started.at(-1).stop();

  const empty = serve("--port", "0", "--data", copy, "--empty");
  await until(() => empty.output.includes("läuft auf"), "the empty service");
  expect(await leitfeuer("restore", file, "--data", copy, "--drill")).toMatchObject({ code: 0 });
  await empty.stop();
  const { cham } = JSON.parse(readFileSync(join(data, "access.json"), "utf8"));
  writeFileSync(join(copy, "access.json"), JSON.stringify({ cham }));

  const again = serve("--port", "0", "--data", copy);
  const { link, api } = await centreOf(again);
  expect((await api.unit("roding-40-1")).status).toBe(6);
  expect((await fetch(`${link.origin}/api/v1/demo`)).status).toBe(404);
  expect(again.output).not.toMatch(/Startseite|simuliert/);
});
