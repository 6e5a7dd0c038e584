import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, globSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { Failure } from "./failure.ts";
import { tryLock } from "./process/lock.ts";
import { endWithUs } from "./process/warden.ts";

/** The package holds this code bundled in dist/cli/, and neither sources nor the tools to build them. */
const IS_PACKAGE = import.meta.filename.endsWith(".js");

export const ROOT = join(import.meta.dirname, IS_PACKAGE ? "../.." : "..");
export const DIST = join(ROOT, "dist");
export const MAIN = join(import.meta.dirname, IS_PACKAGE ? "main.js" : "main.ts");

/** The Worker comes second, since wrangler wants to find the assets. */
const PARTS = [
  { name: "web", sources: ["web/**", "vite.config.ts"], command: ["vite/bin/vite.js", "build"] },
  {
    name: "worker",
    sources: ["workers/**", "migrations/centre/**", "wrangler.toml"],
    command: ["wrangler/bin/wrangler.js", "deploy", "--dry-run", "--outdir", "dist/worker", "--metafile"],
  },
];

function fingerprint(sources: string[]): string {
  const hash = createHash("sha256");
  for (const file of globSync([...sources, "schema/**", "package-lock.json"], { cwd: ROOT }).sort()) {
    const path = join(ROOT, file);
    if (statSync(path).isFile()) hash.update(file).update(readFileSync(path));
  }
  return hash.digest("hex");
}

async function buildPart({ name, sources, command }: (typeof PARTS)[number]): Promise<void> {
  const [output, stamp, wanted] = [join(DIST, name), join(DIST, `${name}.built`), fingerprint(sources)];
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  for (const path of [stamp, output]) rmSync(path, { recursive: true, force: true });
  const [program = "", ...options] = command;
  const building = promisify(execFile)(process.execPath, [join(ROOT, "node_modules", program), ...options], {
    cwd: ROOT,
    env: { ...process.env, NODE_ENV: "production", WRANGLER_SEND_METRICS: "false", WRANGLER_HIDE_BANNER: "true" },
  });
  endWithUs(building.child, "TERM");
  await building;
  writeFileSync(stamp, wanted);
}

export function requireCheckout(command: string): void {
  if (IS_PACKAGE) throw new Failure(`„${command}“ läuft nur in einem Git-Checkout, nicht im installierten Paket.`);
}

/** Builds the browser app and the Worker, each only if its sources have changed. The package comes built. */
export async function build(): Promise<void> {
  if (IS_PACKAGE) return;
  mkdirSync(DIST, { recursive: true });
  const lock = join(DIST, "build.lock");
  let release = tryLock(lock);
  for (; !release; release = tryLock(lock)) await sleep(200);
  try {
    for (const part of PARTS) await buildPart(part);
  } finally {
    release();
  }
}
