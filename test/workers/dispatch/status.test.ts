import { expect, it } from "vitest";
import { timedSignals } from "../../../workers/dispatch/agents/spooled-signals.ts";
import { reportRadioStatus } from "../../../workers/dispatch/status/report-status.ts";
import { addSeconds } from "../../../workers/dispatch/time.ts";
import { scenario } from "./scenario.ts";
import { equipment, smallPlan } from "./small-plan.ts";

const plan = smallPlan({
  stations: { A: ["lf", "tsa"], B: ["lf"], C: ["tsa"] },
  keywords: { Pumpen: [equipment("pump", 2)] },
});
const alarmed = () => scenario(plan).dispatch("B 1", "A");
const heardEarlier = (status, seconds) => (context) =>
  reportRadioStatus(context, "fmsId", "6D000000", status, addSeconds(context.now, -seconds));

it("follows a unit out and home", () => {
  const centre = alarmed();
  const steps = [5, 3, 4, 1, 2].map((key) => {
    const { status, available, incident } = centre.radio("a-lf", key).unit("a-lf");
    return [status, available, incident !== null];
  });
  expect(steps).toEqual([
    [2, false, true],
    [3, false, true],
    [4, false, true],
    [1, true, true],
    [2, true, false],
  ]);
});

it("lets a unit on its way back take a new incident, and releases it from the first", () => {
  const centre = alarmed().radio("a-lf", 3, 4, 1).dispatch("B 1", "A");
  expect(centre.unit("a-lf")).toMatchObject({ incident: "incident-2", available: false });
  expect(centre.state.incident("incident-1").assignments[0].release).toBe("reassigned");
});

it("keeps an alarmed unit bound whose radio only says 1 or 2", () => {
  expect(alarmed().radio("a-lf", 1, 2).unit("a-lf")).toMatchObject({ incident: "incident-1", available: false });
});

it("asks for a replacement when an alarmed unit stays at home or fails", () => {
  expect(alarmed().voice("a-lf", 2).tasks()).toEqual(["replacement a"]);
  expect(alarmed().radio("a-lf", 3, 6).tasks()).toEqual(["replacement a", "tell-leadership"]);
});

it("keeps a unit in status 6 on its incident, even past closing, until status 2", () => {
  const centre = alarmed().radio("a-lf", 3, 4, 6).close();
  expect(centre.unit("a-lf").incident).toBe("incident-1");
  expect(centre.radio("a-lf", 2).unit("a-lf")).toMatchObject({ incident: null, available: true });
  expect(centre.state.liveIncidents()).toEqual([]);
});

it("frees units at closing, and does not let one stay on scene unnoticed", () => {
  const centre = alarmed().radio("a-lf", 3, 4).close();
  expect(centre.unit("a-lf")).toMatchObject({ incident: null, status: 4, available: false });
  expect(centre.wait({ minutes: 10 }).tasks()).toEqual(["status-unclear a-lf"]);
  expect(centre.act("status-unclear").unit("a-lf").available).toBe(true);
});

it("does not let a unit drive on to an incident that was closed", () => {
  const centre = alarmed().radio("a-lf", 3).close();
  expect(centre.tasks()).toEqual(["turn-back a-lf"]);
  expect(centre.radio("a-lf", 1).tasks()).toEqual([]);
});

it("brings a trailer home with its station's last vehicle", () => {
  const centre = scenario(plan).dispatch("Pumpen", "A").radio("a-lf", 3, 4, 1);
  expect(centre.unit("a-tsa").available).toBe(false);
  expect(centre.radio("a-lf", 2).unit("a-tsa").available).toBe(true);
});

it("records a delayed status, with its time, without overwriting a newer one", () => {
  const centre = alarmed().wait({ minutes: 4 }).voice("a-lf", 4).run(heardEarlier(3, 120));
  expect(centre.unit("a-lf").status).toBe(4);
  expect(centre.incident.assignments[0].enRouteAt).toBe("2026-06-01T10:02:00.000Z");
  expect(centre.timeline().at(-1)).toMatch(/gehört um 12:02:00, inzwischen überholt$/);
});

it("does not take a status from before the alarm as its confirmation", () => {
  expect(alarmed().run(heardEarlier(5, 30)).incident.stations[0].confirmedAt).toBeNull();
});

it("records an undefined status and an unknown radio, and changes nothing", () => {
  const centre = scenario(plan);
  const before = centre.state.units();
  centre.radio("a-lf", 7).run((context) => reportRadioStatus(context, "fmsId", "6D99FFFF", 3, context.now));
  expect(centre.state.units()).toEqual(before);
  expect(centre.journal.slice(-2).map(({ text }) => text)).toEqual([
    "A LF: Status 7 (hier nicht belegt)",
    expect.stringMatching(/^Unbekannte Kennung 6D99FFFF: Status 3/),
  ]);
});

it("puts a Notruf above all, and never lowers it to a request to speak", () => {
  expect(scenario(plan).radio("b-lf", 5).radio("a-lf", 5, 0, 5).tasks()).toEqual([
    "emergency a-lf",
    "speech-request b-lf",
  ]);
});

it("times signals by their age, whatever the agent's clock says, and drops those it has", () => {
  const signals = [1, 2, 3].map((seq) => ({ seq, heardAt: `1999-01-01T00:00:0${seq}.000Z`, signal: {} }));
  const last = { seq: 1, heardAt: "2026-06-01T10:00:02.500Z" };
  const timed = timedSignals({ sentAt: "1999-01-01T00:00:10.000Z", signals }, last, "2026-06-01T10:00:10.000Z");
  expect(timed.map(({ seq, heardAt }) => [seq, heardAt])).toEqual([
    [2, "2026-06-01T10:00:02.500Z"],
    [3, "2026-06-01T10:00:03.000Z"],
  ]);
});
