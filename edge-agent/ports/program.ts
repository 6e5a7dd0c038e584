import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { access, constants, stat } from "node:fs/promises";
import { delimiter, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { causeOf } from "../log.ts";
import { PortFault } from "./causes.ts";

const STDERR_TAIL_CHARACTERS = 140;
const NAME_CHARACTERS = 40;
const END_WITHIN_MS = 1000;

/**
 * Waits for the end of its input, which the kernel brings about however the agent dies, and then ends the process
 * group. It is given nothing but that group's number.
 */
const WARDEN = 'read _; kill -TERM -"$1" && sleep 1 && kill -KILL -"$1"';

const Word = z
  .string()
  .max(4000)
  .regex(/^[^\0]*$/, "darf kein Nullzeichen enthalten");

/** A program and its arguments. No shell reads them. */
export const Command = z
  .array(Word, 'muss eine Liste aus Programm und Argumenten sein, etwa ["aplay", "-q"]')
  .max(100)
  .refine(([program]) => Boolean(program), "muss mit einem Programm beginnen");
export type Command = z.infer<typeof Command>;

function titleOf([program = ""]: Command): string {
  return `Das Programm „${program.slice(-NAME_CHARACTERS)}“`;
}

function whyUnstarted(command: Command, error: unknown): string {
  const cause = causeOf(error);
  if (/ENOENT|ENOTDIR/.test(cause)) return `${titleOf(command)} wurde nicht gefunden.`;
  if (/EACCES/.test(cause)) return `${titleOf(command)} darf nicht ausgeführt werden.`;
  return `${titleOf(command)} lässt sich nicht starten (${/\bE[A-Z2]+\b/.exec(cause)?.[0] ?? "Systemfehler"}).`;
}

/** Null if the program is there and may be run. It is not started. */
export async function whyUnrunnable(command: Command): Promise<string | null> {
  const [program = ""] = command;
  const folders = program.includes("/") ? [""] : (process.env.PATH ?? "/usr/bin:/bin").split(delimiter);
  let cause = "ENOENT";
  for (const path of folders.map((folder) => resolve(folder, program))) {
    const found = await stat(path).catch(() => null);
    if (!found) continue;
    if (found.isFile() && (await access(path, constants.X_OK).catch(() => false)) !== false) return null;
    cause = "EACCES";
  }
  return whyUnstarted(command, cause);
}

/** One run of a program, in a process group of its own, so that its children end with it. */
export interface Run {
  child: ChildProcess;
  /** Resolves when the program and its children are gone and their output has been read. */
  ended: Promise<{ succeeded: boolean; cause: string }>;
  stop(): Promise<void>;
}

function signalGroup(group: number, signal: NodeJS.Signals): void {
  try {
    process.kill(-group, signal);
  } catch {
    // Nothing is left of the group.
  }
}

function describeEnd({ exitCode, signalCode }: ChildProcess, stderr: string): string {
  const how = signalCode ? `wurde mit ${signalCode} abgebrochen` : `endete mit Code ${exitCode}`;
  const said = stderr.replace(/[\p{C}\s]+/gu, " ").trim();
  return said ? `${how} und meldet: „${said}“.` : `${how}.`;
}

function supervise(command: Command, child: ChildProcess, group: number): Run {
  const warden = spawn("/bin/sh", ["-c", WARDEN, "warden", String(group)], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  // The program is of use even where no warden can be started.
  warden.on("error", () => undefined);
  let stderr = "";
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    stderr = (stderr + text).slice(-STDERR_TAIL_CHARACTERS);
  });
  const drained = once(child, "close");
  const ended = once(child, "exit").then(async () => {
    signalGroup(group, "SIGKILL");
    warden.kill("SIGKILL");
    // A child that has left the group may hold the pipes open for ever.
    await Promise.race([drained, sleep(END_WITHIN_MS, undefined, { ref: false })]);
    for (const stream of child.stdio) stream?.destroy();
    return { succeeded: child.exitCode === 0, cause: `${titleOf(command)} ${describeEnd(child, stderr)}` };
  });
  async function stop(): Promise<void> {
    for (const signal of ["SIGTERM", "SIGKILL"] as const) {
      if (child.exitCode === null && child.signalCode === null) signalGroup(group, signal);
      // A program that is stuck in a driver outlasts even SIGKILL.
      await Promise.race([ended, sleep(END_WITHIN_MS, undefined, { ref: false })]);
    }
  }
  return { child, ended, stop };
}

/** Throws a PortFault if it cannot be started. `input` may be an open file. */
export async function startProgram(command: Command, input: "pipe" | number, output: "pipe" | "ignore"): Promise<Run> {
  const [program = "", ...parameters] = command;
  try {
    const child = spawn(program, parameters, { detached: true, stdio: [input, output, "pipe"] });
    if (child.pid === undefined) throw (await once(child, "error"))[0];
    return supervise(command, child, child.pid);
  } catch (error) {
    throw new PortFault(whyUnstarted(command, error));
  }
}
