import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { errorCode } from "./failure.ts";

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Takes a lock file, unless a running process holds it. Returns what releases it. */
export function tryLock(path: string): (() => void) | null {
  try {
    writeFileSync(path, String(process.pid), { flag: "wx" });
    return () => rmSync(path, { force: true });
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  }
  if (isRunning(Number(readFileSync(path, { encoding: "utf8", flag: "a+" })))) return null;
  rmSync(path, { force: true });
  return tryLock(path);
}
