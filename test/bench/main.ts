import { cpus } from "node:os";
import { build } from "../../cli/build.ts";
import { benchCentres } from "./centres.ts";
import { benchComparison } from "./comparison.ts";
import { benchCost } from "./cost.ts";
import { benchJournal } from "./journal.ts";
import { benchLargePlan } from "./large-plan.ts";
import { benchEmergencyMemory, benchMemory } from "./memory.ts";
import { benchPlaces } from "./places.ts";
import { benchProfile } from "./profile.ts";
import { benchProposal } from "./proposal.ts";
import { benchReports } from "./reports.ts";
import { benchScript } from "./script.ts";
import { benchAlarm, benchBurst, benchHttp, benchStatus } from "./status.ts";
import { benchStorm } from "./storm.ts";

const BENCHES = {
  proposal: benchProposal,
  status: benchStatus,
  http: benchHttp,
  burst: benchBurst,
  alarm: benchAlarm,
  profile: benchProfile,
  storm: benchStorm,
  "large-plan": benchLargePlan,
  journal: benchJournal,
  centres: benchCentres,
  script: benchScript,
  cost: benchCost,
  comparison: benchComparison,
  places: benchPlaces,
  reports: benchReports,
  "memory-plain": benchMemory,
  "memory-emergency": benchEmergencyMemory,
};

const filter = process.argv[2] ?? "";
const chosen = Object.entries(BENCHES).filter(([name]) => name.includes(filter));
if (chosen.length === 0) {
  console.error(`No benchmark matches "${filter}". There are: ${Object.keys(BENCHES).join(", ")}`);
  process.exit(1);
}

await build();
console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
for (const [, bench] of chosen) await bench();
