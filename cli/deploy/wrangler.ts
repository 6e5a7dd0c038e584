import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { ROOT } from "../build.ts";
import { Failure } from "../failure.ts";

export interface Run {
  succeeded: boolean;
  output: string;
  errors: string;
}

/** Runs wrangler for the production environment. It asks no questions. */
export type Wrangler = (...args: string[]) => Promise<Run>;

/** Without its banner, wrangler does not look for a newer version of itself. */
const QUIET = { WRANGLER_SEND_METRICS: "false", WRANGLER_HIDE_BANNER: "true", WRANGLER_LOG: "log", FORCE_COLOR: "0" };

export function findWrangler(): Wrangler {
  const program = join(ROOT, "node_modules/wrangler/bin/wrangler.js");
  if (![program, join(ROOT, "workers/index.ts")].every(existsSync)) {
    throw new Failure("Das geht nur im Quelltext von Leitfeuer, dort mit „npm run deploy“.");
  }
  return async (...args): Promise<Run> => {
    const child = spawn(process.execPath, [program, ...args, "--env", "production"], {
      cwd: ROOT,
      env: { ...process.env, ...QUIET, NODE_ENV: "production" },
      stdio: ["ignore", "pipe", "pipe"],
    });
    const [output, errors, [code]] = await Promise.all([
      child.stdout.setEncoding("utf8").toArray(),
      child.stderr.setEncoding("utf8").toArray(),
      once(child, "close"),
    ]);
    return { succeeded: code === 0, output: output.join(""), errors: stripVTControlCharacters(errors.join("")) };
  };
}
