import { expect, it } from "vitest";
import { endDelivery } from "../../../workers/dispatch/alarm/deliveries.ts";
import { scenario } from "./scenario.ts";
import { equipment, smallPlan } from "./small-plan.ts";

const plan = smallPlan({ stations: { A: ["lf"] }, keywords: { "B 2": [equipment("pa", 4)] } });

it.each([
  ["sms", 90, "A: SMS noch nicht zugestellt"],
  ["fax", 300, "A: Fax noch nicht zugestellt"],
])("makes a task of a silent %s channel after %i s, which a late delivery ends", (kind, seconds, text) => {
  const centre = scenario(plan).open("B 2", "A");
  centre.channelsAt = (station) => [{ id: "channel", station, kind }];
  centre.alarm().sound();
  const texts = () => centre.dueTasks().flatMap((task) => (task.kind === "delivery-failed" ? [task.text] : []));
  centre.wait({ seconds: seconds - 1 });
  expect(texts()).toEqual([]);
  centre.wait({ seconds: 1 });
  expect(texts()).toEqual([text]);
  centre.run((context) =>
    endDelivery(context, centre.current, centre.incident.deliveries[0].id, { state: "sent", detail: null }),
  );
  expect(texts()).toEqual([]);
});
