import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, DIST } from "../build.ts";
import { bundleCommand } from "./command.ts";
import { licences } from "./licences.ts";

await build();
writeFileSync(join(DIST, "licences.md"), licences(await bundleCommand()));
