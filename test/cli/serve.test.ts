import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { clientFor, isRadioUp, MAIN, scratchFolder, startProcess, until } from "../system/rig.ts";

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
