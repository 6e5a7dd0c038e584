import { describe, expect, it } from "vitest";
import { likelyRequesters, needsRequester } from "../../web/console/incidents/assignments.ts";
import { bothNotes, contestedFields, differingFields } from "../../web/console/incidents/forms/call-edit.ts";
import { helpTimeOf } from "../../web/console/incidents/help-time.ts";
import { progressOf } from "../../web/console/incidents/progress.ts";

const at = (minute) => new Date(Date.UTC(2026, 4, 1, 10, minute)).toISOString();
const incident = (assignments, change = {}) => ({
  kind: "call",
  state: "open",
  calledAt: at(0),
  alarmedAt: at(1),
  helpDueAt: at(10),
  tasks: [],
  jobs: [],
  assignments,
  ...change,
});

describe("the Hilfsfrist", () => {
  it.each([
    [3, [{}], { text: "noch 7:00 min", tone: "plain" }],
    [9, [{}], { text: "noch 1:00 min", tone: "warning" }],
    [11, [{}], { text: "vorbei seit 1:00 min", brief: "+1:00", tone: "danger" }],
    [11, [{ enRouteAt: at(4) }], { tone: "warning" }],
    [11, [{ enRouteAt: at(4), releasedAt: at(5), release: "moved" }], { tone: "danger" }],
    [30, [{ onSceneAt: at(12) }, { onSceneAt: at(8) }], { text: "gehalten: 8:00 min", brief: null, tone: "plain" }],
    [30, [{ onSceneAt: at(12) }], { text: "überschritten: 12:00 min", tone: "plain" }],
  ])("at minute %i with %j", (minute, assignments, expected) => {
    expect(helpTimeOf(incident(assignments), Date.parse(at(minute)))).toMatchObject(expected);
  });

  it("stops when a neighbour's unit arrives first", () => {
    const aid = [{ units: [{ progress: "on-scene", onSceneAt: at(7) }], sentHome: [] }];
    const time = helpTimeOf(incident([{ onSceneAt: at(12) }], { aid }), Date.parse(at(30)));
    expect(time.text).toBe("gehalten: 7:00 min");
  });

  it.each([
    ["is not time-critical", incident([{}], { helpDueAt: null })],
    ["is closed", incident([{}], { state: "closed" })],
    ["was called off", incident([{ turnedBackAt: at(3) }])],
  ])("does not run for an incident that %s", (_, each) => {
    expect(helpTimeOf(each, Date.parse(at(11)))).toBeNull();
  });
});

it.each([
  ["Zusammengeführt", incident([], { state: "closed", mergedInto: { id: "b" } })],
  ["Nachalarm offen", incident([{ onSceneAt: at(5) }], { awaitingAlarm: { since: at(6) } })],
  ["Sichert ab", incident([{ onSceneAt: at(5) }], { kind: "cover" })],
  ["Abgezogen", incident([{ enRouteAt: at(2), releasedAt: at(9), release: "reassigned" }], { kind: "cover" })],
  ["Abgezogen", incident([{ enRouteAt: at(2), releasedAt: at(9), release: "moved" }], { kind: "cover" })],
  ["Eingerückt", incident([{ enRouteAt: at(2), releasedAt: at(9), release: "returned" }], { kind: "cover" })],
  ["Gebucht", incident([{ booking: "self-reported" }])],
  ["Abbestellt", incident([{ enRouteAt: at(2), turnedBackAt: at(3) }])],
  ["Ohne Kräfte", incident([{ enRouteAt: at(2), releasedAt: at(3), release: "moved" }])],
  ["Ohne Kräfte", incident([{ enRouteAt: at(2), notReadyAt: at(3) }])],
  ["Rüstzeit", incident([{ onSceneAt: at(5), returningAt: at(20), notReadyAt: at(30) }])],
])("calls an incident %s", (text, each) => {
  expect(progressOf(each).text).toBe(text);
});

describe("who asked", () => {
  const onScene = incident([{ unit: "a" }, { unit: "b", onSceneAt: at(7) }, { unit: "c", onSceneAt: at(6) }]);
  it("is likely the contact, then the first to arrive", () => {
    expect(likelyRequesters({ ...onScene, contact: "b" })).toEqual(["b", "c"]);
    expect(likelyRequesters(onScene)).toEqual(["c", "b"]);
  });
  it("is needed once a unit is on scene, except for the head of the leadership alone", () => {
    expect(needsRequester(incident([{}]), ["lf"], ["kbr", "kbi"])).toBe(false);
    expect(needsRequester(onScene, ["kbr"], ["kbr", "kbi"])).toBe(false);
    expect(needsRequester(onScene, ["kbr", "kbi"], ["kbr", "kbi"])).toBe(true);
  });
  it.each(["releasedAt", "returningAt", "turnedBackAt", "notReadyAt"])("is not needed after the scene's %s", (left) => {
    const deserted = incident([{ enRouteAt: at(4) }, { onSceneAt: at(6), [left]: at(9) }]);
    expect(needsRequester(deserted, ["lf"], ["kbr"])).toBe(false);
  });
});

describe("an edit of the call", () => {
  const began = { keyword: "b-1", phrase: "", priority: 1, caller: "", callerNumber: "", notes: "Rauch" };
  it("sends phrase and priority with a new keyword, and else only what changed", () => {
    expect(differingFields(began, { ...began, notes: "" })).toEqual(["notes"]);
    expect(differingFields(began, { ...began, keyword: "b-3" })).toEqual(["keyword", "phrase", "priority"]);
  });
  it("is contested only where a colleague has since entered something else", () => {
    const [typed, live] = [
      { ...began, caller: "Nachbarin", callerNumber: "1", notes: "Flammen" },
      { ...began, caller: "Nachbarin", notes: "Hund" },
    ];
    const revised = { callerNumber: 1, caller: 2, notes: 2 };
    expect(contestedFields(differingFields(began, typed), 1, { revised }, typed, live)).toEqual(["notes"]);
  });
  it("joins two notes without repeating their common start", () => {
    expect(bothNotes("Rauch", "Rauch, Hund", "Rauch, Gasflasche")).toBe("Rauch, Hund\nGasflasche");
    expect(bothNotes("Rauch", "Rauch, Hund", "Flammen")).toBe("Rauch, Hund\nFlammen");
  });
});
