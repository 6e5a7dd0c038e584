import { describe, expect, it } from "vitest";
import { progressOf } from "../../web/console/incidents/progress.ts";
import { tasksToShow } from "../../web/console/tasks/task-order.ts";

const at = (minute) => `2026-05-01T10:0${minute}:00.000Z`;

it("lists due tasks by urgency, then running deadlines by time, and no failure that has not happened", () => {
  const { due, running, queue } = tasksToShow(
    [
      { kind: "urgent-speech-request", due: true, dueAt: at(5) },
      { kind: "speech-request", due: true, dueAt: at(1) },
      { kind: "unconfirmed-alarm", due: false, dueAt: at(9) },
      { kind: "alarm-failed", due: false, dueAt: at(4) },
      { kind: "alarm-unheard", due: false, dueAt: at(4) },
      { kind: "not-alarmed", due: false, dueAt: at(4) },
      { kind: "measure", due: false, dueAt: at(8) },
      { kind: "alarm-failed", due: true, dueAt: at(2) },
      { kind: "emergency", due: true, dueAt: at(3) },
    ].map((task) => ({ ...task, id: task.kind })),
  );
  expect(due.map((task) => task.kind)).toEqual(["emergency", "alarm-failed"]);
  expect(queue.map((task) => task.kind)).toEqual(["emergency", "urgent-speech-request", "speech-request"]);
  expect(running.map((task) => task.kind)).toEqual(["measure", "unconfirmed-alarm"]);
});

describe("an incident's progress", () => {
  const unit = (times) => ({ enRouteAt: null, onSceneAt: null, returningAt: null, releasedAt: null, ...times });
  const alarmed = { state: "open", alarmedAt: at(0), tasks: [], jobs: [], assignments: [unit({})] };
  it.each([
    ["Nicht alarmiert", { alarmedAt: null, assignments: [] }],
    ["Alarm läuft", { jobs: [{ state: "queued" }] }],
    ["Alarmiert", { jobs: [{ state: "sent" }] }],
    ["Alarm gestört", { tasks: [{ kind: "alarm-failed", due: true }], assignments: [unit({ onSceneAt: at(2) })] }],
    ["Vor Ort", { assignments: [unit({ enRouteAt: at(1) }), unit({ onSceneAt: at(2) })] }],
    ["Rückfahrt", { assignments: [unit({ onSceneAt: at(2), returningAt: at(3) })] }],
    ["Eingerückt", { assignments: [unit({ enRouteAt: at(1), releasedAt: at(4) })] }],
    ["Nicht ausgerückt", { assignments: [unit({ releasedAt: at(4) })] }],
  ])("is %s", (text, change) => {
    expect(progressOf({ ...alarmed, ...change }).text).toBe(text);
  });
});
