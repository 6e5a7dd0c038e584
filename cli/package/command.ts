import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { ASSET_FOLDER, assetFiles } from "../../edge-agent/emergency/page/assets.ts";
import manifest from "../../package.json" with { type: "json" };
import { DIST, ROOT } from "../build.ts";

/** What users install beside us, and what only a checkout has. */
const NOT_BUNDLED = [...Object.keys(manifest.dependencies), "wrangler"];

/** Node strips no types under node_modules, so the package holds the command as JavaScript. Returns what went into it. */
export async function bundleCommand(): Promise<string[]> {
  const dir = join(DIST, "cli");
  rmSync(dir, { recursive: true, force: true });
  const { output } = await build({
    cwd: ROOT,
    input: "cli/main.ts",
    platform: "node",
    external: NOT_BUNDLED,
    output: { dir, format: "esm" },
  });
  const assets = assetFiles();
  for (const [name, path] of assets) cpSync(path, join(dir, ASSET_FOLDER, name));
  return [...output.flatMap((file) => (file.type === "chunk" ? file.moduleIds : [])), ...assets.values()];
}
