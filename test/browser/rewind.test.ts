import { cpSync, globSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { backUp } from "../../cli/backup/back-up.ts";
import { restore } from "../../cli/backup/restore.ts";
import { startAgent } from "../../edge-agent/agent.ts";
import { parseAgentConfig } from "../../edge-agent/config.ts";
import { MirrorStore } from "../../edge-agent/emergency/mirror-store.ts";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { accessTo } from "../backup/deployment.ts";
import { dispatch, HOOK, must, outsideWorld } from "../backup/furnish.ts";
import { scratchDirectory, tcpDevice } from "../edge-agent/radio-room.ts";
import { freePort, isRadioUp, startService, until } from "../system/rig.ts";
import { smallPlan } from "../workers/dispatch/small-plan.ts";
import { withKez } from "../workers/dispatch/storm-plan.ts";
import { launchChromium, openDesk, openPage } from "./desk.ts";

const plan = withKez(smallPlan({ stations: { A: ["lf", "dlk"], B: ["lf"], C: ["tlf", "kbr"] } }), "c-kbr");
const fmsIdOf = (unit) => plan.units.find(({ id }) => id === unit).fmsId;

/** A centre with the real agent, in which A's engine has been alarmed. */
async function startRoom() {
  const world = outsideWorld();
  const service = await startService({ outboundService: world.outside });
  onTestFinished(service.stop);
  const centre = await service.addCentre("west", plan);
  const { api } = centre;
  await must(centre.admin.post("/channels?station=b", { kind: "webhook", url: HOOK, secret: "0123456789abcdef" }));
  const [receiver, encoder, folder] = [await tcpDevice(), await tcpDevice(), scratchDirectory()];
  const config = {
    url: centre.url,
    centre: centre.id,
    token: centre.tokens.agent,
    dataDir: folder,
    devices: [
      { protocol: "multimon", port: receiver.port },
      { protocol: "s2000", port: encoder.port, callSeconds: 0.05 },
    ],
    emergency: { listen: `127.0.0.1:${await freePort()}`, password: "Florian hört mit" },
  };
  const agent = await startAgent(parseAgentConfig(JSON.stringify(config)), () => undefined);
  onTestFinished(agent.stop);
  await until(() => isRadioUp(centre), "the agent");
  const room = {
    world,
    service,
    centre,
    api,
    agent,
    folder,
    incident: await dispatch(centre, "A"),
    calls: () => encoder.received.split("\x03").length - 1,
    press: (unit, status) => receiver.write(fmsLine(fmsIdOf(unit), status)),
    shows: (unit, status) => until(async () => (await api.unit(unit)).status === status, `status ${status} of ${unit}`),
    alarm: (unit) => must(api.post(`/incidents/${room.incident}/alarm`, { units: [unit], reason: "Nachforderung" })),
    allSent: (incident = room.incident) =>
      until(async () => {
        const { jobs, deliveries = [] } = await api.read(`/incidents/${incident}`);
        return [...jobs, ...deliveries].every(({ state }) => state === "sent" || state === "confirmed");
      }, "the alarms"),
  };
  await room.allSent();
  await room.press("a-lf", 3);
  await room.shows("a-lf", 3);
  return room;
}

it("after a restore, the agent and open screens follow the centre back, and lose no status and no new alarm", {
  timeout: 180_000,
}, async () => {
  const room = await startRoom();
  const { service, centre, api } = room;
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const open = async (grant) => {
    const page = await openPage(browser);
    await page.goto((await must(centre.admin.post("/sign-in-links", grant))).url);
    return page;
  };
  const desk = await openDesk(browser, centre);
  const [wall, kez] = [await open({ role: "screen", station: "c" }), await open({ role: "kez", area: "district" })];
  const file = join(room.folder, "backup.gz");
  await backUp(accessTo(service), "west", file);

  await desk.page.locator(".incident-row").click();
  await must(api.post(`/incidents/${room.incident}/notes`, { text: "Aus der Zukunft" }));
  await room.alarm("b-lf");
  await room.allSent();
  await room.press("b-lf", 5);
  await room.press("a-lf", 4);
  await room.shows("a-lf", 4);
  await room.allSent(await dispatch(centre, "C"));
  await must(api.post("/units/a-dlk/status", { status: 6 }));
  await must(api.post("/storms/district/switch", { active: true }));
  await desk.sees(".lines li", "Aus der Zukunft");
  await desk.sees(".radio-log li", "Status 6");
  await wall.getByText("B 1").first().waitFor();
  await kez.locator(".kez-desk").waitFor();

  await service.halt();
  await room.press("c-tlf", 1);
  rmSync(join(service.folder, "state"), { recursive: true });
  await service.resume();
  const callsBefore = room.calls();
  await restore(accessTo(service), file);

  await room.shows("c-tlf", 1);
  expect((await api.unit("a-lf")).status).toBe(4);
  expect((await api.read("/tasks")).tasks.map(({ kind }) => kind)).not.toContain("speech-request");
  expect(room.calls()).toBe(callsBefore);

  await desk.sees(".task-text", "Spätere Einsätze fehlen");
  await desk.sees(".lines li", "Status 4");
  await desk.sees(".radio-log li", "Status 1");
  expect(await desk.all(".incident-row")).toHaveLength(1);
  expect(await desk.text("body")).not.toMatch(/Aus der Zukunft|A DLK: Status 6/);
  await wall.getByText("B 1, C. Bitte bei der Leitstelle nachfragen").waitFor();
  await kez.locator(".kez-desk").waitFor({ state: "detached" });

  await room.alarm("b-lf");
  await room.allSent();
  await expect.poll(room.calls).toBeGreaterThan(callsBefore);

  await room.agent.stop();
  const mirror = new MirrorStore(room.folder, "west");
  onTestFinished(() => mirror.close());
  expect(mirror.read().records.incidents.map(({ id }) => id)).toEqual([room.incident]);
  expect(desk.faults).toEqual([]);
});

it("after the centre's object alone went back, new alarms, reports and the archive are not taken for repeats", async () => {
  const room = await startRoom();
  const { service, api, world, incident } = room;
  const [objects] = globSync(join(service.folder, "state/*/*-Centre"));
  const earlier = join(room.folder, "earlier");
  await service.halt();
  cpSync(objects, earlier, { recursive: true });
  await service.resume();

  const archived = async () => {
    const d1 = await service.miniflare().getD1Database("DB");
    return String(await d1.prepare("SELECT record FROM archived_incidents").first("record"));
  };
  const report = async () => {
    const { reports } = await api.read(`/reports?incident=${incident}`);
    return JSON.stringify(await api.read(`/reports/${reports.find(({ station }) => station === "a").id}`));
  };
  await room.alarm("b-lf");
  await room.allSent();
  for (let note = 0; note < 30; note++) await api.post(`/incidents/${incident}/notes`, { text: "Aus der Zukunft" });
  await room.alarm("a-dlk");
  await room.allSent();
  await must(api.post(`/incidents/${incident}/close`, { reason: "Gelöscht" }));
  await expect.poll(archived).toContain("a-dlk");
  expect(await report()).toContain("A DLK");

  await service.halt();
  rmSync(objects, { recursive: true });
  cpSync(earlier, objects, { recursive: true });
  await service.resume();
  const callsBefore = room.calls();
  await room.alarm("b-lf");
  await room.allSent();
  await expect.poll(room.calls).toBeGreaterThan(callsBefore);
  expect(world.alarms()).toHaveLength(2);
  await must(api.post(`/incidents/${incident}/close`, { reason: "Gelöscht" }));
  await expect.poll(archived).not.toContain("a-dlk");
  expect(await report()).not.toContain("A DLK");
});
