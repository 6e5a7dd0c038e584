import { cpus } from "node:os";
import { build } from "../../cli/build.ts";
import { benchProposal } from "./proposal.ts";
import { benchStatus } from "./status.ts";

await build();
console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
await benchProposal();
await benchStatus();
