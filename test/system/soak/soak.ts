import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { verifyJournal } from "../../../cli/verify-journal.ts";
import { until } from "../rig.ts";
import { FAULTS } from "./faults.ts";
import { writeScript } from "./script.ts";
import { setStage } from "./stage.ts";
import { eventsOf } from "./verdict.ts";

/** What has not arrived when this gives up is for the verdict to name. */
async function settle({ api, record }) {
  const last = record.statuses.at(-1);
  const calls = record.alarms.flatMap(({ loops }) => loops).length;
  const hasArrived = async () => {
    const journal = await api.journal();
    const heard = eventsOf(journal, "StatusReported").at(-1);
    const isLast = heard?.unit === last.unit && Date.parse(heard.heardAt) > last.sentMs - 100;
    return isLast && eventsOf(journal, "JobSent").length >= calls;
  };
  await until(hasArrived, "the last signals").catch(() => undefined);
}

/** Plays the script and returns the evidence. It rejects if the journal does not verify or a part does not come back. */
export async function soak(options, onFault = () => undefined) {
  const script = await writeScript(options, Object.keys(FAULTS));
  await using stack = new AsyncDisposableStack();
  const stage = await setStage(stack, options.alarms);
  for (const [round, { fault, before, during, after }] of script.entries()) {
    await stage.play(before);
    onFault(fault, round + 1, script.length);
    const links = stage.agent.linksMade();
    await FAULTS[fault](stage, () => stage.play(during));
    await stage.play(after);
    await until(() => stage.agent.linksMade() > links, `the link after "${fault}"`);
  }
  await stage.allRaised();
  await settle(stage);
  // Whatever the agent still had to sound or repeat counts too.
  await stage.agent.stop();

  const path = join(stage.folder, "journal.ndjson");
  writeFileSync(path, await stage.api.read("/journal"));
  const verified = await verifyJournal(path);
  const journal = await stage.api.journal();
  return {
    ...stage.record,
    journal,
    encoderBytes: stage.encoder.received,
    verified,
    struck: script.map(({ fault }) => fault),
  };
}
