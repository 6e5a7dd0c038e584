import { expect, it } from "vitest";
import { isCovered, PATHS, pathState, radioFaults } from "../../web/console/header/radio-state.ts";

const AIRWAYS = [
  { channel: "462", district: "Landkreis Cham" },
  { channel: "466", district: "Stadt Wendelfurt" },
];
const works = (ability, reach = {}) => ({ abilities: [ability], connected: true, ...reach });
const lost = (ability, reach = {}) => ({ ...works(ability, reach), connected: false });
const agent = (...devices) => ({ connected: true, devices });
const states = (...agents) => PATHS.map((path) => pathState(agents, path, AIRWAYS));
const faults = (...agents) => radioFaults(agents, AIRWAYS).map(({ title }) => title);

it("is ready only where every device is", () => {
  expect(states(agent(works("five-tone")))).toEqual(["ready", "missing", "missing"]);
  expect(states(agent(works("five-tone"), lost("five-tone")))).toEqual(["partly", "missing", "missing"]);
  expect(states(agent(lost("five-tone")))).toEqual(["down", "missing", "missing"]);
});

it("is down with the agent, whatever it last said", () => {
  const gone = { ...agent(works("five-tone"), works("statuses"), works("letters")), connected: false };
  expect(states(gone)).toEqual(["down", "down", "down"]);
});

it("needs one way to alarm and one to hear statuses, and nothing else", () => {
  expect(faults(agent())).toEqual(["Alarmgeber nicht eingerichtet.", "Statusempfang nicht eingerichtet."]);
  expect(faults(agent(works("five-tone"), works("statuses")))).toEqual([]);
  expect(faults(agent(works("pager-text"), works("tetra-statuses")))).toEqual([]);
});

it.each([
  ["five-tone", "Alarmgeber"],
  ["pager-text", "Digitalalarm"],
  ["statuses", "FMS-Empfang"],
  ["tetra-statuses", "TETRA-Empfang"],
  ["letters", "Anweisungen"],
  ["display-text", "Displaytexte"],
  ["read-back", "Mithören"],
])("lets no other ability hide the loss of %s", (ability, name) => {
  const others = PATHS.flatMap(({ abilities }) => abilities).filter((each) => each !== ability);
  expect(faults(agent(lost(ability), ...others.map((each) => works(each))))).toEqual([`${name} gestört.`]);
});

it("names the channel or district that is out, or has no device", () => {
  const [receiver, cham] = [works("statuses"), works("five-tone", { channels: ["462"] })];
  expect(faults(agent(receiver, cham, lost("five-tone", { districts: ["stadt wendelfurt"] })))).toEqual([
    "Alarmgeber gestört: Kanal 466 (Stadt Wendelfurt).",
  ]);
  expect(faults(agent(receiver, cham))).toEqual(["Alarmgeber nicht eingerichtet: Kanal 466 (Stadt Wendelfurt)."]);
  expect(states(agent(receiver, cham))).toEqual(["partly", "ready", "missing"]);
});

it("sees no fault as far as the other agent covers it", () => {
  const encoder = lost("five-tone");
  const active = agent(encoder, works("statuses"));
  const [whole, half] = [agent(works("five-tone")), agent(works("five-tone", { channels: ["466"] }))];
  expect(faults(active, whole)).toEqual([]);
  expect(isCovered([active, whole], encoder, AIRWAYS)).toBe(true);
  expect(faults(active, half)).toEqual(["Alarmgeber gestört: Kanal 462 (Landkreis Cham)."]);
  expect(isCovered([active, half], encoder, AIRWAYS)).toBe(false);
});
