import { execFile } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { ROOT } from "../../../cli/build.ts";
import { scratchFolder, startProcess } from "../../system/rig.ts";

/** The environment of someone who has no checkout, and so only the host's own Node. */
const HOST = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|NODE_(?!EXTRA)|INIT_CWD)/.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules/.bin"))
    .join(delimiter),
};

/** The living processes whose environment holds the text, wherever they have moved in the tree. */
function processesWith(text) {
  return readdirSync("/proc").flatMap((pid) => {
    try {
      if (!/^\d+$/.test(pid) || !readFileSync(`/proc/${pid}/environ`, "latin1").includes(text)) return [];
      return { pid: Number(pid), command: readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ") };
    } catch {
      return [];
    }
  });
}

/** Packs the checkout and installs the file in an empty folder. */
export async function installPackage() {
  const scratch = scratchFolder();
  const folder = join(scratch, "mein Ordner");
  chmodSync(scratch, 0o755);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  const npm = (cwd, ...args) => promisify(execFile)("npm", args, { cwd, env: HOST });
  const { stdout } = await npm(ROOT, "pack", "--silent", "--pack-destination", scratch);
  await npm(folder, "install", "--prefer-offline", "--no-audit", join(scratch, stdout.trim()));

  let runs = 0;
  /** In a process group of its own, as a shell would start it. */
  function start(program, args, options = {}) {
    const mark = `${scratch}#${++runs}#`;
    const env = { ...HOST, LEITFEUER_TEST_RUN: mark, ...options.env };
    const running = startProcess(program, args, { cwd: folder, detached: true, ...options, env });
    return Object.assign(running, { processes: () => processesWith(mark) });
  }
  const command = join(folder, "node_modules/.bin/leitfeuer");
  return {
    scratch,
    folder,
    root: join(folder, "node_modules/leitfeuer"),
    start,
    npx: (...args) => start("npx", ["--no", "--", "leitfeuer", ...args]),
    direct: (args, options?) => start(command, args, options),
    endAll() {
      for (const { pid } of processesWith(`${scratch}#`)) process.kill(pid, "SIGKILL");
    },
  };
}

export async function outcome(running) {
  const [code] = await running.exited;
  return { code, output: running.output };
}
