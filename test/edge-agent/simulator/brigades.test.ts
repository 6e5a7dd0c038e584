import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Brigades } from "../../../edge-agent/simulator/brigades.ts";

const unit = (id, more = {}) => ({ id, station: "cham", status: 2, available: false, incident: "fire", ...more });
const wait = (seconds) => vi.advanceTimersByTime(seconds * 1000);

let keyed = {};
let brigades = null;
beforeEach(() => {
  vi.useFakeTimers();
  keyed = {};
  brigades = new Brigades(({ id }, status) => (keyed[id] = `${keyed[id] ?? ""}${status}`), 1);
});
afterEach(() => vi.useRealTimers());

it("turns out the alarmed units once, at a pace to watch, with one confirmation for the station", () => {
  const station = [unit("lf"), unit("dlk"), unit("mzf", { incident: null })];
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
  brigades.follow(station.map((one) => ({ ...one, incident: null })));
  expect(brigades.anyOut).toBe(false);
});

it("starts nobody from the board alone", () => {
  brigades.resume([unit("lf")]);
  brigades.follow([unit("lf")]);
  wait(600);
  expect(keyed).toEqual({});
});

it.each([
  [6, "5"],
  [15, "5312"],
  [40, "53412"],
])("goes home when released after %i s", (seconds, statuses) => {
  brigades.alarm([unit("lf")]);
  wait(seconds);
  for (let n = 0; n < 15; n++) {
    brigades.follow([unit("lf", { incident: null })]);
    wait(2);
  }
  expect([keyed.lf, brigades.anyOut]).toEqual([statuses, false]);
});

it("waits for its loop when another incident takes it on the way home", () => {
  brigades.resume([unit("lf", { status: 1, available: true })]);
  const taken = [unit("lf", { status: 1, incident: "crash" })];
  brigades.follow(taken);
  wait(600);
  expect(keyed).toEqual({});
  brigades.alarm(taken);
  wait(600);
  expect(keyed).toEqual({ lf: "53412" });
});

it("carries on from the board's statuses after a restart", () => {
  brigades.resume([
    unit("driving", { status: 3 }),
    unit("working", { status: 4 }),
    unit("returning", { status: 1, available: true }),
    unit("closed", { status: 3, incident: null }),
    unit("called-anew", { status: 1 }),
    unit("broken", { status: 6 }),
  ]);
  wait(600);
  expect(keyed).toEqual({ driving: "412", working: "12", returning: "2", closed: "12" });
});
