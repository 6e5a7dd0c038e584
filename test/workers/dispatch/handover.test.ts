import { randomUUID } from "node:crypto";
import { expect, it } from "vitest";
import { correctCall } from "../../../workers/dispatch/incidents/correct-call.ts";
import { addCall } from "../../../workers/dispatch/incidents/duplicates.ts";
import { handOver } from "../../../workers/dispatch/neighbours/handover.ts";
import { hearBounce } from "../../../workers/dispatch/neighbours/inbox.ts";
import { border } from "./border.ts";
import { refusalOf } from "./scenario.ts";

function offered(prepare = (west) => west) {
  const world = border();
  prepare(world.west.open("B 3", "C", { caller: "Nachbarin", location: { lat: 49, lon: 12.076 } }));
  world.west.run((context) => handOver(context, world.west.current, "east", randomUUID()));
  return world;
}

it("stays the sender's, with a deadline that cannot be dismissed, until a dispatcher accepts", () => {
  const { west, east, talk, wait } = offered();
  talk();
  expect(east.turnToNews().incident).toMatchObject({ keyword: "b-3", caller: "Nachbarin", location: { zone: "x" } });
  wait({ seconds: 60 });
  expect([west.incident.state, east.tasks()[0]]).toEqual(["open", "handover-offer"]);
  expect(refusalOf(() => west.act("handover-open", "done")).code).toBe("not-now");
  east.act("handover-offer", "accept");
  talk();
  expect([west.incident.state, west.tasks(), west.timeline().at(-2)]).toEqual([
    "closed",
    [],
    "ILS Ost hat den Einsatz übernommen (dort Einsatz 2026-00001)",
  ]);
});

it("is accepted by alarming, and stays open at a sender whose own units are out", () => {
  const { west, east, talk } = offered((centre) => centre.alarm({ units: ["c-lf"], reason: "x" }).sound());
  talk();
  east.turnToNews().alarm();
  talk();
  expect([west.incident.state, west.incident.handovers[0].state]).toEqual(["open", "accepted"]);
  expect(west.tasks()).toContain("neighbour-note");
});

it("is a task at once when it is declined or cannot be delivered", () => {
  const { west, east, talk } = offered();
  talk();
  expect(east.turnToNews().act("handover-offer", "decline", { note: "Nicht unser Gebiet" }).incident.state).toBe(
    "closed",
  );
  talk();
  expect(west.dueTasks()).toMatchObject([
    { kind: "handover-open", text: expect.stringContaining("Nicht unser Gebiet") },
  ]);

  const { west: unheard } = offered();
  const [[message], [neighbour]] = [unheard.post.values(), unheard.index.plan.neighbours];
  expect(unheard.run((context) => hearBounce(context, neighbour, message, "Unbekannt")).tasks()).toEqual([
    "handover-open",
  ]);
});

it("is over when a withdrawal overtakes its offer", () => {
  const { west, east, talk } = offered();
  const [offer] = west.post.values();
  west.close("Fehlanruf");
  talk();
  expect([east.receive(offer).turnToNews().incident.state, east.tasks()]).toEqual(["closed", []]);
});

it("tells both dispatchers when an acceptance crosses a withdrawal", () => {
  const { west, east, talk, wait } = offered();
  talk();
  wait({ seconds: 60 });
  west.act("handover-open", "withdraw");
  east.turnToNews().act("handover-offer", "accept");
  talk();
  for (const side of [west, east])
    expect([side.incident.state, side.tasks()]).toEqual(["open", expect.arrayContaining(["neighbour-note"])]);
});

it("is offered afresh when keyword or place change, and other news follows as a task", () => {
  const { west, east, talk } = offered();
  talk();
  const first = east.turnToNews().current;
  west.run((context) => correctCall(context, west.current, { revision: 0, keyword: "Korb", location: { zone: "B" } }));
  talk();
  expect([east.state.incident(first).state, east.tasks()]).toEqual(["closed", ["handover-offer"]]);
  expect(east.turnToNews().incident).toMatchObject({
    keyword: "korb",
    location: { label: expect.stringMatching(/^B/) },
  });

  west.run((context) => addCall(context, west.current, { notes: "Gasflaschen im Keller" }));
  east.act("handover-offer", "accept");
  talk();
  expect(east.dueTasks().map(({ text }) => text)).toEqual([expect.stringContaining("Gasflaschen im Keller")]);
});

it("tells both dispatchers, and passes the change on, when an acceptance crosses a correction", () => {
  const { west, east, talk } = offered();
  talk();
  east.turnToNews().alarm();
  west.run((context) => correctCall(context, west.current, { revision: 0, location: { zone: "B" } }));
  talk();
  expect(east.dueTasks().map(({ text }) => text)).toContainEqual(expect.stringContaining("Einsatzort „B“"));
  expect(west.incident).toMatchObject({
    state: "open",
    errands: [{ text: expect.stringContaining("doch übernommen") }],
  });
});
