import { setTimeout as sleep } from "node:timers/promises";
import { PortFault } from "./causes.ts";
import type { Connection, ConnectionEvents, Opener } from "./connection.ts";
import { type Command, startProgram } from "./program.ts";

const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 4000;
const SHORTEST_PROBATION_MS = 700;
const STEADY_AFTER_MS = 30_000;

/**
 * A child process as a port. It counts as open only once it has outlived a probation, though what it prints is heard
 * from the start. Each short life doubles the probation and the pause before the next.
 */
export function childOpener(command: Command): Opener {
  let pauseMs = FIRST_PAUSE_MS / 2;
  let startedAtMs = 0;
  return {
    nextPauseMs(): number {
      const steady = performance.now() - startedAtMs >= STEADY_AFTER_MS;
      pauseMs = steady ? FIRST_PAUSE_MS : Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
      return pauseMs;
    },
    open(events, closing): Promise<Connection> {
      startedAtMs = performance.now();
      return openChild(command, Math.max(SHORTEST_PROBATION_MS, pauseMs), events, closing);
    },
  };
}

async function openChild(
  command: Command,
  probationMs: number,
  events: ConnectionEvents,
  closing: AbortSignal,
): Promise<Connection> {
  const { child, ended, stop } = await startProgram(command, "pipe", "pipe");
  child.stdout?.on("data", events.data);
  // The write's own callback learns of it.
  child.stdin?.on("error", () => undefined);
  ended.then(({ cause }) => events.lost(cause));

  const early = await Promise.race([ended, sleep(probationMs, null, { signal: closing }).catch(() => null)]);
  if (early) throw new PortFault(early.cause);
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => child.stdin?.write(bytes, (error) => (error ? reject(error) : resolve()))),
    close: stop,
  };
}
