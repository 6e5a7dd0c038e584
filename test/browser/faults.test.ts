import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { clientFor, isRadioUp, scratchFolder, startTerminal, until } from "../system/rig.ts";
import { startLine } from "../system/soak/line.ts";
import { agentProcess } from "../system/soak/parts.ts";
import { CHAM, openDesk } from "./desk.ts";
import { browser, centre, events, runShift, service } from "./shift.ts";
import { visit } from "./visitor.ts";

runShift();

const DISTRICT = CHAM.areas.find(({ kez }) => kez).id;
const WIDE = { viewport: { width: 1920, height: 1080 } };
const LOST = "Keine Verbindung zur Leitstelle";

/** The centre, as those reach it who sit behind a line that the test can spoil. */
async function behindLine() {
  const line = await startLine();
  onTestFinished(() => line.stop());
  line.leadTo(Number(new URL(service.url).port));
  const admin = clientFor(centre.base.replace(service.url, line.url), centre.tokens.admin);
  const signInLink = async () => (await admin.post("/sign-in-links", { role: "dispatcher" })).body.url;
  return { line, far: { admin, signInLink } };
}

it("drops every socket in a deploy, and agent, console, KEZ and station screen miss nothing", async () => {
  const { line, far } = await behindLine();
  await using stack = new AsyncDisposableStack();
  const own = (part) => stack.adopt(part, () => part.stop());
  const folder = stack.adopt(scratchFolder(), (path) => rmSync(path, { recursive: true }));
  const receiver = own(await startTerminal(join(folder, "receiver")));
  const encoder = own(await startTerminal(join(folder, "encoder")));
  const devices = [
    { protocol: "multimon", port: receiver.path },
    { protocol: "s2000", port: encoder.path, callSeconds: 0.02 },
  ];
  const access = { url: line.url, centre: centre.id, token: centre.tokens.agent };
  await own(agentProcess(folder, { ...access, dataDir: join(folder, "agent"), devices })).start();
  await until(() => isRadioUp(centre), "the agent");
  await centre.api.post(`/storms/${DISTRICT}/switch`, { active: true });
  const desk = await openDesk(browser, far);
  const kez = await visit(browser, far, { role: "kez", area: DISTRICT }, WIDE);
  const wall = await visit(browser, far, { role: "screen", station: "roding" }, WIDE);
  await kez.sees("#kez-work", "Kein Einsatz liegt bei der KEZ");
  await wall.sees('[aria-label="Fahrzeuge"]', "40/1");

  // The line keeps them away until the new service has moved on without them.
  line.leadTo(null);
  await service.restart();
  for (const screen of [desk, kez, wall]) await screen.sees("body", LOST);
  const { id: unit, name, fmsId } = CHAM.units.find(({ station, radio }) => station === "cham" && radio === "fms");
  receiver.write(fmsLine(fmsId, 6));
  const open = async (call) => (await centre.api.post("/incidents", call)).body.id;
  const fire = await open({ keyword: "B 1", location: { zone: "Roding", address: "Schulstraße 7" } });
  const { jobs } = (await centre.api.post(`/incidents/${fire}/alarm`)).body;
  const location = { zone: "Runding", address: "Bachweg 1" };
  const cellar = await open({ keyword: "THL 1 Wasserschaden", priority: 3, location });
  await centre.api.post(`/storms/${DISTRICT}/send`, { incidents: [cellar] });
  line.leadTo(Number(new URL(service.url).port));

  await desk.sees(".incident-row", "Schulstraße 7");
  await kez.sees(".work-row", "Bachweg 1");
  await wall.sees(".wall", "Schulstraße 7");
  await expect.poll(() => desk.statusOf(name)).toBe("6");
  const calls = jobs.filter(({ loop }) => loop);
  expect(calls.length).toBeGreaterThan(0);
  const sent = async () => (await events("JobSent")).map(({ job }) => job);
  await expect.poll(sent).toEqual(expect.arrayContaining(calls.map(({ id }) => id)));
  for (const { loop } of calls) expect(encoder.received).toContain(loop);
  expect(await events("StatusReported")).toMatchObject([{ unit, status: 6 }]);
  for (const { page, faults } of [desk, kez, wall]) {
    await page.getByText(LOST).first().waitFor({ state: "detached" });
    expect(faults).toEqual([]);
  }
});

it("marks a console as out of date that falls behind, though messages still reach it", async () => {
  const { line, far } = await behindLine();
  const desk = await openDesk(browser, far);
  await desk.sees(".lamp", "Leitstelle verbunden");
  await expect.poll(() => desk.statusOf("Roding 40/1")).toBe("2");
  // A message or two a second, of a backlog that would take longer than the test may.
  line.slowTo(1000);
  for (let count = 0; count < 150; count++)
    await centre.api.post("/units/cham-30-1/status", { status: 1 + (count % 2) });
  await centre.api.post("/units/roding-40-1/status", { status: 6 });
  await desk.sees(".outage", "Die Anzeige ist veraltet");
  expect(await desk.statusOf("Roding 40/1")).toBe("2");

  line.slowTo(Infinity);
  await expect.poll(() => desk.statusOf("Roding 40/1")).toBe("6");
  await desk.sees(".lamp", "Leitstelle verbunden");
  expect(desk.faults).toEqual([]);
});
