import { readFileSync } from "node:fs";

const LOOK_EVERY_MS = 250;
const INIT = 1;

function describe(pid: number): { name: string; parent: number } | undefined {
  try {
    const [, name = "", parent] = /^\d+ \((.*)\) \S (\d+)/s.exec(readFileSync(`/proc/${pid}/stat`, "utf8")) ?? [];
    return { name, parent: Number(parent) };
  } catch {
    return undefined;
  }
}

/** npm starts a shell, which either becomes this process or stays in between. */
function npmProcess(): number {
  const parent = describe(process.ppid);
  return parent?.name === "sh" ? parent.parent : process.ppid;
}

/**
 * npm hands a signal only to its shell, and nothing at all when it is killed. So under npx and npm's scripts the end
 * of either counts as SIGTERM. Started in any other way, the command outlives its parent as a daemon should.
 */
export function endWithNpm(): void {
  if (!/^'?leitfeuer\b|exec node cli\/main\.ts/.test(process.env.npm_lifecycle_script ?? "")) return;
  const npm = npmProcess();
  // In a container npm, or one of its kind, may be the first process.
  const wasGoneAlready = npm === INIT && !/^(p?np[mx]|node|bun)/.test(describe(INIT)?.name ?? "npm");
  const [parent, isDirect] = [process.ppid, npm === process.ppid];
  const watch = setInterval(() => {
    const isThere = process.ppid === parent && (isDirect || (describe(parent)?.parent ?? npm) === npm);
    if (isThere && !wasGoneAlready) return;
    clearInterval(watch);
    process.kill(process.pid, "SIGTERM");
  }, LOOK_EVERY_MS).unref();
}
