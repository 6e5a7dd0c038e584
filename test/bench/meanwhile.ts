import { MAIN, startProcess } from "../system/rig.ts";
import { ms, quantile, report, timed } from "./figures.ts";

const WARM_UP = 200;
const CALM_SAMPLES = 1000;

/** Runs a `leitfeuer` command, and shows what it does to statuses that go over HTTP one after another. */
export async function reportStatusesDuring(label, { api }, args, env) {
  const statuses = async (goOn) => {
    const samples = [];
    while (goOn(samples.length))
      samples.push(await timed(() => api.post("/units/cham-40-1/status", { status: 1 + (samples.length % 2) })));
    return samples;
  };
  const calm = (await statuses((count) => count < WARM_UP + CALM_SAMPLES)).slice(WARM_UP);
  // From a process of its own, or its work would hold up this one's clock.
  const command = startProcess(process.execPath, [MAIN, ...args], { env: { ...process.env, ...env } });
  let isDone = false;
  const running = timed(() => command.exited).finally(() => {
    isDone = true;
  });
  const during = await statuses(() => !isDone);
  if ((await command.exited)[0] !== 0) throw new Error(command.output);
  const [median, longest, whole] = [quantile(during, 0.5), quantile(during, 1), await running];
  console.log(
    `${label}: ${(whole / 1000).toFixed(1)} s. Status meanwhile: ${ms(median)}, otherwise ${ms(quantile(calm, 0.5))}`,
  );
  const shown = `${((100 * longest) / whole).toFixed(1)} % of it (${ms(longest)})`;
  report("  the longest status meanwhile", shown, longest <= whole / 20, "≤ 5 %");
}
