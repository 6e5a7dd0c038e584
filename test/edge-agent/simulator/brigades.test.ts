import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { Brigades } from "../../../edge-agent/simulator/brigades.ts";
import { castRoles, miscast } from "../../../edge-agent/simulator/roles.ts";
import { AT, assignment, HOME, incident, planOf, SCENE } from "./stage.ts";

const unit = (id, more = {}) => ({
  id,
  station: "cham",
  status: 2,
  radio: "fms",
  fmsId: "63124001",
  issi: "1",
  ...more,
});
const wait = (seconds) => vi.advanceTimersByTime(seconds * 1000);
const board = (units, incidents, cast = {}, profile = {}) =>
  castRoles(planOf(units, profile), { units, incidents }, cast);
const alarmed = (units, more = {}, cast = {}, profile = {}) =>
  board(
    units,
    [
      incident(
        units.map(({ id }) => assignment(id)),
        more,
      ),
    ],
    cast,
    profile,
  );

const VOICE = { voiceToken: "desk" };
const WITH_E = { letters: [{ letter: "E", label: "Einrücken", purpose: "abort" }] };
const URGENT_0 = { confirmation: { timeCritical: 0, otherwise: 5 } };

let keyed = {};
let fixes = [];
let brigades = null;
beforeEach(() => {
  vi.useFakeTimers();
  keyed = {};
  fixes = [];
  const say = ({ id }, { status, crew }) => {
    keyed[id] = `${keyed[id] ?? ""}${crew ? `(${crew.leaders}/${crew.others} ${crew.paWearers}PA)` : status}`;
  };
  brigades = new Brigades({ say, locate: (_unit, position) => fixes.push(position) }, 1);
});
afterEach(() => vi.useRealTimers());

function watch(units, seconds = 300) {
  for (let passed = 0; passed < seconds; passed += 2) {
    brigades.follow(units);
    wait(2);
  }
}

it("turns out the alarmed units once, at a pace to watch, with one confirmation for the station", () => {
  const units = [unit("lf"), unit("dlk"), unit("mzf")];
  const station = board(units, [incident([assignment("lf"), assignment("dlk")])]);
  brigades.alarm(station);
  const seen = [3, 2, 8, 23, 67, 25].map((seconds) => {
    wait(seconds);
    brigades.follow(station);
    brigades.alarm(station);
    return Object.values(keyed).join(" ");
  });
  expect(seen).toEqual(["", "5", "53 3", "534 34", expect.stringMatching(/^53412? 3412?$/), "53412 3412"]);
  wait(600);
  expect(keyed).toEqual({ lf: "53412", dlk: "3412" });
  brigades.follow(board(units, []));
  expect(brigades.anyOut).toBe(false);
});

it("starts nobody at home from the board alone", () => {
  brigades.resume(alarmed([unit("lf")]));
  watch(alarmed([unit("lf")]));
  expect(keyed).toEqual({});
});

it.each([
  [6, "5"],
  [15, "5312"],
  [40, "53412"],
])("goes home when released after %i s", (seconds, statuses) => {
  brigades.alarm(alarmed([unit("lf")]));
  wait(seconds);
  watch(board([unit("lf")], []), 30);
  expect([keyed.lf, brigades.anyOut]).toEqual([statuses, false]);
});

it.each([
  [6, "5"],
  [15, "53"],
  [105, "5341"],
])("takes another incident with a 3 after %i s, and needs no loop", (seconds, before) => {
  const units = [unit("lf")];
  brigades.alarm(alarmed(units));
  wait(seconds);
  watch(alarmed(units, { id: "crash" }), 10);
  expect(keyed).toEqual({ lf: `${before}3` });
  brigades.alarm(alarmed(units, { id: "crash" }));
  wait(600);
  expect(keyed).toEqual({ lf: `${before}3412` });
});

it("waits for its loop once it is home", () => {
  brigades.alarm(alarmed([unit("lf")]));
  wait(600);
  watch(alarmed([unit("lf")], { id: "crash" }));
  expect(keyed).toEqual({ lf: "53412" });
});

