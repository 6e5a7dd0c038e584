import { expect, it } from "vitest";
import { applyPatch, patchBetween } from "../../schema/incident-patch.ts";

const task = (id, text = "") => ({ id, text, due: false, actions: [{ id: "done" }] });

it.each([
  [
    "drops items by their place, the last first",
    [task("a"), task("b"), task("c"), task("d")],
    [task("b"), task("d", "neu"), task("e")],
    [
      { index: 2, drop: true },
      { index: 0, drop: true },
      { index: 1, member: "text", value: "neu" },
      { index: 2, value: task("e") },
    ],
  ],
  [
    "sends an item whole that has lost a member",
    [{ ...task("a"), x: 1 }],
    [task("a")],
    [{ index: 0, value: task("a") }],
  ],
  ["sends a shorter list whole if its items have no id", ["a", "b"], ["b"], [{ value: ["b"] }]],
])("%s", (_what, was, tasks, changes) => {
  const patch = patchBetween({ id: "1", tasks: was }, { id: "1", tasks });
  expect(patch.changes).toEqual(changes.map((change) => ({ field: "tasks", ...change })));
  expect(applyPatch({ id: "1", tasks: was }, patch)).toEqual({ id: "1", tasks });
});
