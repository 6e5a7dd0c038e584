import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { SAMPLES } from "../../../cli/demo/samples.ts";
import { loadPlan } from "../../../cli/plan/files.ts";
import { parseConfigFile } from "../../../edge-agent/config-file.ts";
import { Mishaps } from "../../../edge-agent/simulator/config.ts";
import { RadioPlan } from "../../../edge-agent/simulator/radio-plan.ts";
import { miscast } from "../../../edge-agent/simulator/roles.ts";

it.each(["cham", "stadt"])("has a silent station and a short crew that exist in %s", async (centre) => {
  const mishaps = parseConfigFile(Mishaps, readFileSync(join(SAMPLES, centre, "simulator.json"), "utf8"));
  const { plan } = await loadPlan(join(SAMPLES, centre));
  expect([mishaps.silent.length, mishaps.shortCrews.length]).toEqual([1, 1]);
  expect(miscast(RadioPlan.parse(plan), mishaps)).toEqual([]);
});