it("carries on from the board's statuses after a restart", () => {
  const statuses = { driving: 3, working: 4, returning: 1, closed: 3, "called-anew": 1, broken: 6, covering: 1 };
  const roles = board(
    Object.entries(statuses).map(([id, status]) => unit(id, { status })),
    [
      incident([assignment("driving", 3), assignment("working", 4), assignment("returning", 1)]),
      incident([assignment("called-anew"), assignment("broken")], { id: "crash" }),
      incident([assignment("covering", 1)], { id: "cover", kind: "cover" }),
    ],
  );
  brigades.resume(roles);
  watch(roles);
  expect(keyed).toEqual({ driving: "412", working: "12", returning: "2", closed: "12", "called-anew": "3412" });
});

it.each([
  [1, "03412"],
  [2, "53412"],
])("confirms priority %i with the profile's key, but not as an officer", (priority, statuses) => {
  brigades.alarm(alarmed([unit("kbm", { type: "kbm" }), unit("lf")], { priority }, {}, URGENT_0));
  wait(600);
  expect(keyed).toEqual({ kbm: "3412", lf: statuses });
});

it.each([
  ["waits for the E where there is one", { peiPort: "pei" }, WITH_E, "53"],
  ["hears it by voice where the profile has no E", { peiPort: "pei" }, {}, "531"],
  ["hears it by voice where no radio sends letters", {}, WITH_E, "531"],
])("turned back, %s", (_name, cast, profile, statuses) => {
  const units = [unit("lf")];
  brigades.alarm(alarmed(units));
  wait(12);
  const roles = board(units, [incident([assignment("lf", 3, { turnedBackAt: AT })])], cast, profile);
  watch(roles, 6);
  expect(keyed.lf).toBe(statuses);
  brigades.turnBack(roles[0]);
  watch(roles);
  expect(keyed.lf).toBe("5312");
});

it("covers an area with 3, 1 and 5, and stays until the incident is closed", () => {
  const roles = alarmed([unit("lf")], { kind: "cover" });
  brigades.alarm(roles);
  watch(roles, 14);
  expect(keyed.lf).toBe("31");
  watch(roles, 3600);
  expect(keyed.lf).toBe("315");
  watch(board([unit("lf")], []));
  expect([keyed.lf, brigades.anyOut]).toEqual(["3152", false]);
});

it("keeps a silent station quiet through all loops of its first alarm, and has it answer the repeat late", () => {
  const call = (loop, state = "sent") => ({ loop, programme: "siren", station: "cham", state });
  const sound = (jobs) => brigades.alarm(alarmed([unit("lf")], { jobs }, { silent: ["cham"] }));
  const first = [call("21001", "failed"), call("21001"), call("21002")];
  sound(first);
  wait(600);
  sound([...first, call("21001", "queued")]);
  wait(50);
  expect(keyed).toEqual({});
  wait(600);
  expect(keyed).toEqual({ lf: "53412" });
});

it.each([
  [{}, { lf: "5(1/2 0PA)3412", dlk: "5(1/2 0PA)3412", rw: "3412" }],
  [
    { ...URGENT_0, deadlines: { crewReportWithinSeconds: 60 } },
    { lf: "05(1/2 0PA)3412", dlk: "5(1/2 0PA)3412", rw: "3(1/8 4PA)412" },
  ],
])("reports a short crew after one 5, and a full one where the profile demands it", (profile, expected) => {
  const shortCrews = ["lf", "dlk"].map((id) => ({ unit: id, says: { leaders: 1, others: 2, paWearers: 0 } }));
  brigades.alarm(alarmed([unit("lf"), unit("dlk"), unit("rw")], {}, { ...VOICE, shortCrews }, profile));
  wait(600);
  expect(keyed).toEqual(expected);
});

it("plays units without FMS only with a radio desk, and never a trailer that is towed", () => {
  const trailer = { radio: "none", type: "tsa" };
  const units = [
    unit("tsf", { radio: "voice" }),
    unit("towed", trailer),
    unit("alone", { ...trailer, station: "au" }),
    unit("lf"),
  ];
  expect(alarmed(units).map(({ id }) => id)).toEqual(["lf"]);
  expect(alarmed(units, {}, VOICE).map(({ id }) => id)).toEqual(["lf", "tsf", "alone"]);
});

