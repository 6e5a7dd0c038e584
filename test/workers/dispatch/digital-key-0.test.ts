import { expect, it } from "vitest";
import { PROFILES } from "../../../schema/profile-presets.ts";
import { hearSignal } from "../../../workers/dispatch/radio.ts";
import { scenario } from "./scenario.ts";
import { smallPlan } from "./small-plan.ts";

const tetra = (issi) => ({ kind: "tetra-status", issi, status: 0 });
const fms = (fmsId) => ({ kind: "fms-status", fmsId, status: 0 });

it.each([
  ["Cham", tetra("7000000"), "A LF: Status 0 (Dringender Sprechwunsch)", ["urgent-speech-request a-lf"]],
  ["Cham", fms("6D000000"), "A LF: Status 0 (Notruf)", ["emergency a-lf"]],
  ["Cham", tetra("47110815"), "Unbekannte Kennung 47110815: Status 0 (Dringender Sprechwunsch)", []],
  ["Cham", fms("63124011"), "Unbekannte Kennung 63124011: Status 0 (Notruf)", ["emergency"]],
  ["Nordoberpfalz", tetra("7000000"), "A LF: Status 0 (Dringender Sprechwunsch)", ["urgent-speech-request a-lf"]],
  ["Donau-Iller", tetra("7000000"), "A LF: Status 0 (hier nicht belegt)", []],
])("in %s, takes %o as %s", (profile, signal, line, tasks) => {
  const centre = scenario(smallPlan({ stations: { A: ["lf"] }, profile: PROFILES[profile] }));
  centre.run((context) => hearSignal(context, signal, context.now));
  expect([centre.journal.findLast(({ text }) => text).text, centre.tasks()]).toEqual([line, tasks]);
});
