import { type ChildProcess, spawn } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { basename } from "node:path";

/** Its input ends however this process dies. */
const WARDEN = 'read _; kill -s "$1" "$2"';

/** Sees to it that the child does not outlive this process, not even after SIGKILL. */
export function endWithUs(child: ChildProcess, signal: "TERM" | "KILL"): void {
  const warden = spawn("/bin/sh", ["-c", WARDEN, "warden", signal, String(child.pid)], {
    stdio: ["pipe", "ignore", "ignore"],
  });
  // The child is of use even where no warden can be started.
  warden.on("error", () => undefined);
  child.once("exit", () => warden.kill("SIGKILL"));
}

/** A workerd that was left behind would keep the port and go on writing to the data. Miniflare does not hand it out. */
export function endWorkerdWithUs(): void {
  subscribe("child_process", (message) => {
    const child = (message as { process: ChildProcess }).process;
    child.once("spawn", () => {
      if (basename(child.spawnfile) === "workerd") endWithUs(child, "KILL");
    });
  });
}