it("names the stations and units that the plan lacks", () => {
  const cast = { silent: ["cham", "kam"], shortCrews: [{ unit: "lf" }, { unit: "fl" }] };
  expect(miscast(planOf([unit("lf")]), cast)).toEqual(["kam", "fl"]);
});

describe("beside a silent station", () => {
  const scene = ({ station = {}, tsf = {}, reports = [], silent = ["hof"] } = {}) =>
    board(
      [unit("lf")],
      [
        incident([assignment("lf"), assignment("tsf", 2, { station: "hof", ...tsf })], {
          stations: [{ station: "hof", confirmedAt: null, silent: false, ...station }],
          reports,
        }),
      ],
      { silent },
    );
  const after = (seconds, roles) => {
    watch(roles, seconds);
    return keyed.lf;
  };
  beforeEach(() => brigades.alarm(scene()));

  it.each([
    ["has confirmed", { station: { confirmedAt: AT } }],
    ["did not answer by radio", { station: { silent: true } }],
    ["is replaced", { tsf: { replaced: true } }],
  ])("a crew stays until two minutes after it %s", (_name, change) => {
    expect([after(320, scene()), after(100, scene(change)), after(60, scene(change))]).toEqual(["534", "534", "53412"]);
  });

  it("a crew stays eight minutes at most", () => {
    expect([after(500, scene()), after(16, scene())]).toEqual(["534", "5341"]);
  });

  it("a crew leaves at the final report, unless that came before its alarm", () => {
    const final = (at) => scene({ reports: [{ kind: "final", at }] });
    expect(after(200, final("2026-03-02T09:00:00.000Z"))).toBe("534");
    expect(after(4, final("2026-03-02T10:04:00.000Z"))).toBe("5341");
  });

  it("a crew leaves when the incident is closed", () => {
    expect([after(200, scene()), after(4, board([unit("lf")], []))]).toEqual(["534", "5341"]);
  });

  it("a crew does not wait for one that is not on its incident", () => {
    expect(after(130, scene({ silent: ["au"] }))).toBe("53412");
  });
});

describe("a vehicle's positions", () => {
  const lats = () => fixes.map(({ lat }) => lat);

  it("lead from the station to the scene and back, and end there", () => {
    brigades.alarm(alarmed([unit("lf")]));
    wait(8);
    expect(fixes).toEqual([]);
    wait(30);
    expect([keyed.lf, fixes[0], fixes.at(-1)]).toEqual(["534", HOME, SCENE]);
    expect(lats()).toEqual(lats().toSorted());
    expect(new Set(lats()).size).toBeGreaterThanOrEqual(6);
    wait(3600);
    expect([keyed.lf, fixes.at(-1), vi.getTimerCount()]).toEqual(["53412", HOME, 0]);
    expect(fixes.length).toBeLessThan(20);
  });

  it("turn round on the way when it is turned back", () => {
    const units = alarmed([unit("lf")]);
    brigades.alarm(units);
    wait(18);
    brigades.turnBack(units[0]);
    wait(60);
    expect(Math.max(...lats())).toBeGreaterThan(HOME.lat);
    expect(Math.max(...lats())).toBeLessThan(SCENE.lat);
    expect(fixes.at(-1)).toEqual(HOME);
  });

  it("come once a minute from an area that it covers, until the simulator stops", () => {
    brigades.alarm(alarmed([unit("lf")], { kind: "cover" }));
    wait(40);
    fixes = [];
    wait(600);
    expect(fixes.length).toBeGreaterThanOrEqual(9);
    expect(fixes.length).toBeLessThanOrEqual(11);
    expect(new Set(lats())).toEqual(new Set([SCENE.lat]));
    brigades.halt();
    expect(vi.getTimerCount()).toBe(0);
  });

  it("begin at the scene for a crew that was there before a restart", () => {
    brigades.resume(board([unit("lf", { status: 4 })], [incident([assignment("lf", 4)])]));
    expect(fixes).toEqual([SCENE]);
  });
});
