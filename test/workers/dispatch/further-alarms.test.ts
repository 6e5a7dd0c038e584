import { expect, it } from "vitest";
import { turnBack } from "../../../workers/dispatch/alarm/turn-back.ts";
import { reopenIncident } from "../../../workers/dispatch/incidents/close-incident.ts";
import { reportOwnIncident } from "../../../workers/dispatch/incidents/turn-outs.ts";
import { proposeForIncident } from "../../../workers/dispatch/proposal/live-proposal.ts";
import { reportCrew } from "../../../workers/dispatch/radio-desk/crew.ts";
import { scenario } from "./scenario.ts";
import { equipment, smallPlan } from "./small-plan.ts";

const plan = smallPlan({
  stations: { A: ["lf"], B: ["lf"], C: ["lf"], D: ["lf"] },
  keywords: { "B 2": [equipment("water", 2000)] },
});

it("keeps in the announcement the units whose loops still wait", () => {
  const called = (centre) => centre.alarm({ named: ["d-lf"] }).incident.announcement.at(-1);
  expect(called(scenario(plan).open("B 2", "A").alarm())).toBe("Einsatz für Florian A LF, Florian B LF, Florian D LF");
  expect(called(scenario(plan).dispatch("B 2", "A"))).toBe("Einsatz für Florian D LF");
});

it("does not offer as a replacement a crew that was short, even once it is home", () => {
  const centre = scenario(plan).dispatch("B 2", "A");
  centre
    .run((context) => reportCrew(context, "b-lf", { leaders: 1, others: 1, paWearers: null }))
    .radio("b-lf", 3, 4, 1, 2);
  expect(proposeForIncident(centre.context, centre.incident, { replace: ["a-lf"] }).stations).toEqual(["c"]);
});

it("needs nobody to ask once the scene is empty again", () => {
  const centre = scenario(plan).dispatch("B 2", "A").radio("a-lf", 3, 4, 1);
  expect(centre.alarm({ named: ["d-lf"] }).unit("d-lf").incident).toBe("incident-1");
});

it("awaits no acknowledgement from units that are turned back before their loop has sounded", () => {
  const centre = scenario(plan)
    .dispatch("B 1", "A")
    .alarm({ named: ["d-lf"] });
  centre.run((context) => turnBack(context, centre.current, { requestedBy: "Einsatzleiter" }));
  expect(centre.dueTasks().map(({ text }) => text)).toEqual(["Abbruch durchsagen, Quittung steht aus: A LF"]);
  expect(centre.unit("d-lf").available).toBe(true);
});

it("does not pin a turn-out on an incident that came later", () => {
  const centre = scenario(plan).radio("a-lf", 3).wait({ minutes: 1 }).dispatch("B 1", "A");
  expect(centre.dueTasks().map(({ text }) => text)).toEqual(["A LF ist ohne Alarm ausgerückt: Grund erfragen"]);
});

it("books a brigade's own unit again on reopening, though it never sent a status", () => {
  const centre = scenario(plan).run((context) =>
    reportOwnIncident(context, "own", { units: ["a-lf"], location: { zone: "A" }, notes: "Ölspur" }),
  );
  centre.current = "own";
  expect(
    centre
      .close()
      .run((context) => reopenIncident(context, "own", "zu früh"))
      .unit("a-lf").incident,
  ).toBe("own");
});
